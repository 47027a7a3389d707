//! A set of code points as sequences of bytes, for a pattern that mixes the two.
//!
//! `[a-zé-ü]` becomes `[a-z]|\xC3[\xA9-\xBC]`. No two branches begin with the same byte, so
//! nothing is ever tried twice.

use std::ops::RangeInclusive;

use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use super::shape::sequence;
use crate::hir::{Behind, Kind, Node};
use crate::lower::items::either;
use crate::sets::CharSet;
use crate::span::Span;

/// The bytes of any one member of `set`.
pub(super) fn any_of(set: &CharSet, span: Span) -> Node {
    trie(&sequences(set), 0, span)
}

/// The body of a lookbehind for any one member of `set`, which is not empty.
pub(super) fn behind(set: &CharSet, span: Span) -> Node {
    let all = sequences(set);
    let branches = all.chunk_by(|a, b| a.len() == b.len()).map(|same_length| {
        let length = same_length[0].len() as u32;
        let behind = Behind { body: trie(same_length, 0, span), min: length, max: length };
        Node::new(Kind::Behind(Box::new(behind)), span)
    });
    either(branches.collect())
}

/// In ascending order. Two that agree up to some byte have equal or disjoint ranges there.
fn sequences(set: &CharSet) -> Vec<Utf8Sequence> {
    let scalars = |&(low, high): &(u32, u32)| Some((char::from_u32(low)?, char::from_u32(high)?));
    let ranges = set.ranges().iter().filter_map(scalars);
    ranges.flat_map(|(low, high)| Utf8Sequences::new(low, high)).collect()
}

/// What remains of `sequences` after the `depth` bytes in which they agree.
fn trie(sequences: &[Utf8Sequence], depth: usize, span: Span) -> Node {
    let bytes = |sequence: &Utf8Sequence| -> RangeInclusive<u32> {
        let range = sequence.as_slice()[depth];
        range.start.into()..=range.end.into()
    };
    let mut branches: Vec<(Vec<(u32, u32)>, Node)> = Vec::new();
    for alike in sequences.chunk_by(|a, b| bytes(a) == bytes(b)) {
        let rest = match alike[0].len() == depth + 1 {
            true => Node::new(Kind::Empty, span),
            false => trie(alike, depth + 1, span),
        };
        let first = bytes(&alike[0]).into_inner();
        match branches.iter_mut().find(|branch| branch.1 == rest) {
            Some(branch) => branch.0.push(first),
            None => branches.push((vec![first], rest)),
        }
    }
    if branches.is_empty() {
        return Node::new(Kind::Set(CharSet::default()), span);
    }
    let branches = branches.into_iter().map(|(first, rest)| {
        sequence(vec![Node::new(Kind::Set(CharSet::from_ranges(first)), span), rest], span)
    });
    either(branches.collect())
}
