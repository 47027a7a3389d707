//! Comparing one search with the reference matcher's.

use std::fmt::Debug;

use ctpcre::__private::{Flags, Outcome, UNSET};
use ctpcre_compiler::analysis::Usage;
use ctpcre_compiler::hir::Hir;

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
    pub(super) fn of_protocol<State>(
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
