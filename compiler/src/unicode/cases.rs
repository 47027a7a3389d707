//! Simple case folding.
//!
//! The table links the cases of each letter into a cycle: `K`, `k`, the Kelvin sign, `K`.

use crate::ordered::sort;
use crate::sets::CharSet;

static CYCLES: &[[u8; 8]] = include_bytes!("tables/case_cycles.bin").as_chunks().0;

/// The characters that fold to the same as `character`, itself left out, in order.
pub fn other_cases(character: u32) -> Vec<u32> {
    let mut cases = Vec::new();
    let mut case = next_case(character);
    while case != character {
        cases.push(case);
        case = next_case(case);
    }
    sort(&mut cases);
    cases
}

/// The members of `set` in all their cases.
pub fn fold(set: &CharSet) -> CharSet {
    let (mut added, mut index) = (Vec::new(), 0);
    for &(low, high) in set.ranges() {
        if link(index).0 < low {
            index = first_link_from(low);
        }
        while let (member, mut case) = link(index)
            && member <= high
        {
            // The walk may stop at a member, since that one has a walk of its own.
            while (case < low || case > high) && !set.contains(case) {
                added.push((case, case));
                case = next_case(case);
            }
            index += 1;
        }
    }
    if added.is_empty() { set.clone() } else { set.union(&CharSet::from_ranges(added)) }
}

fn next_case(character: u32) -> u32 {
    let (found, next) = link(first_link_from(character));
    if found == character { next } else { character }
}

/// A character and its next case. Past the table's end it is no character.
fn link(index: usize) -> (u32, u32) {
    if index >= CYCLES.len() {
        return (u32::MAX, u32::MAX);
    }
    let pair = u64::from_le_bytes(CYCLES[index]);
    (pair as u32, (pair >> 32) as u32)
}

fn first_link_from(character: u32) -> usize {
    CYCLES.partition_point(|&pair| (u64::from_le_bytes(pair) as u32) < character)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::unicode::{general_category, script};

    #[test]
    fn a_letter_may_have_no_other_case_or_several() {
        assert_eq!(other_cases('1'.into()), []);
        assert_eq!(other_cases('i'.into()), ['I'.into()]);
        assert_eq!(other_cases('k'.into()), ['K'.into(), 0x212A]);
        assert_eq!(other_cases(0x10_FFFF), []);
    }

    #[test]
    fn folding_a_set_folds_each_member() {
        for set in [general_category("lu"), script("greek"), Some(CharSet::range(0x41, 0x6B))] {
            let set = set.unwrap();
            let cases = set.iter().flat_map(other_cases).map(|case| (case, case)).collect();
            assert_eq!(fold(&set), set.union(&CharSet::from_ranges(cases)));
        }
    }
}
