//! Runs a rule's program from one position, forwards or backwards.
//!
//! A choice is a recursive call, so there is no stack to set up. Forks and runs look at the next
//! byte first, and most of them then have only one way to go, which takes no call. A run backwards
//! reads each character from its end, and stops at the search's first start.

use ctpcre_formats::set::records::{NEGATED, NONE, Op, Record, Step, Test};

use super::tables::Search;
use crate::engine::bytes::head;
use crate::engine::lines::{Lines, Newline, is_circumflex, is_dollar_end_only, is_inside_crlf};
use crate::engine::utf8::{decode, decode_back};
use crate::kernels::byte_set::ByteSet;
use crate::kernels::pairs::word_at;
use crate::kernels::scans::{last_in, skip_in};

/// In place of the position at which a run ends: it does not match.
pub(super) const FAILED: usize = usize::MAX;
/// Likewise: it has run out of fuel or of depth.
pub(super) const GAVE_UP: usize = usize::MAX - 1;

/// The most calls in progress. Each takes about 20 words of stack.
const DEEPEST: u16 = if cfg!(target_os = "none") { 24 } else { 128 };
/// The bytes of a run that are tested one by one, before a vector scan repays its call.
const SHORT_RUN: usize = 10;
/// The bytes that a scan passes in the time of one step.
const BYTES_PER_STEP: usize = 8;

/// What is asked of a program.
pub(super) mod mode {
    /// The preferred match, with its groups.
    pub const MATCH: u8 = 0;
    /// Whether there is any match.
    pub const PROBE: u8 = 1;
    /// The same, backwards.
    pub const PROBE_BACK: u8 = 2;
}

/// One rule's program, within a search.
pub(super) struct Backtracker<'s, 'a, 'h> {
    pub search: &'s mut Search<'a, 'h>,
    pub steps: &'a [Record],
    /// The slots to record. A failed run leaves them as they were, unless its `depth` is 0.
    pub slots: &'s mut [usize],
}

impl Backtracker<'_, '_, '_> {
    /// Where the match from the step `id` at `at` ends, with `depth` choices open.
    #[inline(never)]
    pub fn run<const MODE: u8>(&mut self, mut id: u16, mut at: usize, depth: u16) -> usize {
        let back = MODE == mode::PROBE_BACK;
        let haystack = self.search.haystack;
        if depth > DEEPEST || self.search.fuel < 0 {
            return GAVE_UP;
        }
        // Takes a way that may fail, and goes on if it does.
        macro_rules! attempt {
            ($id:expr, $at:expr) => {
                match self.run::<MODE>($id, $at, depth + 1) {
                    FAILED => {}
                    end => return end,
                }
            };
        }
        loop {
            let Some(step) = self.steps.get(usize::from(id)).map(Step) else { return FAILED };
            self.search.fuel = self.search.fuel.saturating_sub(1);
            id = if MODE == mode::MATCH { step.next() } else { step.next_probe() };
            let other = if MODE == mode::MATCH { step.other() } else { step.other_probe() };
            match Op::of(step.code()) {
                Op::Text => {
                    let length = usize::from(step.detail());
                    if self.room(at, back) < length {
                        return FAILED;
                    }
                    let start = if back { at - length } else { at };
                    if word_at(haystack, start) & step.mask() != step.value() {
                        return FAILED;
                    }
                    at = if back { start } else { at + length };
                }
                Op::Possessive => {
                    let count;
                    (at, count) = self.scan(step, step.argument(), at, bound(step.most()), back);
                    if count < step.least().into() {
                        return FAILED;
                    }
                }
                Op::Greedy => {
                    let least = usize::from(step.least());
                    let (floor, count) = self.scan(step, step.argument(), at, least, back);
                    if count < least {
                        return FAILED;
                    }
                    let more = bound(step.most()).saturating_sub(least);
                    at = self.scan(step, step.argument(), floor, more, back).0;
                    let ahead = usize::from(step.detail());
                    while at != floor {
                        // The guard of a wide run lacks the bytes that continue a character.
                        if step.wide() != NONE || self.admits(step.guard(), at + ahead, back) {
                            attempt!(id, at);
                        }
                        at = self.give_back(step, floor + ahead, at + ahead) - ahead;
                    }
                }
                Op::Lazy => {
                    let least = usize::from(step.least());
                    let taken;
                    (at, taken) = self.scan(step, step.argument(), at, least, back);
                    if taken < least {
                        return FAILED;
                    }
                    let mut more = bound(step.most()).saturating_sub(least);
                    loop {
                        let passed;
                        (at, passed) = self.scan_bytes(step.guard(), at, more, back);
                        more -= passed;
                        let (after, taken) =
                            self.scan(step, step.argument(), at, more.min(1), back);
                        if taken == 0 {
                            break;
                        }
                        attempt!(id, at);
                        (at, more) = (after, more - 1);
                    }
                }
                Op::Fork => {
                    if !self.admits(step.argument(), at, back) {
                        id = other;
                    } else if self.admits(step.guard(), at, back) {
                        attempt!(id, at);
                        id = other;
                    }
                }
                Op::Save => {
                    let slot = usize::from(step.argument());
                    if let Some(place) = self.slots.get_mut(slot) {
                        let old = core::mem::replace(place, at);
                        if depth > 0 {
                            attempt!(id, at);
                            self.slots[slot] = old;
                            return FAILED;
                        }
                    }
                }
                Op::Look => {
                    if self.holds(step, at) == (step.detail() & NEGATED != 0) {
                        return FAILED;
                    }
                }
                Op::Assert => {
                    let end = match self.step_back(step, at) {
                        Some(at) => self.run::<{ mode::PROBE }>(step.other_probe(), at, depth + 1),
                        None => FAILED,
                    };
                    if end == GAVE_UP {
                        return GAVE_UP;
                    } else if (end == FAILED) != (step.detail() & NEGATED != 0) {
                        return FAILED;
                    }
                }
                Op::Atomic => {
                    at = self.run::<MODE>(other, at, depth + 1);
                    if at >= GAVE_UP {
                        return at;
                    }
                }
                Op::Succeed => return at,
                Op::Accept if MODE != mode::MATCH || self.search.flags.accept_end(haystack, at) => {
                    return at;
                }
                Op::Accept | Op::Fail => return FAILED,
            }
        }
    }

    /// The bytes that may be read from `at`.
    #[inline(always)]
    fn room(&self, at: usize, back: bool) -> usize {
        if back {
            at.saturating_sub(self.search.from)
        } else {
            self.search.haystack.len().saturating_sub(at)
        }
    }

    /// Whether the byte ahead is in the set, or there is none.
    #[inline(always)]
    fn admits(&self, set: u16, at: usize, back: bool) -> bool {
        let ahead = self.search.haystack.get(at.wrapping_sub(usize::from(back)));
        ahead.is_none_or(|&byte| self.search.rules.has(set, byte))
    }

    /// The end of a run of at most `most` characters, and their number.
    #[inline(always)]
    fn scan(
        &mut self,
        step: Step<'_>,
        set: u16,
        at: usize,
        most: usize,
        back: bool,
    ) -> (usize, usize) {
        let (at, count) = self.scan_bytes(set, at, most, back);
        let ahead = self.search.haystack.get(at.wrapping_sub(usize::from(back)));
        if step.wide() != NONE && matches!(ahead, Some(0x80..)) {
            return self.scan_wide(step, (at, count), most, back);
        }
        (at, count)
    }

    #[inline]
    #[cold]
    fn scan_wide(
        &mut self,
        step: Step<'_>,
        (mut at, mut count): (usize, usize),
        most: usize,
        back: bool,
    ) -> (usize, usize) {
        while count < most
            && let Some(beyond) = self.member(step, at, back)
            && (!back || beyond >= self.search.from)
        {
            (at, count) = (beyond, count + 1);
            self.search.fuel = self.search.fuel.saturating_sub(1);
        }
        (at, count)
    }

    /// As [`scan`](Self::scan), for characters of one byte.
    #[inline(always)]
    pub fn scan_bytes(&mut self, set: u16, at: usize, most: usize, back: bool) -> (usize, usize) {
        self.search.scan_bytes(set, at, most.min(self.room(at, back)), back)
    }

    /// The position beyond the character ahead, if it is in the step's set.
    #[inline]
    fn member(&self, step: Step<'_>, at: usize, back: bool) -> Option<usize> {
        let Search { haystack, rules, .. } = *self.search;
        let byte = *haystack.get(at.wrapping_sub(usize::from(back)))?;
        if rules.has(step.argument(), byte) {
            return Some(if back { at - 1 } else { at + 1 });
        }
        let class = rules.classes.get(usize::from(step.wide())).filter(|_| byte >= 0x80)?;
        let (character, beyond) =
            if back { decode_back(haystack, at) } else { decode(haystack, at) }?;
        class.contains(character).then_some(beyond)
    }

    /// The last position before `at` whose byte is in the guard, or else `floor`. Only a program
    /// that runs forwards has greedy runs.
    #[inline(always)]
    fn give_back(&mut self, step: Step<'_>, floor: usize, mut at: usize) -> usize {
        let Search { haystack, rules, .. } = *self.search;
        let near = at.saturating_sub(SHORT_RUN).max(floor);
        while at > near {
            at -= 1;
            if haystack.get(at).is_some_and(|&byte| rules.has(step.guard(), byte)) {
                return at;
            }
        }
        if at <= floor {
            return floor;
        }
        last_in(haystack, floor, at, &rules.byte_set(step.guard())).unwrap_or(floor)
    }

    /// Where an assertion's body starts. Its `wide` says whether characters are UTF-8.
    #[inline]
    fn step_back(&self, step: Step<'_>, at: usize) -> Option<usize> {
        if step.wide() == NONE {
            return at.checked_sub(step.argument().into());
        }
        (0..step.argument()).try_fold(at, |at, _| Some(decode_back(self.search.haystack, at)?.1))
    }

    #[inline]
    fn holds(&self, step: Step<'_>, at: usize) -> bool {
        let Search { haystack, rules, flags, .. } = *self.search;
        let newline = || *rules.newlines.get(usize::from(step.argument())).unwrap_or(&Newline::Lf);
        let is_member = |back| self.member(step, at, back).is_some();
        match Test::of(step.detail() & !NEGATED) {
            Test::Start => at == 0,
            Test::End => at == haystack.len(),
            Test::EndOrFinalNewline => newline().is_end_or_final(haystack, at),
            Test::Circumflex => is_circumflex(at, flags),
            Test::LineStart => newline().is_line_start(haystack, at, flags),
            Test::Dollar => newline().is_dollar(haystack, at, flags),
            Test::DollarEndOnly => is_dollar_end_only(haystack, at, flags),
            Test::LineEnd => newline().is_line_end(haystack, at, flags),
            Test::NotBeforeCrLf => !is_inside_crlf(haystack, at + 1),
            Test::Next => is_member(false),
            Test::Previous => is_member(true),
            Test::Boundary => is_member(false) != is_member(true),
        }
    }
}

impl Search<'_, '_> {
    /// The end of a run of at most `most` bytes, all of which the haystack has, and their number.
    #[inline(always)]
    pub(super) fn scan_bytes(
        &mut self,
        set: u16,
        at: usize,
        most: usize,
        back: bool,
    ) -> (usize, usize) {
        let (haystack, mut count) = (self.haystack, 0);
        let Some(table) = self.rules.byte_sets.get(usize::from(set)) else { return (at, 0) };
        let place = |count: usize| if back { at.wrapping_sub(count + 1) } else { at + count };
        while count < most.min(SHORT_RUN)
            && haystack.get(place(count)).is_some_and(|&byte| ByteSet::table_has(table, byte))
        {
            count += 1;
        }
        if count == SHORT_RUN && most > SHORT_RUN {
            count = if back {
                let others = ByteSet(table.map(|bits| !bits));
                last_in(haystack, at - most, at - count, &others).map_or(most, |last| at - last - 1)
            } else {
                skip_in(head(haystack, at + most), at + count, &ByteSet(*table)) - at
            };
            self.fuel = self.fuel.saturating_sub_unsigned(count / BYTES_PER_STEP);
        }
        (if back { at - count } else { at + count }, count)
    }
}

#[inline(always)]
pub(super) fn bound(most: u16) -> usize {
    if most == NONE { usize::MAX } else { most.into() }
}
