//! The differences from `regex` that `docs/migrating.md` lists.
//!
//! Each is recognised from `regex`'s own tree, and so owes nothing to the lowering.

use ctpcre_compiler::options::Haystack;
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Hir, HirKind};

use crate::pattern::Pattern;
use crate::search::Found;

/// The match starts at the same place, but ends elsewhere or has other groups.
pub const EMPTY_LOOP: &str = "a late choice in a loop that can be empty";
/// `regex` looks through a stray continuation byte at the character before it.
pub const STRAY_BYTE: &str = "a Unicode word boundary after a stray byte";

/// Why `ours` may differ from `theirs`, after matches that agree.
pub fn excuse(
    pattern: &Pattern,
    haystack: &[u8],
    ours: Option<&Found>,
    theirs: Option<&Found>,
) -> Option<&'static str> {
    let options = pattern.compiler_options();
    let mut parser = ParserBuilder::new();
    parser.utf8(pattern.haystack == Haystack::Str).swap_greed(options.ungreedy);
    let mut parser = parser.ignore_whitespace(options.extended).build();
    let hir = parser.parse(str::from_utf8(&pattern.text).ok()?).ok()?;
    let has_stray_byte = haystack.utf8_chunks().any(|chunk| {
        !chunk.valid().is_empty() && matches!(chunk.invalid().first(), Some(0x80..0xC0))
    });
    if has_stray_byte && hir.properties().look_set().contains_word_unicode() {
        return Some(STRAY_BYTE);
    }
    // An empty match that is dropped on one side only shows as a later start.
    let is_same_start = ours.zip(theirs).is_some_and(|(a, b)| a.span().0 == b.span().0);
    ((is_same_start || can_be_empty(&hir)) && has_unsettled_loop(&hir)).then_some(EMPTY_LOOP)
}

/// Whether an unbounded repeat of something that can be empty has a late choice that an iteration
/// may or may not pass after its last character.
fn has_unsettled_loop(hir: &Hir) -> bool {
    let is_one = matches!(hir.kind(), HirKind::Repetition(repeat)
        if repeat.max.is_none() && can_be_empty(&repeat.sub) && is_unsettled(&repeat.sub));
    is_one || hir.kind().subs().iter().any(has_unsettled_loop)
}

fn is_unsettled(hir: &Hir) -> bool {
    let subs = hir.kind().subs();
    let consumers = || subs.iter().filter(|sub| can_consume(sub));
    can_be_empty(hir)
        && match hir.kind() {
            HirKind::Concat(_) if consumers().count() > 1 => {
                consumers().skip(1).any(has_late_choice) || consumers().any(has_lazy_star)
            }
            HirKind::Alternation(_) if consumers().count() > 1 => consumers().any(has_lazy_star),
            HirKind::Repetition(repeat) if repeat.min > 1 || repeat.max > Some(1) => {
                has_late_choice(&repeat.sub)
            }
            _ => false,
        }
        || can_be_empty(hir) && subs.iter().any(is_unsettled)
}

/// Whether `hir` can try the empty string before something longer.
fn has_late_choice(hir: &Hir) -> bool {
    let subs = hir.kind().subs();
    let is_one = match hir.kind() {
        HirKind::Repetition(repeat) => !repeat.greedy && can_consume(hir),
        HirKind::Alternation(_) => {
            subs.iter().skip_while(|sub| !can_be_empty(sub)).skip(1).any(can_consume)
        }
        _ => false,
    };
    can_be_empty(hir) && (is_one || subs.iter().any(has_late_choice))
}

fn has_lazy_star(hir: &Hir) -> bool {
    let is_one =
        matches!(hir.kind(), HirKind::Repetition(repeat) if !repeat.greedy && repeat.max.is_none());
    can_be_empty(hir) && (is_one || hir.kind().subs().iter().any(has_lazy_star))
}

/// The properties of a tree say nothing once it holds an empty class.
fn can_be_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repeat) if repeat.min == 0 => true,
        HirKind::Alternation(branches) => branches.iter().any(can_be_empty),
        other => other.subs().iter().all(can_be_empty),
    }
}

fn can_consume(hir: &Hir) -> bool {
    hir.properties().maximum_len() != Some(0)
}
