//! What script runs need: the scripts that each character may stand in, and the sets of digits.

use icu_properties::props::Script;
use icu_properties::script::ScriptWithExtensions;

use crate::ranges::{intern, members, parse};

/// The bits of a range's record that number its set. The rest is its first character.
const SET_BITS: u32 = 11;
const SET_BYTES: usize = 24;

/// The scripts that are written together with Han, as Unicode's security report (UTS 39) has
/// them. Each mixture counts as one more script.
const MIXTURES: [&[Script]; 3] = [
    &[Script::Han, Script::Hiragana, Script::Katakana],
    &[Script::Han, Script::Bopomofo],
    &[Script::Han, Script::Hangul],
];

/// Sorted ranges, each a little-endian `u32`, and the bitmaps of scripts that they number.
pub fn tables() -> (Vec<u8>, Vec<u8>) {
    let (mut ranges, mut sets, mut scripts) = (Vec::new(), Vec::new(), Vec::new());
    let mut previous = Vec::new();
    for character in 0..=0x10_FFFF {
        let extensions: Vec<Script> =
            ScriptWithExtensions::new().get_script_extensions_val32(character).iter().collect();
        if extensions != previous {
            let number = intern(&mut sets, bitmap(&extensions, &mut scripts)) as u32;
            assert!(number < 1 << SET_BITS);
            ranges.extend((character << SET_BITS | number).to_le_bytes());
            previous = extensions;
        }
    }
    (ranges, sets.concat())
}

fn bitmap(extensions: &[Script], numbered: &mut Vec<Script>) -> [u8; SET_BYTES] {
    match *extensions {
        [Script::Common | Script::Inherited] => return [0xFF; SET_BYTES],
        [Script::Unknown] => return [0; SET_BYTES],
        _ => {}
    }
    let mut bitmap = [0; SET_BYTES];
    for script in extensions {
        let mixtures = (0..MIXTURES.len()).filter(|&bit| MIXTURES[bit].contains(script));
        for bit in mixtures.chain([MIXTURES.len() + intern(numbered, *script)]) {
            bitmap[bit / 8] |= 1 << (bit % 8);
        }
    }
    bitmap
}

/// The zero of each set of ten decimal digits: sorted, little-endian `u32`.
pub fn digit_zeros() -> Vec<u8> {
    members(&parse(r"\p{Nd}")).step_by(10).flat_map(|zero| u32::from(zero).to_le_bytes()).collect()
}
