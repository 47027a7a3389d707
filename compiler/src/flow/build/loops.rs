//! Repeats of anything longer than a character.
//!
//! The body is built once, with its choice points in locals. If an earlier iteration can be
//! resumed, each new one first pushes those locals, and pops them when it fails.
//!
//! A loop gets the cheapest shape that is right for it:
//!
//! | Pattern | Shape |
//! | --- | --- |
//! | `(?:ab)*c` | possessive: no `c` stands where an iteration began, so none is given back |
//! | `(?:ab)*ab` | of fixed width: it gives an iteration back by subtracting 2 |
//! | `(?:a+b)*ab` | greedy: the widths vary, so each iteration pushes where the last one began |
//! | `(?:ab)*?ac` | lazy: it iterates when it is resumed, and pushes only if its body has choices |

use super::snapshot::Checkpoint;
use super::{Builder, Context, Part};
use crate::analysis::{Follow, Length, Opening};
use crate::flow::cost::Count;
use crate::flow::{Action, Cost, Exit, Label, Purpose, Test, Value, Var};
use crate::hir::{Kind, Node, Repeat};
use crate::ordered::sort;
use crate::span::Span;

/// A loop whose body has been built, and whose own blocks are yet to be.
struct Loop {
    min: u32,
    max: Option<u32>,
    span: Span,
    checkpoint: Checkpoint,
    /// The iterations begun and not yet failed.
    count: Var,
    /// Where the latest of them began.
    start: Var,
    /// An iteration that consumes nothing ends the loop.
    checks_empty: bool,
    may_be_empty: bool,
    /// Before each iteration.
    head: Label,
    body_entry: Label,
    body_end: Label,
    body_failed: Label,
    body: Part,
    body_locals: Vec<Var>,
    exit: Label,
    fail: Label,
}

impl Loop {
    fn count(&self) -> Count {
        Count { min: self.min, max: self.max, may_be_empty: self.may_be_empty }
    }
}

impl Builder<'_> {
    pub(super) fn repeat(
        &mut self,
        repeat: &Repeat,
        span: Span,
        follow: &Follow,
        context: Context,
        fail: Label,
    ) -> Part {
        match (&repeat.body.kind, repeat.min, repeat.max) {
            (_, _, Some(0)) => Part::plain(fail, Cost::FREE),
            (Kind::Set(set), ..) => self.run(set, repeat, follow, context, fail),
            (_, 1, Some(1)) => self.node(&repeat.body, follow, context.inner(), fail),
            (_, 0, Some(1)) => {
                let (body, skip) = (&repeat.body, &Node::new(Kind::Empty, span));
                let order = if repeat.greedy { [body, skip] } else { [skip, body] };
                self.choice(&order, false, follow, context, fail)
            }
            _ => self.group_loop(repeat, span, follow, context, fail),
        }
    }

    fn group_loop(
        &mut self,
        repeat: &Repeat,
        span: Span,
        follow: &Follow,
        context: Context,
        fail: Label,
    ) -> Part {
        let opening = self.openings.of(&repeat.body);
        let fixed = repeat.max == Some(repeat.min);
        let stops_early = !fixed && !follow.worth_trying(&opening, &Opening::empty()).is_empty();
        let with_runs = (repeat.greedy && !stops_early).then(|| self.with_runs(repeat)).flatten();
        let body = with_runs.as_ref().unwrap_or(&repeat.body);
        let shape = self.iteration(repeat, body, &opening, span, follow, context, fail);
        let part = if !repeat.greedy && !fixed {
            self.lazy_loop(&shape)
        } else if stops_early && let Some(width) = self.fixed_width(body, &shape) {
            self.fixed_width_loop(&shape, width)
        } else if stops_early || shape.body.retries {
            self.greedy_loop(&shape, &opening, stops_early)
        } else {
            self.possessive_loop(&shape)
        };
        self.current = shape.exit;
        part
    }

    /// For a loop that never gives back, `(?:[^"\\]|\\.)*` as `(?:[^"\\]++|\\.)*`.
    fn with_runs(&self, repeat: &Repeat) -> Option<Node> {
        let Kind::Alternation(branches) = &repeat.body.kind else { return None };
        let index = branches.iter().position(|branch| matches!(branch.kind, Kind::Set(_)))?;
        let own = self.openings.of(&branches[index]).consumes;
        let rivals = branches.iter().enumerate().filter(|(other, _)| *other != index);
        let alone =
            rivals.into_iter().all(|(_, rival)| !self.openings.of(rival).any().intersects(&own));
        (alone && repeat.min <= 1 && repeat.max.is_none()).then(|| {
            let span = branches[index].span;
            let run = Repeat { body: branches[index].clone(), min: 1, max: None, greedy: true };
            let run = Node::new(Kind::Repeat(Box::new(run)), span);
            let mut branches = branches.clone();
            branches[index] = Node::new(Kind::Atomic(Box::new(run)), span);
            Node::new(Kind::Alternation(branches), repeat.body.span)
        })
    }

    #[expect(clippy::too_many_arguments, reason = "the arguments of `node`, and the loop's own")]
    fn iteration(
        &mut self,
        repeat: &Repeat,
        body: &Node,
        opening: &Opening,
        span: Span,
        follow: &Follow,
        context: Context,
        fail: Label,
    ) -> Loop {
        let checkpoint = self.checkpoint(context);
        let (count, start) = (self.local("count"), self.local("iteration_start"));
        self.set(count, Value::Number(0));
        let head = self.here();
        let (body_entry, body_failed, exit) = (self.label(), self.label(), self.label());
        let live = self.live.len();
        self.current = body_entry;
        self.now(Purpose::Iterate);
        self.set(start, Var::Position);
        self.set(count, Value::Plus(count, 1));
        self.step();
        let follow = follow.of_iteration(repeat, opening);
        let body = if follow.sure && !self.usage.verbs {
            self.atomic(body, context.repeated(), body_failed)
        } else {
            self.node(body, &follow, context.repeated(), body_failed)
        };
        Loop {
            min: repeat.min,
            max: repeat.max,
            span,
            checkpoint,
            count,
            start,
            checks_empty: repeat.max.is_none() && opening.is_nullable(),
            may_be_empty: opening.is_nullable(),
            head,
            body_entry,
            body_end: self.current,
            body_failed,
            body,
            body_locals: self.live[live..].to_vec(),
            exit,
            fail,
        }
    }

    /// Goes to `target` while the loop has had fewer than `count` iterations.
    fn divert_below(&mut self, shape: &Loop, count: u32, target: Label) {
        if count > 0 {
            self.divert(Test::Less(shape.count.into(), Value::Number(count)), target);
        }
    }

    fn require_room(&mut self, shape: &Loop, full: Label) {
        if let Some(max) = shape.max {
            self.require(Test::Less(shape.count.into(), Value::Number(max)), full);
        }
    }

    /// Ends an iteration, and goes to `last` if it must be the last.
    fn end_iteration(&mut self, shape: &Loop, last: Label) {
        self.current = shape.body_end;
        self.now(Purpose::Repeat);
        if shape.checks_empty {
            self.divert_below(shape, shape.min, shape.head);
            self.divert(Test::Equal(Var::Position.into(), shape.start.into()), last);
        }
        self.goto(shape.head);
    }

    fn possessive_loop(&mut self, shape: &Loop) -> Part {
        let snapshot = self.seal(shape.checkpoint);
        let resume = self.undo(snapshot.restore, shape.fail);
        self.current = shape.head;
        self.now(Purpose::Repeat);
        self.require_room(shape, shape.exit);
        self.goto(shape.body_entry);
        self.end_iteration(shape, shape.exit);
        self.current = shape.body_failed;
        self.now(Purpose::IterationFailed);
        if shape.min > 0 {
            self.divert_below(shape, shape.min + 1, resume);
        }
        self.set(Var::Position, shape.start);
        self.goto(shape.exit);
        Part::plain(resume, shape.body.cost.repeated(shape.count(), false, 0))
    }

    /// Builds the saving and restoring of an iteration. Returns where one begins, where to go
    /// to resume the latest, and the words pushed. The current block follows a failed one.
    fn stacked_iterations(&mut self, shape: &Loop) -> (Label, Label, u32) {
        let mut frame = [&[shape.start], &shape.body_locals[..]].concat();
        sort(&mut frame);
        frame.dedup();
        self.live.extend([shape.count, shape.start]);
        let begin = self.aside(Purpose::Iterate, &mut |this| {
            this.push(frame.clone(), shape.span);
            this.goto(shape.body_entry);
        });
        let none_left = Test::Equal(shape.count.into(), Value::Number(0));
        let resume = self.block(
            Purpose::Backtrack,
            Vec::new(),
            Exit::Branch(none_left, shape.fail, shape.body.resume),
        );
        self.current = shape.body_failed;
        self.now(Purpose::IterationFailed);
        self.set(Var::Position, shape.start);
        self.set(shape.count, Value::Minus(shape.count, 1));
        self.require(Test::Remembers(frame.len()), self.search.out_of_stack);
        self.act(Action::Pop(frame.clone()));
        (begin, resume, frame.len() as u32)
    }

    /// The bytes in each iteration, if that is fixed and one leaves nothing to undo.
    fn fixed_width(&self, body: &Node, shape: &Loop) -> Option<u32> {
        let is_plain = shape.body.resume == shape.body_failed && !self.usage.has_effects();
        Length::of(body, self.encoding).exact().filter(|&width| is_plain && width > 0)
    }

    /// A greedy loop that gives an iteration back by subtracting its width, with no stack.
    fn fixed_width_loop(&mut self, shape: &Loop, width: u32) -> Part {
        self.live.extend([shape.count, shape.start]);
        self.current = shape.head;
        self.now(Purpose::Repeat);
        self.set(shape.start, Var::Position);
        self.require_room(shape, shape.exit);
        self.goto(shape.body_entry);
        self.end_iteration(shape, shape.exit);
        self.current = shape.body_failed;
        self.now(Purpose::IterationFailed);
        self.set(Var::Position, shape.start);
        self.set(shape.count, Value::Minus(shape.count, 1));
        self.divert_below(shape, shape.min, shape.fail);
        self.goto(shape.exit);
        let resume = self.aside(Purpose::GiveBack, &mut |this| {
            this.divert_below(shape, shape.min + 1, shape.fail);
            this.set(shape.start, Value::Minus(shape.start, width));
            this.step();
            this.goto(shape.body_failed);
        });
        Part { resume, retries: true, cost: shape.body.cost.repeated(shape.count(), true, 0) }
    }

    fn greedy_loop(&mut self, shape: &Loop, opening: &Opening, stops_early: bool) -> Part {
        let (begin, resume, frame) = self.stacked_iterations(shape);
        let no_more = self.here();
        self.divert_below(shape, shape.min, resume);
        self.goto(shape.exit);
        self.current = shape.head;
        self.now(Purpose::Repeat);
        self.require_room(shape, shape.exit);
        self.require_opening(opening, no_more);
        self.goto(begin);
        self.end_iteration(shape, shape.exit);
        let cost = shape.body.cost.repeated(
            shape.count(),
            stops_early || shape.max != Some(shape.min),
            frame,
        );
        Part { resume, retries: true, cost }
    }

    fn lazy_loop(&mut self, shape: &Loop) -> Part {
        let (begin, retreat, frame) = if shape.body.retries {
            self.stacked_iterations(shape)
        } else {
            let snapshot = self.seal(shape.checkpoint);
            self.live.push(shape.count);
            self.current = shape.body_failed;
            self.now(Purpose::IterationFailed);
            (shape.body_entry, self.undo(snapshot.restore, shape.fail), 0)
        };
        self.goto(retreat);
        self.current = shape.head;
        self.now(Purpose::Repeat);
        self.divert_below(shape, shape.min, begin);
        let reached = self.save("lazy_end", Var::Position);
        self.goto(shape.exit);
        let last = self.undo(vec![Action::Set(reached, Value::Unset)], shape.exit);
        self.end_iteration(shape, last);
        let resume = self.aside(Purpose::TakeMore, &mut |this| {
            if shape.checks_empty {
                this.divert(Test::Equal(reached.into(), Value::Unset), retreat);
            }
            this.require_room(shape, retreat);
            this.set(Var::Position, reached);
            this.goto(begin);
        });
        let cost = shape.body.cost.repeated(shape.count(), true, frame);
        Part { resume, retries: true, cost }
    }
}
