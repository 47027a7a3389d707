//! The things that are compared with the reference matcher.

mod against_pcre2;
mod against_str;
mod arriving;
pub(crate) mod automata;
mod callouts;
mod cost;
mod flow;
pub(crate) mod forms;
mod known;
mod machine;
mod planned;
mod prefilter;
mod rewrite;
mod tokens;

use std::fmt::Debug;

pub use against_pcre2::refusal;
pub use automata::load as load_fallback;
pub use cost::attack;
use ctpcre::__private::{Flags, Outcome, UNSET};
use ctpcre_compiler::analysis::Usage;
use ctpcre_compiler::hir::Hir;

use crate::pattern::Pattern;
use crate::reference::{self, STEPS};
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

/// The search that calls back against PCRE2's. It compiles each pattern many times, so it is run
/// on its own.
pub const CALLOUTS: Check = Check { name: "callouts", prepare: callouts::prepare };

/// Every other check.
pub const ALL: &[Check] = &[
    PCRE2,
    Check { name: "str", prepare: against_str::prepare },
    Check { name: "rewrite", prepare: rewrite::prepare },
    Check { name: "prefilter", prepare: prefilter::prepare },
    Check { name: "pike", prepare: automata::prepare_pike },
    Check { name: "lazy", prepare: automata::prepare_lazy },
    Check { name: "backward", prepare: automata::prepare_backward },
    Check { name: "memoising", prepare: automata::prepare_memoising },
    Check { name: "dfa", prepare: automata::prepare_dfa },
    Check { name: "tokens", prepare: tokens::prepare },
    Check { name: "flow", prepare: flow::prepare },
    Check { name: "cost", prepare: cost::prepare },
    Check { name: "partial", prepare: arriving::partial::prepare },
    Check { name: "stream", prepare: arriving::stream::prepare },
    Check { name: "set-stream", prepare: arriving::stream::prepare_set },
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

    /// Compares a search that follows the protocol, as `captures`, `find` and `is_match` call it,
    /// and then as an iterator does, which keeps its state.
    fn of_protocol<State>(
        hir: &Hir,
        query: &Query,
        expected: &Option<Found>,
        new_state: &dyn Fn() -> State,
        search: &dyn Fn(&Query, &mut [usize], &mut State) -> Outcome,
    ) -> Self {
        let (all, mut next) = (&mut new_state(), query.clone());
        let width = if Usage::of(&hir.root).read.is_empty() { 2 } else { hir.slot_count() };
        let span = |query: &Query, state: &mut State| {
            let mut slots = vec![UNSET; width];
            search(query, &mut slots, state).map(|found| found.then_some((slots[0], slots[1])))
        };
        let (spans, mut expected) = (&mut new_state(), expected.clone());
        loop {
            let verdict =
                Self::of_answer(&Found::by(hir, |slots| search(&next, slots, all)), &expected);
            let earliest = Query { flags: next.flags.with(Flags::EARLIEST), ..next.clone() };
            let verdict = match (verdict, span(&next, spans), span(&earliest, &mut new_state())) {
                (Self::Agrees, Ok(found), Ok(any)) => Self::of(
                    &(found, any.is_some()),
                    &(expected.as_ref().map(Found::span), expected.is_some()),
                ),
                (Self::Agrees, ..) => Self::GAVE_UP,
                (verdict, ..) => verdict,
            };
            match (verdict, expected) {
                (Self::Differs(how), _) if next != *query => {
                    return Self::Differs(format!("next from {} {how}", next.from));
                }
                (Self::Agrees, Some(found))
                    if !query.flags.has(Flags::TO_END)
                        && next.advance_in(hir, query.flags, found.span()) => {}
                (verdict, _) => return verdict,
            }
            let Ok(found) = reference::search(hir, &next, STEPS) else { return Self::Agrees };
            expected = found;
        }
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
