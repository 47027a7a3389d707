//! Where a pattern's own assertions let a match start.

use crate::hir::{Kind, Look, Node, Verb};

/// The starts at which an attempt can get past its first assertion, most lenient first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Anchor {
    /// Any start.
    Nowhere,
    /// The start of a line.
    Line,
    /// The first start of the search.
    Search,
    /// The start of the haystack.
    Haystack,
}

impl Anchor {
    /// The anchor that every path through `node` meets before anything that has an effect.
    pub fn of(node: &Node) -> Self {
        match &node.kind {
            Kind::Look(Look::Start | Look::Circumflex) => Self::Haystack,
            Kind::Look(Look::SearchStart) => Self::Search,
            Kind::Look(Look::LineStart) => Self::Line,
            Kind::Capture(_, body) | Kind::Atomic(body) => Self::of(body),
            Kind::Repeat(repeat) if repeat.min > 0 => Self::of(&repeat.body),
            Kind::Concat(nodes) => {
                let looks = nodes.iter().take_while(|node| {
                    matches!(node.kind, Kind::Look(_) | Kind::Verb(Verb::Name(_)))
                });
                nodes.iter().take(looks.count() + 1).map(Self::of).max().unwrap_or(Self::Nowhere)
            }
            Kind::Alternation(branches) => {
                branches.iter().map(Self::of).reduce(Self::either).unwrap_or(Self::Nowhere)
            }
            _ => Self::Nowhere,
        }
    }

    fn either(self, other: Self) -> Self {
        match (self.min(other), self.max(other)) {
            (Self::Line, Self::Search) => Self::Nowhere,
            (lenient, _) => lenient,
        }
    }
}
