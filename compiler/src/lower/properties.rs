//! The sets that have names: properties, shorthand escapes and POSIX classes.

use crate::diagnostic::{Error, ErrorKind};
use crate::dialect::Rules;
use crate::sets::CharSet;
use crate::span::Span;
use crate::syntax::Posix;
use crate::unicode;

const HORIZONTAL_SPACE: &[(u32, u32)] = &[
    (0x09, 0x09),
    (0x20, 0x20),
    (0xA0, 0xA0),
    (0x1680, 0x1680),
    (0x180E, 0x180E),
    (0x2000, 0x200A),
    (0x202F, 0x202F),
    (0x205F, 0x205F),
    (0x3000, 0x3000),
];
const FULLWIDTH_HEX_DIGITS: &[(u32, u32)] = &[(0xFF10, 0xFF19), (0xFF21, 0xFF26), (0xFF41, 0xFF46)];
/// The format characters that `[:print:]` leaves out.
const BIDI_CONTROLS: &[(u32, u32)] = &[(0x61C, 0x61C), (0x2066, 0x2069)];
/// The properties that are PCRE's own.
const SPECIAL_NAMES: [&str; 7] = ["Any", "L&", "Xan", "Xps", "Xsp", "Xuc", "Xwd"];
/// The properties with values that `regex` has and PCRE lacks.
const REGEX_KEYS: [&str; 7] =
    ["age", "gcb", "graphemeclusterbreak", "sb", "sentencebreak", "wb", "wordbreak"];

fn set_of(ranges: &[(u32, u32)]) -> CharSet {
    CharSet::from_ranges(ranges.to_vec())
}

/// The union of general categories.
fn categories(names: &[&str]) -> CharSet {
    let sets = names.iter().filter_map(|name| unicode::general_category(name));
    sets.fold(CharSet::default(), |all, set| all.union(&set))
}

/// `\h`.
pub(super) fn horizontal_space() -> CharSet {
    set_of(HORIZONTAL_SPACE)
}

/// `\v`.
pub(super) fn vertical_space() -> CharSet {
    set_of(&[(0x0A, 0x0D), (0x85, 0x85), (0x2028, 0x2029)])
}

/// A POSIX class as the C locale has it.
pub(super) fn ascii_posix(class: Posix) -> CharSet {
    let bounds: &[u8] = match class {
        Posix::Alnum => b"09AZaz",
        Posix::Alpha => b"AZaz",
        Posix::Ascii => b"\0\x7F",
        Posix::Blank => b"\t\t  ",
        Posix::Cntrl => b"\0\x1F\x7F\x7F",
        Posix::Digit => b"09",
        Posix::Graph => b"!~",
        Posix::Lower => b"az",
        Posix::Print => b" ~",
        Posix::Punct => b"!/:@[`{~",
        Posix::Space => b"\t\r  ",
        Posix::Upper => b"AZ",
        Posix::Word => b"09AZ__az",
        Posix::Xdigit => b"09AFaf",
    };
    CharSet::from_ranges(bounds.chunks(2).map(|pair| (pair[0].into(), pair[1].into())).collect())
}

/// A POSIX class under `ucp`.
pub(super) fn unicode_posix(class: Posix, rules: &Rules) -> CharSet {
    let visible =
        || categories(&["l", "m", "n", "p", "s", "cf"]).difference(&set_of(BIDI_CONTROLS));
    match class {
        Posix::Alnum => categories(&["l", "n"]),
        Posix::Alpha => categories(&["l"]),
        Posix::Blank => horizontal_space(),
        Posix::Cntrl if rules.wide_posix => categories(&["cc"]),
        Posix::Digit => categories(&["nd"]),
        Posix::Graph => visible().difference(&CharSet::single(0x180E)),
        Posix::Lower => categories(&["ll"]),
        Posix::Print => visible().union(&categories(&["zs"])),
        Posix::Punct => categories(&["p"]).union(&ascii_posix(class)),
        Posix::Space => categories(&["z"]).union(&horizontal_space()).union(&vertical_space()),
        Posix::Upper => categories(&["lu"]),
        Posix::Word if rules.wide_word => categories(&["pc", "n", "mn", "l"]),
        Posix::Word => categories(&["n", "l"]).union(&ascii_posix(class)),
        Posix::Xdigit if rules.wide_posix => {
            ascii_posix(class).union(&set_of(FULLWIDTH_HEX_DIGITS))
        }
        Posix::Ascii | Posix::Cntrl | Posix::Xdigit => ascii_posix(class),
    }
}

/// `\p{name}`, for a name in lower case and without separators.
pub(super) fn property(name: &str, caseless: bool, rules: &Rules) -> Option<CharSet> {
    if let Some((key, value)) = name.split_once([':', '=']) {
        return match key {
            "sc" | "script" => unicode::script(value),
            "scx" | "scriptextensions" => unicode::script_extensions(value),
            "bc" | "bidiclass" => unicode::bidi_class(value),
            _ => None,
        };
    }
    match name {
        "any" => Some(CharSet::range(0, 0x10_FFFF)),
        "l&" => unicode::general_category("lc"),
        "lu" | "ll" | "lt" if caseless && rules.caseless_properties => {
            unicode::general_category("lc")
        }
        "xan" => Some(unicode_posix(Posix::Alnum, rules)),
        "xps" | "xsp" => Some(unicode_posix(Posix::Space, rules)),
        "xwd" => Some(unicode_posix(Posix::Word, rules)),
        "xuc" => Some(set_of(&[(0x24, 0x24), (0x40, 0x40), (0x60, 0x60), (0xA0, 0x10_FFFF)])),
        _ => {
            let category = if name.len() <= 2 { unicode::general_category(name) } else { None };
            let script = match rules.scripts_have_extensions {
                true => unicode::script_extensions,
                false => unicode::script,
            };
            category
                .or_else(|| script(name))
                .or_else(|| unicode::boolean_property(name))
                .or_else(|| unicode::bidi_class(name.strip_prefix("bidi")?))
        }
    }
}

/// The error for a property that [`property`] does not know.
pub(super) fn unknown_property(name: &str, span: Span) -> Error {
    let error = ErrorKind::UnknownProperty.at(span);
    let (key, value) = name.split_once([':', '=']).unwrap_or(("", name));
    if REGEX_KEYS.contains(&key) {
        return error.with_help("PCRE lacks this property, so list its ranges").valid_in_regex();
    }
    let letter = if key.ends_with('!') { 'P' } else { 'p' };
    let mut known = unicode::names();
    known.extend(SPECIAL_NAMES);
    let normal = |name: &str| name.replace('_', "").to_lowercase();
    // Other engines take `Letter`, `gc=L` and `IsGreek`.
    for value in [value, value.strip_prefix("is").unwrap_or(value)] {
        let category = unicode::general_category(value);
        let is_meant = |known: &str| match &category {
            Some(_) => known.len() <= 2 && unicode::general_category(&normal(known)) == category,
            None => normal(known) == value,
        };
        if let Some(spelling) = known.iter().find(|known| is_meant(known)) {
            return error.with_help(&format!(r"write `\{letter}{{{spelling}}}`")).valid_in_regex();
        }
    }
    known.retain(|known| {
        let known = normal(known);
        known.len().abs_diff(value.len()) <= 4
            && (known.len() <= 2 || unicode::general_category(&known).is_none())
    });
    error.suggesting(value, &known)
}
