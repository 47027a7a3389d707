//! The starts that PCRE passes over, where a verb can tell.
//!
//! PCRE runs no attempt at a start that it can see to be hopeless. That is usually invisible, but
//! `(*COMMIT)abc` matches `xabc` only because the attempt at `x`, which would end the search, is
//! never made. What PCRE can see depends on how the pattern is spelt: `(*COMMIT)[ab]c` does not
//! match `xac`. So its rule is worked out here on the syntax tree, and put in front of the pattern
//! as an assertion: the first example means `(?=a)(*COMMIT)abc`. Later stages then need no rule
//! of their own, and may skip only starts at which an attempt would leave no trace.
//!
//! PCRE takes the first of these that it finds: an anchor, a first byte, the start of a line, and
//! in PCRE2 a set of first bytes. It also looks at the least length and at a last byte, but those
//! only end a search that has no match left, which no verb can tell.

mod atom;
mod first_byte;
mod first_set;
mod leading;

use super::classes::Sets;
use super::items::concat;
use super::references::{self, Keyword};
use crate::dialect::Rules;
use crate::hir::{Condition, Conditional, Encoding, GroupId, Hir, Kind, Look, Node};
use crate::sets::{ByteSet, CharSet};
use crate::span::Span;
use crate::syntax::{self, Branch, Group, GroupKind, Item, ItemKind, Pattern, Verb};
use leading::Anchoring;

/// One pattern, as PCRE's compiler sees it.
struct Study<'p> {
    tree: &'p Pattern,
    rules: &'static Rules,
    encoding: Encoding,
    sets: Sets<'p>,
}

/// Makes `hir`, which is the meaning of `tree`, try only the starts that PCRE tries.
pub(super) fn skip_as_pcre_does(pattern: &[u8], tree: &Pattern, hir: &mut Hir) {
    let (globals, encoding) = (&tree.globals, hir.settings.encoding);
    let ends_early = reach(&tree.branches) == Reach::Verb;
    // PCRE takes a leading `.*` to cover the later starts, which `(*THEN)` can keep it from.
    let has_then = holds(&tree.branches, &|kind| matches!(kind, ItemKind::Verb(Verb::Then, _)));
    // Callouts and marks that are to see every start still see only one of an anchored pattern.
    let is_watched = hir.calls_back() && (hir.settings.no_start_optimize || hir.settings.last_mark);
    if !(ends_early || has_then || is_watched) || hir.settings.anchored {
        return;
    }
    let (rules, sets) = (Rules::of(globals.options.dialect), Sets::new(pattern, globals, encoding));
    let mut study = Study { tree, rules, encoding, sets };
    if study.anchoring(Anchoring::Search).is_some_and(|by| by.dot_star || is_watched) {
        hir.settings.anchored = true;
        return;
    }
    if hir.settings.no_start_optimize || !(ends_early || has_then) {
        return;
    }
    let before = |bytes| {
        let set = starting_with(bytes, encoding);
        ends_early.then_some(Kind::Look(Look::Next { set, negated: false }))
    };
    let guard = if let Some(bytes) = study.first_byte() {
        before(bytes)
    } else if let Some(by) = study.anchoring(Anchoring::Line) {
        (ends_early || by.dot_star).then(|| at_line_start(&hir.root))
    } else {
        rules.skips_to_first_set.then(|| study.first_set()).flatten().and_then(before)
    };
    let Some(guard) = guard else { return };
    let span = hir.root.span;
    let mut nodes = vec![Node::new(guard, Span::new(span.start, span.start))];
    match std::mem::replace(&mut hir.root.kind, Kind::Empty) {
        Kind::Concat(rest) => nodes.extend(rest),
        kind => nodes.push(Node::new(kind, span)),
    }
    hir.root = concat(nodes, span);
}

/// Holds at the first start, after a newline and at the end, and anywhere in a call of the whole
/// pattern. A test of the next byte needs no such care, since the call would fail without it.
fn at_line_start(root: &Node) -> Kind {
    let node = |kind| Node::new(kind, Span::default());
    let looks = [Look::SearchStart, Look::LineStart, Look::End].map(|look| node(Kind::Look(look)));
    let no = node(Kind::Atomic(Box::new(node(Kind::Alternation(looks.into())))));
    // A condition on calls keeps every call from being inlined, so only recursion gets one.
    if root.find(&|kind| matches!(kind, Kind::Call { group: GroupId::WHOLE, .. })).is_none() {
        return no.kind;
    }
    let (condition, yes) = (Condition::InAnyCall, node(Kind::Empty));
    Kind::Conditional(Box::new(Conditional { condition, yes, no }))
}

/// The characters whose first byte is one of `bytes`.
fn starting_with(bytes: ByteSet, encoding: Encoding) -> CharSet {
    let block =
        |lead: u32, bits: u32, least: u32| ((lead << bits).max(least), ((lead + 1) << bits) - 1);
    let ranges = bytes.iter().map(u32::from).filter_map(|byte| match byte {
        _ if byte < 0x80 || !encoding.is_utf8() => Some((byte, byte)),
        0xC2..0xE0 => Some(block(byte & 0x1F, 6, 0x80)),
        0xE0..0xF0 => Some(block(byte & 0x0F, 12, 0x800)),
        0xF0..0xF5 => Some(block(byte & 0x07, 18, 0x1_0000)),
        _ => None,
    });
    CharSet::from_ranges(ranges.collect()).intersection(&encoding.universe())
}

/// What an attempt can come to in a part of the pattern before it has consumed anything.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    /// A character that it must consume.
    Character,
    /// The part's end.
    End,
    /// A verb that rules out later starts.
    Verb,
}

fn reach(branches: &[Branch]) -> Reach {
    let of_branch = |branch: &Branch| {
        let mut reaches = branch.items.iter().map(reach_in);
        reaches.find(|&reach| reach != Reach::End).unwrap_or(Reach::End)
    };
    branches.iter().map(of_branch).max().unwrap_or(Reach::End)
}

fn reach_in(item: &Item) -> Reach {
    let rules_out = |kind: &ItemKind| matches!(kind, ItemKind::Verb(Verb::Commit | Verb::Skip, _));
    match &item.kind {
        ItemKind::Repeat(_, count) if count.max == Some(0) => Reach::End,
        ItemKind::Repeat(body, count) if count.min == 0 => reach_in(body).max(Reach::End),
        ItemKind::Repeat(body, _) => reach_in(body),
        ItemKind::Group(group) if item.is_assertion() => {
            if holds(&group.branches, &rules_out) {
                Reach::Verb
            } else {
                Reach::End
            }
        }
        ItemKind::Group(group) => match &group.kind {
            GroupKind::Conditional(condition) => {
                let test = tested(condition).map_or(Reach::End, reach_in);
                reach(&group.branches).max(test)
            }
            _ => reach(&group.branches),
        },
        kind if rules_out(kind) => Reach::Verb,
        kind if atom::consumes(kind) => Reach::Character,
        _ => Reach::End,
    }
}

/// The assertion that `condition` tests.
fn tested(condition: &syntax::Condition) -> Option<&Item> {
    match condition {
        syntax::Condition::Assertion { test, .. } => Some(test),
        _ => None,
    }
}

fn holds(branches: &[Branch], test: &dyn Fn(&ItemKind) -> bool) -> bool {
    let mut found = false;
    syntax::walk(branches, &mut |item| found |= test(&item.kind));
    found
}

/// Whether `group` is a lookahead that must match.
fn looks_ahead(group: &Group) -> bool {
    matches!(group.kind, GroupKind::Lookaround(look) if !look.behind && !look.negated)
}

impl Study<'_> {
    fn is_define(&self, group: &Group) -> bool {
        let GroupKind::Conditional(condition) = &group.kind else { return false };
        matches!(
            references::keyword(&self.tree.groups, condition, self.rules),
            Some(Keyword::Define)
        )
    }
}
