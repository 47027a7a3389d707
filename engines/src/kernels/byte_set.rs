//! A set of bytes that scalar and vector code share.

/// The table that [`ctpcre_formats::byte_set`] describes.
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
        let (entry, bit) = ctpcre_formats::byte_set::place(byte);
        table[entry] >> bit & 1 != 0
    }
}
