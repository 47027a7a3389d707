//! Loops over single characters: one scan, and at most one choice point however long the run.
//!
//! A choice is kept only if what follows can begin with one of the loop's own characters. So `\w+=`
//! is a scan and a test. `\w+e\d` keeps the two ends of its run. On `the1st` it scans all six
//! characters and fails, and then gives back straight to the `e`, by a scan backwards.
//!
//! A lazy loop with a choice scans for what follows instead. In `.*?;\d` it passes all that is
//! neither `;` nor a newline, and each time that it is resumed it takes one character and scans on.

use super::groups::start_slot;
use super::{Builder, Context, Part, Progress};
use crate::analysis::{Ahead, Follow};
use crate::flow::cost::Runs;
use crate::flow::{Action, Cost, Label, Purpose, Test, Value, Var};
use crate::hir::Repeat;
use crate::sets::{ByteSet, CharSet};

const POSITION: Var = Var::Position;
/// A run of a set with at most this many members is taken to be too short to repay a search for a
/// backreference's first byte. The value only has to part classes such as ASCII `\w` from `.`.
const SMALL_SET: usize = 100;
/// A run that can give back at most this many characters does so one by one. That trades a few more
/// retries for the setup of a scan backwards.
const FEW_SPARE: u32 = 3;

impl Builder<'_> {
    pub(super) fn run(
        &mut self,
        set: &CharSet,
        repeat: &Repeat,
        follow: &Follow,
        context: Context,
        fail: Label,
    ) -> Part {
        let Repeat { min, max, greedy, .. } = *repeat;
        let leading = context.leading && max.is_none();
        let short = if context.leading && min > 1 { self.past_short_run(set, fail) } else { fail };
        let rival = if greedy { &follow.after_failure } else { &follow.any };
        let observed = self.usage.callouts && self.hir.settings.no_auto_possess;
        // Wherever the run could stop short, one of its own characters is ahead. So a choice
        // matters only if what follows can begin with one.
        let retries = max != Some(min) && (observed || rival.chars().intersects(set));
        let runs = if context.progress != Progress::Peeking
            && !self.search.first.chars().intersects(set)
        {
            Runs::Fenced
        } else if leading {
            Runs::Leading
        } else {
            Runs::Any
        };
        let resume = match (retries, greedy) {
            (false, _) => {
                self.longest_run(set, min, max, leading, short);
                fail
            }
            (true, true) => {
                let low = self.longest_run(set, min, max, leading, short);
                let follow = (!observed).then_some(follow);
                self.give_back(set, low, max.map(|max| max - min), follow, fail)
            }
            (true, false) if follow.sure => {
                self.longest_run(set, min, Some(min), false, short);
                return Part::plain(fail, Cost::run(min, Some(min), false, runs));
            }
            (true, false) => {
                self.longest_run(set, min, Some(min), false, short);
                self.lazy_run(set, max.map(|max| max - min), rival, leading, fail)
            }
        };
        let cost = Cost::run(min, max, retries, runs);
        let counts_first = !greedy && max.is_some() && !self.encoding.is_narrow(set);
        Part { resume, retries, cost: if counts_first { cost.reading_ahead() } else { cost } }
    }

    /// A loop that must stop `tail` characters before its run does, and so has no choice.
    pub(super) fn run_with_tail(
        &mut self,
        set: &CharSet,
        repeat: &Repeat,
        tail: u32,
        context: Context,
        fail: Label,
    ) -> Part {
        let (min, max) = (repeat.min + tail, repeat.max.map(|max| max + tail));
        let whole = Repeat { body: repeat.body.clone(), min, max, greedy: true };
        let live = self.live.len();
        let part = self.run(set, &whole, &Follow::sure(), context, fail);
        self.live.truncate(live);
        if let Some(stride) = self.encoding.stride(set) {
            self.set(POSITION, Value::Minus(POSITION, tail * stride));
        } else {
            self.require(Test::Retreat(tail), fail);
        }
        Part { cost: part.cost.stopping_short(tail), ..part }
    }

    /// Where to go from within a leading run that is too short, as it is from its later starts.
    fn past_short_run(&mut self, set: &CharSet, fail: Label) -> Label {
        self.aside(Purpose::SkipStarts, &mut |this| {
            if this.encoding.stride(set).is_none() {
                this.scan(set, None);
            }
            this.rule_out_starts_before(POSITION);
            this.goto(fail);
        })
    }

    /// Advances over at most `max` characters of `set`.
    pub(super) fn scan(&mut self, set: &CharSet, max: Option<u32>) {
        match (self.encoding.run_bytes(set), max) {
            (_, Some(0)) => {}
            (Some(bytes), None) => self.act(Action::ScanBytes(bytes, None)),
            (Some(bytes), Some(max)) if self.encoding.is_narrow(set) => {
                self.act(Action::ScanBytes(bytes, Some(Value::Plus(POSITION, max))));
            }
            _ => self.act(Action::ScanChars(set.clone(), max)),
        }
    }

    /// Takes the longest run. Returns a bound below which no character may be given back.
    fn longest_run(
        &mut self,
        set: &CharSet,
        min: u32,
        max: Option<u32>,
        leading: bool,
        fail: Label,
    ) -> Value {
        let (mut owed, stride) = (min, self.encoding.stride(set));
        if min > 1 && stride.is_none() || max == Some(1) && min == 1 {
            match min {
                1 => self.character(set, fail),
                _ => self.require(Test::Chars(set.clone(), min), fail),
            }
            owed = 0;
        }
        let start = self.save("run_start", POSITION);
        self.scan(set, max.map(|max| max - (min - owed)));
        if leading {
            self.rule_out_starts_before(POSITION);
        }
        let least = Value::Plus(start, owed * stride.unwrap_or(1));
        match owed {
            0 => {}
            1 => self.divert(Test::Equal(POSITION.into(), start.into()), fail),
            _ => self.divert(Test::Less(POSITION.into(), least), fail),
        }
        // The same position, but what follows need not wait for the scan to know it.
        if max == Some(owed) {
            self.set(POSITION, least);
        }
        least
    }

    /// The bytes in a run of `set` at which a character starts that may be `ahead`.
    fn stops_in(&self, set: &CharSet, ahead: &Ahead) -> ByteSet {
        self.encoding.first_bytes(&ahead.chars().intersection(set))
    }

    fn give_back(
        &mut self,
        set: &CharSet,
        low: Value,
        spare: Option<u32>,
        follow: Option<&Follow>,
        fail: Label,
    ) -> Label {
        let high = self.save("run_end", POSITION);
        let retry = self.here();
        let starts = self.encoding.first_bytes(set);
        let stops = follow.map_or(starts, |follow| self.stops_in(set, &follow.after_failure));
        let few = spare.is_some_and(|spare| spare <= FEW_SPARE);
        let by_one = self.encoding.stride(set).filter(|_| stops == starts || few);
        let long = !few && set.len() > SMALL_SET && !self.usage.code_units;
        let echo = follow.and_then(|follow| follow.echo).filter(|_| long);
        let may_split = self.encoding.is_wide() && (echo.is_some() || by_one.is_none());
        self.aside(Purpose::GiveBack, &mut |this| {
            let again = may_split.then(|| this.here());
            if let Some(group) = echo {
                this.require(Test::GiveBackToEcho { of: start_slot(group), low, high }, fail);
            } else if let Some(stride) = by_one {
                this.require(Test::Less(low, high.into()), fail);
                this.set(POSITION, Value::Minus(high, stride));
            } else {
                this.require(Test::GiveBack { set: stops, low, high }, fail);
            }
            this.set(high, POSITION);
            if let Some(again) = again {
                this.divert(Test::InsideChar, again);
            }
            this.step();
            this.goto(retry);
        })
    }

    /// A lazy loop as a search for what may follow it.
    fn lazy_run(
        &mut self,
        set: &CharSet,
        spare: Option<u32>,
        ahead: &Ahead,
        leading: bool,
        fail: Label,
    ) -> Label {
        let mut bytes = self.encoding.run_bytes(set);
        let limit = spare.map(|spare| {
            if self.encoding.is_narrow(set) {
                return self.save("run_limit", Value::Plus(POSITION, spare));
            }
            // Characters are counted once; every byte up to there is then part of the run.
            let start = self.local("run_start");
            self.set(start, POSITION);
            self.scan(set, Some(spare));
            let limit = self.save("run_limit", POSITION);
            self.set(POSITION, start);
            bytes = Some(ByteSet::ALL);
            limit
        });
        let seek = self.here();
        match bytes {
            Some(bytes) => {
                let passed = bytes & !self.stops_in(set, ahead);
                if !passed.is_empty() {
                    self.act(Action::ScanBytes(passed, limit.map(Value::from)));
                }
            }
            None => match set.difference(ahead.chars()) {
                passed if passed.is_empty() => {}
                passed => self.scan(&passed, None),
            },
        }
        if leading {
            self.rule_out_starts_before(POSITION);
        }
        let reached = self.save("lazy_end", POSITION);
        let further = self.aside(Purpose::TakeMore, &mut |this| {
            this.set(POSITION, reached);
            if let Some(limit) = limit {
                this.require(Test::Less(POSITION.into(), limit.into()), fail);
            }
            match bytes {
                Some(bytes) => {
                    if bytes != ByteSet::ALL || limit.is_none() || this.encoding.is_narrow(set) {
                        this.require(Test::Bytes(vec![bytes]), fail);
                    }
                    this.advance(1);
                }
                None => this.character(set, fail),
            }
            this.step();
            this.goto(seek);
        });
        if bytes.is_some() && self.encoding.is_wide() {
            self.divert(Test::InsideChar, further);
        }
        further
    }
}
