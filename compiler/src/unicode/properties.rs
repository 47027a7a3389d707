//! Sets of characters by name.
//!
//! A name is given in lower case, without spaces, `_` or `-`, and may be a short or a long alias.
//! No set holds a surrogate.

use crate::sets::CharSet;

const KEY_BYTES: usize = 32;

static INDEX: &[[u8; KEY_BYTES + 4]] = include_bytes!("tables/index.bin").as_chunks().0;
static SETS: &[u8] = include_bytes!("tables/sets.bin");

/// A general category such as `lu`, a group of them such as `l`, or `lc`.
pub fn general_category(name: &str) -> Option<CharSet> {
    look_up(b'g', name)
}

/// The characters whose script this is.
pub fn script(name: &str) -> Option<CharSet> {
    look_up(b's', name)
}

/// The characters of a script, and those whose script extensions list it.
pub fn script_extensions(name: &str) -> Option<CharSet> {
    look_up(b'x', name)
}

/// The characters that have a Boolean property, such as `alphabetic` or `ascii`.
pub fn boolean_property(name: &str) -> Option<CharSet> {
    look_up(b'b', name)
}

/// A bidirectional class, such as `al`.
pub fn bidi_class(name: &str) -> Option<CharSet> {
    look_up(b'd', name)
}

/// The usual spelling of each category, script and Boolean property.
pub fn names() -> Vec<&'static str> {
    include_str!("tables/names.txt").lines().collect()
}

/// The columns that a character takes in a terminal: 0, 1 or 2.
pub fn display_width(character: u32) -> usize {
    const FIRST_COMBINING_MARK: u32 = 0x300;
    thread_local! {
        static WIDTHS: [CharSet; 2] =
            ["zero", "double"].map(|name| look_up(b'w', name).unwrap_or_default());
    }
    if character < FIRST_COMBINING_MARK {
        return 1;
    }
    WIDTHS.with(|[zero, double]| match character {
        _ if zero.contains(character) => 0,
        _ if double.contains(character) => 2,
        _ => 1,
    })
}

fn look_up(kind: u8, name: &str) -> Option<CharSet> {
    if name.ends_with('\0') {
        return None;
    }
    let mut key = [0; KEY_BYTES];
    key[0] = kind;
    key.get_mut(1..=name.len())?.copy_from_slice(name.as_bytes());
    let found = INDEX.binary_search_by(|record| record[..KEY_BYTES].cmp(&key)).ok()?;
    let [.., a, b, c, d] = INDEX[found];
    Some(unpack(u32::from_le_bytes([a, b, c, d]) as usize))
}

fn unpack(mut at: usize) -> CharSet {
    let count = read_number(&mut at) as usize;
    let (mut ranges, mut high) = (Vec::with_capacity(count), 0);
    for _ in 0..count {
        let low = high + read_number(&mut at);
        high = low + read_number(&mut at);
        ranges.push((low, high));
    }
    CharSet::from_ranges(ranges)
}

fn read_number(at: &mut usize) -> u32 {
    let (mut number, mut shift) = (0, 0);
    loop {
        let byte = SETS[*at];
        *at += 1;
        number |= ((byte & 0x7F) as u32) << shift;
        if byte < 0x80 {
            return number;
        }
        shift += 7;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_and_long_names_give_the_same_set() {
        assert_eq!(general_category("zl"), Some(CharSet::single(0x2028)));
        assert_eq!(general_category("lineseparator"), general_category("zl"));
        assert!(script("grek").is_some_and(|greek| greek.contains('λ'.into())));
        assert_eq!(script("grek"), script("greek"));
        assert_eq!(boolean_property("ascii"), Some(CharSet::range(0, 0x7F)));
        assert_eq!(bidi_class("rlo"), Some(CharSet::single(0x202E)));
    }

    #[test]
    fn a_name_is_known_only_exactly_and_under_its_own_kind() {
        for name in ["", "gree", "greek\0", "lu", &"greek".repeat(20)] {
            assert_eq!(script(name), None, "{name:?}");
        }
    }

    #[test]
    fn every_suggested_name_is_known_and_holds_no_surrogate() {
        for name in names() {
            let key = name.replace('_', "").to_lowercase();
            let set = general_category(&key).or(script_extensions(&key)).or(boolean_property(&key));
            assert!(set.is_some_and(|set| !set.overlaps(0xD800, 0xDFFF)), "{name}");
        }
    }

    #[test]
    fn marks_take_no_column_and_ideographs_two() {
        assert_eq!(
            ['a', 'я', '\u{301}', '語', '🦀'].map(|c| display_width(c.into())),
            [1, 1, 0, 2, 2]
        );
    }
}
