//! Turns what is sought into the tables of the cheapest kernel.

mod grams;
mod nibbles;
mod offsets;
mod probes;
mod teddy;

pub use grams::Grams;
pub use probes::Probe;
pub use teddy::{Column, MOST_COLUMNS};

use super::clue::{Clue, Run, Sought, hit_cost};
use super::needle::{LONGEST, Needle, Needles};

/// With no more needles than this, nothing beats one bank of Teddy.
const FEW: usize = 24;
/// The most needles that are worth sharing among Teddy's buckets.
const MANY: usize = 96;
/// The same, with several banks.
const VERY_MANY: usize = 600;

/// A kernel and its tables, as the runtime's `Finder` has them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finder {
    /// Two bytes of one needle.
    Pair([Probe; 2]),
    /// Three bytes of one needle.
    Triple([Probe; 3]),
    /// Several needles, in eight buckets.
    Teddy {
        /// How many of the columns sweep the haystack: 2, 3 or 4. The others confirm.
        sweeping: usize,
        /// The columns, the most telling first. More than eight are banks of eight.
        columns: Vec<Column>,
    },
    /// A long run of one class.
    Run(Run),
    /// Very many needles.
    Grams(Grams),
    /// The end of the haystack.
    End,
}

/// A finder, and how it is likely to do.
pub struct Offer {
    pub finder: Finder,
    /// The anchors that it reports for each byte of haystack.
    pub rate: f32,
    /// The cycles that it takes for each byte.
    pub sweep: f32,
}

/// The cheapest finder for `clue`, whose needles it tidies.
pub fn choose(clue: &mut Clue) -> Option<Offer> {
    let offers = match &mut clue.sought {
        Sought::Needles(needles) => {
            needles.tidy(LONGEST);
            offers(needles.clone())
        }
        Sought::Run(run) => {
            vec![Offer { finder: Finder::Run(*run), rate: clue.rate, sweep: Run::COST }]
        }
        Sought::End => vec![Offer { finder: Finder::End, rate: clue.rate, sweep: 0.0 }],
    };
    let hit = hit_cost(&clue.gap);
    let cost = |offer: &Offer| offer.sweep + offer.rate * hit;
    offers.into_iter().min_by(|a, b| cost(a).total_cmp(&cost(b)))
}

fn offers(mut needles: Needles) -> Vec<Offer> {
    let mut offers = probes::offers(&Needle::covering(&needles.0));
    if needles.0.len() > FEW {
        offers.extend(grams::offer(&needles));
    }
    if (FEW..=VERY_MANY).contains(&needles.0.len()) {
        offers.extend(teddy::banked_offer(&needles));
    }
    // Teddy is slower than probes that are already exact.
    let exact = matches!(&needles.0[..], [needle] if probes::are_exact(needle));
    if !exact {
        needles.limit(MANY);
        offers.extend(teddy::offer(&needles));
    }
    offers
}
