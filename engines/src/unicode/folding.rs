//! Comparing text without regard to case.

use crate::engine::forms::Form;

static FOLDS: &[[u8; 8]] = include_bytes!("tables/case_folds.bin").as_chunks().0;

const DOTTED_CAPITAL_I: u32 = 0x130;
const DOTLESS_SMALL_I: u32 = 0x131;

/// Which characters count as the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Folding {
    /// Unicode's simple case folding.
    Unicode,
    /// The same, but no ASCII character equals one that is not ASCII.
    Restricted,
    /// Unicode's folding, but `i` pairs with `İ`, and `I` with `ı`.
    Turkish,
}

impl Folding {
    /// One character that stands for all the cases of `character`.
    #[inline]
    fn representative(self, character: u32) -> u32 {
        match (self, u8::try_from(character)) {
            (Self::Turkish, Ok(b'i')) => DOTTED_CAPITAL_I,
            (Self::Turkish, Ok(b'I')) => DOTLESS_SMALL_I,
            (_, Ok(ascii @ ..0x80)) => u32::from(ascii.to_ascii_uppercase()),
            _ => match least_case(character) {
                ..0x80 if self == Self::Restricted => character,
                least => least,
            },
        }
    }
}

fn least_case(character: u32) -> u32 {
    let found = FOLDS.binary_search_by_key(&character, |&pair| u64::from_le_bytes(pair) as u32);
    let pair = found.ok().and_then(|index| FOLDS.get(index));
    pair.map_or(character, |&pair| (u64::from_le_bytes(pair) >> 32) as u32)
}

/// Where `text` ends if it stands at `at` in any case. The two may differ in length.
#[inline]
pub fn folded_repeat_end<F: Form>(
    haystack: &[u8],
    mut at: usize,
    text: &[u8],
    folding: Folding,
) -> Option<usize> {
    let mut read = 0;
    while read < text.len() {
        let (wanted, found);
        (wanted, read) = F::decode(text, read)?;
        (found, at) = F::decode(haystack, at)?;
        if wanted != found && folding.representative(wanted) != folding.representative(found) {
            return None;
        }
    }
    Some(at)
}

#[cfg(test)]
mod tests {
    use super::Folding::{Restricted, Turkish, Unicode};
    use super::*;
    use crate::engine::forms::{Bytes, Utf8};

    #[test]
    fn each_folding_pairs_its_own_letters() {
        for (haystack, text, folding, end) in [
            ("ПРИВЕТ!", "привет", Unicode, Some(12)),
            ("\u{212A}", "k", Unicode, Some(3)),
            ("\u{212A}", "k", Restricted, None),
            ("Kς", "kΣ", Restricted, Some(3)),
            ("İı", "iI", Turkish, Some(4)),
            ("I", "i", Turkish, None),
            ("İ", "i", Unicode, None),
            ("a", "ab", Unicode, None),
        ] {
            let found = folded_repeat_end::<Utf8>(haystack.as_bytes(), 0, text.as_bytes(), folding);
            assert_eq!(found, end, "{haystack} {text} {folding:?}");
        }
    }

    #[test]
    fn a_high_byte_is_latin_1_or_else_invalid() {
        assert_eq!(folded_repeat_end::<Bytes>(b"\xC9", 0, b"\xE9", Unicode), Some(1));
        assert_eq!(folded_repeat_end::<Utf8>(b"\xC9", 0, b"\xC9", Unicode), None);
    }
}
