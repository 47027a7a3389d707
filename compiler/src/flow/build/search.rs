//! The loop over starts, around one attempt at the pattern.

use std::collections::BTreeMap;

use super::calls::Subroutines;
use super::verbs::Scope;
use super::{Builder, Context, Progress};
use crate::analysis::{Ahead, Anchor, Follow, Length, Openings, Usage};
use crate::flow::{Action, Cost, Exit, Flow, Label, Test, Value, Var, Verdict};
use crate::hir::{Hir, Kind, Look, Node};
use crate::options::Newline;
use crate::prefilter;
use crate::sets::{ByteSet, CharSet};

const POSITION: Var = Var::Position;
/// With a greater share of text than this, a first byte is usually the very next one.
const DENSE: f32 = 0.5;
/// In a longer haystack, a search for what the pattern needs can cost more than its one attempt.
const LONGEST_SCREENED: u32 = 2048;

/// Which starts are tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Starts {
    /// The search's first.
    First,
    /// Those that the prefilter offers.
    Prefilter {
        /// What to try before it, if a match is likely to be near.
        nearby: Option<Nearby>,
    },
    /// Those at one of these bytes, and the haystack's end.
    Bytes(ByteSet),
    /// All.
    Every,
}

/// A search's first attempt, at the nearest byte that can start a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nearby {
    /// The first bytes of a match.
    pub first: ByteSet,
    /// How far to look for one.
    pub reach: u32,
    /// Whether to do so only in a search that goes on from an earlier one.
    pub only_again: bool,
}

/// The planner's decisions that shape the graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Strategy {
    /// Which starts are tried.
    pub starts: Starts,
    /// Whether a short haystack is refused at once if the prefilter finds nothing in it. Only
    /// for [`Starts::First`].
    pub screened: bool,
    /// Whether the DFA makes the attempts that record no groups. The pattern must not match
    /// the empty string.
    pub dfa: bool,
    /// Whether the graph serves `full_match`. If not, it takes the first match as final, so
    /// the pattern must not match the empty string or hold `\K`.
    pub full_matches: bool,
}

impl Strategy {
    /// The pattern's own code at each of `starts`, for every kind of search.
    pub fn of_code(starts: Starts) -> Self {
        Self { starts, screened: false, dfa: false, full_matches: true }
    }
}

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
    no_match: Label,
    /// No start before this one need be tried.
    next_start: Var,
    skips_starts: bool,
}

/// The graph of a search for `hir`. It counts its steps; see [`Flow::drop_steps`].
pub fn build(hir: &Hir, strategy: Strategy) -> Flow {
    let usage = Usage::of(&hir.root);
    let openings = Openings::new(hir, &usage);
    let mut flow =
        Flow { blocks: Vec::new(), locals: 0, words: Vec::new(), cost: Cost::FREE, stacked: None };
    let [entry, prune, no_match, out_of_steps, out_of_stack] = [
        Verdict::NoMatch,
        Verdict::NoMatch,
        Verdict::NoMatch,
        Verdict::OutOfSteps,
        Verdict::OutOfStack,
    ]
    .map(|verdict| flow.add(Vec::new(), Exit::Return(verdict)));
    let match_start = if usage.keep { flow.local() } else { Var::Start };
    let (next_start, link) = (flow.local(), flow.local());
    let mark_positions: BTreeMap<_, _> =
        usage.skipped_to.iter().map(|&mark| (mark, flow.local())).collect();
    let mut builder = Builder {
        hir,
        usage: &usage,
        openings: &openings,
        encoding: hir.settings.encoding,
        next_local: flow.locals,
        flow,
        current: entry,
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

    fn search(&mut self, strategy: Strategy) {
        let no_match = self.search.no_match;
        let least =
            if self.usage.accept { 0 } else { Length::of(&self.hir.root, self.encoding).min };
        if Anchor::of(&self.hir.root) == Anchor::Haystack {
            self.require(Test::Equal(Var::Start.into(), Value::Number(0)), no_match);
        } else if least > 0 && !self.usage.has_effects() {
            self.divert(
                Test::Less(Var::End.into(), Value::Plus(Var::Start, least.min(0x7FFF))),
                no_match,
            );
        }
        for position in self.mark_positions.values().copied().collect::<Vec<_>>() {
            self.set(position, Value::Unset);
        }
        self.set(POSITION, Var::Start);
        if strategy.screened {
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
        if strategy.starts == Starts::First {
            return self.try_start(strategy, least > 0, no_match);
        }
        let last_start = self.hir.settings.firstline.then(|| self.save(Value::FirstNewline));
        let find = self.here();
        let (found, failed) = (self.label(), self.label());
        let bump = self.aside(&mut |this| {
            this.require(Test::Less(POSITION.into(), Var::End.into()), no_match);
            this.advance(1);
            this.goto(find);
        });
        self.divert(Test::Anchored, found);
        self.find_start(strategy.starts, last_start, bump);
        self.enter(found);
        if prepares_late {
            self.act(Action::PrepareScans);
        }
        self.set(Var::Start, POSITION);
        self.try_start(strategy, least > 0, failed);

        self.current = failed;
        self.divert(Test::Anchored, no_match);
        self.set(POSITION, Var::Start);
        self.step();
        if self.search.skips_starts {
            let next_start = self.search.next_start;
            let skip = self.undo(vec![Action::Set(POSITION, next_start.into())], find);
            self.divert(Test::Less(POSITION.into(), next_start.into()), skip);
        }
        if let Starts::Bytes(leads) = strategy.starts
            && let Some(others) = self.false_starts(leads)
        {
            self.scan(&others, None);
            self.divert(Test::Less(Var::Start.into(), POSITION.into()), find);
        }
        if !matches!(strategy.starts, Starts::Prefilter { .. })
            && let Some(barred) = self.barred_before(&self.hir.root)
        {
            self.scan(&barred, None);
        }
        self.goto(bump);
    }

    /// Advances to a start worth trying, or goes to `bump` from one that is not allowed.
    fn find_start(&mut self, starts: Starts, last_start: Option<Var>, bump: Label) {
        let mut may_split_char = self.encoding.is_utf8();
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
            Starts::Bytes(first) => {
                let found = self.label();
                // A branch that is mostly right is quicker than waiting for a scan.
                if prefilter::share(first) > DENSE {
                    self.divert(Test::Bytes(vec![first]), found);
                }
                self.act(Action::ScanBytes(!first, None));
                self.enter(found);
                may_split_char &= first.intersects(ByteSet::CONTINUATION);
            }
            Starts::First | Starts::Every => {}
        }
        if let Some(last_start) = last_start {
            self.divert(Test::Less(last_start.into(), POSITION.into()), self.search.no_match);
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

    /// What to pass over after a failed attempt, if most characters with these `leads` start no
    /// match, as with `\p{Lu}`. ASCII words are left to the quicker scan for the first byte.
    fn false_starts(&self, leads: ByteSet) -> Option<CharSet> {
        let first = self.search.first.chars();
        let offered = 64 * (leads & ByteSet::range(0xC2, 0xDF)).len();
        let wanted = first.intersection(&CharSet::range(0x80, 0x7FF)).len();
        (self.encoding.is_utf8() && 2 * wanted < offered).then(|| {
            let words = CharSet::from_ranges(vec![(0x30, 0x39), (0x41, 0x7F)]);
            self.encoding.universe().difference(first).difference(&words)
        })
    }

    /// The characters that cannot stand just before a match of `node`.
    fn barred_before(&self, node: &Node) -> Option<CharSet> {
        match &node.kind {
            Kind::Concat(nodes) => self.barred_before(nodes.first()?),
            Kind::Capture(_, body) | Kind::Atomic(body) => self.barred_before(body),
            Kind::Look(Look::Previous { set, negated: true }) => Some(set.clone()),
            Kind::Look(Look::LineStart) => {
                let last = match self.hir.settings.newline {
                    Newline::Lf | Newline::CrLf => b'\n',
                    Newline::Cr => b'\r',
                    Newline::Nul => 0,
                    Newline::AnyCrLf | Newline::Any => return None,
                };
                Some(self.encoding.universe().difference(&CharSet::single(last.into())))
            }
            _ => None,
        }
    }

    fn try_start(&mut self, strategy: Strategy, consumes: bool, failed: Label) {
        let matched = self.aside(&mut |this| {
            this.set(Var::Slot(0), this.search.match_start);
            this.set(Var::Slot(1), POSITION);
            this.exit(Exit::Return(Verdict::Match));
        });
        if strategy.dfa {
            let (by_dfa, by_code) = (self.label(), self.label());
            self.fill(by_dfa, &mut |this| this.exit(Exit::Branch(Test::Dfa, matched, failed)));
            if self.hir.groups.is_empty() && !strategy.full_matches {
                self.flow.cost = Cost::UNKNOWN;
                return self.goto(by_dfa);
            }
            self.require(Test::SpanOnly, by_code);
            if strategy.full_matches {
                self.divert(Test::ToEnd, by_code);
            }
            self.goto(by_dfa);
            self.current = by_code;
        }
        if self.usage.keep {
            self.set(self.search.match_start, Var::Start);
        } else if !self.usage.has_effects()
            && Length::of(&self.hir.root, self.encoding) == Length::ZERO
        {
            // Iteration tries each start again after an empty match.
            self.divert(Test::RefusedEmpty(Var::Start), failed);
        }
        let leading = strategy.starts != Starts::First
            && !self.usage.has_effects()
            && self.usage.read.is_empty();
        let context =
            Context { optional: false, repeated: false, leading, progress: Progress::AtStart };
        let follow = match (strategy.full_matches, self.usage.keep) {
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
        for (ending, resume) in self.endings(part.resume) {
            self.current = ending;
            if strategy.full_matches {
                if may_be_empty {
                    self.divert(Test::RefusedEmpty(self.search.match_start), resume);
                }
                // As in PCRE2, `full_match` does not backtrack over `(*ACCEPT)`.
                self.require(Test::MayEnd, if ending == last { resume } else { self.search.prune });
            }
            self.goto(matched);
        }
        self.flow.cost = match (strategy.dfa, may_be_empty) {
            (true, _) => Cost::UNKNOWN,
            (false, true) => part.cost.fallible(),
            (false, false) => part.cost,
        };
    }
}
