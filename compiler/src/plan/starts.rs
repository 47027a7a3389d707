//! Choosing how starts are found.

use crate::analysis::{Ahead, Anchor, Openings, Usage};
use crate::flow::{FullMatches, PassOver, Spans, Starts, Strategy};
use crate::hir::{Encoding, Hir, Kind, Look, Node};
use crate::options::Newline;
use crate::prefilter::{self, Prefilter};
use crate::sets::{ByteSet, CharSet};

/// A scan that passes over fewer printable bytes than this is not worth setting up.
const FEW_BYTES: usize = 4;
/// With more starts than this for each byte, walking back from each hit is much of the work.
const FREQUENT: f64 = 1.0 / 128.0;
/// With a greater share of text than this, a first byte is usually the very next one.
const DENSE: f32 = 0.5;

/// The strategy that runs the code of `hir` at the best choice of starts, and its prefilters.
pub(super) fn choose(hir: &Hir, usage: &Usage) -> (Strategy, Vec<Prefilter>) {
    let plain = without_prefilter(hir, usage);
    let prefilters = if plain.starts.is_first() { Vec::new() } else { prefilter::choose_each(hir) };
    // Where matches lie end to end, a look at the next bytes costs less than a walk back.
    let nearby = match &prefilters[..] {
        [] => return (plain, prefilters),
        [only] if !only.stretches.is_empty() && only.hit_rate() > FREQUENT => {
            Some(first_bytes(hir, &Openings::new(hir, usage).of(&hir.root).any()))
        }
        _ => None,
    };
    let mut pass_over = PassOver::default();
    if prefilters.iter().any(Prefilter::is_loose) {
        pass_over.barred_before = plain.pass_over.barred_before.clone();
        if let Starts::Bytes { dense: false, .. } = plain.starts {
            let first = Openings::new(hir, usage).of(&hir.root).any();
            pass_over.false_starts =
                Some(hir.settings.encoding.universe().difference(first.chars()));
        }
    }
    (Strategy { starts: Starts::Prefilter { nearby }, pass_over, ..plain }, prefilters)
}

/// The strategy that finds the starts of `hir` by its anchor or its first byte.
pub(super) fn without_prefilter(hir: &Hir, usage: &Usage) -> Strategy {
    let mut strategy = Strategy {
        starts: Starts::First { screened: false },
        pass_over: PassOver::default(),
        spans: Spans::Code,
        full_matches: FullMatches::Code,
    };
    if hir.settings.anchored || Anchor::of(&hir.root) >= Anchor::Search {
        return strategy;
    }
    let ahead = Openings::new(hir, usage).of(&hir.root).any();
    let (encoding, printable) = (hir.settings.encoding, CharSet::range(0x20, 0x7E));
    let (first, passed_over) = (first_bytes(hir, &ahead), printable.difference(ahead.chars()));
    let observed = usage.callouts && hir.settings.no_start_optimize;
    strategy.starts = Starts::Every;
    if !observed && passed_over.len() >= FEW_BYTES {
        strategy.starts =
            Starts::Bytes { first, dense: prefilter::share_in(first, encoding) > DENSE };
    }
    strategy.pass_over.barred_before = barred_before(hir, &hir.root);
    strategy
}

/// The characters that cannot stand just before a match of `node`.
fn barred_before(hir: &Hir, node: &Node) -> Option<CharSet> {
    match &node.kind {
        Kind::Concat(nodes) => barred_before(hir, nodes.first()?),
        Kind::Capture(_, body) | Kind::Atomic(body) => barred_before(hir, body),
        Kind::Look(Look::Previous { set, negated: true }) => Some(set.clone()),
        Kind::Look(Look::LineStart) => {
            let last = match hir.settings.newline {
                Newline::Lf | Newline::CrLf => b'\n',
                Newline::Cr => b'\r',
                Newline::Nul => 0,
                Newline::AnyCrLf | Newline::Any => return None,
            };
            Some(hir.settings.encoding.universe().difference(&CharSet::single(last.into())))
        }
        _ => None,
    }
}

/// The bytes that can start what is `ahead`. Wide units are judged as their UTF-8 would be.
fn first_bytes(hir: &Hir, ahead: &Ahead) -> ByteSet {
    let encoding = hir.settings.encoding;
    ahead.bytes(if encoding.is_wide() { Encoding::Utf8 } else { encoding })
}
