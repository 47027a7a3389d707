//! One pattern that is a set in disguise: an alternation of many unlike branches.
//!
//! Its leftmost match, and among those the first branch's, is what a set of the branches finds.
//! No one prefilter suits them all, and their code would take seconds to build.

use super::split::split;
use crate::analysis::Usage;
use crate::emit::Matcher;
use crate::hir::{Hir, Kind, Node};
use crate::options::Options;

/// With fewer branches that are more than a word, the pattern's own prefilter and code do well.
const MANY_BRANCHES: usize = 32;

/// The matcher that searches for the branches of `hir` as a set, if that is the better way.
pub fn alternation_matcher(hir: &Hir, options: &Options) -> Option<Matcher> {
    let Kind::Alternation(branches) = &hir.root.kind else { return None };
    let repeats = |branch: &&Node| {
        branch.find(&|kind| matches!(kind, Kind::Repeat(it) if it.max != Some(1))).is_some()
    };
    if branches.iter().filter(repeats).count() < MANY_BRANCHES {
        return None;
    }
    // A set forgets between one search and the next what `linear` promises an iteration.
    let usage = Usage::of(&hir.root);
    if usage.verbs
        || usage.callouts
        || !usage.called.is_empty()
        || options.linear
        || options.anchored
    {
        return None;
    }
    let blank =
        Hir { root: Node::new(Kind::Empty, hir.root.span), names: Vec::new(), ..hir.clone() };
    let rules: Vec<_> =
        branches.iter().map(|root| Hir { root: root.clone(), ..blank.clone() }).collect();
    let split = split(&rules.iter().collect::<Vec<_>>(), options, false).ok()?;
    let tables = &split.tables;
    if !split.code.is_empty() || !tables.loners.is_empty() {
        return None;
    }
    let source = format!(
        "{} pub type State = NoState; \
         #[inline] pub fn search<S: Slots>(h: &[u8], from: usize, flags: Flags, slots: &mut S, \
         _: &mut State) -> Outcome {{ \
         RULES.search_branches::<{}>((h, from, flags), slots.as_mut()) }}",
        tables.to_rust("|_, _, _, _, _| Ok(false)"),
        tables.state_type(),
    );
    Some(Matcher { source, reads_groups: false, bulky: true })
}
