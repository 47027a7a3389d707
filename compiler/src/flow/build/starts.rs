//! Moving on to the next start that is worth an attempt.

use super::Builder;
use crate::flow::{Action, Label, Purpose, Starts, Test, Value, Var};
use crate::hir::Look;
use crate::sets::ByteSet;

const POSITION: Var = Var::Position;
/// The code units that mostly lie between two matches of a list, such as `, `.
const SEPARATOR: u32 = 2;

impl Builder<'_> {
    /// Keeps the position after the last start that `firstline` allows, unless it is known.
    pub(super) fn find_first_line(&mut self) {
        let known = self.label();
        self.divert(Test::Less(Value::From, Var::Kept.into()), known);
        self.set(Var::Kept, Value::FirstNewline);
        self.set(Var::Kept, Value::Plus(Var::Kept, 1));
        self.enter(known);
    }

    /// Advances over at most `reach` units that start no match. `first` has the bytes that may.
    fn pass_non_starts(&mut self, first: ByteSet, reach: Option<u32>) {
        if self.encoding.is_wide() {
            self.scan(&self.encoding.universe().difference(self.search.first.chars()), reach);
        } else {
            self.act(Action::ScanBytes(!first, reach.map(|reach| Value::Plus(POSITION, reach))));
        }
    }

    /// Advances to a start worth trying, or goes to `bump` from one that is not allowed.
    pub(super) fn find_start(&mut self, starts: Starts, bump: Label) {
        let mut may_split_char =
            self.encoding.has_sequences() && !self.hir.settings.steps_by_byte();
        match starts {
            Starts::Prefilter { nearby } => {
                let (filter, found) = (self.label(), self.label());
                if let Some(first) = nearby {
                    self.divert(Test::Equal(Value::From, Value::Number(0)), filter);
                    self.require(Test::Equal(POSITION.into(), Value::From), filter);
                    self.pass_non_starts(first, Some(SEPARATOR));
                    self.goto(found);
                    self.current = filter;
                } else {
                    self.enter(filter);
                }
                self.require(Test::Candidate, self.search.no_match);
                self.enter(found);
            }
            Starts::Bytes { first, dense } => {
                let found = self.label();
                // A branch that is mostly right is quicker than waiting for a scan.
                if dense && self.encoding.is_wide() {
                    let set = self.encoding.universe().intersection(self.search.first.chars());
                    self.divert(Test::Look(Look::Next { set, negated: false }), found);
                } else if dense {
                    self.divert(Test::Bytes(vec![first]), found);
                }
                self.pass_non_starts(first, None);
                self.enter(found);
                may_split_char &=
                    self.encoding.is_wide() || first.intersects(ByteSet::CONTINUATION);
            }
            Starts::First { .. } | Starts::Every => {}
        }
        self.now(Purpose::CheckStart);
        if self.hir.settings.firstline {
            self.require(Test::Less(POSITION.into(), Var::Kept.into()), self.search.no_match);
        }
        if may_split_char {
            self.divert(Test::InsideChar, bump);
        }
        if self.hir.settings.skips_crlf {
            let allowed = self.label();
            self.require(Test::InsideCrLf, allowed);
            self.divert(Test::Less(Value::From, POSITION.into()), bump);
            self.enter(allowed);
        }
    }
}
