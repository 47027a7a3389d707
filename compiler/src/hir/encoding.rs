use crate::sets::{ByteSet, CharSet};

/// How the haystack's bytes make characters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    /// A character is a byte.
    Bytes,
    /// Valid UTF-8: the haystack is a `str`.
    #[default]
    Utf8,
    /// UTF-8 in a `[u8]`. A byte outside any valid sequence matches nothing.
    LossyUtf8,
}

/// The code points of each UTF-8 length above one, with their lead byte's tag and shift.
const SEQUENCES: [(u32, u32, u8, u32); 3] =
    [(0x80, 0x7FF, 0xC0, 6), (0x800, 0xFFFF, 0xE0, 12), (0x1_0000, 0x10_FFFF, 0xF0, 18)];

impl Encoding {
    /// Whether a character is a code point.
    pub fn is_utf8(self) -> bool {
        self != Self::Bytes
    }

    /// Every character. Each set in a pattern is a subset of this one.
    pub fn universe(self) -> CharSet {
        if self.is_utf8() {
            CharSet::from_ranges(vec![(0, 0xD7FF), (0xE000, 0x10_FFFF)])
        } else {
            CharSet::range(0, 0xFF)
        }
    }

    /// The bytes that `character` takes.
    pub fn width(self, character: u32) -> usize {
        match character {
            _ if !self.is_utf8() => 1,
            0..0x80 => 1,
            0x80..0x800 => 2,
            0x800..0x1_0000 => 3,
            _ => 4,
        }
    }

    /// The bytes of `character`.
    pub fn encode(self, character: u32) -> Vec<u8> {
        match char::from_u32(character) {
            Some(scalar) if self.is_utf8() => scalar.to_string().into_bytes(),
            _ => vec![character as u8],
        }
    }

    /// Whether every member of `set` is one byte long.
    pub fn is_narrow(self, set: &CharSet) -> bool {
        self.width(set.greatest().unwrap_or(0)) == 1
    }

    /// The members of `set` that are one byte long.
    pub fn narrow_bytes(self, set: &CharSet) -> ByteSet {
        let last = if self.is_utf8() { 0x7F } else { 0xFF };
        let mut bytes = ByteSet::EMPTY;
        for &(low, high) in set.ranges() {
            if low > last {
                break;
            }
            bytes |= ByteSet::range(low as u8, high.min(last) as u8);
        }
        bytes
    }

    /// The bytes of `set`, if a run of those bytes is always a run of its characters.
    pub fn run_bytes(self, set: &CharSet) -> Option<ByteSet> {
        let narrow = self.narrow_bytes(set);
        if self.is_narrow(set) {
            return Some(narrow);
        }
        let beyond_ascii = self.universe().difference(&CharSet::range(0, 0x7F));
        (self == Self::Utf8 && beyond_ascii.is_subset(set)).then(|| narrow | !ByteSet::ASCII)
    }

    /// The bytes that can start a member of `set`.
    pub fn first_bytes(self, set: &CharSet) -> ByteSet {
        let mut bytes = self.narrow_bytes(set);
        if self.is_narrow(set) {
            return bytes;
        }
        for (least, greatest, tag, shift) in SEQUENCES {
            let mut next = least;
            while let Some(&(low, high)) =
                set.ranges().get(set.ranges().partition_point(|range| range.1 < next))
                && low.max(next) <= greatest
            {
                let (first, last) = (low.max(next) >> shift, high.min(greatest) >> shift);
                bytes |= ByteSet::range(tag | first as u8, tag | last as u8);
                next = (last + 1) << shift;
            }
        }
        bytes
    }

    /// A superset of the bytes that make up the members of `set`.
    pub fn all_bytes(self, set: &CharSet) -> ByteSet {
        let first = self.first_bytes(set);
        if self.is_narrow(set) { first } else { first | ByteSet::CONTINUATION }
    }
}
