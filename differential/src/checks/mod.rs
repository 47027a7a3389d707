//! The things that are compared with the reference matcher.

mod against_pcre2;
mod automata;
mod cost;
mod flow;
mod known;
mod machine;
mod prefilter;
mod rewrite;

use std::fmt::Debug;

pub use against_pcre2::refusal;
use ctpcre::__private::{Flags, Outcome, UNSET};
use ctpcre_compiler::analysis::Usage;
use ctpcre_compiler::hir::Hir;

use crate::pattern::Pattern;
use crate::search::{Answer, Found, Query};

/// How one comparison came out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The answers are the same.
    Agrees,
    /// There is nothing to compare, or the answers differ for this known reason.
    Excused(&'static str),
    /// The answers differ in this way.
    Differs(String),
}

/// Compares one search with the reference matcher's answer.
pub type Judge<'a> = Box<dyn Fn(&Query, &Option<Found>) -> Verdict + 'a>;

/// One thing to compare.
#[derive(Clone, Copy)]
pub struct Check {
    /// Its name on the command line.
    pub name: &'static str,
    /// Builds it for a valid pattern, or comes to a verdict on the pattern as a whole.
    pub prepare: for<'a> fn(&'a Pattern, &'a Hir) -> Result<Judge<'a>, Verdict>,
}

/// The parser and the reference matcher against PCRE2.
pub const PCRE2: Check = Check { name: "pcre2", prepare: against_pcre2::prepare };

/// Every check.
pub const ALL: &[Check] = &[
    PCRE2,
    Check { name: "rewrite", prepare: rewrite::prepare },
    Check { name: "prefilter", prepare: prefilter::prepare },
    Check { name: "pike", prepare: automata::prepare_pike },
    Check { name: "memoising", prepare: automata::prepare_memoising },
    Check { name: "dfa", prepare: automata::prepare_dfa },
    Check { name: "flow", prepare: flow::prepare },
    Check { name: "cost", prepare: cost::prepare },
];

impl Verdict {
    /// A matcher reached one of its limits.
    pub const GAVE_UP: Self = Self::Excused("gave up");

    /// The stage does not take such a pattern.
    pub const NOT_USED: Self = Self::Excused("not used for the pattern");

    /// Compares a value with the reference matcher's.
    pub fn of<T: PartialEq + Debug>(found: &T, expected: &T) -> Self {
        match found == expected {
            true => Self::Agrees,
            false => Self::Differs(format!("gives {found:?}; the reference gives {expected:?}")),
        }
    }

    /// Compares an answer with the reference matcher's.
    pub fn of_answer(answer: &Answer, expected: &Option<Found>) -> Self {
        answer.as_ref().map_or(Self::GAVE_UP, |found| Self::of(found, expected))
    }

    /// Compares a search that follows the protocol, as `captures`, `find` and `is_match` call it.
    fn of_protocol(
        hir: &Hir,
        query: &Query,
        expected: &Option<Found>,
        search: &dyn Fn(&Query, &mut [usize]) -> Outcome,
    ) -> Self {
        let verdict = Self::of_answer(&Found::by(hir, |slots| search(query, slots)), expected);
        if verdict != Self::Agrees {
            return verdict;
        }
        let width = if Usage::of(&hir.root).read.is_empty() { 2 } else { hir.slot_count() };
        let span = |flags| {
            let (query, mut slots) = (Query { flags, ..query.clone() }, vec![UNSET; width]);
            search(&query, &mut slots).map(|found| found.then_some((slots[0], slots[1])))
        };
        let (Ok(found), Ok(any)) = (span(query.flags), span(query.flags.with(Flags::EARLIEST)))
        else {
            return Self::GAVE_UP;
        };
        Self::of(&(found, any.is_some()), &(expected.as_ref().map(Found::span), expected.is_some()))
    }

    /// Whether this is an unexplained difference.
    pub fn differs(&self) -> bool {
        matches!(self, Self::Differs(_))
    }

    /// What it is counted under.
    pub fn label(&self) -> &'static str {
        match self {
            Self::Agrees => "agree",
            Self::Excused(reason) => reason,
            Self::Differs(_) => "DIFFER",
        }
    }
}
