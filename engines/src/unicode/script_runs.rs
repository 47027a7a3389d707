//! Whether text is all of one script.
//!
//! Each character has a set of the scripts that it may stand in, where Japanese, Korean and Han
//! with Bopomofo each count as one more. Text is a run if its sets share a member, and its digits
//! all come from one set of ten.

use super::last_up_to;
use crate::engine::forms::Form;

/// The low bits of a range's word, which number its set of scripts. A code point takes the other
/// 21.
const SET_BITS: u32 = 11;
const SET_MASK: u32 = (1 << SET_BITS) - 1;

type Scripts = [u8; 24];

static RANGES: &[[u8; 4]] = include_bytes!("tables/script_ranges.bin").as_chunks().0;
static SETS: &[Scripts] = include_bytes!("tables/script_sets.bin").as_chunks().0;
static DIGIT_ZEROS: &[[u8; 4]] = include_bytes!("tables/digit_zeros.bin").as_chunks().0;

/// Whether `text` is a script run. Any single character is one.
pub fn is_script_run<F: Form>(text: &[u8]) -> bool {
    let (mut shared, mut first_zero, mut at): (Scripts, _, _) = ([0xFF; _], None, 0);
    while at < text.len() {
        let Some((character, end)) = F::decode(text, at) else { return false };
        if at == 0 && end == text.len() {
            break;
        }
        let Some(scripts) = scripts_of(character) else { return false };
        shared.iter_mut().zip(scripts).for_each(|(shared, own)| *shared &= own);
        let zero = last_up_to(DIGIT_ZEROS, character).filter(|zero| character - zero < 10);
        if shared == [0; _] || zero.is_some_and(|zero| *first_zero.get_or_insert(zero) != zero) {
            return false;
        }
        at = end;
    }
    true
}

fn scripts_of(character: u32) -> Option<&'static Scripts> {
    let range = last_up_to(RANGES, character << SET_BITS | SET_MASK)?;
    SETS.get((range & SET_MASK) as usize)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::forms::{Bytes, Utf8};

    #[test]
    fn a_run_keeps_to_one_script_and_one_set_of_digits() {
        for run in ["", "\u{378}", "paypal.com 24", "漢字かなカナ", "漢한", "漢ㄅ", "١٢ب"]
        {
            assert!(is_script_run::<Utf8>(run.as_bytes()), "{run}");
        }
        for mixed in ["pаypal", "\u{378}\u{378}", "か한", "漢ㄅか", "1١", "𝟎𝟘"] {
            assert!(!is_script_run::<Utf8>(mixed.as_bytes()), "{mixed}");
        }
    }

    #[test]
    fn a_high_byte_is_latin_1_or_else_invalid() {
        assert!(is_script_run::<Bytes>(b"caf\xE9"));
        assert!(!is_script_run::<Utf8>(b"caf\xE9"));
    }
}
