//! Teddy's tables: the needles are shared among eight buckets, and each column says which
//! buckets allow a byte at one offset.

use super::offsets::Sieve;
use super::{Finder, Offer, nibbles};
use crate::ordered::sort_by;
use crate::prefilter::needle::{Needle, Needles, Place};

/// One for each bit of a table's entry.
const BUCKETS: usize = 8;
/// Each bank costs a sweep of its own. Beyond this many, a hash filter or a DFA is cheaper.
const MOST_BANKS: usize = 8;
/// Two to a bucket. With more, the bytes of one pass for those of another too often.
const NEEDLES_PER_BANK: usize = 16;
/// The columns of a bank.
pub const MOST_COLUMNS: usize = 8;
/// The runtime has a kernel for each count up to this. A fifth column saves less than it costs.
const MOST_SWEEPING: usize = 4;
/// The cycles for each byte of haystack: for the loop, and for each column that sweeps. A column
/// takes 0.015 with AVX-512 and 0.05 with AVX2, and one choice must serve both.
const SWEEP: (f32, f32) = (0.01, 0.03);
/// The cycles to leave the sweep and ask the other columns.
const CONFIRM: f32 = 45.0;
/// Once hits are this rare, another column is not worth its size.
const RARE: f32 = 1e-5;

/// What the buckets allow at one offset.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Column {
    /// How far after the anchor the byte lies.
    pub offset: u8,
    /// Whether a needle can fit although the haystack ends before that byte.
    pub may_overhang: bool,
    /// The buckets by a byte's low seven bits, then by its low nibble, then by its high one.
    pub table: [u8; 160],
}

impl Column {
    fn new(offset: usize, buckets: &[Needle]) -> Self {
        let mut table = [0; 160];
        for (index, bucket) in buckets.iter().enumerate() {
            for (low, high) in bucket.place(offset).bytes.ranges() {
                let (mut byte, bit) = (usize::from(low), 1 << index);
                while byte <= usize::from(high) {
                    table[byte & 127] |= bit;
                    table[128 + (byte & 15)] |= bit;
                    table[144 + (byte >> 4)] |= bit;
                    byte += 1;
                }
            }
        }
        // A zero in a needle's last place can stand for the end of the haystack.
        let may_overhang =
            buckets.iter().any(|it| it.0.len() <= offset + 1 && it.place(offset).bytes.contains(0));
        Self { offset: offset as u8, may_overhang, table }
    }
}

/// The best columns for `needles`, in one bank.
pub fn offer(needles: &Needles) -> Option<Offer> {
    let mut buckets = share_out(&nibbles::parted(&needles.0), BUCKETS);
    buckets.iter_mut().flat_map(|bucket| &mut bucket.0).for_each(|it| *it = nibbles::priced(*it));
    let mut sieve = Sieve::new(&buckets);
    let mut taken: Vec<(usize, f32)> = Vec::new();
    while taken.len() < MOST_COLUMNS
        && let Some((offset, rate)) = sieve.take_best()
        && taken.last().is_none_or(|&(_, before)| before > RARE && rate < 0.95 * before)
    {
        taken.push((offset, rate));
    }
    let rate = taken.last()?.1;
    if taken.len() == 1 {
        taken.push(taken[0]);
    }
    let cost =
        |count: usize| SWEEP.0 + SWEEP.1 * count as f32 + CONFIRM * (taken[count - 1].1 - rate);
    let sweeping =
        (2..=taken.len().min(MOST_SWEEPING)).min_by(|&a, &b| cost(a).total_cmp(&cost(b)))?;
    let columns = taken.iter().map(|&(offset, _)| Column::new(offset, &buckets)).collect();
    Some(Offer { finder: Finder::Teddy { sweeping, columns }, rate, sweep: cost(sweeping) })
}

/// The best columns for `needles` in several banks, if they are varied enough to fill them.
pub fn banked_offer(needles: &Needles) -> Option<Offer> {
    let mut beginnings = needles.clone();
    beginnings.tidy(MOST_SWEEPING);
    let banks = (beginnings.0.len() / NEEDLES_PER_BANK).min(MOST_BANKS);
    let buckets = (banks > 1).then(|| share_out(&needles.0, banks * BUCKETS))?;
    let mut sieve = Sieve::new(&buckets);
    let mut taken: Vec<(usize, f32)> = (0..MOST_COLUMNS).map_while(|_| sieve.take_best()).collect();
    taken.resize(MOST_COLUMNS, *taken.last()?);
    let mut columns = Vec::new();
    for bank in buckets.chunks(BUCKETS) {
        columns.extend(taken.iter().map(|&(offset, _)| Column::new(offset, bank)));
    }
    let (swept, rate) = (taken[MOST_SWEEPING - 1].1, taken[MOST_COLUMNS - 1].1);
    // The banks share their loads and nibbles, which is half of a column's work.
    let lookups = SWEEP.1 / 2.0 * (banks * MOST_SWEEPING) as f32;
    Some(Offer {
        finder: Finder::Teddy { sweeping: MOST_SWEEPING, columns },
        rate,
        sweep: SWEEP.0 + lookups + (CONFIRM + 8.0 * banks as f32) * swept,
    })
}

/// A needle for each of at most `count` buckets. Each of `needles` joins the bucket that it makes least more common
/// at the offsets that are likely to sweep.
fn share_out(needles: &[Needle], count: usize) -> Vec<Needle> {
    if needles.len() <= count {
        return needles.to_vec();
    }
    let mut sieve = Sieve::new(needles);
    let offsets: Vec<usize> =
        (0..MOST_SWEEPING).filter_map(|_| Some(sieve.take_best()?.0)).collect();
    let priced = |place| if needles.len() <= nibbles::FEW { nibbles::priced(place) } else { place };
    let rate = |it: &Needle| offsets.iter().map(|&at| priced(it.place(at)).share).product::<f32>();
    // The common needles go first, so that they get buckets of their own.
    let mut queue: Vec<(f32, &Needle)> = needles.iter().map(|each| (rate(each), each)).collect();
    sort_by(&mut queue, &|a, b| b.0.total_cmp(&a.0));
    let mut buckets: Vec<Needle> = Vec::new();
    for (own_rate, needle) in queue {
        let mut best = (if buckets.len() < count { own_rate } else { f32::MAX }, None);
        for (index, bucket) in buckets.iter().enumerate() {
            let (mut before, mut after) = (1.0, 1.0);
            for &at in &offsets {
                before *= priced(bucket.place(at)).share;
                after *= priced(Place::or(bucket.place(at), needle.place(at))).share;
            }
            if after - before < best.0 {
                best = (after - before, Some(index));
            }
        }
        match best.1 {
            Some(index) => {
                buckets[index] = Needle::covering(&[buckets[index].clone(), needle.clone()]);
            }
            None => buckets.push(needle.clone()),
        }
    }
    buckets
}
