//! A lexer: the automaton of its variants, spelt as code.
//!
//! Most of a lexer's time goes on branches that the processor cannot predict, so the code has few.
//! A run is one vector scan. Tokens of one byte share one arm, and take their variant from a table.
//! Keywords are left out of the automaton, and looked up once a name has matched.

mod code;
mod keywords;
mod perfect_hash;

use std::fmt;

use self::keywords::Keywords;
use super::automaton::{Automaton, Budget, State};
use super::nfa::{ByteNfa, Contest};
use super::shapes::{Shapes, is_bytewise};
use crate::analysis::{Length, Usage};
use crate::diagnostic::Diagnostic;
use crate::hir::{Encoding, GroupId, Hir, Kind, Node};
use crate::rewrite;

/// The most variants. The numbers above are for what is no variant.
pub const MOST_VARIANTS: usize = 30_000;
/// Each state takes rustc about 10 ms. Past these, variants are told apart by their own matchers.
const BUDGET: Budget = Budget { states: 700, edges: 20_000, work: 1_000_000 };

/// What the code that follows a match has to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Nothing but name the variant.
    Unit,
    /// Fill its fields.
    Fields,
    /// Go on to the next token.
    Skip,
}

/// How the variants of one enum are told apart.
#[derive(Debug)]
pub struct Lexer {
    /// The automaton, whose patterns are numbered as the variants are.
    automaton: Automaton,
    keywords: Keywords,
    roles: Vec<Role>,
    is_utf8: bool,
}

/// Checks that `hir` can be a token.
pub fn check(hir: &Hir) -> Result<(), Diagnostic> {
    if Length::of(&hir.root, hir.settings.encoding).max != Some(0) {
        return Ok(());
    }
    Err(Diagnostic {
        message: "this pattern can match only the empty string, which is never a token".into(),
        span: hir.root.span,
        help: "make it consume a character, or add the test to the pattern of another token".into(),
    })
}

impl Lexer {
    /// The lexer of at most [`MOST_VARIANTS`] patterns. Of two that match as much, the first wins.
    pub fn new(variants: &[(&Hir, Role)]) -> Self {
        let simple =
            |variant: &(&Hir, Role)| rewrite::simplify(rewrite::without_callouts(variant.0));
        let (hirs, mut shapes): (Vec<_>, _) =
            (variants.iter().map(simple).collect(), Shapes::default());
        let mut keywords = Keywords::among(&hirs, &mut shapes);
        let mut automaton = build(&hirs, &keywords, &mut shapes);
        if keywords.keep_hosted(&automaton) {
            automaton = build(&hirs, &keywords, &mut shapes);
        }
        automaton.bypass_twins();
        keywords.find_hosts(&automaton);
        let is_utf8 = hirs.iter().any(|hir| hir.settings.encoding.is_utf8());
        Self {
            automaton,
            keywords,
            roles: variants.iter().map(|variant| variant.1).collect(),
            is_utf8,
        }
    }

    /// The variants whose own matchers the code calls.
    pub fn asked(&self) -> Vec<usize> {
        let asked = self.automaton.asked().into_iter().map(usize::from);
        asked.filter(|&variant| variant < self.roles.len()).collect()
    }
}

fn build(hirs: &[Hir], keywords: &Keywords, shapes: &mut Shapes) -> Automaton {
    let mut nfa = ByteNfa::default();
    for (number, hir) in (0..).zip(hirs).filter(|variant| !keywords.has(variant.0)) {
        nfa.add(number, hir, true, Contest::Longest, shapes);
    }
    if let Some(wide_cases) = hirs.first().and_then(|like| keywords.with_wide_cases(like)) {
        nfa.add(hirs.len() as u16, &wide_cases, false, Contest::Longest, shapes);
    }
    Automaton::new(&nfa, Contest::Longest, BUDGET)
}

/// Where a bound of a group lies in every match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    /// This many bytes after its start.
    After(u32),
    /// This many bytes before its end.
    Before(u32),
}

/// The start and the end of `group`, if they follow from those of the match. Most do, as in
/// `"([^"]*)"`, and then need no second search.
pub fn fixed_span(hir: &Hir, group: usize) -> Option<[Bound; 2]> {
    let usage = Usage::of(&hir.root);
    if usage.accept || usage.keep || usage.shared_groups || !is_bytewise(hir.settings.encoding) {
        return None;
    }
    let group = GroupId(group.try_into().ok()?);
    let [before, inside, after] = lengths_around(&hir.root, group, hir.settings.encoding)?;
    let bound = |before: Length, after: Length| {
        before.exact().map(Bound::After).or(after.exact().map(Bound::Before))
    };
    Some([bound(before, inside.then(after))?, bound(before.then(inside), after)?])
}

fn lengths_around(node: &Node, group: GroupId, encoding: Encoding) -> Option<[Length; 3]> {
    let length = |nodes: &[Node]| {
        nodes.iter().fold(Length::ZERO, |all, it| all.then(Length::of(it, encoding)))
    };
    match &node.kind {
        Kind::Capture(found, body) if *found == group => {
            Some([Length::ZERO, Length::of(body, encoding), Length::ZERO])
        }
        Kind::Capture(_, body) | Kind::Atomic(body) => lengths_around(body, group, encoding),
        Kind::Concat(nodes) => nodes.iter().enumerate().find_map(|(at, node)| {
            let [before, inside, after] = lengths_around(node, group, encoding)?;
            Some([length(&nodes[..at]).then(before), inside, after.then(length(&nodes[at + 1..]))])
        }),
        _ => None,
    }
}

impl fmt::Display for Lexer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = |numbers: Vec<usize>| match &numbers[..] {
            [] => "none".into(),
            _ => numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(", "),
        };
        let live = self.automaton.states.iter().filter(|state| matches!(state, State::Live { .. }));
        let cut = if self.automaton.is_complete { "" } else { ", where its budget ends" };
        writeln!(f, "automaton: {} states{cut}", live.count())?;
        let keywords = (0..self.roles.len()).filter(|&variant| self.keywords.has(variant as u16));
        writeln!(f, "looked up as keywords: {}", list(keywords.collect()))?;
        writeln!(f, "at times left to their own matchers: {}", list(self.asked()))
    }
}
