//! The lowering's state, and branches, repeats and the items that hold no other.

use super::budget::Budget;
use super::classes::Sets;
use super::lookbehind::Ruler;
use super::{Lowered, properties, references};
use crate::diagnostic::ErrorKind;
use crate::dialect::Rules;
use crate::hir::{self, CalloutId, Encoding, GroupId, Kind, Look, MarkId, Node, Repeat};
use crate::options::{Bsr, Newline, Options};
use crate::ordered::Map;
use crate::sets::CharSet;
use crate::span::Span;
use crate::syntax::{
    Anchor, Branch, Flags, GroupKind, Item, ItemKind, Pattern, Quantifier, Reference, Suffix, Verb,
};

const CR: u32 = 0x0D;
const LF: u32 = 0x0A;

pub(super) struct Lowerer<'p> {
    pattern: &'p [u8],
    pub tree: &'p Pattern,
    options: &'p Options,
    pub rules: &'static Rules,
    sets: Sets<'p>,
    pub ruler: Ruler<'p>,
    budget: Budget,
    /// The capture groups around this place, and whether each has referred to itself.
    pub open_groups: Vec<(GroupId, bool)>,
    /// The assertions around this place.
    pub open_assertions: u32,
    /// Those of them that are negative.
    pub open_negations: u32,
    pub has_negated_keep: bool,
    pub has_calls: bool,
    pub marks: Vec<Vec<u8>>,
    mark_ids: Map<&'p [u8], MarkId>,
}

/// `nodes` in turn, as one flat node.
pub(super) fn concat(mut nodes: Vec<Node>, span: Span) -> Node {
    match nodes.len() {
        0 => Node::new(Kind::Empty, span),
        1 => nodes.remove(0),
        _ => Node::new(Kind::Concat(nodes), span),
    }
}

/// A choice among `nodes`, of which there is at least one.
pub(super) fn either(mut nodes: Vec<Node>) -> Node {
    if nodes.len() == 1 {
        return nodes.remove(0);
    }
    let span = nodes[0].span.to(nodes[nodes.len() - 1].span);
    Node::new(Kind::Alternation(nodes), span)
}

/// Parts that are all written at `span`, in turn.
fn sequence(kinds: Vec<Kind>, span: Span) -> Kind {
    concat(kinds.into_iter().map(|kind| Node::new(kind, span)).collect(), span).kind
}

impl<'p> Lowerer<'p> {
    pub fn new(pattern: &'p [u8], tree: &'p Pattern, encoding: Encoding) -> Self {
        Self {
            pattern,
            tree,
            options: &tree.globals.options,
            rules: Rules::of(tree.globals.options.dialect),
            sets: Sets::new(pattern, &tree.globals, encoding),
            ruler: Ruler::new(tree),
            budget: Budget::default(),
            open_groups: Vec::new(),
            open_assertions: 0,
            open_negations: 0,
            has_negated_keep: false,
            has_calls: false,
            marks: Vec::new(),
            mark_ids: Map::default(),
        }
    }

    pub fn alternation(&mut self, branches: &'p [Branch]) -> Lowered<Node> {
        let mut nodes = Vec::with_capacity(branches.len());
        for branch in branches {
            nodes.push(self.branch(branch)?);
        }
        Ok(either(nodes))
    }

    pub fn branch(&mut self, branch: &'p Branch) -> Lowered<Node> {
        let mut nodes = Vec::with_capacity(branch.items.len());
        self.append(branch, &mut nodes)?;
        Ok(concat(nodes, branch.span))
    }

    /// Adds the items of `branch` to `nodes`, without the groups that only bracket them.
    fn append(&mut self, branch: &'p Branch, nodes: &mut Vec<Node>) -> Lowered<()> {
        for item in &branch.items {
            if let ItemKind::Group(group) = &item.kind
                && let (GroupKind::Plain, [only]) = (&group.kind, &group.branches[..])
            {
                self.append(only, nodes)?;
                continue;
            }
            let mut node = self.item(item)?;
            match &mut node.kind {
                Kind::Empty => {}
                Kind::Concat(parts) => nodes.append(parts),
                _ => nodes.push(node),
            }
        }
        Ok(())
    }

    pub fn item(&mut self, item: &'p Item) -> Lowered<Node> {
        let kind = match &item.kind {
            ItemKind::Literal(character) => {
                Ok(Kind::Set(self.sets.literal(*character, item.flags)))
            }
            ItemKind::Repeat(body, quantifier) => self.repeat(body, *quantifier, item.span),
            ItemKind::Group(group) => self.group(group, item.span),
            _ => self.leaf(item),
        };
        Ok(Node { kind: kind?, span: item.span })
    }

    /// The groups that `reference` means.
    pub fn resolve(&mut self, reference: &Reference) -> Lowered<Vec<GroupId>> {
        let groups = references::resolve(&self.tree.groups, reference)?;
        self.budget.spend(groups.len(), reference.span)?;
        Ok(groups)
    }

    fn repeat(&mut self, item: &'p Item, quantifier: Quantifier, span: Span) -> Lowered<Kind> {
        let body = self.item(item)?;
        let (min, max) = self.effective_counts(item, quantifier);
        let is_possessive = quantifier.suffix == Suffix::Plus;
        let greedy = is_possessive
            || (quantifier.suffix == Suffix::Question) == item.flags.has(Flags::UNGREEDY);
        let kind = match (min, max) {
            (1, Some(1)) => body.kind,
            _ => Kind::Repeat(Box::new(Repeat { body, min, max, greedy })),
        };
        Ok(if is_possessive { Kind::Atomic(Box::new(Node::new(kind, span))) } else { kind })
    }

    /// The counts of `quantifier`, which PCRE cuts down for an assertion.
    fn effective_counts(&self, item: &Item, quantifier: Quantifier) -> (u32, Option<u32>) {
        let Quantifier { min, max, .. } = quantifier;
        if !item.is_assertion() {
            return (min, max);
        }
        let runs_once = match &item.kind {
            ItemKind::Group(group) => {
                self.rules.assertions_run_once
                    && matches!(group.kind, GroupKind::Lookaround(look) if look.atomic)
            }
            _ => true,
        };
        let max = max.unwrap_or(min + 1);
        if runs_once { (min.min(1), Some(max.min(1))) } else { (min, Some(max)) }
    }

    fn leaf(&mut self, item: &'p Item) -> Lowered<Kind> {
        let Item { span, flags, .. } = *item;
        Ok(match &item.kind {
            ItemKind::Class(class) => Kind::Set(self.sets.class(class, span, flags)?),
            ItemKind::Dot if flags.has(Flags::DOTALL) => Kind::Set(self.sets.universe.clone()),
            ItemKind::Dot | ItemKind::NotNewline => self.not_newline(span),
            ItemKind::LineBreak => self.line_break(span),
            ItemKind::Grapheme => Kind::Grapheme,
            ItemKind::CodeUnit if self.tree.globals.is_utf8() => Kind::CodeUnit,
            ItemKind::CodeUnit => Kind::Set(self.sets.universe.clone()),
            ItemKind::Keep if self.open_negations > 0 && self.rules.negation_ignores_keep => {
                self.has_negated_keep = true;
                Kind::Keep
            }
            ItemKind::Keep if self.open_assertions > 0 => {
                return Err(ErrorKind::KeepInAssertion.at(span));
            }
            ItemKind::Keep => Kind::Keep,
            ItemKind::Anchor(anchor) => Kind::Look(self.look(*anchor, span, flags)?),
            ItemKind::Backreference(reference) => self.backreference(reference, flags)?,
            ItemKind::Call(reference) => {
                self.has_calls = true;
                Kind::Call { group: self.resolve(reference)?[0], atomic: self.rules.atomic_calls }
            }
            ItemKind::Verb(verb, name) => sequence(self.verb(*verb, *name), span),
            ItemKind::Callout(index) => Kind::Callout(CalloutId(*index as u32)),
            ItemKind::Literal(_) | ItemKind::Repeat(..) | ItemKind::Group(_) => {
                self.item(item)?.kind
            }
        })
    }

    fn not_newline(&self, span: Span) -> Kind {
        let universe = &self.sets.universe;
        Kind::Set(universe.difference(&match self.options.newline {
            Newline::Lf => CharSet::single(LF),
            Newline::Cr => CharSet::single(CR),
            Newline::Nul => CharSet::single(0),
            Newline::AnyCrLf => CharSet::from_ranges(vec![(LF, LF), (CR, CR)]),
            Newline::Any => properties::vertical_space(),
            Newline::CrLf => {
                let parts = vec![Kind::Look(Look::NotBeforeCrLf), Kind::Set(universe.clone())];
                return sequence(parts, span);
            }
        }))
    }

    /// `\R`, as branches that exclude one another, so that it needs no atomic group.
    fn line_break(&self, span: Span) -> Kind {
        let (cr, lf) = (CharSet::single(CR), CharSet::single(LF));
        let others = match self.options.bsr {
            Bsr::AnyCrLf => lf.clone(),
            Bsr::Unicode => properties::vertical_space().difference(&cr),
        };
        let not_before_lf = Kind::Look(Look::Next { set: lf.clone(), negated: true });
        let branches = [
            sequence(vec![Kind::Set(cr.clone()), Kind::Set(lf)], span),
            sequence(vec![Kind::Set(cr), not_before_lf], span),
            Kind::Set(others.intersection(&self.sets.universe)),
        ];
        Kind::Alternation(branches.map(|kind| Node::new(kind, span)).into())
    }

    fn look(&mut self, anchor: Anchor, span: Span, flags: Flags) -> Lowered<Look> {
        let is_multiline = flags.has(Flags::MULTILINE);
        let mut word = || self.sets.word(span, flags);
        Ok(match anchor {
            Anchor::Circumflex if is_multiline => Look::LineStart,
            Anchor::Circumflex => Look::Circumflex,
            Anchor::Dollar if is_multiline => Look::LineEnd,
            Anchor::Dollar if self.options.dollar_endonly => Look::DollarEndOnly,
            Anchor::Dollar => Look::Dollar,
            Anchor::Start => Look::Start,
            Anchor::End => Look::End,
            Anchor::EndOrFinalNewline => Look::EndOrFinalNewline,
            Anchor::SearchStart => Look::SearchStart,
            Anchor::WordBoundary => Look::WordBoundary { word: word()?, negated: false },
            Anchor::NotWordBoundary => Look::WordBoundary { word: word()?, negated: true },
            Anchor::BeforeWord => Look::Next { set: word()?, negated: false },
            Anchor::AfterWord => Look::Previous { set: word()?, negated: false },
        })
    }

    fn backreference(&mut self, reference: &Reference, flags: Flags) -> Lowered<Kind> {
        let groups = self.resolve(reference)?;
        self.budget.spend(groups.len() * self.open_groups.len() / 16, reference.span)?;
        for (group, refers_to_itself) in &mut self.open_groups {
            *refers_to_itself |= groups.contains(group);
        }
        let (case, unset_is_empty) = (self.sets.case(flags), self.options.javascript_compat);
        Ok(Kind::Backreference(hir::Backreference { groups, case, unset_is_empty }))
    }

    /// What sets the verb's name, and then what acts.
    fn verb(&mut self, verb: Verb, name: Option<Span>) -> Vec<Kind> {
        let naming = name.map(|name| self.mark(name)).map(|mark| match verb {
            Verb::Skip => hir::Verb::SkipTo(mark),
            Verb::Mark | Verb::Accept | Verb::Fail => hir::Verb::Mark(mark),
            Verb::Commit | Verb::Prune | Verb::Then => hir::Verb::Name(mark),
        });
        let action = match verb {
            Verb::Accept => Some(Kind::Verb(hir::Verb::Accept)),
            Verb::Commit => Some(Kind::Verb(hir::Verb::Commit)),
            Verb::Fail => Some(Kind::Set(CharSet::default())),
            Verb::Prune => Some(Kind::Verb(hir::Verb::Prune)),
            Verb::Skip if name.is_none() => Some(Kind::Verb(hir::Verb::Skip)),
            Verb::Then => Some(Kind::Verb(hir::Verb::Then)),
            Verb::Skip | Verb::Mark => None,
        };
        let mut kinds = Vec::new();
        kinds.extend(naming.map(Kind::Verb));
        kinds.extend(action);
        kinds
    }

    fn mark(&mut self, name: Span) -> MarkId {
        let name = &self.pattern[name.start..name.end];
        *self.mark_ids.get_or(&name, &mut || {
            self.marks.push(name.to_vec());
            MarkId(self.marks.len() as u32 - 1)
        })
    }
}
