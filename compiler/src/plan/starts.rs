//! Choosing how starts are found.

use crate::analysis::{Anchor, Openings, Usage};
use crate::flow::{Nearby, Starts};
use crate::hir::Hir;
use crate::prefilter::{self, Prefilter};
use crate::sets::ByteSet;

/// A scan that passes over fewer printable bytes than this is not worth setting up.
const FEW_BYTES: usize = 4;
/// With more starts than this for each byte, walking back from each hit is much of the work.
const FREQUENT: f64 = 1.0 / 128.0;
/// With more than this, the pattern is not looking for something rare.
const UNSELECTIVE: f64 = 5e-4;
/// First bytes with a smaller share of text than this mostly do start a match.
const RARE_BYTES: f32 = 0.02;

/// How to find the starts of `hir`, and the prefilter if that is the answer.
pub(super) fn choose(hir: &Hir, usage: &Usage) -> (Starts, Option<Prefilter>) {
    let starts = without_prefilter(hir, usage);
    if starts != Starts::First
        && let Some(prefilter) = prefilter::choose(hir)
    {
        return (Starts::Prefilter { nearby: nearby(hir, usage, &prefilter) }, Some(prefilter));
    }
    (starts, None)
}

/// A call of the prefilter costs more than an inlined scan, where the match is near.
fn nearby(hir: &Hir, usage: &Usage, prefilter: &Prefilter) -> Option<Nearby> {
    let first = first_bytes(hir, &Openings::new(hir, usage));
    let hit_rate = prefilter.hit_rate();
    let parses = !hir.groups.is_empty() && hit_rate > UNSELECTIVE && prefilter.required.is_none();
    if parses && prefilter::share(first) < RARE_BYTES {
        return Some(Nearby { first, reach: 48, only_again: false });
    }
    let costly = !prefilter.stretches.is_empty() && hit_rate > FREQUENT;
    costly.then_some(Nearby { first, reach: 2, only_again: true })
}

/// How to find the starts of `hir` by its anchor or its first byte.
pub(super) fn without_prefilter(hir: &Hir, usage: &Usage) -> Starts {
    if hir.settings.anchored || Anchor::of(&hir.root) >= Anchor::Search {
        return Starts::First;
    }
    let first = first_bytes(hir, &Openings::new(hir, usage));
    let passed_over = ByteSet::range(b' ', b'~') & !first;
    let observed = usage.callouts && hir.settings.no_start_optimize;
    if observed || passed_over.len() < FEW_BYTES { Starts::Every } else { Starts::Bytes(first) }
}

fn first_bytes(hir: &Hir, openings: &Openings) -> ByteSet {
    openings.of(&hir.root).any().bytes(hir.settings.encoding)
}
