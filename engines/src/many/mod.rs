//! Searching for many rules at once.
//!
//! Most rules have a needle: a few bytes that every match holds. A sieve sweeps the
//! haystack once for all the needles, and a rule is tried only where its own is seen. Such a rule
//! is a short program for the backtracker, which starts at the needle and works
//! outwards, so that a false hit costs a comparison or two.
//!
//! For `\w+@example\.org` the needle is `@exa`. At a hit, the program compares the rest of the
//! address and then reads one word character backwards. That proves a match. Only if its span is
//! wanted does the search walk back over the word and try each start in turn.
//!
//! A rule with no needle is a loner, and is searched for by itself; several share an
//! automaton. A rule that the backtracker cannot run has the code that `pcre!` would
//! give it. The backtracker counts its work, and hands a costly rule to that rule's fallback.
//!
//! All of this is generic or inline, so that only a program with a set pays to build it. `DATA`
//! says whether the set has any program or needle: if not, their engines are not even linked.

mod automaton;
mod backtracker;
mod by_needles;
mod fallbacks;
mod leftmost;
mod progress;
mod rule;
mod sieve;
mod survey;
mod tables;
mod tokens;

pub use progress::{Found, SetState};
pub use survey::{Goal, next_bit};
pub use tables::Rules;
pub use tokens::OwnMatcher;

/// What generated code names.
pub mod generated {
    pub use super::automaton::RuleAutomaton;
    pub use super::fallbacks::Fallbacks;
    pub use super::progress::{Found, Remembered, SetState};
    pub use super::sieve::{Sieve, SieveKind};
    pub use super::survey::Goal;
    pub use super::tables::{Rules, Tier};
    pub use super::tokens::*;
    pub use crate::kernels::pairs::PairTable;
}
