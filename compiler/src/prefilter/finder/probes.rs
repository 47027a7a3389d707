//! Probes: comparisons of one byte, with some of its bits ignored.

use super::offsets::Sieve;
use super::{Finder, Offer};
use crate::prefilter::needle::{Needle, Place};
use crate::sets::ByteSet;

/// The cycles for each byte of haystack with two probes, and with three.
const COSTS: [f32; 2] = [0.035, 0.048];

/// Passes if the byte at `offset`, with the `ignored` bits set, is `value`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Probe {
    /// How far after the anchor the byte lies.
    pub offset: u8,
    /// The bits in which the bytes that fit differ.
    pub ignored: u8,
    /// Any of those bytes, with those bits set.
    pub value: u8,
}

impl Probe {
    /// The probe that passes all of `bytes`, and as little else as it can.
    pub fn new(offset: u8, bytes: ByteSet) -> Self {
        let ignored = varying_bits(bytes);
        Self { offset, ignored, value: bytes.first().unwrap_or(0) | ignored }
    }
}

/// The bits in which the members of `bytes` differ.
fn varying_bits(bytes: ByteSet) -> u8 {
    let first = bytes.first().unwrap_or(0);
    if bytes.len() == 1 {
        return 0;
    }
    bytes.ranges().into_iter().fold(0, |bits, (low, high)| {
        bits | (low ^ first) | u8::MAX.unbounded_shr((low ^ high).leading_zeros())
    })
}

fn is_exact(place: &Place) -> bool {
    place.bytes.len() == 1 << varying_bits(place.bytes).count_ones()
}

/// Whether probes can tell each byte of `needle` from all others.
pub fn are_exact(needle: &Needle) -> bool {
    needle.0.iter().all(is_exact)
}

/// All that the probe for `place` passes.
fn widened(place: &Place) -> Place {
    let ignored = varying_bits(place.bytes);
    match place.bytes.first() {
        _ if is_exact(place) => *place,
        Some(first) if ignored.count_ones() <= 5 => {
            let (mut bytes, mut bits) = (ByteSet::single(first), ignored);
            while bits != 0 {
                bytes |= ByteSet::single(first ^ bits);
                bits = (bits - 1) & ignored;
            }
            let widened = Place::new(bytes);
            Place { share: widened.share.max(place.share), ..widened }
        }
        _ => Place::ANY,
    }
}

/// The best two probes for `needle`, and the best three.
pub fn offers(needle: &Needle) -> Vec<Offer> {
    let passed = [Needle(needle.0.iter().map(widened).collect())];
    let mut sieve = Sieve::new(&passed);
    let mut next = || {
        let (offset, rate) = sieve.take_best()?;
        Some((Probe::new(offset as u8, needle.0[offset].bytes), rate))
    };
    let Some(first) = next() else { return Vec::new() };
    let (second, rate) = next().unwrap_or(first);
    let mut offers = vec![Offer { finder: Finder::Pair([first.0, second]), rate, sweep: COSTS[0] }];
    if let Some((third, rate)) = next() {
        let finder = Finder::Triple([first.0, second, third]);
        offers.push(Offer { finder, rate, sweep: COSTS[1] });
    }
    offers
}
