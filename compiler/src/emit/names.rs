//! Names and comments for code that a person will read.
//!
//! The macro's code says `v3`, `'b17` and `S0`. Under [`Settings::annotated`] the same tokens are
//! written with `run_start`, `'give_back` and `DIGITS` in their place, and with a statement
//! `note!(start, end, "text");` wherever a comment belongs: formatters drop real comments, so
//! whoever prints the code puts them in, with the pattern's text from `start` to `end`.
//!
//! [`Settings::annotated`]: crate::hir::Settings::annotated

use crate::flow::{Block, Exit, Flow, Note, Purpose, Verdict};
use crate::ordered::{Map, sort};
use crate::sets::{ByteSet, CharSet};
use crate::span::Span;

/// What the short names in all generated code stand for.
pub const LONG_NAMES: [(&str, &str); 5] =
    [("h", "haystack"), ("p", "position"), ("at", "start"), ("q", "moved_to"), ("v", "locals")];

/// A local or a set with more parts than this has no name short enough to help.
const MOST_PARTS: usize = 3;

/// Keeps the names of one scope apart, by numbering all but the first of a kind.
#[derive(Default)]
pub(super) struct Namespace(Map<String, u32>);

impl Namespace {
    pub fn unique(&mut self, name: &str) -> String {
        let uses = self.0.get_or(&name.into(), &mut || 0);
        *uses += 1;
        if *uses == 1 { name.into() } else { format!("{name}_{uses}") }
    }
}

/// The statement that stands for a comment.
pub(super) fn comment(span: Span, text: &str) -> String {
    format!("note!({}, {}, {text:?});", span.start, span.end)
}

/// The comment that says `note`.
pub(super) fn comment_on(Note { purpose, span }: Note) -> String {
    match (purpose, words(purpose).1) {
        (Purpose::Open(group) | Purpose::Close(group), text) => {
            comment(Span::default(), &format!("Group {} {text}", group.0))
        }
        (_, "") if span.start == span.end => String::new(),
        (_, text) => comment(span, text),
    }
}

/// A label says where a jump to it leads, as that of a `goto` would.
pub(super) fn label(block: &Block, is_loop: bool) -> &'static str {
    match (block.notes.first().map(|note| note.1.purpose), &block.exit) {
        (Some(Purpose::Match | Purpose::Open(_) | Purpose::Close(_)), _) if is_loop => "retry",
        (Some(purpose), _) => words(purpose).0,
        (None, Exit::Return(Verdict::NoMatch)) => "no_match",
        (None, Exit::Return(Verdict::OutOfSteps)) => "out_of_steps",
        (None, Exit::Return(Verdict::OutOfStack)) => "out_of_stack",
        (None, Exit::OnVar(..)) => "dispatch",
        (None, _) => "go_on",
    }
}

/// The label and the comment of code with this purpose.
fn words(purpose: Purpose) -> (&'static str, &'static str) {
    match purpose {
        Purpose::Begin => ("begin", "Begin the search, unless it cannot match."),
        Purpose::FindStart => ("find_start", "Find a start that is worth an attempt."),
        Purpose::CheckStart => ("check_start", "Not every position may be a start."),
        Purpose::Attempt => ("attempt", "Try the pattern from here."),
        Purpose::Dfa => ("run_dfa", "Where no group is wanted, the DFA makes the attempt."),
        Purpose::Restart => ("restart", "The stack is full: try again with one that spills."),
        Purpose::Accept => ("accept", "The pattern has matched, if the flags allow it."),
        Purpose::Report => ("matched", "Report the match."),
        Purpose::NextStart => ("attempt_failed", "No match starts here."),
        Purpose::Bump => ("bump_along", "Move on by one code unit."),
        Purpose::Match => ("go_on", ""),
        Purpose::Open(_) => ("go_on", "begins."),
        Purpose::Close(_) => ("go_on", "ends."),
        Purpose::Choose => ("choose", "try each alternative in turn"),
        Purpose::NextBranch => ("next_branch", "try the next alternative"),
        Purpose::Chosen => ("chosen", "note which way it matched"),
        Purpose::Backtrack => ("backtrack", "backtrack into it"),
        Purpose::Undo => ("undo", "undo it"),
        Purpose::Repeat => ("repeat", "go round again, or leave"),
        Purpose::Iterate => ("iterate", "begin an iteration"),
        Purpose::IterationFailed => ("iteration_failed", "that iteration failed"),
        Purpose::GiveBack => ("give_back", "give some back"),
        Purpose::TakeMore => ("take_more", "take more"),
        Purpose::SkipStarts => ("skip_starts", "no start before here can match"),
        Purpose::Asserted => ("asserted", "its body matched, so go back to where it began"),
        Purpose::Call => ("call", "enter it as a subroutine"),
        Purpose::Return => ("leave_call", "go back to its caller"),
    }
}

/// What a local holds. The branches of an alternation share theirs, so that can be several things.
pub(super) fn local(flow: &Flow, index: u32) -> String {
    let mut roles: Vec<&str> =
        flow.roles.iter().filter(|role| role.0 == index).map(|role| role.1).collect();
    sort(&mut roles);
    roles.dedup();
    if (1..MOST_PARTS).contains(&roles.len()) { roles.join("_or_") } else { "scratch".into() }
}

/// `DIGITS` for `[0-9]`, `NOT_QUOTE_OR_BACKSLASH` for `[^"\\]`.
pub(super) fn byte_set(set: ByteSet) -> String {
    let (prefix, members) = if set.len() > 128 { ("NOT_", !set) } else { ("", set) };
    match parts(members) {
        Some(parts) if parts.is_empty() => format!("{prefix}NOTHING"),
        Some(parts) => format!("{prefix}{}", parts.join("_OR_")),
        None => "SET".into(),
    }
}

/// A class is named for its ASCII members.
pub(super) fn class(set: &CharSet) -> String {
    let ascii = (0..0x80).filter(|&byte| set.contains(byte.into())).map(ByteSet::single);
    match ascii.fold(ByteSet::EMPTY, |all, one| all | one) {
        ascii if ascii.is_empty() => "CLASS".into(),
        ascii if ascii.len() > 100 => format!("{}_CLASS", byte_set(ascii | !ByteSet::ASCII)),
        ascii => format!("{}_CLASS", byte_set(ascii)),
    }
}

/// The names of the sets and bytes that make up `set`, if they are few.
fn parts(mut set: ByteSet) -> Option<Vec<String>> {
    /// Each as pairs of a first and a last byte, and before any of its subsets.
    const KNOWN: [(&str, &[u8]); 9] = [
        ("WORD", b"09AZaz__"),
        ("ALPHANUMERIC", b"09AZaz"),
        ("LETTERS", b"AZaz"),
        ("LOWERCASE", b"az"),
        ("UPPERCASE", b"AZ"),
        ("HEX_DIGITS", b"09AFaf"),
        ("DIGITS", b"09"),
        ("WHITESPACE", b"\t\r  "),
        ("HIGH_BYTES", b"\x80\xff"),
    ];
    let mut parts = Vec::new();
    for (name, ranges) in KNOWN {
        let ranges = ranges.chunks(2).map(|range| ByteSet::range(range[0], range[1]));
        let known = ranges.fold(ByteSet::EMPTY, |all, range| all | range);
        if known.is_subset(set) {
            parts.push(name.into());
            set = set & !known;
        }
    }
    parts.extend(set.iter().take(MOST_PARTS + 1).map(byte));
    (parts.len() <= MOST_PARTS).then_some(parts)
}

fn byte(byte: u8) -> String {
    const SIGNS: &[u8] = b"\t\n\r !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
    const NAMES: &str = "TAB LF CR SPACE BANG QUOTE HASH DOLLAR PERCENT AMPERSAND APOSTROPHE \
        LPAREN RPAREN STAR PLUS COMMA HYPHEN DOT SLASH COLON SEMICOLON LESS EQUALS GREATER \
        QUESTION AT LBRACKET BACKSLASH RBRACKET CARET UNDERSCORE BACKTICK LBRACE BAR RBRACE TILDE";
    match SIGNS.iter().zip(NAMES.split(' ')).find(|sign| *sign.0 == byte) {
        Some((_, name)) => name.into(),
        None if byte.is_ascii_lowercase() => format!("SMALL_{}", char::from(byte).to_uppercase()),
        None if byte.is_ascii_uppercase() => format!("CAPITAL_{}", char::from(byte)),
        None => format!("X{byte:02X}"),
    }
}
