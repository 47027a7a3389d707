//! A large set of code points, held as data.

/// A two-level bitmap for the code points below `64 * index.len()`, and boundaries for the rest.
#[derive(Clone, Copy, Debug)]
pub struct CharClass<'a> {
    /// For each block of 64 code points, the number of its leaf.
    pub index: &'a [u8],
    /// Bitmaps of 8 bytes each, lowest code point in the lowest bit.
    pub leaves: &'a [u8],
    /// The code points at which membership flips, starting from outside: sorted, and 3 bytes
    /// each, little-endian. They need be right only for code points past the index.
    pub bounds: &'a [u8],
}

impl CharClass<'_> {
    /// Whether `code_point` is a member.
    #[inline]
    pub fn contains(&self, code_point: u32) -> bool {
        let Some(&leaf) = self.index.get((code_point >> 6) as usize) else {
            return within(self.bounds, code_point);
        };
        let bits = self.leaves.get(usize::from(leaf) * 8 + (code_point >> 3 & 7) as usize);
        bits.is_some_and(|bits| bits >> (code_point & 7) & 1 != 0)
    }

    /// Whether the bitmap has the character of `block` whose last byte is `last`.
    #[inline(always)]
    pub(super) fn bitmap_has(&self, block: usize, last: u8) -> bool {
        let leaf = self
            .index
            .get(block)
            .and_then(|&leaf| self.leaves.as_chunks().0.get(usize::from(leaf)));
        leaf.is_some_and(|&leaf| u64::from_le_bytes(leaf).wrapping_shr(last.into()) & 1 != 0)
    }
}

/// A binary search by steps of three bytes times a power of two, which needs no division.
#[cfg(target_os = "none")]
fn within(mut bounds: &[u8], code_point: u32) -> bool {
    let mut step = 3;
    while step <= bounds.len() / 2 {
        step *= 2;
    }
    loop {
        let rest = match bounds.get(step - 3..) {
            Some(&[a, b, c, ref rest @ ..]) if u32::from_le_bytes([a, b, c, 0]) <= code_point => {
                Some(rest)
            }
            _ => None,
        };
        if step == 3 {
            return rest.is_some();
        }
        (bounds, step) = (rest.unwrap_or(bounds), step / 2);
    }
}

#[cfg(not(target_os = "none"))]
fn within(bounds: &[u8], code_point: u32) -> bool {
    let (bounds, _) = bounds.as_chunks();
    bounds.partition_point(|&[a, b, c]| u32::from_le_bytes([a, b, c, 0]) <= code_point) % 2 == 1
}
