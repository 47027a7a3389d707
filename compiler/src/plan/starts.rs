//! Choosing how starts are found.

use crate::analysis::{Anchor, Openings, Usage};
use crate::dialect::Rules;
use crate::flow::{Nearby, Starts};
use crate::hir::Hir;
use crate::options::Dialect;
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
pub(super) fn choose(hir: &Hir, usage: &Usage, dialect: Dialect) -> (Starts, Option<Prefilter>) {
    let starts = without_prefilter(hir, usage, dialect);
    if starts != Starts::First
        && skipped_as_by_pcre(hir, usage, dialect).is_none()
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
pub(super) fn without_prefilter(hir: &Hir, usage: &Usage, dialect: Dialect) -> Starts {
    if hir.settings.anchored || Anchor::of(&hir.root) >= Anchor::Search {
        return Starts::First;
    }
    if let Some(first) = skipped_as_by_pcre(hir, usage, dialect) {
        return Starts::Bytes(first);
    }
    let first = first_bytes(hir, &Openings::new(hir, usage));
    let passed_over = ByteSet::range(b' ', b'~') & !first;
    let observed = usage.callouts && hir.settings.no_start_optimize;
    if observed || passed_over.len() < FEW_BYTES { Starts::Every } else { Starts::Bytes(first) }
}

fn first_bytes(hir: &Hir, openings: &Openings) -> ByteSet {
    openings.of(&hir.root).any().bytes(hir.settings.encoding)
}

/// PCRE skips to the pattern's first character before it runs any verb, which shows with
/// `(*COMMIT)`. PCRE2 does so for a set of first characters too.
fn skipped_as_by_pcre(hir: &Hir, usage: &Usage, dialect: Dialect) -> Option<ByteSet> {
    if !usage.commit || hir.settings.no_start_optimize {
        return None;
    }
    let opening = Openings::new(hir, usage).skipping_verbs().of(&hir.root);
    let first = opening.consumes.bytes(hir.settings.encoding);
    let one_letter =
        first.iter().all(|byte| first.first().is_some_and(|f| f.eq_ignore_ascii_case(&byte)));
    let seen_by_verb = first != first_bytes(hir, &Openings::new(hir, usage));
    (!opening.is_nullable()
        && seen_by_verb
        && (one_letter || Rules::of(dialect).skips_to_first_set))
        .then_some(first)
}
