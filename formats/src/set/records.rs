//! The records in a set's tables.

use crate::record::{numbered, record};

/// The bytes of one record.
pub type Record = [u8; 24];

/// In a 16-bit field: no such thing, or no bound.
pub const NONE: u16 = u16::MAX;

record! {
    /// One rule.
    Rule, RuleFields: Record {
        /// Where its program starts among the steps, which it numbers from there.
        base: u32 = 0,
        /// The step at which a match starts, or `NONE` if the rule is code.
        entry: u16 = 4,
        /// The same, where only the existence of a match is asked.
        probe: u16 = 6,
        /// The set of the bytes with which no match starts.
        non_starts: u16 = 8,
        /// The set of the bytes that can lie between a match's start and its needle.
        gap_bytes: u16 = 10,
        /// The fewest such bytes. With no needle, the fewest in a match.
        least_gap: u16 = 12,
        /// The most.
        most_gap: u16 = 14,
        /// The number of its code, or else of its fallback if it has one.
        engine: u16 = 16,
        /// Where an iteration remembers its next match, if it has a place of its own.
        place: u16 = 18,
        /// Its groups, not counting group 0.
        last_group: u16 = 20,
        /// Those of [`AT_START`] and [`UTF8`] that hold.
        traits: u8 = 22,
        /// Its [`Dependence`].
        dependence_code: u8 = 23,
    }
}

/// A trait of a rule: it matches only at the haystack's start.
pub const AT_START: u8 = 1;
/// A trait of a rule: its search never starts inside a character.
pub const UTF8: u8 = 2;

numbered! {
    /// How a rule's matches depend on where the search began.
    Dependence {
        /// Not at all.
        None,
        /// Each is also the match of an anchored search, but a verb or `\K` can hide or move it.
        Partial,
        ;
        /// In any way, as with `\G`.
        Full
    }
}

impl Rule<'_> {
    /// Whether it is code, and no program.
    #[inline(always)]
    pub fn is_code(self) -> bool {
        self.entry() == NONE
    }

    /// Whether it matches only at the haystack's start.
    #[inline(always)]
    pub fn is_at_start(self) -> bool {
        self.traits() & AT_START != 0
    }

    /// Whether a search never starts inside a character.
    #[inline(always)]
    pub fn is_utf8(self) -> bool {
        self.traits() & UTF8 != 0
    }

    /// How its matches depend on where the search began.
    #[inline(always)]
    pub fn dependence(self) -> Dependence {
        Dependence::of(self.dependence_code())
    }
}

record! {
    /// One needle.
    Needle, NeedleFields: Record {
        /// The bits that are known of the eight bytes at a hit.
        mask: u64 = 0,
        /// Their values.
        value: u64 = 8,
        /// Its rule.
        rule: u16 = 16,
        /// The step that matches from the pivot to the rule's end, if there is one.
        forward: u16 = 18,
        /// The step that matches from the pivot back to the rule's start, if there is one.
        backward: u16 = 20,
        /// How far the pivot lies before the hit.
        offset: u8 = 22,
        /// 1 if the backward step is the likelier to fail soon.
        looks_back_first: u8 = 23,
    }
}

record! {
    /// One step of a program. Which fields it has depends on its [`Op`].
    Step, StepFields: Record {
        /// Its [`Op`].
        code: u8 = 0,
        /// The length of a text; how far ahead a greedy run tests its guard; or which test of a
        /// position, and whether it is negated.
        detail: u8 = 1,
        /// The step that follows.
        next: u16 = 2,
        /// The same, past whatever does not bear on whether there is a match.
        next_probe: u16 = 4,
        /// A set of bytes, a slot, a count or a newline.
        argument: u16 = 6,
        /// The bits of a text that count.
        mask: u64 = 8,
        /// Their values.
        value: u64 = 16,
        /// The least count of a run.
        least: u16 = 8,
        /// Its greatest count.
        most: u16 = 10,
        /// The class of the characters that are longer than a byte, if any is allowed.
        wide: u16 = 12,
        /// The set of bytes that makes the other way worth trying, or that a lazy run passes.
        guard: u16 = 14,
        /// The other way of a fork, or a body.
        other: u16 = 16,
        /// As `next_probe`, for `other`.
        other_probe: u16 = 18,
    }
}

record! {
    /// The engine that takes over from a costly program. Its parts are ranges of two tables.
    Fallback, FallbackFields: Record {
        /// Where its automaton starts.
        program: u32 = 0,
        /// Where that ends.
        program_end: u32 = 4,
        /// Where the classes of its lazy DFA start.
        classes: u32 = 8,
        /// Where those end and the sides start.
        sides: u32 = 12,
        /// Where those end. With no lazy DFA, that is where the classes start.
        sides_end: u32 = 16,
        /// The number of its engine.
        engine: u16 = 20,
        /// 1 if the lazy DFA takes CRLF as one.
        pairs_crlf: u8 = 22,
    }
}

numbered! {
    /// What a step does.
    Op {
        /// Compares up to eight bytes.
        Text,
        /// Takes a run of characters, and never gives any back.
        Possessive,
        /// Takes a run, and gives back to each byte of `guard` in turn.
        Greedy,
        /// Takes as little of a run as it can.
        Lazy,
        /// Tries `next` if the byte ahead is in `argument`, and then `other` if it is in `guard`.
        Fork,
        /// Records the position.
        Save,
        /// Tests the position.
        Look,
        /// Tests whether a body matches, `argument` characters back.
        Assert,
        /// Takes a body's first match.
        Atomic,
        /// Ends a body, or a program that runs backwards.
        Succeed,
        /// Ends a match.
        Accept,
        ;
        /// Fails.
        Fail
    }
}

numbered! {
    /// A test of a position.
    Test {
        /// `\A`.
        Start,
        /// `\z`.
        End,
        /// `\Z`.
        EndOrFinalNewline,
        /// `^`.
        Circumflex,
        /// `(?m)^`.
        LineStart,
        /// `$`.
        Dollar,
        /// `$` under `dollar_endonly`.
        DollarEndOnly,
        /// `(?m)$`.
        LineEnd,
        /// No CRLF starts here.
        NotBeforeCrLf,
        /// The next character is in the step's set.
        Next,
        /// The one before is.
        Previous,
        ;
        /// Just one of those two is.
        Boundary
    }
}

/// The bit of a step's `detail` that negates its test.
pub const NEGATED: u8 = 0x80;
