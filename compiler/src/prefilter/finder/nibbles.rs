//! What a column of Teddy really passes where it looks up each nibble apart, as with AVX2 and NEON.
//!
//! `#` is 0x23 and `@` is 0x40, so a bucket that allows both also passes 0x20 and 0x43. Two rare
//! bytes have become the commonest one, unless they get a bucket each.

use crate::prefilter::frequency::share;
use crate::prefilter::needle::{Needle, Place};
use crate::sets::ByteSet;

/// With more needles than this, the buckets are too crowded for nibbles to be worth the build time.
pub const FEW: usize = 16;
/// A place that more of a text fits than this is not what makes its needle rare.
const RARE: f32 = 0.02;
/// The most needles that one is parted into.
const MOST_PARTS: usize = 3;

/// The members of `bytes` for each high nibble that has any.
fn rows(bytes: ByteSet) -> Vec<ByteSet> {
    let rows = (0..16).map(|high| bytes & ByteSet::range(high << 4, high << 4 | 15));
    rows.filter(|row| !row.is_empty()).collect()
}

/// The share of a text that passes for `place` and does not fit it.
fn strays(place: Place) -> f32 {
    if place.share > 0.5 || place.bytes.len() < 2 {
        return 0.0;
    }
    let (mut lows, mut highs, mut passed) = (0u16, 0u16, ByteSet::EMPTY);
    for byte in place.bytes.iter() {
        (lows, highs) = (lows | 1 << (byte & 15), highs | 1 << (byte >> 4));
    }
    for high in (0..16).filter(|high| highs >> high & 1 != 0) {
        for low in (0..16).filter(|low| lows >> low & 1 != 0) {
            passed |= ByteSet::single(high << 4 | low);
        }
    }
    if passed == place.bytes { 0.0 } else { share(passed & !place.bytes) }
}

/// `place`, with half of its strays: AVX-512 looks up whole bytes, and has none.
pub fn priced(place: Place) -> Place {
    Place { share: (place.share + strays(place) / 2.0).min(1.0), ..place }
}

/// Needles that fit the same texts, with each one's rarest place parted if it has many strays.
pub fn parted(needles: &[Needle]) -> Vec<Needle> {
    if needles.len() > FEW {
        return needles.to_vec();
    }
    let mut parted = Vec::new();
    for needle in needles {
        let rarest = needle.0.iter().enumerate().min_by(|a, b| a.1.share.total_cmp(&b.1.share));
        let rarest = rarest.filter(|it| it.1.share < RARE && strays(*it.1) > 2.0 * it.1.share);
        match rarest.map(|(at, place)| (at, place.share, rows(place.bytes))) {
            Some((at, whole, rows)) if rows.len() <= MOST_PARTS => {
                parted.extend(rows.into_iter().map(|bytes| {
                    let mut part = needle.clone();
                    part.0[at] = Place { bytes, share: share(bytes).min(whole) };
                    part
                }));
            }
            _ => parted.push(needle.clone()),
        }
    }
    parted
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_rare_bytes_do_not_make_a_space() {
        let place = Place::new(ByteSet::single(b'#') | ByteSet::single(b'@'));
        assert!(priced(place).share > 10.0 * place.share);
        let parts = parted(&[Needle(vec![Place::ANY, place])]);
        let bytes: Vec<_> = parts.iter().map(|part| part.0[1].bytes.as_single()).collect();
        assert_eq!(bytes, [Some(b'#'), Some(b'@')]);
    }
}
