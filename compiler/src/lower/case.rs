//! Case folding, in each of its modes.

use crate::hir::Case;
use crate::sets::CharSet;
use crate::unicode;

/// The pairs that Turkish makes of the four letters i.
const TURKISH_PAIRS: [(u32, u32); 4] = [(0x49, 0x131), (0x69, 0x130), (0x130, 0x69), (0x131, 0x49)];

/// `set` and every character that counts as the same as one of its members.
pub(super) fn fold(set: &CharSet, case: Case) -> CharSet {
    match case {
        Case::Exact => set.clone(),
        Case::Ascii => fold_ascii(set),
        Case::Unicode => fold_unicode(set),
        Case::Restricted => {
            let ascii = CharSet::range(0, 0x7F);
            fold_unicode(&set.difference(&ascii)).difference(&ascii).union(&fold_ascii(set))
        }
        Case::Turkish => {
            let mut letters = Vec::new();
            let mut partners = Vec::new();
            for (letter, partner) in TURKISH_PAIRS {
                letters.push((letter, letter));
                if set.contains(letter) {
                    partners.extend([(letter, letter), (partner, partner)]);
                }
            }
            fold_unicode(&set.difference(&CharSet::from_ranges(letters)))
                .union(&CharSet::from_ranges(partners))
        }
    }
}

fn fold_ascii(set: &CharSet) -> CharSet {
    let mut ranges = set.ranges().to_vec();
    for &(low, high) in set.ranges() {
        for (first, last) in [(0x41, 0x5A), (0x61, 0x7A)] {
            if low <= last && high >= first {
                ranges.push((low.max(first) ^ 0x20, high.min(last) ^ 0x20));
            }
        }
    }
    CharSet::from_ranges(ranges)
}

fn fold_unicode(set: &CharSet) -> CharSet {
    let Some(character) = set.as_single() else { return unicode::fold(set) };
    let mut ranges = vec![(character, character)];
    for other in unicode::other_cases(character) {
        ranges.push((other, other));
    }
    CharSet::from_ranges(ranges)
}
