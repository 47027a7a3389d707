//! What a block can do and ask.

use crate::hir::{CalloutId, Case, Look};
use crate::sets::{ByteSet, CharSet};

/// A word of the search's state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Var {
    /// Where matching has got to.
    Position,
    /// Where the current attempt began. At first, where the search begins.
    Start,
    /// The haystack's length. Setting it cuts the haystack short, or restores it.
    End,
    /// A local, at first 0.
    Local(u32),
    /// One of the caller's slots, at first unset.
    Slot(u32),
    /// A word that outlives the search, for the iteration's next. It is 0 before the first.
    Kept,
}

/// A word that can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    /// A variable.
    Of(Var),
    /// A variable plus a constant.
    Plus(Var, u32),
    /// A variable less a constant that is no greater.
    Minus(Var, u32),
    /// A constant.
    Number(u32),
    /// `usize::MAX`.
    Unset,
    /// Where the search began.
    From,
    /// The number of words on the stack.
    Height,
    /// Where the first newline at or after `From` starts, or else the haystack's end.
    FirstNewline,
}

impl From<Var> for Value {
    fn from(var: Var) -> Self {
        Self::Of(var)
    }
}

/// A step that cannot fail.
#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    /// Assigns.
    Set(Var, Value),
    /// Takes words off the stack, which were pushed in this order.
    Pop(Vec<Var>),
    /// Reads the words that lie just below a height, and leaves the stack as it is.
    Load(Var, Vec<Var>),
    /// Drops what lies above a height.
    Truncate(Var),
    /// Advances over bytes of the set, but not past a position.
    ScanBytes(ByteSet, Option<Value>),
    /// Advances over code points of the set, but over no more than a count.
    ScanChars(CharSet, Option<u32>),
    /// Steps back over this many characters, or over as many as there are.
    RetreatUpTo(u32),
    /// Unsets every slot.
    ClearSlots,
    /// Changes nothing. It comes before any scan, at the last place that is passed only once
    /// for many of them.
    PrepareScans,
}

/// A question. One that moves the position does so only if the answer is yes.
#[derive(Clone, Debug, PartialEq)]
pub enum Test {
    /// Whether the next bytes are in these sets. It does not move.
    Bytes(Vec<ByteSet>),
    /// Advances over exactly this many code points of the set.
    Chars(CharSet, u32),
    /// Advances over `\X`.
    Grapheme,
    /// Steps back over exactly this many code points.
    Retreat(u32),
    /// Moves to the last byte of the set in `low..high`.
    GiveBack {
        /// The bytes at which the continuation may succeed.
        set: ByteSet,
        /// The least position.
        low: Value,
        /// One past the greatest position.
        high: Var,
    },
    /// Moves to the last byte in `low..high` that is the same as an earlier one.
    GiveBackToEcho {
        /// The position of that byte. If it is unset, the answer is no.
        of: Var,
        /// The least position.
        low: Value,
        /// One past the greatest position.
        high: Var,
    },
    /// Advances over the text between this slot and the next, which are set.
    Repeats(u32, Case),
    /// Advances over the first word of [`Flow::words`](super::Flow::words)`[table]` that
    /// matches and whose number is at least `next`, and sets `next` to one past that number.
    Word {
        /// Which table.
        table: usize,
        /// The least number to consider.
        next: Var,
    },
    /// Whether the position passes.
    Look(Look),
    /// Whether the text from here to the position is of one script.
    ScriptRun(Var),
    /// Whether the values are equal.
    Equal(Value, Value),
    /// Whether the first value is the lesser.
    Less(Value, Value),
    /// Pushes the variables, if there is room.
    Push(Vec<Var>),
    /// Whether the stack still has its last so many words. One that is full may forget old ones.
    Remembers(usize),
    /// Whether the stack, having forgotten too much, is now empty and will spill to the heap.
    Respills,
    /// Counts a step, if the budget allows it.
    Step,
    /// Whether the count, which goes on from an iteration's last search, lets this one begin.
    InCredit,
    /// Whether the callback lets the match that starts here go on. It may end the search.
    Callout(CalloutId, Var),
    /// Whether the search's flags refuse the match from here to the position for being empty.
    RefusedEmpty(Var),
    /// Whether the search's flags let a match end at the position.
    MayEnd,
    /// Whether the search has the flag `ANCHORED`.
    Anchored,
    /// Whether the search has the flag `TO_END`.
    ToEnd,
    /// Whether the position lies inside a character.
    InsideChar,
    /// Whether the position lies between CR and LF.
    InsideCrLf,
    /// Advances to the prefilters' next candidate, or to the first code unit after it.
    Candidate,
    /// Advances over the match that the DFA finds here.
    Dfa,
    /// Whether the caller wants no slots but those of group 0.
    SpanOnly,
}

/// How a search ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The slots hold a match.
    Match,
    /// There is none.
    NoMatch,
    /// [`Test::Step`] failed.
    OutOfSteps,
    /// [`Test::Push`] or [`Test::Remembers`] failed.
    OutOfStack,
}
