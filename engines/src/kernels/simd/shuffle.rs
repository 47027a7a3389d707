//! What real vector units share: above all, table lookups by nibble with a 16-byte shuffle.

use super::{BucketTable, ByteSet, Simd};

/// Defines methods whose only unsafety is that they need the instruction set.
macro_rules! proven {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $output:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $output {
            // SAFETY: `self` proves the instructions, and any 16 bytes are a valid vector.
            unsafe { $body }
        }
    )*};
}
pub(super) use proven;

/// An instruction set with a byte shuffle.
pub trait Shuffle: Simd {
    /// `table[index & 15]` in each lane, or zero where the index is 0x80 or more.
    fn lookup(self, table: &[u8; 16], indices: Self::Vector) -> Self::Vector;
    /// Each byte shifted right by four.
    fn high_nibbles(self, bytes: Self::Vector) -> Self::Vector;

    /// [`Simd::members`].
    #[inline(always)]
    fn members_by_nibble(self, set: &ByteSet, bytes: Self::Vector) -> Self::Vector {
        const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];
        let halves = set.0.as_chunks().0;
        let ascii = self.lookup(&halves[0], bytes);
        let others = self.lookup(&halves[1], self.xor(bytes, self.splat(0x80)));
        self.and(self.or(ascii, others), self.lookup(&BITS, self.high_nibbles(bytes)))
    }

    /// [`Simd::buckets`].
    #[inline(always)]
    fn buckets_by_nibble(self, table: &BucketTable, bytes: Self::Vector) -> Self::Vector {
        let rows = table.as_chunks().0;
        let low = self.lookup(&rows[8], self.and(bytes, self.splat(15)));
        self.and(low, self.lookup(&rows[9], self.high_nibbles(bytes)))
    }
}
