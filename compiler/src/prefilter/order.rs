//! The literals that every match holds, in the order in which it holds them.
//!
//! `(?s)<p>.*?<table>.*?</table>` cannot match where `<table>` is missing, nor where it comes only
//! after the last `</table>`. A few sweeps show that, and spare a search that has gone badly.

use super::clue::{Clue, Gaps};
use super::finder::{self, Finder};
use super::gap::Gap;
use super::needle::Needles;
use super::survey::Survey;
use crate::hir::{Hir, Kind, Node};
use crate::ordered::sort_by;

/// Each costs build time, and the rarest few settle nearly all that more would.
const MOST_LITERALS: usize = 3;
/// A set with more members than this is in nearly any text. Digits need not be.
const MOST_MEMBERS: usize = 10;

/// What finds the rarest literals of `hir` that lie past its start. It must not hold `(*ACCEPT)`.
pub fn in_order(hir: &Hir) -> Vec<Finder> {
    let mut clues = literals(hir);
    sort_by(&mut clues, &|a, b| a.1.rate.total_cmp(&b.1.rate));
    clues.truncate(MOST_LITERALS);
    sort_by(&mut clues, &|a, b| a.0.cmp(&b.0));
    clues.iter_mut().filter_map(|(_, clue)| Some(finder::choose(clue)?.finder)).collect()
}

/// The last of those literals that is rarer than `ceiling`. Formats that are alike differ late.
pub(super) fn last_rare(hir: &Hir, ceiling: f32) -> Option<Clue> {
    literals(hir).into_iter().map(|(_, clue)| clue).rfind(|clue| clue.rate < ceiling)
}

/// Each literal past the start, with its place in their order.
fn literals(hir: &Hir) -> Vec<(usize, Clue)> {
    let mut literals = vec![Vec::new()];
    collect(&hir.root, &mut literals);
    let mut survey = Survey::new(hir, Gaps::Ignored);
    let mut clues = Vec::new();
    for (index, literal) in literals.into_iter().enumerate().skip(1).filter(|it| !it.1.is_empty()) {
        let needles = survey
            .visit(&Node::new(Kind::Concat(literal), hir.root.span), Needles::unknown())
            .prefix;
        clues.push((index, survey.clue(needles, Gap::EMPTY)));
    }
    clues
}

/// Adds the characters of `node` to the last of `literals`, and begins another at each gap.
fn collect(node: &Node, literals: &mut Vec<Vec<Node>>) {
    match &node.kind {
        Kind::Set(set) if set.ranges().len() <= MOST_MEMBERS && set.len() <= MOST_MEMBERS => {
            literals.last_mut().into_iter().for_each(|literal| literal.push(node.clone()));
        }
        Kind::Concat(nodes) => nodes.iter().for_each(|node| collect(node, literals)),
        Kind::Capture(_, body) | Kind::Atomic(body) => collect(body, literals),
        Kind::Look(_) | Kind::Assertion(_) | Kind::Keep => {}
        Kind::Repeat(repeat) if repeat.min > 0 => {
            collect(&repeat.body, literals);
            literals.push(Vec::new());
        }
        _ => literals.push(Vec::new()),
    }
}
