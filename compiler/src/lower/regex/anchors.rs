//! The anchors of `regex`, as tests of the characters on either side.
//!
//! The branches of each alternation here exclude one another, so an anchor holds in one way.

use regex_syntax::hir::Look as Anchor;

use super::flags::terminator;
use super::shape::{can_be_empty, sequence};
use super::{leaves, utf8};
use crate::hir::{Assertion, Encoding, Kind, Look, Node};
use crate::lower::items::either;
use crate::options::Newline;
use crate::sets::CharSet;
use crate::span::Span;

/// Whether `anchor` asks for Unicode's word characters.
pub(super) fn reads_code_points(anchor: Anchor) -> bool {
    regex_syntax::hir::LookSet::singleton(anchor).contains_word_unicode()
}

/// Whether `anchor` holds between two bytes of one character.
pub(super) fn holds_inside_character(anchor: Anchor) -> bool {
    matches!(
        anchor,
        Anchor::WordAsciiNegate | Anchor::WordStartHalfAscii | Anchor::WordEndHalfAscii
    )
}

#[derive(Clone, Copy)]
enum Side {
    Before,
    After,
}

/// Spells anchors for one encoding.
pub(super) struct Anchors {
    encoding: Encoding,
    /// The word characters of ASCII and of Unicode, once they have been needed.
    words: [Option<CharSet>; 2],
    /// Where the anchor in hand is written.
    span: Span,
}

impl Anchors {
    pub fn new(encoding: Encoding) -> Self {
        Self { encoding, words: [None, None], span: Span::default() }
    }

    /// The node for `anchor`. That for `(?m)^` is completed by [`allow_last_empty_line`].
    pub fn node(&mut self, anchor: Anchor, span: Span) -> Node {
        self.span = span;
        match anchor {
            Anchor::Start => self.look(Look::Start),
            Anchor::End => self.look(Look::End),
            Anchor::StartLF => self.look(Look::LineStart),
            Anchor::EndLF => self.look(Look::LineEnd),
            Anchor::StartCRLF => self.crlf(Side::Before, b'\r', b'\n'),
            Anchor::EndCRLF => self.crlf(Side::After, b'\n', b'\r'),
            _ => self.word_anchor(anchor),
        }
    }

    /// The edge of the haystack or a line ending on `side`, but not the middle of a CRLF. There
    /// `inner` would be on that side, and `outer` on the other.
    fn crlf(&self, side: Side, inner: u8, outer: u8) -> Node {
        let (inner, outer) = (CharSet::single(inner.into()), CharSet::single(outer.into()));
        let (edge, other_side) = match side {
            Side::Before => (Look::Circumflex, Side::After),
            Side::After => (Look::DollarEndOnly, Side::Before),
        };
        let alone = self.both(self.is(side, &inner), self.is_not(other_side, &outer));
        either(vec![self.is(side, &outer), alone, self.look(edge)])
    }

    fn word_anchor(&mut self, anchor: Anchor) -> Node {
        use Side::{After, Before};
        let is_unicode = reads_code_points(anchor);
        let word =
            self.words[usize::from(is_unicode)].get_or_insert_with(|| leaves::word(is_unicode));
        let word = &word.clone();
        let start = || self.both(self.is_not(Before, word), self.is(After, word));
        let end = || self.both(self.is(Before, word), self.is_not(After, word));
        // Beside invalid UTF-8, `regex` lets no Unicode anchor hold for want of a word character.
        let minds_invalid = is_unicode && self.encoding != Encoding::Utf8;
        let no_word = |side| match minds_invalid {
            true => self.is_other_or_edge(side, word),
            false => self.is_not(side, word),
        };
        let boundary = |negated| self.look(Look::WordBoundary { word: word.clone(), negated });
        match anchor {
            Anchor::WordStartAscii | Anchor::WordStartUnicode => start(),
            Anchor::WordEndAscii | Anchor::WordEndUnicode => end(),
            Anchor::WordStartHalfAscii | Anchor::WordStartHalfUnicode => no_word(Before),
            Anchor::WordEndHalfAscii | Anchor::WordEndHalfUnicode => no_word(After),
            Anchor::WordUnicodeNegate if minds_invalid => either(vec![
                self.both(self.is(Before, word), self.is(After, word)),
                self.both(no_word(Before), no_word(After)),
            ]),
            Anchor::WordAsciiNegate | Anchor::WordUnicodeNegate => boundary(true),
            _ if self.is_one_test(word) => boundary(false),
            _ => either(vec![start(), end()]),
        }
    }

    fn is_other_or_edge(&self, side: Side, word: &CharSet) -> Node {
        let edge = match side {
            Side::Before => Look::Start,
            Side::After => Look::End,
        };
        either(vec![self.is(side, &Encoding::Utf8.universe().difference(word)), self.look(edge)])
    }

    fn is(&self, side: Side, set: &CharSet) -> Node {
        self.test(side, set, false)
    }

    fn is_not(&self, side: Side, set: &CharSet) -> Node {
        self.test(side, set, true)
    }

    /// Whether the code point on `side` is in `set`.
    fn test(&self, side: Side, set: &CharSet, negated: bool) -> Node {
        let body = match (side, self.is_one_test(set)) {
            (Side::Before, true) => return self.look(Look::Previous { set: set.clone(), negated }),
            (Side::After, true) => return self.look(Look::Next { set: set.clone(), negated }),
            (Side::Before, false) => utf8::behind(set, self.span),
            (Side::After, false) => utf8::any_of(set, self.span),
        };
        let assertion = Assertion { body, negated, atomic: true, scanned: Vec::new() };
        Node::new(Kind::Assertion(Box::new(assertion)), self.span)
    }

    /// Whether each code point of `set` is one character of the encoding.
    fn is_one_test(&self, set: &CharSet) -> bool {
        self.encoding.is_utf8() || Encoding::Utf8.is_narrow(set)
    }

    fn both(&self, first: Node, second: Node) -> Node {
        sequence(vec![first, second], self.span)
    }

    fn look(&self, look: Look) -> Node {
        Node::new(Kind::Look(look), self.span)
    }
}

/// Lets `(?m)^` hold after a final newline, as it does not in PCRE.
///
/// That cannot matter where something must be consumed afterwards. There it stays the plain
/// anchor, for which the search knows to go from line to line.
pub(super) fn allow_last_empty_line(node: &mut Node, newline: Newline) {
    let span = node.span;
    match &mut node.kind {
        Kind::Look(Look::LineStart) => {
            let look = |look| Node::new(Kind::Look(look), span);
            let set = CharSet::single(terminator(newline).into());
            let last = vec![look(Look::End), look(Look::Previous { set, negated: false })];
            *node = either(vec![look(Look::LineStart), sequence(last, span)]);
        }
        Kind::Concat(nodes) => {
            let last_to_consume = nodes.iter().rposition(|node| !can_be_empty(node));
            for node in &mut nodes[last_to_consume.unwrap_or(0)..] {
                allow_last_empty_line(node, newline);
            }
        }
        _ => node.children_mut().into_iter().for_each(|node| allow_last_empty_line(node, newline)),
    }
}
