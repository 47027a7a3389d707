use std::fmt;
use std::ops::{BitAnd, BitOr, BitOrAssign, Not};

/// A set of bytes.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ByteSet {
    ascii: u128,
    high: u128,
}

impl ByteSet {
    /// No byte.
    pub const EMPTY: Self = Self { ascii: 0, high: 0 };
    /// Every byte.
    pub const ALL: Self = Self { ascii: !0, high: !0 };
    /// The bytes below 0x80.
    pub const ASCII: Self = Self { ascii: !0, high: 0 };
    /// The bytes that continue a UTF-8 sequence.
    pub const CONTINUATION: Self = Self { ascii: 0, high: u64::MAX as u128 };

    /// The set of one byte.
    pub fn single(byte: u8) -> Self {
        Self::range(byte, byte)
    }

    /// The bytes `low..=high`.
    pub fn range(low: u8, high: u8) -> Self {
        let below = |end: u32| if end >= 128 { !0 } else { (1u128 << end) - 1 };
        let (start, end) = (u32::from(low), u32::from(high) + 1);
        Self {
            ascii: below(end) & !below(start),
            high: below(end.saturating_sub(128)) & !below(start.saturating_sub(128)),
        }
    }

    /// Whether `byte` is a member.
    pub fn contains(self, byte: u8) -> bool {
        (if byte < 128 { self.ascii } else { self.high }) >> (byte & 127) & 1 != 0
    }

    /// The number of members.
    pub fn len(self) -> usize {
        (self.ascii.count_ones() + self.high.count_ones()) as usize
    }

    /// Whether there is no member.
    pub fn is_empty(self) -> bool {
        self.ascii | self.high == 0
    }

    /// Whether the sets share a member.
    pub fn intersects(self, other: Self) -> bool {
        self.ascii & other.ascii | self.high & other.high != 0
    }

    /// Whether every member is in `other`.
    pub fn is_subset(self, other: Self) -> bool {
        !self.intersects(!other)
    }

    /// The least member.
    pub fn first(self) -> Option<u8> {
        match (self.ascii, self.high) {
            (0, 0) => None,
            (0, high) => Some(128 + high.trailing_zeros() as u8),
            (ascii, _) => Some(ascii.trailing_zeros() as u8),
        }
    }

    /// The member, if there is exactly one.
    pub fn as_single(self) -> Option<u8> {
        if self.len() == 1 { self.first() } else { None }
    }

    /// The members, in order.
    pub fn iter(self) -> impl Iterator<Item = u8> {
        self.ranges().into_iter().flat_map(|(low, high)| low..=high)
    }

    /// The members as inclusive ranges, in order.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let (mut rest, mut ranges) = (self, Vec::new());
        while let Some(low) = rest.first() {
            let high = (!rest & Self::range(low, 255)).first().map_or(255, |gap| gap - 1);
            ranges.push((low, high));
            rest = rest & !Self::range(low, high);
        }
        ranges
    }

    /// The runtime's `ByteSet`, in the layout of [`ctpcre_formats::byte_set`].
    pub fn nibble_table(self) -> [u8; 32] {
        let mut table = [0; 32];
        for byte in self.iter() {
            let (entry, bit) = ctpcre_formats::byte_set::place(byte);
            table[entry] |= 1 << bit;
        }
        table
    }
}

impl BitOr for ByteSet {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self { ascii: self.ascii | other.ascii, high: self.high | other.high }
    }
}

impl BitOrAssign for ByteSet {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl BitAnd for ByteSet {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self { ascii: self.ascii & other.ascii, high: self.high & other.high }
    }
}

impl Not for ByteSet {
    type Output = Self;
    fn not(self) -> Self {
        Self { ascii: !self.ascii, high: !self.high }
    }
}

impl fmt::Debug for ByteSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let negated = self.len() > 128;
        f.write_str(if negated { "[^" } else { "[" })?;
        for (low, high) in if negated { !*self } else { *self }.ranges() {
            write!(f, "{}", low.escape_ascii())?;
            if high > low {
                write!(f, "-{}", high.escape_ascii())?;
            }
        }
        f.write_str("]")
    }
}
