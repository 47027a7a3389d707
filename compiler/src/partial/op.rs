//! The instructions of an outline, and its traits. The runtime's `partial` module describes each,
//! and a test holds the instructions of the two to the same numbers.

macro_rules! ops {
    ($($name:ident,)*) => {
        /// An instruction.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[expect(missing_docs, reason = "described in the runtime")]
        pub enum Op {
            $($name,)*
        }

        impl Op {
            /// Each, by its number.
            pub const ALL: &[Self] = &[$(Self::$name),*];
        }
    };
}

ops! {
    Fail, Char, Set, Split, SplitLazily, Jump, Enter, Leave, Keep, Name, Match, Unit,
    Grapheme, Run, Text, Save, Restore, Arrive, Close, Zero, Increment, IfBelow, IfSet,
    Height, Cut, Behind, Scan, Unscan, ScriptRun, Call, Return, Mark, Unwind, Prune, Skip,
    SkipTo, Commit, Start, End, EndOrFinalNewline, SearchStart, Circumflex, LineStart,
    Dollar, DollarEndOnly, LineEnd, NotBeforeCrLf, Next, NotNext, Previous, NotPrevious,
    Boundary, NotBoundary,
}

/// A bit of the runtime's `Traits`, by its number.
#[derive(Clone, Copy)]
pub enum Trait {
    Anchored,
    Firstline,
    SkipsCrlf,
    HasCrlf,
    NotEmpty,
    NotEmptyAtStart,
    Bytes,
    StepsByByte,
    Keeps,
    Graphemes,
    DropsAdjacentEmpty,
    SeesFirstStart,
    Stays,
}

/// The bits of the traits that hold.
pub fn traits(all: &[(Trait, bool)]) -> u32 {
    all.iter().fold(0, |bits, &(bit, holds)| bits | u32::from(holds) << bit as u32)
}
