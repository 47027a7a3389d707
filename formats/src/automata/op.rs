//! What the states of a [`program`](super::program) do.

/// Defines the enum that the compiler builds with, and a constant for each of its numbers.
macro_rules! ops {
    ($($(#[$doc:meta])* $variant:ident $constant:ident,)*) => {
        /// What a state does before it goes on to `next`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Op {
            $($(#[$doc])* $variant,)*
        }

        /// Each [`Op`] as a byte. The engines match on these, and so need not convert what they read.
        pub mod opcode {
            $($(#[$doc])* pub const $constant: u8 = super::Op::$variant as u8;)*
        }
    };
}

ops! {
    /// Consumes the character `arg`.
    Char CHAR,
    /// Consumes a character of the set `arg`.
    Set SET,
    /// Consumes a byte.
    Byte BYTE,
    /// Goes on to the state `arg` if `next` leads to no match.
    Split SPLIT,
    /// Records the position in the slot `arg`.
    Save SAVE,
    /// Ends a match. `arg` is 1 if nothing has been consumed since a `\K`.
    Match MATCH,
    /// Matches nothing.
    Fail FAIL,

    /// `\A`. From here to `NotBoundary` each is a test of the position.
    Start START,
    /// `\z`.
    End END,
    /// `\Z`.
    EndOrFinalNewline END_OR_FINAL_NEWLINE,
    /// `\G`.
    SearchStart SEARCH_START,
    /// `^`.
    Circumflex CIRCUMFLEX,
    /// `^` under `multiline`.
    LineStart LINE_START,
    /// `$`.
    Dollar DOLLAR,
    /// `$` under `dollar_endonly`.
    DollarEndOnly DOLLAR_END_ONLY,
    /// `$` under `multiline`.
    LineEnd LINE_END,
    /// CRLF does not follow.
    NotBeforeCrLf NOT_BEFORE_CRLF,
    /// The next character is in the set `arg`.
    Next NEXT,
    /// It is not.
    NotNext NOT_NEXT,
    /// The previous character is in the set `arg`.
    Previous PREVIOUS,
    /// It is not.
    NotPrevious NOT_PREVIOUS,
    /// Just one of the two is in the set `arg`.
    Boundary BOUNDARY,
    /// Both are, or neither.
    NotBoundary NOT_BOUNDARY,

    /// Consumes a grapheme cluster.
    Grapheme GRAPHEME,
    /// Opens an atomic group.
    Atomic ATOMIC,
    /// Closes an atomic group.
    Commit COMMIT,
    /// Opens an assertion whose body is the state `arg`. `next` is its `Outcomes`.
    Assert ASSERT,
    /// Where an assertion leads: to `next` if its body matches, and else to the state `arg`.
    Outcomes OUTCOMES,
    /// Ends an assertion's body.
    Succeed SUCCEED,
    /// Steps back `arg` characters.
    Back BACK,
    /// Tests that the position is the one at which the innermost assertion began.
    AtOrigin AT_ORIGIN,
    /// A memo point outside any atomic group or assertion, with its row in `arg`.
    Seen SEEN,
    /// A memo point inside one.
    Recall RECALL,
    /// A memo point in a lookbehind of variable length.
    Stamp STAMP,
    /// Makes `arg` the mark that a match reports.
    Mark MARK,

    /// Begins an iteration that may be empty. It is gone before a program is written.
    Enter ENTER,
    /// Ends that iteration: on to `next` if it was empty, and else to the state `arg`.
    Leave LEAVE,
}

impl Op {
    /// Whether it moves past some text.
    #[inline]
    pub fn consumes(self) -> bool {
        matches!(self, Self::Char | Self::Set | Self::Byte | Self::Grapheme)
    }

    /// Whether no state follows it.
    #[inline]
    pub fn is_final(self) -> bool {
        matches!(self, Self::Match | Self::Fail | Self::Succeed)
    }

    /// Whether it depends on what a newline is.
    #[inline]
    pub fn sees_lines(self) -> bool {
        matches!(self, Self::EndOrFinalNewline | Self::Dollar | Self::LineStart | Self::LineEnd)
    }

    /// Whether `arg` is a state.
    #[inline]
    pub fn branches(self) -> bool {
        matches!(self, Self::Split | Self::Assert | Self::Outcomes | Self::Leave)
    }

    /// Whether `arg` is a set.
    #[inline]
    pub fn has_set(self) -> bool {
        self as u8 == Self::Set as u8
            || self as u8 >= Self::Next as u8 && self as u8 <= Self::NotBoundary as u8
    }
}
