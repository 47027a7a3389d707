//! Code units of 16 and 32 bits, seen as their bytes in the target's order.

macro_rules! byte_view {
    ($name:ident, $unit:ident) => {
        /// The bytes that `units` lie in.
        #[inline]
        pub fn $name(units: &[$unit]) -> &[u8] {
            // SAFETY: integers have no padding and bytes need no alignment. The view has the
            // size and the lifetime of `units`, and is as immutable.
            unsafe { core::slice::from_raw_parts(units.as_ptr().cast(), size_of_val(units)) }
        }
    };
}

byte_view!(bytes_of_u16, u16);
byte_view!(bytes_of_u32, u32);
