//! Loops over single characters: one scan, and at most one choice point however long the run.

use super::{Builder, Context, Part};
use crate::analysis::{Ahead, Follow};
use crate::flow::{Action, Cost, Label, Test, Value, Var};
use crate::hir::{Encoding, Repeat};
use crate::sets::{ByteSet, CharSet};

const POSITION: Var = Var::Position;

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
        let rival = if greedy { &follow.after_failure } else { &follow.any };
        let observed = self.usage.callouts && self.hir.settings.no_auto_possess;
        let retries = max != Some(min) && (observed || rival.chars().intersects(set));
        let resume = match (retries, greedy) {
            (false, _) => {
                self.longest_run(set, min, max, leading, fail);
                fail
            }
            (true, true) => {
                let low = self.longest_run(set, min, max, leading, fail);
                self.give_back(
                    set,
                    low,
                    max.map(|max| max - min),
                    if observed { None } else { Some(rival) },
                    fail,
                )
            }
            (true, false) if follow.sure => {
                self.longest_run(set, min, Some(min), false, fail);
                return Part::plain(fail, Cost::run(min, Some(min), false, false));
            }
            (true, false) => {
                self.longest_run(set, min, Some(min), false, fail);
                self.lazy_run(set, max.map(|max| max - min), rival, leading, fail)
            }
        };
        // If no match can start inside the run, only a few attempts can ever reach it.
        let scanned_once = leading || !self.search.first.chars().intersects(set);
        Part { resume, retries, cost: Cost::run(min, max, retries, scanned_once) }
    }

    /// The bytes of `set`, if a run of those bytes is always a run of its characters.
    fn as_run_of_bytes(&self, set: &CharSet) -> Option<ByteSet> {
        let narrow = self.encoding.narrow_bytes(set);
        if self.encoding.is_narrow(set) {
            return Some(narrow);
        }
        let beyond_ascii = self.encoding.universe().difference(&CharSet::range(0, 0x7F));
        (self.encoding == Encoding::Utf8 && beyond_ascii.is_subset(set))
            .then(|| narrow | !ByteSet::ASCII)
    }

    /// Advances over at most `max` characters of `set`.
    pub(super) fn scan(&mut self, set: &CharSet, max: Option<u32>) {
        match (self.as_run_of_bytes(set), max) {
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
        let mut owed = min;
        if min > 1 && !self.encoding.is_narrow(set) || max == Some(1) && min == 1 {
            match min {
                1 => self.character(set, fail),
                _ => self.require(Test::Chars(set.clone(), min), fail),
            }
            owed = 0;
        }
        let start = self.save(POSITION);
        self.scan(set, max.map(|max| max - (min - owed)));
        if leading {
            self.rule_out_starts_before(POSITION);
        }
        match owed {
            0 => {}
            1 => self.divert(Test::Equal(POSITION.into(), start.into()), fail),
            _ => self.divert(Test::Less(POSITION.into(), Value::Plus(start, owed)), fail),
        }
        Value::Plus(start, owed)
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
        ahead: Option<&Ahead>,
        fail: Label,
    ) -> Label {
        let high = self.save(POSITION);
        let retry = self.here();
        let starts = self.encoding.first_bytes(set);
        let stops = ahead.map_or(starts, |ahead| self.stops_in(set, ahead));
        let by_one = self.encoding.is_narrow(set)
            && (stops == starts || spare.is_some_and(|spare| spare <= 3));
        self.aside(&mut |this| {
            if by_one {
                this.require(Test::Less(low, high.into()), fail);
                this.set(POSITION, Value::Minus(high, 1));
            } else {
                this.require(Test::GiveBack { set: stops, low, high }, fail);
            }
            this.set(high, POSITION);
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
        let mut bytes = self.as_run_of_bytes(set);
        let limit = spare.map(|spare| {
            if self.encoding.is_narrow(set) {
                return self.save(Value::Plus(POSITION, spare));
            }
            // Characters are counted once; every byte up to there is then part of the run.
            let start = self.local();
            self.set(start, POSITION);
            self.scan(set, Some(spare));
            let limit = self.save(POSITION);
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
        let reached = self.save(POSITION);
        self.aside(&mut |this| {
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
        })
    }
}
