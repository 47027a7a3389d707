//! One prefilter for each kind of branch, where no single one suits them all.
//!
//! In `\b\w{12,}\b|zqx`, one branch holds a long run and the other a needle, and no kernel looks for
//! both. Every match takes one of the branches, so the least start that their own prefilters give
//! is a start for the whole.

use super::clue::Sought;
use super::edges::Origin;
use super::{Prefilter, choose, clues};
use crate::analysis::Usage;
use crate::hir::{Hir, Kind, Node};
use crate::rewrite;

/// The runtime's `AnyState` has room for this many.
const MOST_PREFILTERS: usize = 3;
/// The cycles for each byte below which one prefilter is left alone: a few sweeps cost as much.
const CHEAP: f32 = 0.3;
/// The cycles for each byte of a search with no prefilter.
const UNFILTERED: f32 = 3.0;
/// The nodes that may be surveyed again, which is a few milliseconds.
const MOST_NODES: usize = 4000;

/// Branches of the same kind can share a prefilter.
#[derive(Clone, Copy, PartialEq)]
enum BranchKind {
    /// Needles near the start, or needles after a walk that has no bound.
    Needles {
        origin: Origin,
        is_far: bool,
    },
    Run(super::Run),
    End,
}

const WORD: BranchKind =
    BranchKind::Needles { origin: Origin { behind: 0, starts_at_zero: false }, is_far: false };

/// The prefilters whose least start is the best choice, if any skips much.
pub fn choose_each(hir: &Hir) -> Vec<Prefilter> {
    let whole = choose(hir);
    let cost = whole.as_ref().map_or(UNFILTERED, |whole| whole.cost);
    let is_cheaper =
        |parts: &Vec<Prefilter>| parts.iter().map(|part| part.cost).sum::<f32>() < cost / 2.0;
    let parts = (cost > CHEAP).then(|| by_branch(hir)).flatten().filter(is_cheaper);
    parts.unwrap_or_else(|| whole.into_iter().collect())
}

fn by_branch(hir: &Hir) -> Option<Vec<Prefilter>> {
    let (usage, mut variant) = (Usage::of(&hir.root), hir.clone());
    if usage.has_effects() {
        return None;
    }
    let Kind::Alternation(branches) = &mut first_choice(&mut variant.root)?.kind else {
        return None;
    };
    let branches = std::mem::take(branches);
    let (context, mut surveyed) = (rewrite::size(&variant.root), 0);
    let mut kinds: Vec<(BranchKind, Vec<Node>)> = Vec::new();
    for branch in branches {
        let mut kind = WORD;
        if branch.as_word().is_none() {
            surveyed += context + rewrite::size(&branch);
            if surveyed > MOST_NODES {
                return None;
            }
            kind = kind_of(&with_only(&variant, std::slice::from_ref(&branch))?)?;
        }
        match kinds.iter_mut().find(|known| known.0 == kind) {
            Some(known) => known.1.push(branch),
            None => kinds.push((kind, vec![branch])),
        }
    }
    let parts = (2..=MOST_PREFILTERS).contains(&kinds.len()).then_some(kinds)?;
    parts.iter().map(|(_, branches)| choose(&with_only(&variant, branches)?)).collect()
}

/// The first alternation that every match goes through once.
fn first_choice(node: &mut Node) -> Option<&mut Node> {
    match node.kind {
        Kind::Alternation(_) => Some(node),
        Kind::Concat(_) | Kind::Capture(..) | Kind::Atomic(_) => {
            node.children_mut().into_iter().find_map(first_choice)
        }
        _ => None,
    }
}

/// `hir` with `branches` in the place of its first choice.
fn with_only(hir: &Hir, branches: &[Node]) -> Option<Hir> {
    let mut hir = hir.clone();
    first_choice(&mut hir.root)?.kind = match branches {
        [only] => only.kind.clone(),
        _ => Kind::Alternation(branches.to_vec()),
    };
    Some(hir)
}

fn kind_of(hir: &Hir) -> Option<BranchKind> {
    let (_, clue, origin) = clues(hir).into_iter().next()?;
    Some(match clue.sought {
        Sought::Needles(_) => BranchKind::Needles { origin, is_far: clue.gap.length.max.is_none() },
        Sought::Run(run) => BranchKind::Run(run),
        Sought::End => BranchKind::End,
    })
}
