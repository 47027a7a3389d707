//! A set of bytes as a few ranges in one `u128`, which can be a const generic argument.

/// The ranges that fit, at two bytes each after one for their number and the flags.
pub const MOST: usize = 7;
/// What tells an ASCII letter from its capital.
pub const CASE_BIT: u8 = 0x20;

const COUNT: u8 = 0b111;
const INVERTED: u8 = 1 << 3;
const FOLDS: u8 = 1 << 4;

/// The set, unpacked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ranges {
    /// How many of `ranges` are in use.
    pub count: usize,
    /// Whether the set is the bytes outside them.
    pub inverted: bool,
    /// Whether the first range tests a byte with [`CASE_BIT`] set.
    pub folds: bool,
    /// The first byte of each, and how far it extends, which may wrap around.
    pub ranges: [[u8; 2]; MOST],
}

impl Ranges {
    /// The set as a number.
    #[inline]
    pub fn pack(&self) -> u128 {
        let mut bytes = [0; 16];
        bytes[0] = self.count as u8 | (INVERTED * self.inverted as u8) | (FOLDS * self.folds as u8);
        bytes[1..=2 * MOST].copy_from_slice(self.ranges.as_flattened());
        u128::from_le_bytes(bytes)
    }

    /// The set that was packed.
    pub const fn unpack(packed: u128) -> Self {
        let bytes = packed.to_le_bytes();
        let (mut ranges, mut index) = ([[0; 2]; MOST], 0);
        while index < MOST {
            ranges[index] = [bytes[1 + 2 * index], bytes[2 + 2 * index]];
            index += 1;
        }
        Self {
            count: (bytes[0] & COUNT) as usize,
            inverted: bytes[0] & INVERTED != 0,
            folds: bytes[0] & FOLDS != 0,
            ranges,
        }
    }
}
