//! Data spelt as Rust source.

mod char_class;

pub use char_class::CharClassTables;

/// `bytes` as a byte-string literal, which costs rustc one token however long it is.
pub fn byte_string(bytes: &[u8]) -> String {
    const HEX: &[u8; 16] = b"0123456789abcdef";
    let mut text = String::with_capacity(4 * bytes.len() + 3);
    text.push_str("b\"");
    for &byte in bytes {
        match byte {
            0 => text.push_str("\\0"),
            b' '..=b'~' if byte != b'"' && byte != b'\\' => text.push(char::from(byte)),
            _ => {
                text.push_str("\\x");
                text.push(char::from(HEX[usize::from(byte >> 4)]));
                text.push(char::from(HEX[usize::from(byte & 15)]));
            }
        }
    }
    text.push('"');
    text
}
