//! `\X`: extended grapheme clusters, by PCRE2's rules.

use crate::engine::forms::{Form, Found};
use crate::engine::utf8::is_continuation;

static INDEX: &[u8] = include_bytes!("tables/grapheme_index.bin");
static LEAVES: &[u8] = include_bytes!("tables/grapheme_leaves.bin");

// The classes, in the order of `CLASSES` in `tools/unicode`.
const OTHER: u8 = 0;
const CONTROL: u8 = 1;
const EXTEND: u8 = 2;
const SPACING_MARK: u8 = 3;
const JOINER: u8 = 4;
const PREPEND: u8 = 5;
const HANGUL_L: u8 = 6;
const HANGUL_V: u8 = 7;
const HANGUL_T: u8 = 8;
const HANGUL_LV: u8 = 9;
const HANGUL_LVT: u8 = 10;
const REGIONAL_INDICATOR: u8 = 11;
const PICTOGRAPH: u8 = 12;

/// How many regional indicators are counted backwards to learn whether a cluster starts in the
/// middle of a flag. Deeper in a run it is taken not to, which keeps a scan of the run linear.
pub const INDICATORS_COUNTED: usize = 128;

/// No character below this one joins another, but for LF after CR.
const FIRST_MARK: u32 = 0x300;

/// The end of the cluster that starts at `at`, if a character starts there.
#[inline]
pub fn grapheme_end<F: Form>(haystack: &[u8], at: usize) -> Option<usize> {
    if !F::IS_UTF8 {
        let (first, end) = F::decode(haystack, at)?;
        return match F::decode(haystack, end) {
            Some((0xA, after)) if first == 0xD => Some(after),
            Some((next, _)) if F::JOINS && first.max(next) >= FIRST_MARK => {
                cluster_end::<F>(haystack, at)
            }
            _ => Some(end),
        };
    }
    match *haystack.get(at..)? {
        [] => None,
        [b'\r', b'\n', ..] => Some(at + 2),
        [..0x80, next, ..] if never_extends(next) => Some(at + 1),
        // No character below U+0600 is prepended to the next.
        [0xC2..=0xD7, second, next, ..] if is_continuation(second) && never_extends(next) => {
            Some(at + 2)
        }
        _ => cluster_end::<F>(haystack, at),
    }
}

/// A quick test that passes the lead bytes of Latin, Greek and basic Cyrillic, and no mark's.
#[inline]
fn never_extends(lead: u8) -> bool {
    (lead < 0xD2) & (lead & 0xFE != 0xCC)
}

fn cluster_end<F: Form>(haystack: &[u8], start: usize) -> Option<usize> {
    let mut cluster = Cluster::new(F::decode(haystack, start)?);
    while cluster.extend(&|at| F::decode(haystack, at), &|at| F::decode_back(haystack, at)) {}
    Some(cluster.end)
}

/// As much of a cluster as has been read.
#[derive(Clone, Copy)]
pub struct Cluster {
    /// The position after what has been read.
    pub end: usize,
    left: u8,
    joins_pictograph: bool,
}

impl Cluster {
    /// A cluster of which the first character has been read.
    #[inline]
    pub fn new((first, end): (u32, usize)) -> Self {
        Self { end, left: class_of(first), joins_pictograph: false }
    }

    /// A number below 32 that, with `end`, decides where the cluster ends.
    #[cfg(feature = "alloc")]
    pub fn state(self) -> u8 {
        self.left << 1 | u8::from(self.joins_pictograph)
    }

    /// Reads the next character, and says whether it is part of the cluster.
    #[inline]
    pub fn extend(
        &mut self,
        at: &impl Fn(usize) -> Found,
        before: &impl Fn(usize) -> Found,
    ) -> bool {
        let Some((character, after)) = at(self.end) else {
            return false;
        };
        let (left, right) = (self.left, class_of(character));
        let joined = match (left, right) {
            (CONTROL, _) | (_, CONTROL) => false,
            (REGIONAL_INDICATOR, REGIONAL_INDICATOR) => starts_flag(before, self.end - 4),
            (REGIONAL_INDICATOR, _) => false,
            (_, PICTOGRAPH) => self.joins_pictograph,
            (PREPEND, _)
            | (_, EXTEND | SPACING_MARK | JOINER)
            | (HANGUL_L, HANGUL_L | HANGUL_V | HANGUL_LV | HANGUL_LVT)
            | (HANGUL_V | HANGUL_LV, HANGUL_V | HANGUL_T)
            | (HANGUL_T | HANGUL_LVT, HANGUL_T) => true,
            _ => false,
        };
        if joined {
            self.joins_pictograph = (left, right) == (PICTOGRAPH, JOINER);
            self.left = match (left, right) {
                (PICTOGRAPH, EXTEND) => PICTOGRAPH,
                // Nothing joins a whole flag.
                (REGIONAL_INDICATOR, _) => CONTROL,
                _ => right,
            };
            self.end = after;
        }
        joined
    }
}

/// Whether an even number of regional indicators, which take 4 bytes in every UTF, precede `at`.
fn starts_flag(before: &impl Fn(usize) -> Found, mut at: usize) -> bool {
    let mut count = 0;
    while count < INDICATORS_COUNTED
        && let Some((0x1_F1E6..=0x1_F1FF, start)) = before(at)
    {
        (count, at) = (count + 1, start);
    }
    count % 2 == 0
}

#[inline]
fn class_of(character: u32) -> u8 {
    let Some(&leaf) = INDEX.get((character >> 8) as usize) else { return OTHER };
    let pair = LEAVES.get(usize::from(leaf) << 7 | (character >> 1 & 0x7F) as usize);
    pair.map_or(OTHER, |pair| pair >> (4 * (character & 1)) & 0xF)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::forms::{Bytes, Utf8};

    #[test]
    fn text_splits_into_clusters() {
        let text = "a\r\nе\u{308}я\n\u{301}🇩🇪🇫🇷👩🏽\u{200D}🚀\u{1100}\u{1161}\u{11A8}\u{600}1";
        let mut at = 0;
        for length in [1, 2, 4, 2, 1, 2, 8, 8, 15, 9, 3] {
            assert_eq!(grapheme_end::<Utf8>(text.as_bytes(), at), Some(at + length), "at {at}");
            at += length;
        }
        assert_eq!(grapheme_end::<Utf8>(text.as_bytes(), at), None);
    }

    #[test]
    fn the_quick_paths_skip_no_rule() {
        assert!((0..0x600).all(|character| class_of(character) != PREPEND));
        assert!((0..FIRST_MARK).all(|it| matches!(class_of(it), OTHER | CONTROL | PICTOGRAPH)));
        for character in '\0'..'\u{800}' {
            let lead = character.encode_utf8(&mut [0; 4]).as_bytes()[0];
            let extends = matches!(class_of(character.into()), EXTEND | SPACING_MARK | JOINER);
            assert!(!(extends && never_extends(lead)), "{character:?}");
        }
    }

    #[test]
    fn flags_pair_up_however_long_their_run() {
        let flags = "🇩🇪".repeat(INDICATORS_COUNTED);
        for at in (0..flags.len()).step_by(8) {
            assert_eq!(grapheme_end::<Utf8>(flags.as_bytes(), at), Some(at + 8));
        }
        assert_eq!(grapheme_end::<Utf8>(flags.as_bytes(), 4), Some(8));
    }

    #[test]
    fn invalid_utf_8_is_no_part_of_a_cluster() {
        assert_eq!(grapheme_end::<Utf8>(b"\xD0ab", 0), None);
        assert_eq!(grapheme_end::<Utf8>(b"a\xCC", 0), Some(1));
        assert_eq!(grapheme_end::<Bytes>(b"a\xCC\x81", 0), Some(1));
        assert_eq!(grapheme_end::<Utf8>(b"a", usize::MAX), None);
    }
}
