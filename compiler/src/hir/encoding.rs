//! What the engines, which see bytes, must know of how characters are stored.
//!
//! A set holds characters in every encoding, and becomes bytes only here. `[é€]` starts with one
//! of `C3 E2` in UTF-8, is one of `80 E9` in `windows_1252`, and is `E9 00` or `AC 20` in
//! little-endian UTF-16. Lengths and positions always count bytes.

use crate::options::ByteOrder;
use crate::sets::{ByteSet, CharSet};
use crate::unicode::CodePage;

/// How the haystack's bytes make characters. A code unit that is part of none matches nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    /// A character is a byte.
    Bytes,
    /// Valid UTF-8: the haystack is a `str`.
    #[default]
    Utf8,
    /// UTF-8 in a `[u8]`.
    LossyUtf8,
    /// A byte stands for a character.
    Page(CodePage),
    /// UTF-16 in a `[u16]`.
    Utf16(ByteOrder),
    /// UTF-32 in a `[u32]`.
    Utf32(ByteOrder),
}

/// The code points of each UTF-8 length above one, with their lead byte's tag and shift.
const SEQUENCES: [(u32, u32, u8, u32); 3] =
    [(0x80, 0x7FF, 0xC0, 6), (0x800, 0xFFFF, 0xE0, 12), (0x1_0000, 0x10_FFFF, 0xF0, 18)];

impl Encoding {
    /// Whether it is UTF-8, valid or not.
    pub fn is_utf8(self) -> bool {
        matches!(self, Self::Utf8 | Self::LossyUtf8)
    }

    /// The bytes in a code unit.
    pub fn unit(self) -> usize {
        match self {
            Self::Utf16(_) => 2,
            Self::Utf32(_) => 4,
            _ => 1,
        }
    }

    /// Whether a code unit has several bytes. Then a byte does not show whether a character
    /// starts at it, so a search for bytes can stop inside one.
    pub fn is_wide(self) -> bool {
        self.unit() > 1
    }

    /// Whether a character can have several code units.
    pub fn has_sequences(self) -> bool {
        matches!(self, Self::Utf8 | Self::LossyUtf8 | Self::Utf16(_))
    }

    /// Whether each ASCII character is the one byte of its number.
    pub fn keeps_ascii(self) -> bool {
        match self {
            Self::Page(page) => page.keeps_ascii(),
            _ => !self.is_wide(),
        }
    }

    /// Every character. Each set in a pattern is a subset of this one.
    pub fn universe(self) -> CharSet {
        match self {
            Self::Bytes => CharSet::range(0, 0xFF),
            Self::Page(page) => page.repertoire(),
            _ => CharSet::from_ranges(vec![(0, 0xD7FF), (0xE000, 0x10_FFFF)]),
        }
    }

    /// The bytes that can start a code unit that is part of no character.
    pub fn stray_bytes(self) -> ByteSet {
        match self {
            Self::Bytes | Self::Utf8 => ByteSet::EMPTY,
            Self::LossyUtf8 => !ByteSet::ASCII,
            Self::Page(page) => !page.bytes(&page.repertoire()),
            Self::Utf16(_) | Self::Utf32(_) => ByteSet::ALL,
        }
    }

    /// The bytes that `character` takes.
    pub fn width(self, character: u32) -> usize {
        match (self, character) {
            (Self::Bytes | Self::Page(_), _) => 1,
            (Self::Utf32(_), _) | (_, 0x1_0000..) => 4,
            (Self::Utf16(_), _) | (_, 0x80..0x800) => 2,
            (_, 0..0x80) => 1,
            _ => 3,
        }
    }

    /// The bytes in a code unit, if every member of `set` is one unit long.
    pub fn stride(self, set: &CharSet) -> Option<u32> {
        (self.width(set.greatest().unwrap_or(0)) == self.unit()).then_some(self.unit() as u32)
    }

    /// The bytes of `character`, or of `?` if a code page lacks it.
    pub fn encode(self, character: u32) -> Vec<u8> {
        let scalar = char::from_u32(character).unwrap_or('?');
        match self {
            Self::Bytes => vec![character as u8],
            Self::Utf8 | Self::LossyUtf8 => scalar.to_string().into_bytes(),
            Self::Page(page) => {
                page.byte(character).or(page.byte(b'?'.into())).into_iter().collect()
            }
            Self::Utf16(_) => {
                let units = scalar.encode_utf16(&mut [0; 2]).to_vec();
                units.into_iter().flat_map(|unit| self.unit_bytes(unit.into())).collect()
            }
            Self::Utf32(_) => self.unit_bytes(character).collect(),
        }
    }

    /// The byte of an ASCII `character`, or in wide units its lowest.
    pub fn ascii_byte(self, character: u8) -> u8 {
        self.encode(character.into())[self.low_byte()]
    }

    /// Whether every member of `set` is one byte long.
    pub fn is_narrow(self, set: &CharSet) -> bool {
        set.greatest().is_none_or(|greatest| self.width(greatest) == 1)
    }

    /// The members of `set` that are one byte long.
    pub fn narrow_bytes(self, set: &CharSet) -> ByteSet {
        match self {
            Self::Bytes => members_up_to(set, 0xFF),
            Self::Utf8 | Self::LossyUtf8 => members_up_to(set, 0x7F),
            Self::Page(page) => page.bytes(set),
            Self::Utf16(_) | Self::Utf32(_) => ByteSet::EMPTY,
        }
    }

    /// The bytes of `set`, if a run of those bytes is always a run of its characters.
    pub fn run_bytes(self, set: &CharSet) -> Option<ByteSet> {
        let narrow = self.narrow_bytes(set);
        if self.is_narrow(set) {
            return Some(narrow);
        }
        (self == Self::Utf8 && self.has_all_beyond_ascii(set)).then(|| narrow | !ByteSet::ASCII)
    }

    /// The ASCII members of `set` by their numbers, with every higher number if it has every
    /// other character. A run of wide code units is scanned by these.
    pub fn plain_units(self, set: &CharSet) -> ByteSet {
        let beyond = if self.has_all_beyond_ascii(set) { !ByteSet::ASCII } else { ByteSet::EMPTY };
        members_up_to(set, 0x7F) | beyond
    }

    fn has_all_beyond_ascii(self, set: &CharSet) -> bool {
        self.universe().difference(&CharSet::range(0, 0x7F)).is_subset(set)
    }

    /// The bytes that can start a member of `set`.
    pub fn first_bytes(self, set: &CharSet) -> ByteSet {
        if self.is_wide() {
            return self.byte_columns(set)[0];
        }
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
        match self {
            _ if self.is_narrow(set) => first,
            Self::Utf16(_) if set.overlaps(0x1_0000, 0x10_FFFF) => ByteSet::ALL,
            _ if self.is_wide() => self.byte_columns(set).into_iter().fold(first, |a, b| a | b),
            _ => first | ByteSet::CONTINUATION,
        }
    }

    /// For each byte of a code unit, its values in the first units of the members of `set`.
    pub fn byte_columns(self, set: &CharSet) -> Vec<ByteSet> {
        let high_surrogate = |character: u32| 0xD800 + ((character - 0x1_0000) >> 10);
        let mut units = Vec::with_capacity(set.ranges().len() + 1);
        for &(low, high) in set.ranges() {
            if matches!(self, Self::Utf16(_)) && high > 0xFFFF {
                units.push((high_surrogate(low.max(0x1_0000)), high_surrogate(high)));
                units.extend((low <= 0xFFFF).then_some((low, 0xFFFF)));
            } else {
                units.push((low, high));
            }
        }
        let column = |shift: u32| {
            let values = units.iter().map(|&(low, high)| low_bytes(low >> shift, high >> shift));
            values.fold(ByteSet::EMPTY, |all, values| all | values)
        };
        self.shifts().map(column).collect()
    }

    /// Where in a code unit its least significant byte lies.
    pub fn low_byte(self) -> usize {
        self.shifts().position(|shift| shift == 0).unwrap_or(0)
    }

    fn unit_bytes(self, unit: u32) -> impl Iterator<Item = u8> {
        self.shifts().map(move |shift| (unit >> shift) as u8)
    }

    /// For each byte of a code unit, as they lie in memory, the bits below it.
    fn shifts(self) -> impl Iterator<Item = u32> {
        let is_big = matches!(self, Self::Utf16(ByteOrder::Big) | Self::Utf32(ByteOrder::Big));
        let last = self.unit() as u32 - 1;
        (0..=last).map(move |index| 8 * if is_big { last - index } else { index })
    }
}

/// The members of `set` that are at most `last`, by their numbers.
fn members_up_to(set: &CharSet, last: u32) -> ByteSet {
    let mut bytes = ByteSet::EMPTY;
    for &(low, high) in set.ranges() {
        if low > last {
            break;
        }
        bytes |= ByteSet::range(low as u8, high.min(last) as u8);
    }
    bytes
}

/// The lowest bytes of the numbers from `low` to `high`.
fn low_bytes(low: u32, high: u32) -> ByteSet {
    match (low as u8, high as u8) {
        _ if high - low >= 0xFF => ByteSet::ALL,
        (first, last) if first <= last => ByteSet::range(first, last),
        (first, last) => ByteSet::range(first, 0xFF) | ByteSet::range(0, last),
    }
}
