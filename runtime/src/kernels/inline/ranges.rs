//! A set of bytes as a constant, so that testing it compiles to a few instructions.

use super::lanes::Lanes;

/// Up to seven ranges. From the low end of `PACKED`: their number in 3 bits; a bit that inverts
/// the set; a bit that makes the first range take ASCII letters in either case; 3 bits unused;
/// and for each range, its first byte and how far it extends, which may wrap around.
pub(super) struct Ranges<const PACKED: u128>;

const CASE_BIT: u8 = 0x20;

impl<const PACKED: u128> Ranges<PACKED> {
    const COUNT: usize = (PACKED & 7) as usize;
    const INVERTED: bool = PACKED & 8 != 0;
    const FOLD: u8 = if PACKED & 16 != 0 { CASE_BIT } else { 0 };
    const BYTES: [u8; 16] = PACKED.to_le_bytes();

    /// The one byte that the set lacks, if that is all.
    pub const ALL_BUT: Option<u8> =
        if Self::COUNT == 1 && Self::INVERTED && Self::FOLD == 0 && Self::BYTES[2] == 0 {
            Some(Self::BYTES[1])
        } else {
            None
        };
    /// Whether the ranges are so few that comparing them beats a table.
    pub const FEW: bool = Self::COUNT <= 2;

    #[inline(always)]
    pub fn contains(byte: u8) -> bool {
        let [_, low, span, second_low, second_span, ..] = Self::BYTES;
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
                    let low = Lanes::splat(const { Self::BYTES[1 + 2 * $index] });
                    $all = $all.or(if const { Self::BYTES[2 + 2 * $index] == 0 } {
                        bytes.equal(low)
                    } else {
                        bytes.within(low, Lanes::splat(const { Self::BYTES[2 + 2 * $index] }))
                    });
                }
            )*};
        }
        let mut inside = Lanes::splat(0);
        ranges!(inside: 0 1 2 3 4 5 6);
        if Self::INVERTED { inside.bits() } else { !inside.bits() }
    }
}
