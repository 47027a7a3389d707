//! A set of bytes as a constant, so that testing it compiles to a few instructions.

use ctpcre_formats::ranges::{self as format, CASE_BIT};

use super::lanes::Lanes;

/// The set that [`format::Ranges::pack`] has made into `PACKED`.
pub(super) struct Ranges<const PACKED: u128>;

impl<const PACKED: u128> Ranges<PACKED> {
    const SET: format::Ranges = format::Ranges::unpack(PACKED);
    const COUNT: usize = Self::SET.count;
    const INVERTED: bool = Self::SET.inverted;
    const FOLD: u8 = if Self::SET.folds { CASE_BIT } else { 0 };
    const RANGES: [[u8; 2]; format::MOST] = Self::SET.ranges;

    /// The one byte that the set lacks, if that is all.
    pub const ALL_BUT: Option<u8> =
        if Self::COUNT == 1 && Self::INVERTED && Self::FOLD == 0 && Self::RANGES[0][1] == 0 {
            Some(Self::RANGES[0][0])
        } else {
            None
        };
    /// Whether the ranges are so few that comparing them beats a table.
    pub const FEW: bool = Self::COUNT <= 2;

    #[inline(always)]
    pub fn contains(byte: u8) -> bool {
        let [[low, span], [second_low, second_span], ..] = Self::RANGES;
        let first = Self::COUNT > 0 && (byte | Self::FOLD).wrapping_sub(low) <= span;
        let second = Self::COUNT > 1 && byte.wrapping_sub(second_low) <= second_span;
        (first || second) != Self::INVERTED
    }

    /// A bit for each of the 16 bytes that is not in the set. Higher bits may be anything.
    #[inline(always)]
    pub fn outside(bytes: Lanes) -> u32 {
        // Spelt out, so that the unused ranges are gone before LLVM sees them.
        macro_rules! ranges {
            ($all:ident: $($index:literal)*) => {$(
                if const { Self::COUNT > $index } {
                    let bytes = if $index == 0 { bytes.or(Lanes::splat(Self::FOLD)) } else { bytes };
                    let low = Lanes::splat(const { Self::RANGES[$index][0] });
                    $all = $all.or(if const { Self::RANGES[$index][1] == 0 } {
                        bytes.equal(low)
                    } else {
                        bytes.within(low, Lanes::splat(const { Self::RANGES[$index][1] }))
                    });
                }
            )*};
        }
        let mut inside = Lanes::splat(0);
        ranges!(inside: 0 1 2 3 4 5 6);
        if Self::INVERTED { inside.bits() } else { !inside.bits() }
    }
}
