//! Finding where a match may start.
//!
//! A survey of the pattern looks for clues: needles, a long run of one class or the end of the
//! haystack, each with the gap that can lie between the start of a match and it. A model of
//! byte frequencies prices them, and the cheapest becomes the tables of one of the runtime's
//! kernels.

mod clue;
mod edges;
mod finder;
mod frequency;
mod gap;
mod needle;
mod order;
mod print;
mod split;
mod survey;
#[cfg(test)]
mod tests;

pub use clue::Run;
pub use finder::{Column, Finder, Grams, Probe};
pub use frequency::{share, share_in};
pub use gap::Stretch;
pub use order::in_order;
pub use split::choose_each;

use crate::analysis::Usage;
use crate::hir::{Encoding, Hir};
use crate::ordered::sort_by;
use clue::{Clue, Gaps, Sought, TRUE_HITS, hit_cost};
use edges::Origin;
use gap::Gap;
use needle::Needles;
use survey::Survey;

/// With more anchors than this for each byte, a scan for the first byte does as well.
const DENSE: f32 = 1.0 / 12.0;
/// With more starts than this for each byte, it pays to ask first whether there can be a match.
const BUSY: f32 = 1e-3;
/// What is commoner than this is in too many lines to be worth asking about.
const RARE: f32 = BUSY / 2.0;
/// A clue that gives fewer starts than this was priced fairly as the prefilter itself.
const FAR_FROM_START: f32 = 20.0;
/// What it costs to try the first position of every haystack, which may be one of many lines.
const TRYING_ZERO: f32 = 0.15;
/// The matches for each byte of haystack if the pattern has groups, and so is likely to parse.
const PARSED: f32 = 2e-3;
/// The nodes of a pattern whose attempt takes several times as long as a sweep of one line.
const LARGE_PARSER: usize = 150;
/// The most that a walk back costs when it ends at a match.
const WALK_TO_MATCH: f32 = 100.0;

/// A search for something that every match holds. The fields are those of the runtime's type.
#[derive(Clone, Debug)]
pub struct Prefilter {
    /// What finds the anchors.
    pub finder: Finder,
    /// The least distance from a start to its anchor.
    pub distance: u32,
    /// What may lie between them, nearest the anchor first. Empty if the distance is exact.
    pub stretches: Vec<Stretch>,
    /// How many bytes before the match all this is measured from.
    pub behind: u32,
    /// Whether the haystack's first position is a start although nothing precedes it.
    pub starts_at_zero: bool,
    /// What finds something far rarer that a match holds at some unknown distance.
    pub required: Option<Finder>,
    /// The bytes in a code unit.
    pub unit: usize,
    sought: Sought,
    hit_rate: f32,
    starts_per_anchor: f32,
    cost: f32,
}

/// The best prefilter for a pattern, if there is one that skips much.
fn choose(hir: &Hir) -> Option<Prefilter> {
    let mut prefilter = cheapest(hir)?;
    // A large pattern with groups is run on lines that nearly match, and an attempt is slow.
    let parses = !hir.groups.is_empty() && crate::rewrite::size(&hir.root) > LARGE_PARSER;
    let rare = match prefilter.hit_rate {
        rate @ BUSY.. => required(hir, rate),
        _ => None,
    };
    let rare = rare.or_else(|| parses.then(|| rare_literal(hir, RARE))?);
    prefilter.required = rare.map(|rare| rare.finder).filter(|rare| *rare != prefilter.finder);
    Some(prefilter)
}

/// A search for something rare that every match holds. Its answer is no start: only its absence
/// tells anything.
pub fn screen(hir: &Hir) -> Option<Prefilter> {
    required(hir, 1.0)
}

/// A search for the rarest clue, wherever it lies, if it is far rarer than `rate`. It settles
/// most haystacks that have no match.
fn required(hir: &Hir, rate: f32) -> Option<Prefilter> {
    let mut survey = Survey::new(hir, Gaps::Ignored);
    let clue = survey.visit(&hir.root, Needles::unknown()).inner?;
    let ceiling = (rate / 10.0).min(RARE);
    if clue.rate >= ceiling || clue.gap.starts() < FAR_FROM_START {
        return None;
    }
    // A choice lists what its writer expects to see, so a plain literal rules out more.
    let is_choice = matches!(&clue.sought, Sought::Needles(needles) if needles.0.len() > 1);
    let literal = is_choice.then(|| rare_literal(hir, ceiling));
    literal.flatten().or_else(|| anywhere(hir, clue, ceiling))
}

fn rare_literal(hir: &Hir, ceiling: f32) -> Option<Prefilter> {
    let clue = order::last_rare(hir, ceiling).filter(|_| !Usage::of(&hir.root).has_effects())?;
    anywhere(hir, clue, ceiling)
}

/// A search for `clue` at any distance, if it hits less often than `ceiling`.
fn anywhere(hir: &Hir, clue: Clue, ceiling: f32) -> Option<Prefilter> {
    Prefilter::new(Clue { gap: Gap::EMPTY, ..clue }, Origin::default(), 0.0, hir.settings.encoding)
        .filter(|rare| rare.hit_rate < ceiling)
}

/// The best clue of each origin, with what it costs beside its search. The cheapest is first.
fn clues(hir: &Hir) -> Vec<(f32, Clue, Origin)> {
    let mut survey = Survey::new(hir, Gaps::Own);
    let whole = survey.visit(&hir.root, Needles::unknown());
    let mut clues = edges::leading(&mut survey, hir, &whole.prefix);
    let end = edges::trailing(&survey, hir, &whole);
    let within = [Some(survey.clue(whole.prefix, Gap::EMPTY)), whole.inner, end];
    clues.extend(within.into_iter().flatten().map(|clue| (clue, Origin::default())));
    let matches = if hir.groups.is_empty() { TRUE_HITS } else { PARSED };
    let surcharge = |clue: &Clue, origin: Origin| {
        let trying_zero = if origin.starts_at_zero { TRYING_ZERO } else { 0.0 };
        trying_zero + matches * (hit_cost(&clue.gap) - hit_cost(&Gap::EMPTY)).min(WALK_TO_MATCH)
    };
    let mut clues: Vec<_> =
        clues.into_iter().map(|(clue, origin)| (surcharge(&clue, origin), clue, origin)).collect();
    sort_by(&mut clues, &|a, b| (a.0 + a.1.cost).total_cmp(&(b.0 + b.1.cost)));
    clues
}

fn cheapest(hir: &Hir) -> Option<Prefilter> {
    // A clue's cost is a guess, and mostly a low one. Its finder's cost is nearer the truth.
    let mut best: Option<Prefilter> = None;
    for (surcharge, clue, origin) in clues(hir) {
        if best.as_ref().is_some_and(|best| best.cost <= 1.5 * (clue.cost + surcharge)) {
            break;
        }
        if let Some(prefilter) = Prefilter::new(clue, origin, surcharge, hir.settings.encoding)
            && best.as_ref().is_none_or(|best| prefilter.cost < best.cost)
        {
            best = Some(prefilter);
        }
    }
    best
}

impl Prefilter {
    fn new(mut clue: Clue, origin: Origin, surcharge: f32, encoding: Encoding) -> Option<Self> {
        if clue.rate > DENSE {
            return None;
        }
        let offer = finder::choose(&mut clue)?;
        let Clue { sought, gap, .. } = clue;
        let exact = gap.length.exact().is_some();
        let hit_rate = offer.rate * gap.starts();
        // The further starts of one anchor come cheaply, so more of them are tolerated.
        let useful = offer.rate <= DENSE && hit_rate <= 3.0 * DENSE;
        useful.then(|| Self {
            finder: offer.finder,
            distance: gap.length.min,
            behind: origin.behind,
            starts_at_zero: origin.starts_at_zero,
            required: None,
            unit: encoding.unit(),
            sought,
            hit_rate,
            starts_per_anchor: gap.starts(),
            cost: offer.sweep + (offer.rate + TRUE_HITS) * hit_cost(&gap) + surcharge,
            stretches: if exact {
                Vec::new()
            } else {
                gap.stretches.iter().map(|it| it.encoded(encoding)).collect()
            },
        })
    }

    /// Whether an anchor is likely to let a long stretch of starts through.
    pub fn is_loose(&self) -> bool {
        self.starts_per_anchor > FAR_FROM_START
    }

    /// The starts that it is likely to give for each byte of haystack.
    pub fn hit_rate(&self) -> f64 {
        self.hit_rate.into()
    }
}
