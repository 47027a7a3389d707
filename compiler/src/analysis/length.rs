//! How many bytes a node can consume.

use crate::hir::{Backreference, Condition, Encoding, Kind, Node};

/// Bounds on the bytes that a node consumes when it matches to its end.
///
/// `(*ACCEPT)` can end a match sooner, so `min` says nothing of a pattern that holds one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Length {
    /// The fewest bytes.
    pub min: u32,
    /// The most bytes, if there is a bound.
    pub max: Option<u32>,
}

impl Length {
    /// The length of what consumes nothing.
    pub const ZERO: Self = Self { min: 0, max: Some(0) };
    pub(super) const UNKNOWN: Self = Self { min: 0, max: None };

    /// The bounds of `node`.
    pub fn of(node: &Node, encoding: Encoding) -> Self {
        Self::given(node, encoding, &|_| Self::UNKNOWN)
    }

    /// The bounds of `node`, given those of each backreference.
    pub(super) fn given(
        node: &Node,
        encoding: Encoding,
        text: &dyn Fn(&Backreference) -> Self,
    ) -> Self {
        let of = |node| Self::given(node, encoding, text);
        match &node.kind {
            Kind::Set(set) => Self {
                min: encoding.width(set.least().unwrap_or(0)) as u32,
                max: Some(encoding.width(set.greatest().unwrap_or(0)) as u32),
            },
            Kind::CodeUnit => {
                Self { min: encoding.unit() as u32, max: Some(encoding.unit() as u32) }
            }
            Kind::Grapheme => Self { min: 1, max: None },
            Kind::Concat(nodes) => nodes.iter().map(of).fold(Self::ZERO, Self::then),
            Kind::Alternation(nodes) => nodes.iter().map(of).reduce(Self::or).unwrap_or(Self::ZERO),
            Kind::Repeat(repeat) => of(&repeat.body).times(repeat.min, repeat.max),
            Kind::Capture(_, body) | Kind::Atomic(body) | Kind::ScriptRun(body) => of(body),
            Kind::Conditional(conditional) => match conditional.condition {
                Condition::Constant(true) => of(&conditional.yes),
                Condition::Constant(false) => of(&conditional.no),
                _ => of(&conditional.yes).or(of(&conditional.no)),
            },
            Kind::Backreference(reference) => text(reference),
            Kind::Call { .. } => Self::UNKNOWN,
            Kind::Empty
            | Kind::Look(_)
            | Kind::Assertion(_)
            | Kind::Behind(_)
            | Kind::Keep
            | Kind::Verb(_)
            | Kind::Callout(_) => Self::ZERO,
        }
    }

    /// The length, if there is only one.
    pub fn exact(self) -> Option<u32> {
        self.max.filter(|&max| max == self.min)
    }

    /// The bounds of this followed by `next`.
    #[must_use]
    pub fn then(self, next: Self) -> Self {
        let max = self.max.zip(next.max).and_then(|(a, b)| a.checked_add(b));
        Self { min: self.min.saturating_add(next.min), max }
    }

    /// The bounds of either.
    #[must_use]
    pub fn or(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.zip(other.max).map(|(a, b)| a.max(b)) }
    }

    /// The bounds of `min` to `max` repetitions.
    #[must_use]
    pub fn times(self, min: u32, max: Option<u32>) -> Self {
        let max = match (self.max, max) {
            (Some(0), _) | (_, Some(0)) => Some(0),
            (each, count) => each.zip(count).and_then(|(each, count)| each.checked_mul(count)),
        };
        Self { min: self.min.saturating_mul(min), max }
    }
}
