//! 64 lanes in an array. Kernels take other paths at that width, and this tests them on a processor
//! without AVX-512.

use super::{BucketTable, ByteSet, Simd};

/// Plain arrays.
#[derive(Clone, Copy)]
pub struct Widest;

type Lanes = [u8; 64];

fn each(mut bytes: Lanes, map: impl Fn(usize, u8) -> u8) -> Lanes {
    let mut lane = 0;
    while lane < 64 {
        bytes[lane] = map(lane, bytes[lane]);
        lane += 1;
    }
    bytes
}

fn bits(bytes: Lanes, test: impl Fn(u8) -> bool) -> u64 {
    bytes.iter().rev().fold(0, |bits, &byte| bits << 1 | u64::from(test(byte)))
}

impl Simd for Widest {
    type Vector = Lanes;
    const LANES: usize = 64;

    unsafe fn load(self, pointer: *const u8) -> Lanes {
        // SAFETY: the caller promises the bytes, and an array of them has no alignment.
        unsafe { *pointer.cast() }
    }

    fn load_padded(self, haystack: &[u8], at: usize) -> Lanes {
        let rest = haystack.get(at..).unwrap_or(&[]);
        let (mut lanes, present) = ([0; 64], rest.len().min(64));
        lanes[..present].copy_from_slice(&rest[..present]);
        lanes
    }

    fn splat(self, byte: u8) -> Lanes {
        [byte; 64]
    }

    fn and(self, a: Lanes, b: Lanes) -> Lanes {
        each(a, |lane, byte| byte & b[lane])
    }

    fn or(self, a: Lanes, b: Lanes) -> Lanes {
        each(a, |lane, byte| byte | b[lane])
    }

    fn xor(self, a: Lanes, b: Lanes) -> Lanes {
        each(a, |lane, byte| byte ^ b[lane])
    }

    fn zeros(self, bytes: Lanes) -> u64 {
        bits(bytes, |byte| byte == 0)
    }

    fn non_ascii(self, bytes: Lanes) -> u64 {
        bits(bytes, |byte| byte >= 0x80)
    }

    fn members(self, set: &ByteSet, bytes: Lanes) -> Lanes {
        each(bytes, |_, byte| set.contains(byte).into())
    }

    fn buckets(self, table: &BucketTable, bytes: Lanes) -> Lanes {
        each(bytes, |_, byte| table[usize::from(byte & 127)])
    }
}
