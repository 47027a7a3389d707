//! The encodings in which a character is one byte.

use std::fmt;
use std::sync::LazyLock;

use crate::ordered::sort;
use crate::sets::{ByteSet, CharSet};

/// In a table, the character of a byte that has none.
const NONE: u32 = 0xFFFF;

struct Table {
    name: &'static str,
    characters: Vec<u32>,
    /// Each character with its byte, in order. No character has two.
    bytes: Vec<(u32, u8)>,
    ranges: Vec<(u32, u32)>,
}

static TABLES: LazyLock<Vec<Table>> = LazyLock::new(|| {
    let text = concat!(include_str!("tables/code_pages.txt"), include_str!("tables/ebcdic.txt"));
    text.lines().filter_map(Table::parse).collect()
});

impl Table {
    fn parse(line: &'static str) -> Option<Self> {
        let (name, digits) = line.split_once(' ')?;
        let number =
            |byte: usize| u32::from_str_radix(digits.get(4 * byte..4 * byte + 4)?, 16).ok();
        let characters: Vec<u32> = (0..256).map(number).collect::<Option<_>>()?;
        let mut bytes: Vec<_> = characters.iter().copied().zip(0..=255).collect();
        bytes.retain(|pair| pair.0 != NONE);
        sort(&mut bytes);
        let repertoire = CharSet::from_ranges(bytes.iter().map(|pair| (pair.0, pair.0)).collect());
        Some(Self { name, characters, bytes, ranges: repertoire.ranges().to_vec() })
    }
}

/// A single-byte encoding. Each has all of ASCII, though EBCDIC has it at other bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct CodePage(usize);

impl CodePage {
    /// Every one.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..TABLES.len()).map(Self)
    }

    /// What the option `encoding` calls it.
    pub fn name(self) -> &'static str {
        TABLES[self.0].name
    }

    /// The character that `byte` stands for, if any.
    pub fn character(self, byte: u8) -> Option<u32> {
        Some(TABLES[self.0].characters[usize::from(byte)]).filter(|&character| character != NONE)
    }

    /// The byte of `character`, if it has one.
    pub fn byte(self, character: u32) -> Option<u8> {
        let bytes = &TABLES[self.0].bytes;
        bytes.binary_search_by_key(&character, |pair| pair.0).ok().map(|index| bytes[index].1)
    }

    /// The bytes of those members of `set` that have one.
    pub fn bytes(self, set: &CharSet) -> ByteSet {
        let (pairs, mut bytes) = (&TABLES[self.0].bytes, ByteSet::EMPTY);
        for &(low, high) in set.ranges() {
            let later = &pairs[pairs.partition_point(|pair| pair.0 < low)..];
            for pair in later.iter().take_while(|pair| pair.0 <= high) {
                bytes |= ByteSet::single(pair.1);
            }
        }
        bytes
    }

    /// The characters that it has.
    pub fn repertoire(self) -> CharSet {
        CharSet::from_ranges(TABLES[self.0].ranges.clone())
    }

    /// Whether each ASCII character is the byte of its number.
    pub fn keeps_ascii(self) -> bool {
        TABLES[self.0].characters[..0x80].iter().copied().eq(0..0x80)
    }

    /// The table of the runtime's `CodePage`.
    pub fn table(self) -> Vec<u8> {
        TABLES[self.0].characters.iter().flat_map(|&number| (number as u16).to_le_bytes()).collect()
    }
}

impl fmt::Debug for CodePage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

#[test]
fn each_page_has_ascii_and_no_character_twice() {
    assert_eq!(CodePage::all().count(), 32);
    for page in CodePage::all() {
        assert!(CharSet::range(0, 0x7F).is_subset(&page.repertoire()), "{page:?}");
        assert_eq!(page.keeps_ascii(), !page.name().starts_with("ebcdic"));
        for byte in 0..=255 {
            assert!(page.character(byte).is_none_or(|it| page.byte(it) == Some(byte)), "{page:?}");
        }
    }
}
