//! The outline of a pattern or a set, by which a stream tells which attempts are decided.
//!
//! Words have 32 bits, little-endian. The code holds a program for each pattern: a word each for
//! its [`Traits`], its set of one-character newlines and the place of the next program, and then
//! its instructions. A set of characters is a bitmap of ASCII in four words, a count, and that
//! many code points at which membership flips.

mod op;
pub mod sketch;

pub use op::Op;

/// The words before a program's first instruction.
pub const HEADER: usize = 3;
/// The most iterations that may be empty, one inside another, in a regular program.
pub const MOST_EMPTY_LOOPS: usize = 15;

/// The registers that every program has.
pub mod register {
    /// The match's reported start.
    pub const KEEP: usize = 0;
    /// Its mark. A call restores every later register when it returns.
    pub const MARK: usize = 1;
    /// The height of the innermost call's frame.
    pub const CALL: usize = 2;
    /// The end of the text during a scan.
    pub const SCAN_END: usize = 3;
    /// Where the pairs of the groups begin. The registers of loops and assertions follow them.
    pub const FIRST_GROUP: usize = 4;
}

/// Which characters [`Op::Text`] takes for the same.
pub mod case {
    /// Only equal ones.
    pub const EXACT: usize = 0;
    /// ASCII letters in either case.
    pub const ASCII: usize = 1;
    /// Unicode's simple case folding.
    pub const UNICODE: usize = 2;
    /// The same under `(?r)`.
    pub const RESTRICTED: usize = 3;
    /// The same with the Turkish i.
    pub const TURKISH: usize = 4;
}

/// What holds for one program, or for a whole outline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Traits(pub u32);

impl Traits {
    /// No start but the first can match.
    pub const ANCHORED: Self = Self(1);
    /// No start lies beyond the first newline.
    pub const FIRSTLINE: Self = Self(1 << 1);
    /// No start but the first lies between CR and LF.
    pub const SKIPS_CRLF: Self = Self(1 << 2);
    /// CRLF is a newline.
    pub const HAS_CRLF: Self = Self(1 << 3);
    /// `(*NOTEMPTY)`.
    pub const NOT_EMPTY: Self = Self(1 << 4);
    /// `(*NOTEMPTY_ATSTART)`.
    pub const NOT_EMPTY_AT_START: Self = Self(1 << 5);
    /// A character is a byte, whatever the others in its set take it to be.
    pub const BYTES: Self = Self(1 << 6);
    /// A first start may lie inside a character.
    pub const STEPS_BY_BYTE: Self = Self(1 << 7);
    /// There is a `\K`.
    pub const KEEPS: Self = Self(1 << 8);
    /// There is a `\X`, which looks back to pair the halves of flags.
    pub const GRAPHEMES: Self = Self(1 << 9);
    /// Iteration drops an empty match where the last match ended.
    pub const DROPS_ADJACENT_EMPTY: Self = Self(1 << 10);
    /// An attempt can tell where the search began, so the ordinary search cannot resume it.
    pub const SEES_FIRST_START: Self = Self(1 << 11);
    /// The patterns of a set try different starts, so the search must stay at its first.
    pub const STAYS: Self = Self(1 << 12);

    /// Those of `all` that hold.
    pub fn of(all: &[(Self, bool)]) -> Self {
        Self(all.iter().fold(0, |bits, &(one, holds)| if holds { bits | one.0 } else { bits }))
    }

    /// Whether any of `traits` holds.
    #[inline]
    pub const fn has(self, traits: Self) -> bool {
        self.0 & traits.0 != 0
    }
}
