//! The leftmost match of any rule, and among those the one with the lowest index.
//!
//! The needles, each loner and the automaton offer a match, and the best is taken. An iteration
//! remembers the offers that lost, so that none is looked for again until a match has passed it.
//!
//! With the loners `\d+` and `[a-z]+` on `a b 1`, the first search is offered `1` and `a`, and
//! takes `a`. The next asks only the second rule, as the offer of `1` still lies ahead. Without
//! that memory, `\d+` would read up to the `1` again for each word before it.

use ctpcre_formats::set::SHARED_PLACES;
use ctpcre_formats::set::records::{Dependence, NONE, Rule};

use super::progress::{Found, Progress, SetState, Shared};
use super::rule::GaveUp;
use super::survey::set_bit;
use super::tables::{Rules, Search};
use crate::engine::protocol::{Flags, Outcome, Stop, UNSET};
use crate::engine::utf8::is_inside_char;

impl Rules<'_> {
    /// The next match of an iteration. The conditions on `progress` are those on a `SearchState`.
    #[inline(always)]
    pub fn leftmost<const DATA: bool>(
        &self,
        (haystack, from, flags): (&[u8], usize, Flags),
        progress: Progress<'_>,
    ) -> Result<Option<Found>, Stop> {
        // Where one match follows another, the automaton mostly settles the next by itself.
        if DATA
            && let Some(automaton) = &self.automaton
            && automaton.has_needles
            && automaton.other_loners == 0
            && let Shared { fuel: Some(fuel @ 0..), scattered: false, .. } = progress.shared
        {
            let verdict = automaton.attempt(haystack, from);
            *fuel = fuel.saturating_sub_unsigned(verdict.read_to - from);
            if verdict.rule != 0 && verdict.asks == 0 {
                return Ok(Some(Found { start: from, rule: verdict.rule - 1, end: verdict.end }));
            }
        }
        Race { search: Search::new(self, haystack, from, flags), progress }.run::<DATA>()
    }

    /// Searches for an alternation whose branches are the rules, which all have its groups.
    #[inline(never)]
    pub fn search_branches<S: SetState>(
        &self,
        question: (&[u8], usize, Flags),
        slots: &mut [usize],
    ) -> Outcome {
        let Some(found) = self.leftmost::<true>(question, { S::NEW }.progress())? else {
            return Ok(false);
        };
        if slots.len() > 2 {
            return self.search_rule::<true>(found.rule.into(), question, found.start, slots);
        }
        slots.iter_mut().zip([found.start, found.end]).for_each(|(slot, value)| *slot = value);
        Ok(true)
    }
}

/// One search of an iteration.
pub(super) struct Race<'a, 'h, 'p> {
    pub search: Search<'a, 'h>,
    pub progress: Progress<'p>,
}

impl Race<'_, '_, '_> {
    #[inline(never)]
    fn run<const DATA: bool>(mut self) -> Result<Option<Found>, Stop> {
        match self.progress.shared.fuel {
            Some(fuel) => self.search.fuel = fuel,
            None => self.search.refuel(),
        }
        let best = self.best::<DATA>()?;
        self.progress.shared.fuel = Some(self.search.fuel);
        Ok((best.start != UNSET).then_some(best))
    }

    #[inline(always)]
    fn best<const DATA: bool>(&mut self) -> Result<Found, Stop> {
        let rules = self.search.rules;
        loop {
            let is_whole = DATA && !self.progress.shared.scattered;
            let automaton = rules.automaton.as_ref().filter(|_| is_whole);
            let mut best = Found::NONE;
            if DATA && !rules.sieves.is_empty() && !automaton.is_some_and(|it| it.has_needles) {
                if !self.still_holds(self.progress.shared.by_needles) {
                    self.progress.shared.by_needles = self.by_needles::<DATA>()?;
                }
                best = self.progress.shared.by_needles;
            }
            let count = automaton.map_or(usize::MAX, |it| it.other_loners.into());
            let loners = rules.loners.iter().take(count).map(|index| u16::from_le_bytes(*index));
            let mut any_recalls = false;
            for index in loners.clone() {
                match rules.rule(index.into()).dependence() {
                    Dependence::None => best.keep_better(self.next_of::<DATA>(index, false)?),
                    _ => any_recalls = true,
                }
            }
            if automaton.is_some() && !self.by_automaton::<DATA>(&mut best)? {
                self.progress.shared.scattered = true;
                self.search.refuel();
                continue;
            }
            for index in loners.take_while(|_| any_recalls) {
                let rule = rules.rule(index.into());
                if rule.dependence() != Dependence::None && self.may_start_by(rule, best.start)? {
                    best.keep_better(self.found::<DATA>(index, false)?);
                }
            }
            return Ok(best);
        }
    }

    /// Whether what an earlier search found is what this one would.
    #[inline(always)]
    fn still_holds(&self, found: Found) -> bool {
        let Search { from, flags, .. } = self.search;
        found.rule != Found::UNKNOWN.rule
            && found.start >= from
            && !flags.has(Flags::ANCHORED)
            && (found.start == UNSET || !flags.refuse_empty(from, found.start, found.end))
    }

    #[inline]
    fn found<const DATA: bool>(&mut self, index: u16, is_costly: bool) -> Result<Found, Stop> {
        let (rule, from, mut span) =
            (self.search.rules.rule(index.into()), self.search.from, [UNSET; 2]);
        let found = if DATA && is_costly {
            self.search.hand_over::<DATA>(rule, from, &mut span)?
        } else {
            self.search.ask::<DATA>(rule, from, &mut span)?
        };
        let [start, end] = if found { span } else { [UNSET; 2] };
        Ok(Found { start, rule: index, end })
    }

    #[inline(always)]
    fn place(&self, index: u16) -> usize {
        let own = usize::from(self.search.rules.rule(index.into()).place());
        let shared = usize::from(index) % SHARED_PLACES + 1;
        own.min(self.progress.next.len().wrapping_sub(if own == NONE.into() { shared } else { 1 }))
    }

    /// The rule's next match, if it is remembered.
    #[inline(always)]
    pub(super) fn recall(&self, index: u16) -> Option<Found> {
        let known = self.progress.next.get(self.place(index));
        known.copied().filter(|&known| known.rule == index && self.still_holds(known))
    }

    /// The rule's next match, remembered or searched for.
    #[inline]
    pub(super) fn next_of<const DATA: bool>(
        &mut self,
        index: u16,
        is_costly: bool,
    ) -> Result<Found, Stop> {
        if let Some(known) = self.recall(index) {
            return Ok(known);
        }
        let (found, place) = (self.found::<DATA>(index, is_costly)?, self.place(index));
        if let Some(known) = self.progress.next.get_mut(place) {
            *known = found;
        }
        if found.start == UNSET && !self.search.is_anchored() {
            set_bit(self.progress.spent, index.into());
        }
        Ok(found)
    }

    /// Whether a rule that depends on the past may have a match from `last` or before. Without
    /// this test, each search of an iteration could run to the end of the haystack.
    #[inline]
    fn may_start_by(&mut self, rule: Rule<'_>, last: usize) -> Result<bool, Stop> {
        if last == UNSET || rule.dependence() == Dependence::Full || self.search.is_anchored() {
            return Ok(true);
        }
        for at in self.search.from..=last {
            if rule.is_utf8() && is_inside_char(self.search.haystack, at) {
                continue;
            }
            if self.search.ask_at::<false>(rule, at, &mut []) != Ok(false) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Improves `best` by the automaton's rules, unless that proves costly.
    #[inline]
    fn by_automaton<const DATA: bool>(&mut self, best: &mut Found) -> Result<bool, Stop> {
        let Search { rules, haystack, from: mut start, .. } = self.search;
        let Some(automaton) = &rules.automaton else { return Ok(true) };
        let end = best.start.min(self.search.last_start()).saturating_add(1).min(haystack.len());
        while start < end {
            if self.search.fuel < 0 || self.search.flags.has(Flags::TO_END) {
                return Ok(false);
            }
            let verdict = automaton.attempt(haystack, start);
            self.search.fuel = self.search.fuel.saturating_sub_unsigned(verdict.read_to - start);
            for index in automaton.asked(verdict.asks) {
                let (rule, mut span) = (rules.rule(index.into()), [UNSET; 2]);
                let found = if rule.is_code() {
                    // Its work is not counted, so it must not be tried at start after start.
                    let next = self.next_of::<DATA>(index, false)?;
                    span = [next.start, next.end];
                    next.start == start
                } else {
                    match self.search.attempts::<DATA>(rule, (start, start), &mut span) {
                        Ok(found) => found,
                        Err(GaveUp) => return Ok(false),
                    }
                };
                if found {
                    best.keep_better(Found { start, rule: index, end: span[1] });
                    return Ok(true);
                }
            }
            if verdict.rule != 0 {
                best.keep_better(Found { start, rule: verdict.rule - 1, end: verdict.end });
                return Ok(true);
            }
            start =
                self.search.scan_bytes(automaton.non_starts, start + 1, end - start - 1, false).0;
        }
        Ok(true)
    }
}
