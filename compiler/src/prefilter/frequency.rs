//! How common each byte is likely to be in a haystack.
//!
//! The figures are rough. They only steer the choice between searches that are all correct.

use crate::hir::Encoding;
use crate::sets::{ByteSet, CharSet};

/// Occurrences in 10,000 bytes of a blend of English prose, source code and logs.
#[rustfmt::skip]
const ASCII: [u16; 128] = [
    10, 1, 1, 1, 1, 1, 1, 1, 1, 30, 250, 1, 1, 20, 1, 1,
    1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
    // sp  !   "   #  $  %  &   '   (   )   *   +   ,    -   .    /
    1700, 15, 70, 20, 3, 5, 5, 80, 80, 80, 10, 10, 110, 70, 180, 50,
    // 0  1   2   3   4   5   6   7   8   9   :   ;   <  =   >   ?
    80, 70, 50, 30, 28, 28, 24, 20, 22, 22, 70, 20, 8, 60, 12, 20,
    // @ A   B   C   D   E   F   G   H   I   J  K  L   M   N   O
    3, 30, 14, 22, 18, 30, 14, 12, 18, 50, 4, 5, 20, 18, 24, 22,
    // P Q   R   S   T   U   V  W   X  Y   Z  [   \   ]   ^  _
    16, 2, 20, 32, 40, 10, 5, 22, 4, 12, 2, 20, 12, 20, 1, 90,
    // ` a   b   c    d    e    f    g    h    i    j   k   l    m    n    o
    3, 420, 80, 170, 200, 700, 140, 110, 230, 380, 10, 50, 260, 140, 380, 430,
    // p  q  r    s    t    u    v   w   x   y    z  {  |  }  ~  del
    120, 6, 350, 380, 500, 190, 50, 90, 25, 120, 7, 8, 3, 8, 1, 1,
];

/// The same for the second bytes of the Russian letters а to я, in Russian.
#[rustfmt::skip]
const CYRILLIC: [u16; 32] = [
    330, 70, 170, 60, 130, 360, 50, 60, 250, 40, 130, 150, 130, 260, 440, 110,
    170, 200, 300, 120, 8, 35, 12, 70, 35, 12, 1, 80, 80, 25, 25, 90,
];

/// The same for any other byte, in text of a language that uses it.
const fn beyond_ascii(byte: usize) -> u16 {
    /// What Chinese and Japanese, and capital letters, add to each continuation byte.
    const CONTINUATION: u16 = 50;
    match byte {
        0x80..=0x8F => CONTINUATION + CYRILLIC[byte - 0x70],
        0xB0..=0xBF => CONTINUATION + CYRILLIC[byte - 0xB0],
        0x90..=0xAF => CONTINUATION,
        0xD0 | 0xCE | 0xD7 | 0xD8 | 0xE0 | 0xE3 => 3000,
        0xD1 | 0xCF | 0xD9 => 1400,
        0xE4..=0xE9 | 0xEB | 0xEC => 600,
        0xC3 | 0xEA | 0xED | 0xEF => 200,
        0xC2 | 0xC4 | 0xC5 | 0xE2 | 0xFF => 40,
        _ => 5,
    }
}

/// The occurrences of all the bytes below each.
static BELOW: [u32; 257] = {
    let (mut sums, mut byte) = ([0; 257], 0);
    while byte < 256 {
        let count = if byte < 128 { ASCII[byte] } else { beyond_ascii(byte) };
        sums[byte + 1] = sums[byte] + count as u32;
        byte += 1;
    }
    sums
};

/// The share of a haystack's bytes that are in `set`, in the language where that is greatest.
pub fn share(set: ByteSet) -> f32 {
    let (mut ascii, mut others) = (0, 0);
    let mut add = |low: usize, end: usize| {
        ascii += BELOW[end.min(128)] - BELOW[low.min(128)];
        others += BELOW[end.max(128)] - BELOW[low.max(128)];
    };
    match set.as_single() {
        Some(byte) => add(byte.into(), usize::from(byte) + 1),
        None => {
            for (low, high) in set.ranges() {
                add(low.into(), usize::from(high) + 1);
            }
        }
    }
    (ascii.max(others) as f32 / BELOW[128] as f32).min(1.0)
}

/// As [`share`], where a byte may stand for a character of a code page.
pub fn share_in(bytes: ByteSet, encoding: Encoding) -> f32 {
    let Encoding::Page(page) = encoding else { return share(bytes) };
    let characters = bytes.iter().filter_map(|byte| page.character(byte));
    share_of_characters(&CharSet::from_ranges(characters.map(|it| (it, it)).collect()))
}

/// The share of a text's characters that are in `set`. One beyond ASCII is taken to be as common as
/// its last byte in UTF-8, where it has two.
pub fn share_of_characters(set: &CharSet) -> f32 {
    let mut last_bytes = ByteSet::EMPTY;
    for character in set.iter().filter(|&it| it >= 0x80).take(256) {
        last_bytes |= ByteSet::single(0x80 | character as u8 & 0x3F);
    }
    share(Encoding::Utf8.narrow_bytes(set)).max(2.0 * share(last_bytes)).min(1.0)
}

/// The chance of a byte with this `share` once other bytes of a needle have matched. Text is not
/// random, so it is greater, and more so right beside one of them.
pub fn given_others(share: f32, adjacent: bool) -> f32 {
    let root = share.sqrt();
    root * if adjacent { root.sqrt().sqrt() } else { root.sqrt() }
}
