//! What a node demands of the next character.
//!
//! Every set here is a superset: with any other character ahead, the node fails and leaves no
//! trace. A verb or a callout leaves a trace, so it counts as a success on anything.
//!
//! An [`Opening`] keeps two sets apart: what the node can consume first, and what may be ahead
//! where it *passes*, matching the empty string. Only in the second case does the next node see the
//! same character. `a*(?=[bc])` consumes `a`, and passes before `b` or `c`. With `[cd]` after it,
//! the whole can begin only at `a` or `c`.

use super::{Length, Usage};
use crate::hir::{
    Assertion, Backreference, Case, Condition, Encoding, GroupId, Hir, Kind, Look, Node, Repeat,
    Verb,
};
use crate::options::Newline;
use crate::ordered::Map;
use crate::sets::{ByteSet, CharSet};

/// What may lie ahead of a position: characters, the haystack's end, or a stray byte.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Ahead(CharSet);

const END: u32 = 0x11_0000;
const STRAY_BYTE: u32 = END + 1;

impl Ahead {
    /// No constraint.
    pub fn anything() -> Self {
        Self(CharSet::range(0, STRAY_BYTE))
    }

    /// The haystack's end alone.
    pub fn end() -> Self {
        Self(CharSet::single(END))
    }

    /// Whether nothing is possible.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether the haystack may end here.
    pub fn allows_end(&self) -> bool {
        self.0.contains(END)
    }

    /// The possible characters, among values that are no character.
    pub fn chars(&self) -> &CharSet {
        &self.0
    }

    /// The possible next bytes.
    pub fn bytes(&self, encoding: Encoding) -> ByteSet {
        let stray = self.0.contains(STRAY_BYTE);
        let chars = match self.0.greatest() {
            Some(0x100..) => &self.0.intersection(&encoding.universe()),
            _ => &self.0,
        };
        encoding.first_bytes(chars) | if stray { encoding.stray_bytes() } else { ByteSet::EMPTY }
    }

    /// Whether something is possible in both.
    pub fn intersects(&self, other: &Self) -> bool {
        self.0.intersects(&other.0)
    }

    /// What is possible in either.
    #[must_use]
    pub fn or(&self, other: &Self) -> Self {
        Self(self.0.union(&other.0))
    }

    /// What is possible in both.
    #[must_use]
    pub fn and(&self, other: &Self) -> Self {
        if self.is_empty() { self.clone() } else { Self(self.0.intersection(&other.0)) }
    }
}

/// How a node can begin.
#[derive(Clone, Debug, Default)]
pub struct Opening {
    /// What it can consume first.
    pub consumes: Ahead,
    /// What may be ahead where it matches the empty string.
    pub passes: Ahead,
    /// Whether it matches at every position.
    pub sure: bool,
}

impl Opening {
    /// The opening of the empty pattern.
    pub fn empty() -> Self {
        Self { sure: true, ..Self::test(Ahead::anything()) }
    }

    fn test(passes: Ahead) -> Self {
        Self { passes, ..Self::default() }
    }

    fn unknown() -> Self {
        Self { consumes: Ahead::anything(), passes: Ahead::anything(), sure: false }
    }

    /// Whether it may match the empty string.
    pub fn is_nullable(&self) -> bool {
        !self.passes.is_empty()
    }

    /// What may be ahead of it, given what may be ahead of whatever follows.
    pub fn before(&self, follow: &Ahead) -> Ahead {
        self.consumes.or(&self.passes.and(follow))
    }

    /// What may be ahead of it, whatever follows.
    pub fn any(&self) -> Ahead {
        self.consumes.or(&self.passes)
    }

    /// The opening of a choice between the two.
    #[must_use]
    pub fn or(&self, other: &Self) -> Self {
        Self {
            consumes: self.consumes.or(&other.consumes),
            passes: self.passes.or(&other.passes),
            sure: self.sure || other.sure,
        }
    }
}

/// Works out the [`Opening`] of any node of one pattern.
#[derive(Debug)]
pub struct Openings {
    newline: Newline,
    effects: bool,
    encoding: Encoding,
    /// The groups that are called or read, each as the union of the groups of its number.
    groups: Map<GroupId, (Opening, Length)>,
}

impl Openings {
    /// Prepares for the nodes of `hir`.
    pub fn new(hir: &Hir, usage: &Usage) -> Self {
        let (newline, effects) = (hir.settings.newline, usage.has_effects());
        let bare =
            Self { newline, effects, encoding: hir.settings.encoding, groups: Map::default() };
        let mut groups = Map::<GroupId, (Opening, Length)>::default();
        let mut note = |group, body| {
            if usage.called.contains(&group) || usage.read.contains(&group) {
                let found = (bare.of(body), Length::of(body, hir.settings.encoding));
                let known = groups.get_or(&group, &mut || found.clone());
                *known = (known.0.or(&found.0), known.1.or(found.1));
            }
        };
        if !effects && (!usage.called.is_empty() || !usage.read.is_empty()) {
            note(GroupId::WHOLE, &hir.root);
            hir.root.walk(&mut |node| {
                if let Kind::Capture(group, body) = &node.kind {
                    note(*group, body);
                }
            });
        }
        Self { groups, ..bare }
    }

    /// As [`Length::of`], with what is known of the groups that backreferences repeat.
    pub fn length(&self, node: &Node) -> Length {
        Length::given(node, self.encoding, &|reference| self.text_length(reference))
    }

    /// The bytes that `reference` can consume.
    pub fn text_length(&self, reference: &Backreference) -> Length {
        let of = |group| self.groups.get(group).map_or(Length::UNKNOWN, |known| known.1);
        let mut length =
            reference.groups.iter().map(of).reduce(Length::or).unwrap_or(Length::UNKNOWN);
        if reference.case != Case::Exact && self.encoding.has_sequences() {
            // A character's other case can have another width.
            length = Length { min: length.min.div_ceil(3), max: length.times(3, Some(3)).max };
        }
        if reference.unset_is_empty { length.or(Length::ZERO) } else { length }
    }

    /// How `node` can begin.
    pub fn of(&self, node: &Node) -> Opening {
        match &node.kind {
            Kind::Empty | Kind::Keep => Opening::empty(),
            Kind::Set(set) => Opening { consumes: Ahead(set.clone()), ..Opening::default() },
            Kind::CodeUnit | Kind::Grapheme => {
                Opening { consumes: Ahead::anything(), ..Opening::default() }
            }
            Kind::Look(look) => Opening::test(self.passed_by(look)),
            Kind::Concat(nodes) => self.of_sequence(nodes),
            Kind::Alternation(branches) => {
                branches.iter().fold(Opening::default(), |all, branch| all.or(&self.of(branch)))
            }
            Kind::Repeat(repeat) => self.of_repeat(repeat),
            Kind::Capture(_, body) | Kind::Atomic(body) => self.of(body),
            Kind::ScriptRun(body) => Opening { sure: false, ..self.of(body) },
            Kind::Assertion(assertion) => self.of_assertion(assertion),
            Kind::Behind(_) => Opening::test(Ahead::anything()),
            Kind::Backreference(reference) => {
                let exact = reference.case == Case::Exact && !reference.unset_is_empty;
                let text = |group| match self.groups.get(group) {
                    Some((opening, length)) if exact && length.min > 0 => {
                        Opening { consumes: opening.any(), ..Opening::default() }
                    }
                    _ => Opening::unknown(),
                };
                reference.groups.iter().fold(Opening::default(), |all, group| all.or(&text(group)))
            }
            Kind::Conditional(conditional) => match &conditional.condition {
                Condition::Assertion(test) if self.has_effects(test) => Opening::unknown(),
                _ => {
                    let (yes, no) = (self.of(&conditional.yes), self.of(&conditional.no));
                    Opening { sure: yes.sure && no.sure, ..yes.or(&no) }
                }
            },
            Kind::Call { group, .. } => match self.groups.get(group) {
                Some((opening, _)) => Opening { sure: false, ..opening.clone() },
                None => Opening::unknown(),
            },
            Kind::Verb(Verb::Name(_)) if !self.effects => Opening::empty(),
            Kind::Verb(_) | Kind::Callout(_) => Opening::unknown(),
        }
    }

    /// How `nodes`, one after another, can begin.
    pub fn of_sequence<'n>(&self, nodes: impl IntoIterator<Item = &'n Node>) -> Opening {
        let mut nodes = nodes.into_iter();
        let Some(first) = nodes.next() else { return Opening::empty() };
        let mut whole = self.of(first);
        for node in nodes {
            if !whole.is_nullable() && !whole.sure {
                break;
            }
            let next = self.of(node);
            whole = Opening {
                consumes: whole.before(&next.consumes),
                passes: whole.passes.and(&next.passes),
                sure: whole.sure && next.sure,
            };
        }
        whole
    }

    fn of_repeat(&self, repeat: &Repeat) -> Opening {
        let body = self.of(&repeat.body);
        if repeat.min == 0 { body.or(&Opening::empty()) } else { body }
    }

    fn of_assertion(&self, assertion: &Assertion) -> Opening {
        if self.has_effects(&assertion.body) {
            Opening::unknown()
        } else if assertion.negated || !assertion.scanned.is_empty() {
            Opening::test(Ahead::anything())
        } else {
            Opening::test(self.of(&assertion.body).any())
        }
    }

    fn has_effects(&self, node: &Node) -> bool {
        let acts =
            |kind: &Kind| matches!(kind, Kind::Verb(_) | Kind::Callout(_) | Kind::Call { .. });
        self.effects && node.find(&acts).is_some()
    }

    fn passed_by(&self, look: &Look) -> Ahead {
        match look {
            Look::End | Look::DollarEndOnly => Ahead::end(),
            Look::EndOrFinalNewline | Look::Dollar | Look::LineEnd => {
                Ahead(self.newline.first_characters()).or(&Ahead::end())
            }
            Look::Next { set, negated: false } => Ahead(set.clone()),
            Look::Next { set, negated: true } => Ahead(Ahead::anything().0.difference(set)),
            _ => Ahead::anything(),
        }
    }
}
