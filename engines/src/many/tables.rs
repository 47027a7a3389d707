//! A set as the compiler wrote it, and one search of it.

use ctpcre_formats::set::records::{Record, Rule};

use super::automaton::RuleAutomaton;
use super::fallbacks::Fallbacks;
use super::sieve::Sieve;
use crate::engine::bytes::{head, size};
use crate::engine::char_class::CharClass;
use crate::engine::lines::Newline;
use crate::engine::protocol::{Flags, Outcome};
use crate::kernels::byte_set::ByteSet;
use crate::kernels::scans::skip_in;

/// Searches with the code of a number, for as many groups as there are slots.
pub type Code = fn(u16, &[u8], usize, Flags, &mut [usize]) -> Outcome;

/// Everything that is searched for a set.
#[derive(Debug)]
pub struct Rules<'a> {
    /// A record for each rule.
    pub rules: &'a [Record],
    /// The steps of all the programs.
    pub steps: &'a [Record],
    /// The sets of bytes that records name.
    pub byte_sets: &'a [[u8; 32]],
    /// The sets of longer characters.
    pub classes: &'a [CharClass<'a>],
    /// The newlines that steps name.
    pub newlines: &'a [Newline],
    /// The needles.
    pub needles: &'a [Record],
    /// What finds them.
    pub sieves: &'a [Sieve<'a>],
    /// The greatest gap between a start and its needle, of the rules that are in no tier.
    pub near: u16,
    /// The rules with longer gaps, by how much text those can cross.
    pub tiers: &'a [Tier],
    /// Rules whose gaps have no bound, in 16 bits each. They have the first places, in this order.
    pub sleepers: &'a [[u8; 2]],
    /// A bit for each rule that has no needle.
    pub always_run: &'a [u8],
    /// The rules that a search for the leftmost match asks by themselves, in 16 bits each. Those
    /// of the automaton come last.
    pub loners: &'a [[u8; 2]],
    /// The automaton.
    pub automaton: Option<RuleAutomaton<'a>>,
    /// The engines behind the programs that can be costly.
    pub fallbacks: Fallbacks<'a>,
    /// The rules that are code.
    pub code: Code,
    /// What every search asks for.
    pub flags: Flags,
}

/// Rules whose needle can lie far from their start.
#[derive(Debug)]
pub struct Tier {
    /// The bytes of all their gaps.
    pub bytes: ByteSet,
    /// The longest gap, if there is a bound.
    pub most: Option<u16>,
}

impl Tier {
    /// The end of the hits that can belong to a match from `start` or before.
    #[inline]
    pub(super) fn horizon(&self, haystack: &[u8], start: usize) -> usize {
        let limit = self.most.map_or(usize::MAX, |most| start.saturating_add(most.into()));
        skip_in(head(haystack, limit), start, &self.bytes) + 1
    }
}

impl<'a> Rules<'a> {
    #[inline(always)]
    pub(super) fn rule(&self, index: usize) -> Rule<'a> {
        Rule(self.rules.get(index).unwrap_or(&[0xFF; 24]))
    }

    #[inline(always)]
    pub(super) fn byte_set(&self, index: u16) -> ByteSet {
        ByteSet(*self.byte_sets.get(usize::from(index)).unwrap_or(&[0; 32]))
    }

    /// Whether the set of bytes at `index` has `byte`.
    #[inline(always)]
    pub(super) fn has(&self, index: u16, byte: u8) -> bool {
        self.byte_sets.get(usize::from(index)).is_some_and(|set| ByteSet::table_has(set, byte))
    }

    /// The number of a rule's groups, group 0 included.
    #[inline]
    pub fn groups(&self, index: usize) -> usize {
        usize::from(self.rule(index).last_group()) + 1
    }

    /// Whether a search for a rule never starts inside a character.
    #[inline]
    pub fn is_utf8(&self, index: usize) -> bool {
        self.rule(index).is_utf8()
    }
}

/// One search of a set.
pub(super) struct Search<'a, 'h> {
    pub rules: &'a Rules<'a>,
    pub haystack: &'h [u8],
    pub from: usize,
    pub flags: Flags,
    /// The steps that the backtracker may still take.
    pub fuel: isize,
}

/// The steps that cost as much as starting a fallback.
const BASE_FUEL: usize = size(1 << 13);
/// The steps for each byte, which cost about what the Pike VM would.
const FUEL_PER_BYTE: usize = 16;

impl<'a, 'h> Search<'a, 'h> {
    #[inline(always)]
    pub fn new(rules: &'a Rules<'a>, haystack: &'h [u8], from: usize, flags: Flags) -> Self {
        Self { rules, haystack, from, flags: flags.with(rules.flags), fuel: 0 }
    }

    #[inline(always)]
    pub fn refuel(&mut self) {
        let fuel = (self.haystack.len().saturating_sub(self.from)).saturating_mul(FUEL_PER_BYTE);
        self.fuel = fuel.saturating_add(BASE_FUEL).min(isize::MAX as usize) as isize;
    }

    #[inline(always)]
    pub fn is_anchored(&self) -> bool {
        self.flags.has(Flags::ANCHORED)
    }

    /// The last start that may be tried.
    #[inline(always)]
    pub fn last_start(&self) -> usize {
        if self.is_anchored() { self.from } else { self.haystack.len() }
    }

    /// The end of the hits that can belong to a match from `start` or before, tiers aside.
    #[inline(always)]
    pub fn near_horizon(&self, start: usize) -> usize {
        start.saturating_add(usize::from(self.rules.near) + 1).min(self.haystack.len())
    }
}
