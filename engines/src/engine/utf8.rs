//! Reading UTF-8 that may be invalid. No function here panics, whatever the position.

/// Whether `byte` continues a sequence.
#[inline]
pub fn is_continuation(byte: u8) -> bool {
    (byte as i8) < -0x40
}

/// The code point at `at` and the position after it, if a valid sequence starts there.
#[inline]
pub fn decode(haystack: &[u8], at: usize) -> Option<(u32, usize)> {
    let lead = *haystack.get(at)?;
    if lead < 0x80 {
        return Some((u32::from(lead), at + 1));
    }
    let second = *haystack.get(at + 1)?;
    if matches!(lead, 0xC2..=0xDF) && is_continuation(second) {
        return Some((u32::from(lead & 0x1F) << 6 | u32::from(second & 0x3F), at + 2));
    }
    let code_point = decode_long(haystack, at)?;
    Some((code_point, at + 3 + usize::from(code_point > 0xFFFF)))
}

#[inline]
fn decode_long(haystack: &[u8], at: usize) -> Option<u32> {
    let bits = |byte: u8| u32::from(byte & 0x3F);
    match *haystack.get(at..)? {
        [a @ 0xE0..=0xEF, b @ 0x80..=0xBF, c @ 0x80..=0xBF, ..] => {
            let code_point = u32::from(a & 0xF) << 12 | bits(b) << 6 | bits(c);
            matches!(code_point, 0x800..0xD800 | 0xE000..).then_some(code_point)
        }
        [a @ 0xF0..=0xF4, b @ 0x80..=0xBF, c @ 0x80..=0xBF, d @ 0x80..=0xBF, ..] => {
            let code_point = u32::from(a & 7) << 18 | bits(b) << 12 | bits(c) << 6 | bits(d);
            matches!(code_point, 0x1_0000..=0x10_FFFF).then_some(code_point)
        }
        _ => None,
    }
}

/// The code point that ends at `at` and the position of its start, if it is valid.
#[inline]
pub fn decode_back(haystack: &[u8], at: usize) -> Option<(u32, usize)> {
    let last = *haystack.get(at.wrapping_sub(1))?;
    if last < 0x80 {
        return Some((u32::from(last), at - 1));
    }
    let start = lead_before(haystack, at)?;
    let (code_point, end) = decode(haystack, start)?;
    (end == at).then_some((code_point, start))
}

/// The last byte before `at`, and at most four before it, that continues no sequence.
#[inline]
fn lead_before(haystack: &[u8], at: usize) -> Option<usize> {
    let mut start = at.wrapping_sub(1);
    while is_continuation(*haystack.get(start)?) {
        if at - start == 4 {
            return None;
        }
        start = start.wrapping_sub(1);
    }
    Some(start)
}

/// Whether `at` lies strictly inside a valid sequence.
#[inline]
pub fn is_inside_char(haystack: &[u8], at: usize) -> bool {
    haystack.get(at).is_some_and(|&byte| is_continuation(byte))
        && lead_before(haystack, at)
            .and_then(|start| decode(haystack, start))
            .is_some_and(|(_, end)| end > at)
}
