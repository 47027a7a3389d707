//! Data spelt as Rust source.

mod char_class;

pub use char_class::CharClassTables;

/// The bytes in the largest object of a 16-bit target.
const LARGEST_EVERYWHERE: u64 = i16::MAX as u64;

/// `bytes` as a byte-string literal, which costs rustc one token however long it is. The build
/// fails on a target that cannot address so many.
pub fn byte_string(bytes: &[u8]) -> String {
    table("required", bytes)
}

/// The same, but on such a target it is empty.
pub fn byte_string_or_empty(bytes: &[u8]) -> String {
    table("or_empty", bytes)
}

fn table(need: &str, bytes: &[u8]) -> String {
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
    if bytes.len() as u64 > LARGEST_EVERYWHERE {
        format!("large_table!({need} {text})")
    } else {
        text
    }
}

/// A `usize` that compiles on every target. One beyond any object's size there is lowered to that.
pub fn size(number: u64) -> String {
    if number <= LARGEST_EVERYWHERE {
        number.to_string()
    } else {
        format!("size({})", grouped(number))
    }
}

/// A number with its digits in threes, as Clippy wants a long one.
pub fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{}_{:03}", grouped(number / 1000), number % 1000),
    }
}
