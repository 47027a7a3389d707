//! Small changes to a pattern, of the kinds that its author might make next.

use ctpcre_compiler::options::{Haystack, Options};
use ctpcre_compiler::span::Span;
use ctpcre_compiler::syntax::{self, Branch, Item, ItemKind, Quantifier, Suffix};

use crate::generate::Dice;
use crate::pattern::{Kind, Pattern};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Change {
    Group,
    Lazy,
    Bounded,
    Optional,
    Branch,
    Anchor,
    Mark,
}

impl Change {
    pub const ALL: [Self; 7] = [
        Self::Group,
        Self::Lazy,
        Self::Bounded,
        Self::Optional,
        Self::Branch,
        Self::Anchor,
        Self::Mark,
    ];
}

/// A pattern beside its syntax tree.
pub struct Parsed<'a> {
    pattern: &'a Pattern,
    branches: Vec<Branch>,
}

/// A part of the pattern, and what takes its place.
type Edit = (Span, String);

impl<'a> Parsed<'a> {
    pub fn new(pattern: &'a Pattern) -> Self {
        let haystack = if pattern.kind == Kind::Bytes { Haystack::Bytes } else { Haystack::Str };
        let options = Options { haystack, ..Options::default() };
        Self { pattern, branches: syntax::parse(pattern.text.as_bytes(), &options).branches }
    }

    /// The pattern with `change` made at a place that `dice` choose, if it has such a place.
    pub fn changed(&self, change: Change, dice: &Dice) -> Option<Pattern> {
        let mut edits = self.edits(change, dice);
        let last = edits.len().checked_sub(1)?;
        let (span, new) = edits.swap_remove(dice.roll(0, last));
        let text = &self.pattern.text;
        let text = [text.get(..span.start)?, &new, text.get(span.end..)?].concat();
        Some(Pattern { text, ..self.pattern.clone() })
    }

    fn edits(&self, change: Change, dice: &Dice) -> Vec<Edit> {
        let mut items = Vec::new();
        syntax::walk(&self.branches, &mut |item| items.push(item));
        let loops = items.iter().filter_map(|item| match &item.kind {
            ItemKind::Repeat(body, quantifier) if quantifier.max != Some(quantifier.min) => {
                Some((Span::new(body.span.end, item.span.end), *quantifier))
            }
            _ => None,
        });
        let requantified = |new: &dyn Fn(Quantifier) -> Option<Quantifier>| {
            loops.clone().filter_map(|(span, old)| Some((span, spelt(new(old)?)))).collect()
        };
        let branches = || self.branches.iter().filter(|branch| !branch.items.is_empty());
        let insertion = |at, text: &str| (Span::new(at, at), text.to_owned());
        match change {
            Change::Group => {
                let parts = items.iter().filter(|item| {
                    matches!(
                        item.kind,
                        ItemKind::Repeat(..) | ItemKind::Class(_) | ItemKind::Group(_)
                    ) && !item.is_assertion()
                });
                let spans = parts.map(|item| item.span).chain(branches().map(extent));
                let group = |span: Span| {
                    Some((span, format!("({})", self.pattern.text.get(span.start..span.end)?)))
                };
                spans.filter_map(group).collect()
            }
            Change::Lazy => requantified(&|old| {
                (old.suffix != Suffix::Question)
                    .then_some(Quantifier { suffix: Suffix::Question, ..old })
            }),
            Change::Bounded => requantified(&|old| {
                let more = [8, 40, 200][dice.roll(0, 2)];
                old.max.is_none().then_some(Quantifier { max: Some(old.min + more), ..old })
            }),
            Change::Optional => {
                let mut edits: Vec<Edit> =
                    requantified(&|old| (old.min > 0).then_some(Quantifier { min: 0, ..old }));
                if edits.is_empty() {
                    let lasts = branches().filter_map(|branch| branch.items.last());
                    let lasts = lasts.filter(|item| is_single(item));
                    edits.extend(lasts.map(|item| insertion(item.span.end, "?")));
                }
                edits
            }
            Change::Branch => {
                let end = self.pattern.text.len();
                [r"|zqx", r"|\d{9}", r"|[#@]\w+;"].map(|branch| insertion(end, branch)).into()
            }
            Change::Anchor => branches()
                .map(extent)
                .flat_map(|Span { start, end }| {
                    [(start, r"\b"), (start, "(?m:^)"), (end, r"\b"), (end, "(?m:$)")]
                })
                .map(|(at, anchor)| insertion(at, anchor))
                .collect(),
            Change::Mark => branches()
                .map(extent)
                .flat_map(|span| [span.start, span.end].map(|at| insertion(at, "(*:m)")))
                .collect(),
        }
    }

    /// The longest literal that every match holds, or failing that, the longest of any branch.
    pub fn literal(&self) -> Option<Vec<u8>> {
        let [mut required, mut others] = [Vec::new(), Vec::new()];
        self.literals(&self.branches, &mut required, &mut others);
        let longest = |literals: Vec<Vec<u8>>| literals.into_iter().rev().max_by_key(Vec::len);
        longest(required).or_else(|| longest(others))
    }

    fn literals(
        &self,
        branches: &[Branch],
        required: &mut Vec<Vec<u8>>,
        others: &mut Vec<Vec<u8>>,
    ) {
        let mut found = Vec::new();
        for branch in branches {
            let runs = branch.items.split(|item| !matches!(item.kind, ItemKind::Literal(_)));
            found.extend(runs.filter(|run| !run.is_empty()).map(|run| self.bytes(run)));
            for item in branch.items.iter().filter(|item| !item.is_assertion()) {
                let (item, optional) = match &item.kind {
                    ItemKind::Repeat(body, quantifier) => (&**body, quantifier.min == 0),
                    _ => (item, false),
                };
                if let ItemKind::Group(group) = &item.kind {
                    let mut inner = Vec::new();
                    self.literals(&group.branches, &mut inner, others);
                    if optional { &mut *others } else { &mut found }.extend(inner);
                }
            }
        }
        if branches.len() == 1 { required } else { others }.extend(found);
    }

    fn bytes(&self, literals: &[Item]) -> Vec<u8> {
        let codes = literals.iter().filter_map(|item| match item.kind {
            ItemKind::Literal(code) => Some(code),
            _ => None,
        });
        if self.pattern.kind == Kind::Bytes {
            return codes.map(|code| code as u8).collect();
        }
        codes.filter_map(char::from_u32).collect::<String>().into()
    }
}

/// From the first item of a branch that has one to its last.
fn extent(branch: &Branch) -> Span {
    branch.items.iter().map(|item| item.span).reduce(Span::to).unwrap_or(branch.span)
}

fn is_single(item: &Item) -> bool {
    matches!(item.kind, ItemKind::Literal(_) | ItemKind::Class(_) | ItemKind::Dot)
}

fn spelt(Quantifier { min, max, suffix }: Quantifier) -> String {
    let counts = match (min, max) {
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (0, Some(1)) => "?".to_owned(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    };
    counts
        + match suffix {
            Suffix::None => "",
            Suffix::Question => "?",
            Suffix::Plus => "+",
        }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    fn every(text: &str, change: Change) -> Vec<String> {
        let pattern = Pattern::new(text, Kind::Bytes);
        let changed = |seed| Some(Parsed::new(&pattern).changed(change, &Dice::of(seed, ""))?.text);
        (0..200).filter_map(changed).collect::<BTreeSet<_>>().into_iter().collect()
    }

    #[test]
    fn loops_are_changed_one_at_a_time() {
        assert_eq!(every(r"[+*]+\+b{2}c*?", Change::Lazy), [r"[+*]+?\+b{2}c*?"]);
        assert_eq!(every("a+b?", Change::Bounded), ["a{1,201}b?", "a{1,41}b?", "a{1,9}b?"]);
        assert_eq!(every("a++(?:b{2,5})", Change::Optional), ["a*+(?:b{2,5})", "a++(?:b{0,5})"]);
        assert!(every("abc", Change::Lazy).is_empty());
    }

    #[test]
    fn additions_go_between_items() {
        assert_eq!(every("(*UTF)a|b", Change::Mark).len(), 4);
        assert_eq!(every("(*UTF)a", Change::Mark), ["(*UTF)(*:m)a", "(*UTF)a(*:m)"]);
        assert_eq!(every(r"x\d+", Change::Group), [r"(x\d+)", r"x(\d)+", r"x(\d+)"]);
        assert_eq!(every("ab", Change::Optional), ["ab?"]);
    }

    #[test]
    fn a_required_literal_beats_a_longer_one() {
        let literal = |text| Parsed::new(&Pattern::new(text, Kind::Str)).literal();
        assert_eq!(literal(r"(?:longer|other)(é\.)x*(?:longest)?"), Some("é.".into()));
        assert_eq!(literal("ab|cde"), Some("cde".into()));
        assert_eq!(literal(r"\w+"), None);
    }
}
