//! Moving on to the next start that is worth an attempt.

use super::Builder;
use crate::flow::{Action, Label, Nearby, Starts, Test, Value, Var};
use crate::sets::ByteSet;

const POSITION: Var = Var::Position;

impl Builder<'_> {
    /// Keeps the position after the last start that `firstline` allows, unless it is known.
    pub(super) fn find_first_line(&mut self) {
        let known = self.label();
        self.divert(Test::Less(Value::From, Var::Kept.into()), known);
        self.set(Var::Kept, Value::FirstNewline);
        self.set(Var::Kept, Value::Plus(Var::Kept, 1));
        self.enter(known);
    }

    /// Advances to a start worth trying, or goes to `bump` from one that is not allowed.
    pub(super) fn find_start(&mut self, starts: Starts, bump: Label) {
        let mut may_split_char = self.encoding.is_utf8() && !self.hir.settings.steps_by_byte();
        match starts {
            Starts::Prefilter { nearby } => {
                let (filter, found) = (self.label(), self.label());
                if let Some(Nearby { first, reach, only_again }) = nearby {
                    if only_again {
                        self.divert(Test::Equal(Value::From, Value::Number(0)), filter);
                    }
                    self.require(Test::Equal(POSITION.into(), Value::From), filter);
                    self.act(Action::ScanBytes(!first, Some(Value::Plus(POSITION, reach))));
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
                if dense {
                    self.divert(Test::Bytes(vec![first]), found);
                }
                self.act(Action::ScanBytes(!first, None));
                self.enter(found);
                may_split_char &= first.intersects(ByteSet::CONTINUATION);
            }
            Starts::First { .. } | Starts::Every => {}
        }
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
