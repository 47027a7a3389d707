//! A set of bytes that scalar and vector code share.

/// Byte `b` is bit `b >> 4 & 7` of entry `(b & 15) + 16 * (b >> 7)`: each half is the table
/// of one shuffle.
#[derive(Clone, Copy, Debug)]
pub struct ByteSet(pub [u8; 32]);

impl ByteSet {
    /// Whether `byte` is a member.
    #[inline]
    pub fn contains(&self, byte: u8) -> bool {
        Self::table_has(&self.0, byte)
    }

    /// The same, for a set that is held as plain bytes.
    #[inline(always)]
    pub fn table_has(table: &[u8; 32], byte: u8) -> bool {
        table[usize::from(byte & 15 | byte >> 3 & 16)] >> (byte >> 4 & 7) & 1 != 0
    }
}
