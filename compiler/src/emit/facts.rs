//! What a pattern tells of itself at run time, alone or in a set.

use crate::hir::{Encoding, Hir};

/// `str`, or a slice of code units.
pub fn haystack_type(hir: &Hir) -> &'static str {
    match hir.settings.encoding {
        Encoding::Utf8 => "str",
        Encoding::Bytes | Encoding::LossyUtf8 | Encoding::Page(_) => "[u8]",
        Encoding::Utf16(_) => "[u16]",
        Encoding::Utf32(_) => "[u32]",
    }
}

/// Each name with a group that has it, as a tuple.
pub fn group_names(hir: &Hir) -> Vec<String> {
    let names = hir
        .names
        .iter()
        .flat_map(|name| name.groups.iter().map(|group| format!("({:?}, {})", name.name, group.0)));
    names.collect()
}

/// The pattern as a string, with `\xHH` for each byte that is not UTF-8.
pub fn readable(pattern: &[u8]) -> String {
    let mut text = String::new();
    for chunk in pattern.utf8_chunks() {
        text += chunk.valid();
        for byte in chunk.invalid() {
            text += &format!("\\x{byte:02X}");
        }
    }
    text
}
