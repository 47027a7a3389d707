//! How far back each branch of a lookbehind starts.
//!
//! Lengths are in characters and are read off the syntax, as PCRE reads them, so that the same
//! patterns are accepted. Calls and backreferences take the length of their group.

use super::Lowered;
use super::budget::Budget;
use super::references::{self, Keyword};
use crate::diagnostic::{Error, ErrorKind};
use crate::dialect::Rules;
use crate::span::Span;
use crate::syntax::{self, Branch, Group, GroupKind, Item, ItemKind, Pattern, Reference, Verb};

/// PCRE's limit on a lookbehind of fixed length, in characters.
const LONGEST: u32 = 65_535;
/// The groups and calls that may lie inside one another, which keeps the stack under 2 MB.
const DEEPEST: u32 = 500;

/// `error`, which is about the length of a lookbehind, with the way to do without one.
///
/// `\K` stands in only for a positive lookbehind, and neither way works inside another assertion.
pub(super) fn advise(error: Error, negated: bool, is_nested: bool) -> Error {
    let remedy = match (negated, is_nested) {
        (_, true) => return error,
        (false, _) => r"match the text and then drop it with `\K`, as in `a *\Kb` for `(?<=a *)b`",
        (true, _) => {
            "match what is unwanted and skip it, as in `a *b(*SKIP)(*FAIL)|b` for `(?<!a *)b`"
        }
    };
    match error.kind {
        ErrorKind::UnboundedLookbehind
        | ErrorKind::VariableLookbehind
        | ErrorKind::UnmeasurableLookbehind
        | ErrorKind::LookbehindTooLong => error.with_alternative(remedy),
        _ => error,
    }
}

/// Bounds on the characters that something matches.
#[derive(Clone, Copy)]
struct Extent {
    min: u32,
    max: u32,
    /// The first construct that makes the bounds differ.
    varies_at: Option<Span>,
}

impl Extent {
    fn exactly(length: u32) -> Self {
        Self { min: length, max: length, varies_at: None }
    }

    /// These bounds, with `inner` to blame if they differ, or failing that `span`.
    fn new(min: u32, max: u32, inner: Option<Span>, span: Span) -> Self {
        Self { min, max, varies_at: (min != max).then_some(inner.unwrap_or(span)) }
    }
}

/// A capture group, and its extent once that is known.
#[derive(Clone, Copy)]
struct Measure<'p> {
    group: &'p Group,
    span: Span,
    extent: Option<Extent>,
}

/// Measures the lookbehinds of one pattern.
pub(super) struct Ruler<'p> {
    tree: &'p Pattern,
    rules: &'static Rules,
    /// The first group of each number, filled in when one is first needed. A group is absent
    /// while it is being measured, since to meet it again is recursion.
    groups: Vec<Option<Measure<'p>>>,
    budget: Budget,
}

impl<'p> Ruler<'p> {
    pub fn new(tree: &'p Pattern) -> Self {
        let rules = Rules::of(tree.globals.options.dialect);
        Self { tree, rules, groups: Vec::new(), budget: Budget::with_levels(DEEPEST) }
    }

    /// The least and greatest length of each of a lookbehind's `branches`.
    pub fn lookbehind(&mut self, branches: &'p [Branch]) -> Lowered<Vec<(u32, u32)>> {
        let (mut lengths, mut limit) = (Vec::new(), LONGEST);
        for branch in branches {
            let extent = self.branch(branch)?;
            if let Some(span) = extent.varies_at {
                limit =
                    self.rules.variable_lookbehind.ok_or(ErrorKind::VariableLookbehind.at(span))?;
            }
            lengths.push((extent.min, extent.max));
        }
        match lengths.iter().position(|&(_, max)| max > limit) {
            Some(index) => Err(ErrorKind::LookbehindTooLong.at(branches[index].span)),
            None => Ok(lengths),
        }
    }

    fn branch(&mut self, branch: &'p Branch) -> Lowered<Extent> {
        let mut total = Extent::exactly(0);
        for item in &branch.items {
            if let ItemKind::Verb(Verb::Accept | Verb::Fail, _) = item.kind {
                break;
            }
            self.budget.enter(item.span)?;
            let extent = self.item(item)?;
            self.budget.leave();
            total.min = total.min.saturating_add(extent.min);
            total.max = total.max.saturating_add(extent.max);
            total.varies_at = total.varies_at.or(extent.varies_at);
        }
        Ok(total)
    }

    fn item(&mut self, item: &'p Item) -> Lowered<Extent> {
        let span = item.span;
        match &item.kind {
            ItemKind::CodeUnit if self.tree.globals.has_sequences() => {
                Err(ErrorKind::UnmeasurableLookbehind.at(span))
            }
            ItemKind::Literal(_)
            | ItemKind::Class(_)
            | ItemKind::Dot
            | ItemKind::NotNewline
            | ItemKind::CodeUnit => Ok(Extent::exactly(1)),
            ItemKind::LineBreak => Ok(Extent::new(1, 2, None, span)),
            ItemKind::Grapheme => Err(ErrorKind::UnboundedLookbehind.at(span)),
            ItemKind::Keep | ItemKind::Anchor(_) | ItemKind::Verb(..) | ItemKind::Callout(..) => {
                Ok(Extent::exactly(0))
            }
            ItemKind::Repeat(body, quantifier) => {
                let Extent { min, max, varies_at } = self.item(body)?;
                let most = match quantifier.max {
                    Some(count) => max.saturating_mul(count),
                    None if body.is_assertion() => 0,
                    None => return Err(ErrorKind::UnboundedLookbehind.at(span)),
                };
                Ok(Extent::new(min.saturating_mul(quantifier.min), most, varies_at, span))
            }
            ItemKind::Group(group) => self.group(group, span),
            ItemKind::Backreference(reference) => self.referred(reference, true, span),
            ItemKind::Call(reference) => self.referred(reference, false, span),
        }
    }

    fn group(&mut self, group: &'p Group, span: Span) -> Lowered<Extent> {
        let consumes_nothing = match &group.kind {
            GroupKind::Lookaround(_) | GroupKind::Scan(_) => true,
            GroupKind::Conditional(condition) => matches!(
                references::keyword(&self.tree.groups, condition, self.rules),
                Some(Keyword::Define)
            ),
            _ => false,
        };
        if consumes_nothing {
            return Ok(Extent::exactly(0));
        }
        let (mut min, mut max, mut inner) = (u32::MAX, 0, None);
        for branch in &group.branches {
            let extent = self.branch(branch)?;
            (min, max, inner) =
                (min.min(extent.min), max.max(extent.max), inner.or(extent.varies_at));
        }
        Ok(Extent::new(min, max, inner, span))
    }

    /// The extent of the call or backreference at `span`.
    fn referred(&mut self, reference: &Reference, is_text: bool, span: Span) -> Lowered<Extent> {
        let ids = references::resolve(&self.tree.groups, reference)?;
        self.budget.spend(ids.len(), span)?;
        let is_ambiguous = ids.len() > 1
            || self.tree.groups.has_branch_reset
            || self.tree.globals.options.javascript_compat;
        if self.groups.is_empty() {
            self.find_groups();
        }
        let number = ids[0].0 as usize;
        let (group, written, extent) = match self.groups[number] {
            Some(Measure { group, span: written, extent })
                if !(is_text && is_ambiguous) && written.to(span) != written =>
            {
                (group, written, extent)
            }
            _ => return Err(ErrorKind::UnmeasurableLookbehind.at(span)),
        };
        self.groups[number] = None;
        let extent = extent.map_or_else(|| self.group(group, written), Ok)?;
        self.groups[number] = Some(Measure { group, span: written, extent: Some(extent) });
        Ok(Extent::new(extent.min, extent.max, None, span))
    }

    fn find_groups(&mut self) {
        let mut groups = vec![None; self.tree.groups.name_of.len() + 1];
        syntax::walk(&self.tree.branches, &mut |item| {
            if let ItemKind::Group(group) = &item.kind
                && let GroupKind::Capture(number) = group.kind
            {
                groups[number as usize].get_or_insert(Measure {
                    group,
                    span: item.span,
                    extent: None,
                });
            }
        });
        self.groups = groups;
    }
}
