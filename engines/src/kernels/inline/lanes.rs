//! Sixteen bytes at once, in the target's baseline instructions.

pub(crate) use target::Lanes;

/// Whether [`Lanes`] is quicker than a loop over bytes.
pub(super) const VECTORS: bool =
    target::VECTORS && !cfg!(target_os = "none") && !cfg!(debug_assertions);

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod target {
    use core::arch::x86_64::*;

    pub const VECTORS: bool = true;

    #[derive(Clone, Copy)]
    pub struct Lanes(__m128i);

    impl Lanes {
        #[inline(always)]
        pub fn load(bytes: &[u8; 16]) -> Self {
            // SAFETY: the target has SSE2, and the reference covers the 16 bytes read.
            Self(unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) })
        }

        #[inline(always)]
        pub fn from_halves(low: u64, high: u64) -> Self {
            // SAFETY: the target has SSE2.
            Self(unsafe { _mm_set_epi64x(high as i64, low as i64) })
        }

        #[inline(always)]
        pub fn or(self, other: Self) -> Self {
            // SAFETY: the target has SSE2.
            Self(unsafe { _mm_or_si128(self.0, other.0) })
        }

        #[inline(always)]
        pub fn equal(self, other: Self) -> Self {
            // SAFETY: the target has SSE2.
            Self(unsafe { _mm_cmpeq_epi8(self.0, other.0) })
        }

        #[inline(always)]
        pub fn within(self, low: Self, span: Self) -> Self {
            // SAFETY: the target has SSE2.
            unsafe {
                // The comparison is signed. With constant bounds this folds to two instructions.
                let sign = _mm_set1_epi8(i8::MIN);
                let above = _mm_sub_epi8(self.0, _mm_xor_si128(low.0, sign));
                let outside = _mm_cmpgt_epi8(above, _mm_xor_si128(span.0, sign));
                Self(_mm_xor_si128(outside, _mm_set1_epi8(-1)))
            }
        }

        #[inline(always)]
        pub fn bits(self) -> u32 {
            // SAFETY: the target has SSE2.
            unsafe { _mm_movemask_epi8(self.0) as u32 }
        }
    }
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod target {
    use core::arch::aarch64::*;

    pub const VECTORS: bool = true;

    #[derive(Clone, Copy)]
    pub struct Lanes(uint8x16_t);

    impl Lanes {
        #[inline(always)]
        pub fn load(bytes: &[u8; 16]) -> Self {
            // SAFETY: the target has NEON, and the reference covers the 16 bytes read.
            Self(unsafe { vld1q_u8(bytes.as_ptr()) })
        }

        #[inline(always)]
        pub fn from_halves(low: u64, high: u64) -> Self {
            // SAFETY: the target has NEON.
            Self(unsafe { vcombine_u8(vcreate_u8(low), vcreate_u8(high)) })
        }

        #[inline(always)]
        pub fn or(self, other: Self) -> Self {
            // SAFETY: the target has NEON.
            Self(unsafe { vorrq_u8(self.0, other.0) })
        }

        #[inline(always)]
        pub fn equal(self, other: Self) -> Self {
            // SAFETY: the target has NEON.
            Self(unsafe { vceqq_u8(self.0, other.0) })
        }

        #[inline(always)]
        pub fn within(self, low: Self, span: Self) -> Self {
            // SAFETY: the target has NEON.
            Self(unsafe { vcleq_u8(vsubq_u8(self.0, low.0), span.0) })
        }

        #[inline(always)]
        pub fn bits(self) -> u32 {
            const WEIGHTS: u64 = 0x8040_2010_0804_0201;
            // SAFETY: the target has NEON.
            unsafe {
                let bits = vandq_u8(self.0, Self::from_halves(WEIGHTS, WEIGHTS).0);
                u32::from(vaddv_u8(vget_low_u8(bits)))
                    | u32::from(vaddv_u8(vget_high_u8(bits))) << 8
            }
        }
    }
}

#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
)))]
mod target {
    use core::array::from_fn;

    pub const VECTORS: bool = false;

    #[derive(Clone, Copy)]
    pub struct Lanes([u8; 16]);

    impl Lanes {
        pub fn load(bytes: &[u8; 16]) -> Self {
            Self(*bytes)
        }

        pub fn from_halves(low: u64, high: u64) -> Self {
            Self((u128::from(high) << 64 | u128::from(low)).to_le_bytes())
        }

        pub fn or(self, other: Self) -> Self {
            Self(from_fn(|lane| self.0[lane] | other.0[lane]))
        }

        pub fn equal(self, other: Self) -> Self {
            self.within(other, Self([0; 16]))
        }

        pub fn within(self, low: Self, span: Self) -> Self {
            Self(from_fn(|lane| u8::from(self.0[lane].wrapping_sub(low.0[lane]) <= span.0[lane])))
        }

        pub fn bits(self) -> u32 {
            self.0.iter().rev().fold(0, |bits, &lane| bits << 1 | u32::from(lane))
        }
    }
}

impl Lanes {
    #[inline(always)]
    pub fn splat(byte: u8) -> Self {
        Self::load(&[byte; 16])
    }

    /// Fewer than 16 bytes, and then zeros. Overlapping loads keep them out of memory, from
    /// which a vector could not be read back until every piece had been stored.
    #[inline(always)]
    pub fn from_short(bytes: &[u8]) -> Self {
        let len = bytes.len();
        if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
            let rest = u64::from_le_bytes(*last).wrapping_shr(8 * (15 - len as u32)) >> 8;
            return Self::from_halves(u64::from_le_bytes(*first), rest);
        }
        let low = if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
            u64::from(u32::from_le_bytes(*first))
                | u64::from(u32::from_le_bytes(*last)) << (8 * (len - 4))
        } else {
            bytes.iter().rev().fold(0, |low, &byte| low << 8 | u64::from(byte))
        };
        Self::from_halves(low, 0)
    }

    #[inline(always)]
    pub fn to_bytes(self) -> [u8; 16] {
        // SAFETY: on every target this is 16 plain bytes, first lane first.
        unsafe { core::mem::transmute(self) }
    }

    /// The first and the last `HALF` bytes of `bytes`, each at the start of one half.
    #[inline(always)]
    pub fn from_ends<const HALF: usize>(bytes: &[u8]) -> Self {
        let widen = |end: Option<&[u8; HALF]>| {
            let mut word = [0; 8];
            word[..HALF].copy_from_slice(end.unwrap_or(&[0; HALF]));
            u64::from_le_bytes(word)
        };
        Self::from_halves(widen(bytes.first_chunk()), widen(bytes.last_chunk()))
    }
}
