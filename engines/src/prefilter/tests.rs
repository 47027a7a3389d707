extern crate std;

use std::vec::Vec;

use super::generated::*;
use crate::kernels::byte_set::ByteSet;

/// For `a*@`.
const AT_SIGN: Prefilter<'static> = Prefilter {
    finder: Finder::Pair(Probes::new([Probe { offset: 0, ignored: 0, value: b'@' }; 2])),
    distance: 0,
    stretches: &[Stretch::new(ALL_BUT_A, Stretch::UNBOUNDED)],
    behind: 0,
    starts_at_zero: false,
    required: None,
};

const ALL_BUT_A: ByteSet = {
    let mut table = [0xFF; 32];
    table[1] ^= 1 << 6;
    ByteSet(table)
};

/// Every start, if each one fails.
fn starts(prefilter: &Prefilter<'_>, haystack: &[u8]) -> Vec<usize> {
    let mut state = Starts::NEW;
    let first = state.next(prefilter, haystack, 0);
    core::iter::successors(first, |start| state.next(prefilter, haystack, start + 1)).collect()
}

#[test]
fn a_walk_back_gives_every_start_up_to_the_anchor() {
    assert_eq!(starts(&AT_SIGN, b"aa-aa@-a@a"), [3, 4, 5, 7, 8]);
    let stretches = &[Stretch::new(ALL_BUT_A, 2)];
    assert_eq!(starts(&Prefilter { stretches, distance: 1, ..AT_SIGN }, b"aaaa@"), [2, 3]);
}

#[test]
fn an_exact_distance_gives_one_start() {
    let exact = Prefilter { stretches: &[], ..AT_SIGN };
    assert_eq!(starts(&Prefilter { distance: 2, ..exact }, b"-@-@@"), [1, 2]);
    assert_eq!(starts(&Prefilter { behind: 2, ..exact }, b"@-@@"), [2, 4]);
    assert_eq!(starts(&Prefilter { behind: 1, starts_at_zero: true, ..exact }, b"-@-"), [0, 2]);
}

#[test]
fn the_search_ends_once_nothing_required_is_left() {
    let required =
        Some(Finder::Pair(Probes::new([Probe { offset: 0, ignored: 0, value: b'!' }; 2])));
    assert_eq!(starts(&Prefilter { required, ..AT_SIGN }, b"--"), []);
    assert_eq!(starts(&Prefilter { required, ..AT_SIGN }, b"@-!-@-@-@"), [0, 4]);
}

#[test]
fn it_rests_while_anchors_are_dense_and_then_resumes() {
    let mut haystack = b"-@".repeat(100);
    haystack.resize(5000, b'-');
    let starts = starts(&AT_SIGN, &haystack);
    assert!(!starts.contains(&2) && starts.contains(&198));
    assert!(starts.last() < Some(&2000));
}

#[test]
fn any_position_and_any_table_is_safe() {
    let grams = |filter| Finder::Grams(Grams { filter, needle_lengths: 0, gram_length: 255 });
    let far = Finder::Triple(Probes::new([Probe { offset: 255, ignored: 255, value: 255 }; 3]));
    let run = Finder::Run(Run::new(ALL_BUT_A, 255, 255));
    for finder in [grams(&[]), grams(&[0xFF; 13]), far, run, Finder::Teddy4(&[]), Finder::End] {
        let prefilter = Prefilter { finder, ..AT_SIGN };
        assert!(starts(&prefilter, &[b'-'; 300]).iter().all(|&start| start <= 300));
        assert_eq!({ Starts::NEW }.next(&prefilter, b"--", usize::MAX), None);
    }
}
