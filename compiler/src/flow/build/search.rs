//! The loop over starts, around one attempt at the pattern.
//!
//! A search finds a start, makes an attempt there, and after a failure moves on as far as it safely
//! can: by one code unit at least. The `Strategy` says how starts are found and whether a DFA makes
//! the attempts. A pattern that can match only at its first start gets no loop.
//!
//! Suppose that `\w+=` is tried at the start of `key value=`. It scans `key` and finds no `=`. An
//! attempt at `e` or `y` would end its run at the same place and fail likewise. So the run leaves
//! its end in `next_start`, and the search goes on from there.

use super::calls::Subroutines;
use super::verbs::Scope;
use super::{Builder, Context, Progress};
use crate::analysis::{Ahead, Anchor, Follow, Length, Openings, Usage};
use crate::flow::{
    Action, Cost, Exit, Flow, FullMatches, Label, Note, Purpose, Spans, Starts, Strategy, Test,
    Value, Var, Verdict,
};
use crate::hir::Hir;
use crate::ordered::Map;

const POSITION: Var = Var::Position;
/// In a longer haystack, a search for what the pattern needs can cost more than its one attempt.
/// That search reads all of it, while the attempt may fail at once, so this caps the loss.
const LONGEST_SCREENED: u32 = 2048;
/// An attempt at a match of more bytes than this is worth a look at how many are left. The look is
/// a comparison for each start, and spares only the attempts near the end.
const LONG_MATCH: u32 = 64;

/// What every part of an attempt may refer to.
pub(super) struct Frame {
    /// The start that a match reports.
    pub match_start: Var,
    /// What may be ahead of a match.
    pub first: Ahead,
    /// Undoes the attempt and goes on to the next start.
    pub prune: Label,
    pub out_of_steps: Label,
    pub out_of_stack: Label,
    pub no_match: Label,
    /// No start before this one need be tried.
    next_start: Var,
    skips_starts: bool,
}

/// The graph of a search for `hir`. It counts its steps; see [`Flow::settle`].
pub fn build(hir: &Hir, strategy: &Strategy) -> Flow {
    let usage = Usage::of(&hir.root);
    let openings = Openings::new(hir, &usage);
    let mut flow = Flow {
        blocks: Vec::new(),
        locals: 0,
        roles: Vec::new(),
        words: Vec::new(),
        cost: Cost::FREE,
        stacked: None,
    };
    let [entry, prune, no_match, out_of_steps, out_of_stack] = [
        Verdict::NoMatch,
        Verdict::NoMatch,
        Verdict::NoMatch,
        Verdict::OutOfSteps,
        Verdict::OutOfStack,
    ]
    .map(|verdict| flow.add(Vec::new(), Exit::Return(verdict)));
    let match_start = if usage.keep { flow.local("match_start") } else { Var::Start };
    let (next_start, link) = (flow.local("untried_start"), flow.local("call_site"));
    let mark_positions: Map<_, _> =
        usage.skipped_to.iter().map(|&mark| (mark, flow.local("mark_position"))).collect();
    let mut builder = Builder {
        hir,
        usage: &usage,
        openings: &openings,
        encoding: hir.settings.encoding,
        next_local: flow.locals,
        flow,
        current: entry,
        note: Note::of_search(Purpose::Begin),
        live: Vec::new(),
        dirty: Vec::new(),
        pushes: 0,
        open: Vec::new(),
        scope: Scope { trap: None, then: prune, outer_groups: 0, accepts: Vec::new() },
        scanning: false,
        calls: Subroutines::new(link),
        search: Frame {
            match_start,
            first: openings.of(&hir.root).any(),
            prune,
            out_of_steps,
            out_of_stack,
            no_match,
            next_start,
            skips_starts: false,
        },
        mark_positions,
    };
    builder.search(strategy);
    builder.subroutines();
    builder.flow.tidy();
    builder.flow
}

impl Builder<'_> {
    pub(super) fn rule_out_starts_before(&mut self, position: Var) {
        self.search.skips_starts = true;
        self.set(self.search.next_start, position);
    }

    fn search(&mut self, strategy: &Strategy) {
        let no_match = self.search.no_match;
        let least = if self.usage.accept { 0 } else { self.openings.length(&self.hir.root).min };
        let too_short = (least > 0 && !self.usage.has_effects())
            .then_some(Test::Less(Var::End.into(), Value::Plus(Var::Start, least)));
        let searches_once = Anchor::of(&self.hir.root) == Anchor::Haystack;
        if searches_once {
            self.require(Test::Equal(Var::Start.into(), Value::Number(0)), no_match);
        }
        if let Some(too_short) = too_short.clone().filter(|_| !searches_once || least > LONG_MATCH)
        {
            self.divert(too_short, no_match);
        }
        for position in self.mark_positions.iter().map(|it| it.1).collect::<Vec<_>>() {
            self.set(position, Value::Unset);
        }
        self.set(POSITION, Var::Start);
        if !searches_once {
            self.require(Test::InCredit, self.search.out_of_steps);
        }
        if strategy.starts == (Starts::First { screened: true }) {
            let passed = self.label();
            self.require(Test::Less(Var::End.into(), Value::Number(LONGEST_SCREENED)), passed);
            self.require(Test::Candidate, no_match);
            self.set(POSITION, Var::Start);
            self.enter(passed);
        }
        // A prefilter often ends the search before anything is scanned.
        let prepares_late = strategy.starts == Starts::Prefilter { nearby: None };
        if !prepares_late {
            self.act(Action::PrepareScans);
        }
        if strategy.starts.is_first() {
            return self.try_start(strategy, least > 0, no_match);
        }
        if self.hir.settings.firstline {
            self.find_first_line();
        }
        self.now(Purpose::FindStart);
        let find = self.here();
        let (found, failed) = (self.label(), self.label());
        let bump = self.aside(Purpose::Bump, &mut |this| {
            this.require(Test::Less(POSITION.into(), Var::End.into()), no_match);
            this.advance(this.unit());
            this.goto(find);
        });
        self.divert(Test::Anchored, found);
        self.find_start(strategy.starts, bump);
        self.enter(found);
        self.now(Purpose::Attempt);
        if prepares_late {
            self.act(Action::PrepareScans);
        }
        self.set(Var::Start, POSITION);
        self.try_start(strategy, least > 0, failed);

        self.current = failed;
        self.now(Purpose::NextStart);
        self.divert(Test::Anchored, no_match);
        if let Some(too_short) = too_short.filter(|_| least > LONG_MATCH) {
            self.divert(too_short, no_match);
        }
        self.set(POSITION, Var::Start);
        self.step();
        if self.search.skips_starts {
            let next_start = self.search.next_start;
            let skip = self.block(
                Purpose::NextStart,
                vec![Action::Set(POSITION, next_start.into())],
                Exit::Goto(find),
            );
            self.divert(Test::Less(POSITION.into(), next_start.into()), skip);
        }
        if let Some(others) = &strategy.pass_over.false_starts {
            self.scan(others, None);
            self.divert(Test::Less(Var::Start.into(), POSITION.into()), find);
        }
        if let Some(barred) = &strategy.pass_over.barred_before {
            self.scan(barred, None);
        }
        self.goto(bump);
    }

    fn try_start(&mut self, strategy: &Strategy, consumes: bool, failed: Label) {
        let (has_dfa, full_matches) =
            (strategy.spans == Spans::Dfa, strategy.full_matches == FullMatches::Code);
        let matched = self.aside(Purpose::Report, &mut |this| {
            this.set(Var::Slot(0), this.search.match_start);
            this.set(Var::Slot(1), POSITION);
            this.exit(Exit::Return(Verdict::Match));
        });
        if has_dfa {
            self.now(Purpose::Dfa);
            let (by_dfa, by_code) = (self.label(), self.label());
            self.fill(by_dfa, &mut |this| this.exit(Exit::Branch(Test::Dfa, matched, failed)));
            if self.hir.groups.is_empty() && !full_matches && consumes {
                self.flow.cost = Cost::UNKNOWN;
                return self.goto(by_dfa);
            }
            self.require(Test::SpanOnly, by_code);
            if full_matches {
                self.divert(Test::ToEnd, by_code);
            }
            if !consumes {
                self.divert(Test::RefusedEmpty(Var::Start), by_code);
            }
            self.goto(by_dfa);
            self.current = by_code;
        }
        self.now(Purpose::Attempt);
        self.begin_again_when_out_of_stack();
        if self.usage.keep {
            self.set(self.search.match_start, Var::Start);
        } else if !self.usage.has_effects()
            && Length::of(&self.hir.root, self.encoding) == Length::ZERO
        {
            // Iteration tries each start again after an empty match.
            self.divert(Test::RefusedEmpty(Var::Start), failed);
        }
        let leading =
            !strategy.starts.is_first() && !self.usage.has_effects() && self.usage.read.is_empty();
        let repeated = self.usage.shared_groups;
        let context = Context { optional: false, repeated, leading, progress: Progress::AtStart };
        let follow = match (full_matches, self.usage.keep) {
            (false, _) => Follow::sure(),
            (true, false) => Follow::pattern_end(),
            (true, true) => Follow::unknown(),
        };
        let checkpoint = self.checkpoint(context);
        let part = self.node(&self.hir.root, &follow, context, failed);
        if self.usage.verbs {
            self.abandon(checkpoint, self.search.prune, failed);
        }
        let may_be_empty = !consumes || self.usage.keep;
        let last = self.current;
        self.now(Purpose::Accept);
        for (ending, resume) in self.endings(part.resume) {
            self.current = ending;
            if full_matches {
                if may_be_empty {
                    self.divert(Test::RefusedEmpty(self.search.match_start), resume);
                }
                // As in PCRE2, `full_match` does not backtrack over `(*ACCEPT)`.
                self.require(Test::MayEnd, if ending == last { resume } else { self.search.prune });
            }
            self.goto(matched);
        }
        self.flow.cost = match (has_dfa, may_be_empty) {
            (true, _) => Cost::UNKNOWN,
            _ if self.usage.keep => part.cost.fallible().reading_ahead(),
            (false, true) => part.cost.refusing_empty(),
            (false, false) => part.cost,
        };
    }

    /// Makes the current place that from which an attempt is made again, with a stack that spills.
    /// The fallback is as quick to find a span, but far slower to find groups.
    fn begin_again_when_out_of_stack(&mut self) {
        let (attempt, give_up) =
            (self.here(), self.flow.add(Vec::new(), Exit::Return(Verdict::OutOfStack)));
        self.fill(self.search.out_of_stack, &mut |this| {
            this.now(Purpose::Restart);
            this.require(Test::Respills, give_up);
            this.act(Action::ClearSlots);
            this.set(POSITION, Var::Start);
            this.goto(attempt);
        });
    }
}
