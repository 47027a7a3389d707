//! Lookaround, and conditionals.
//!
//! An assertion saves the position, matches its body, and puts the position back. Unless it is
//! non-atomic, it then drops the body's choices. A negative one swaps the two ways out, and an
//! assertion that is a condition leads them to the two branches.
//!
//! A lookbehind steps back and matches forwards. `(?<=ab|c)` steps back two bytes for `ab`, and if
//! that fails, one for `c`. A branch whose length varies, as in PCRE2's `(?<=a{1,3})`, tries the
//! furthest start first and then each nearer one, until the body ends where the assertion stands.

use super::groups::{end_slot, start_slot};
use super::{Builder, Context, Part, Progress};
use crate::analysis::{Follow, Length};
use crate::flow::cost::Fallthrough;
use crate::flow::{Action, Cost, Label, Purpose, Test, Value, Var};
use crate::hir::{Assertion, Behind, Condition, Conditional, Kind, Look};
use crate::sets::ByteSet;

const POSITION: Var = Var::Position;

impl Builder<'_> {
    pub(super) fn assertion(
        &mut self,
        assertion: &Assertion,
        context: Context,
        fail: Label,
    ) -> Part {
        if !assertion.negated {
            return self.assertion_body(
                assertion,
                Verbs::Escape(self.scope.trap),
                context.inner(),
                fail,
                fail,
            );
        }
        let holds = self.label();
        let matched =
            self.assertion_body(assertion, Verbs::Contained, context.optional(), holds, fail);
        self.goto(matched.resume);
        self.current = holds;
        Part::plain(fail, matched.cost)
    }

    /// Matches an assertion's body and returns to where it began. Goes to `unmatched` if the
    /// body fails at once, and to `fail` if it has matched and can offer no more.
    fn assertion_body(
        &mut self,
        assertion: &Assertion,
        verbs: Verbs,
        context: Context,
        unmatched: Label,
        fail: Label,
    ) -> Part {
        let context = context.leaving_start(Progress::Peeking);
        let start = self.save("look_start", POSITION);
        let unmatched = self.undo(vec![Action::Set(POSITION, start.into())], unmatched);
        let checkpoint = self.checkpoint(context);
        let abandoned = self.label();
        let trap = match verbs {
            Verbs::Contained => Some(abandoned),
            Verbs::Escape(trap) => trap,
        };
        let outer = self.begin_scope(trap, abandoned);
        let (mut body_failed, mut leave) = (unmatched, vec![Action::Set(POSITION, start.into())]);
        let (mut reenter, was_scanning) = (Vec::new(), self.scanning);
        if !assertion.scanned.is_empty() {
            self.scanning = true;
            let (end, scan_end) = (self.save("outer_end", Var::End), self.live_local("scan_end"));
            self.with_first_set(&assertion.scanned, unmatched, &mut |this, group| {
                this.set(POSITION, start_slot(group));
                this.set(scan_end, end_slot(group));
            });
            body_failed = self.assign(Var::End, scan_end.into(), unmatched).resume;
            leave.push(Action::Set(Var::End, end.into()));
            reenter.push(Action::Set(Var::End, scan_end.into()));
        }
        let follow = if assertion.atomic { Follow::sure() } else { Follow::unknown() };
        let body = self.node(&assertion.body, &follow, context, body_failed);
        let retries = body.retries || !self.scope.accepts.is_empty();
        let resume =
            self.join_endings(if assertion.atomic { abandoned } else { body.resume }, abandoned);
        self.scope = outer;
        self.scanning = was_scanning;
        self.now(Purpose::Asserted);
        leave.into_iter().for_each(|action| self.act(action));
        let cost = if assertion.scanned.is_empty() { body.cost } else { body.cost.elsewhere() };
        if !assertion.atomic {
            self.abandon(checkpoint, abandoned, unmatched);
            let resume = self.undo(reenter, resume);
            return Part { resume, retries, cost: cost.asserted() };
        }
        let snapshot = self.seal(checkpoint);
        let rewound = self.undo(snapshot.rewind(), unmatched);
        self.fill(abandoned, &mut |this| this.goto(rewound));
        self.cut(&snapshot);
        Part::plain(self.undo(snapshot.restore, fail), cost.atomic().asserted())
    }

    pub(super) fn look(&mut self, look: &Look, fail: Label) -> Part {
        let passed = self.label();
        // The end of a scanned group is the end of a line, whatever the search's flags say.
        if self.scanning && matches!(look, Look::Dollar | Look::DollarEndOnly | Look::LineEnd) {
            let end = if *look == Look::Dollar { Look::EndOrFinalNewline } else { Look::End };
            self.divert(Test::Look(end), passed);
        }
        self.require(Test::Look(look.clone()), fail);
        self.enter(passed);
        Part::plain(fail, Cost::test(1))
    }

    pub(super) fn behind(
        &mut self,
        behind: &Behind,
        follow: &Follow,
        context: Context,
        fail: Label,
    ) -> Part {
        if behind.min == behind.max {
            // Landing inside a character is harmless if nothing can tell, as the body fails.
            let bytes = Length::of(&behind.body, self.encoding).exact();
            match bytes.filter(|_| !self.usage.has_effects() && !self.usage.code_units) {
                Some(bytes) => self.retreat_bytes(bytes, fail),
                None => self.retreat(behind.min, fail),
            }
            let body = self.node(&behind.body, follow, context.inner(), fail);
            return Part::plain(fail, Cost::retreat(behind.min, behind.min)).then(body);
        }
        let end = self.save("behind_end", POSITION);
        self.retreat(behind.min, fail);
        let nearest = self.save("nearest_start", POSITION);
        self.act(Action::RetreatUpTo(behind.max - behind.min));
        let retry = self.here();
        let start = self.save("behind_start", POSITION);
        let nearer = self.aside(Purpose::Backtrack, &mut |this| {
            this.require(Test::Less(start.into(), nearest.into()), fail);
            this.set(POSITION, Value::Plus(start, this.unit()));
            if this.encoding.is_utf8() {
                this.act(Action::ScanBytes(ByteSet::CONTINUATION, Some(nearest.into())));
            } else if this.encoding.has_sequences() {
                let whole = this.label();
                this.require(Test::InsideChar, whole);
                this.advance(this.unit());
                this.enter(whole);
            }
            this.step();
            this.goto(retry);
        });
        let body = self.node(&behind.body, &Follow::unknown(), context.optional(), nearer);
        self.require(Test::Equal(POSITION.into(), end.into()), body.resume);
        let cost = Cost::retreat(behind.min, behind.max).then(body.cost).then(Cost::test(0));
        Part { resume: body.resume, retries: true, cost }
    }

    fn retreat(&mut self, chars: u32, fail: Label) {
        match chars {
            1.. if self.encoding.has_sequences() => self.require(Test::Retreat(chars), fail),
            _ => self.retreat_bytes(chars * self.unit(), fail),
        }
    }

    fn retreat_bytes(&mut self, bytes: u32, fail: Label) {
        if bytes > 0 {
            self.divert(Test::Less(POSITION.into(), Value::Number(bytes)), fail);
            self.set(POSITION, Value::Minus(POSITION, bytes));
        }
    }

    pub(super) fn conditional(
        &mut self,
        conditional: &Conditional,
        follow: &Follow,
        context: Context,
        fail: Label,
    ) -> Part {
        let context = context.optional();
        let (mut first, mut second) = (&conditional.yes, &conditional.no);
        let otherwise = self.label();
        let mut test = Part::plain(fail, Cost::FREE);
        let call = self.calls.current;
        let settled = match &conditional.condition {
            Condition::Constant(holds) => Some(*holds),
            // Each subroutine has its own copy of the code, so the innermost call is known.
            Condition::InAnyCall => Some(call.is_some()),
            Condition::InCall(groups) => Some(call.is_some_and(|group| groups.contains(&group))),
            Condition::Set(groups) => {
                self.with_first_set(groups, otherwise, &mut |_, _| {});
                None
            }
            Condition::Assertion(node) => {
                if let Kind::Assertion(assertion) = &node.kind {
                    // Groups that a negative condition sets are kept, as for a positive one.
                    if assertion.negated {
                        (first, second) = (second, first);
                    }
                    test =
                        self.assertion_body(assertion, Verbs::Contained, context, otherwise, fail);
                }
                None
            }
        };
        if let Some(holds) = settled {
            return self.node(if holds { first } else { second }, follow, context, fail);
        }
        let first = self.node(first, follow, context, test.resume);
        let first_end = std::mem::replace(&mut self.current, otherwise);
        let second = self.node(second, follow, context, fail);
        let resume = self.join(&[(first_end, first.resume), (self.current, second.resume)]);
        let cost = test.cost.then(first.cost.or(second.cost, Fallthrough::Never).fallible());
        Part { resume, retries: first.retries || second.retries, cost }
    }
}

/// How far `(*COMMIT)`, `(*PRUNE)` and `(*SKIP)` reach from inside an assertion.
#[derive(Clone, Copy)]
enum Verbs {
    /// They make the body fail.
    Contained,
    /// They act as they would outside it.
    Escape(Option<Label>),
}
