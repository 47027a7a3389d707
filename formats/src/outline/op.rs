//! The instructions of an outline.

macro_rules! ops {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// The low byte of an instruction's first word, whose other bits are its argument. Further
        /// operands, in brackets here, take a word each. A test holds the compiler's `Op` to this.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Op {
            $($(#[$doc])* $name,)*
        }

        impl Op {
            /// Each, by its number.
            pub const ALL: &[Self] = &[$(Self::$name),*];
        }
    };
}

ops! {
    /// Fails.
    Fail,
    /// Consumes this character.
    Char,
    /// Consumes a character of this set.
    Set,
    /// Goes on, and to this place if that fails.
    Split,
    /// Goes to this place, and on if that fails.
    SplitLazily,
    /// Goes to this place.
    Jump,
    /// Begins an iteration that may be empty, and saves the position in this register.
    Enter,
    /// Ends that iteration \[register\], and goes to this place if it was empty.
    Leave,
    /// `\K`.
    Keep,
    /// Sets this mark, unseen by `(*SKIP:name)`.
    Name,
    /// Ends a match.
    Match,

    /// Consumes a code unit.
    Unit,
    /// Consumes a grapheme cluster.
    Grapheme,
    /// Consumes \[least\] to \[most\] characters of this set, greedily.
    Run,
    /// Consumes the text of the group at this register, compared by \[case\].
    Text,
    /// Saves the position in this register.
    Save,
    /// Goes back to the position in this register.
    Restore,
    /// Fails unless the position is that in this register.
    Arrive,
    /// Records the group at this register, which began at the position in \[register\].
    Close,
    /// Clears this register.
    Zero,
    /// Adds one to this register.
    Increment,
    /// Goes to this place if \[register\] is below \[number\].
    IfBelow,
    /// Goes to this place if the group at \[register\] is set.
    IfSet,
    /// Saves the stack's height in this register.
    Height,
    /// Drops every choice above the height in this register.
    Cut,
    /// Steps back this many characters, or else fewer down to \[least\].
    Behind,
    /// Narrows the text to the group at this register, saving its old end in \[register\].
    Scan,
    /// Widens the text to the end in this register.
    Unscan,
    /// Fails unless the text since the position in this register is a script run.
    ScriptRun,
    /// Calls this place, \[atomically\] or not.
    Call,
    /// Returns from a call, atomically if the argument is 1.
    Return,
    /// `(*MARK)`.
    Mark,
    /// When backtracked into, drops every choice above the height in this register.
    Unwind,
    /// When backtracked into, ends the attempt.
    Prune,
    /// `(*SKIP)`.
    Skip,
    /// `(*SKIP:name)` to this mark, or as `Unwind` with \[register\] unless that is 0.
    SkipTo,
    /// `(*COMMIT)`.
    Commit,

    /// `\A`. This and the rest test a position.
    Start,
    /// `\z`.
    End,
    /// `\Z`.
    EndOrFinalNewline,
    /// `\G`.
    SearchStart,
    /// `^`.
    Circumflex,
    /// `^` under `multiline`.
    LineStart,
    /// `$`.
    Dollar,
    /// `$` under `dollar_endonly`.
    DollarEndOnly,
    /// `$` under `multiline`.
    LineEnd,
    /// CRLF does not follow.
    NotBeforeCrLf,
    /// A character of this set follows.
    Next,
    /// None does.
    NotNext,
    /// A character of this set precedes.
    Previous,
    /// None does.
    NotPrevious,
    /// `\b`, with this set of word characters.
    Boundary,
    /// `\B`.
    NotBoundary,
}
