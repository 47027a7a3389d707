//! Random choices that a seed decides.

use std::cell::Cell;

/// The SplitMix64 generator.
#[derive(Default)]
pub struct Dice(Cell<u64>);

impl Dice {
    /// Dice that depend on `seed` and `name` alone, whatever else is rolled.
    pub fn of(seed: u64, name: &str) -> Self {
        let fnv = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
        Self(Cell::new(seed.to_le_bytes().into_iter().chain(name.bytes()).fold(1, fnv)))
    }

    /// A number in `low..=high`.
    pub fn roll(&self, low: usize, high: usize) -> usize {
        self.0.set(self.0.get().wrapping_add(0x9E37_79B9_7F4A_7C15));
        let mut mixed = self.0.get();
        mixed = (mixed ^ mixed >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        low + ((mixed ^ mixed >> 31) % (high - low + 1) as u64) as usize
    }

    pub(super) fn one_in(&self, chances: usize) -> bool {
        self.roll(1, chances) == 1
    }

    /// One of the choices that `|` divides.
    pub fn pick<'a>(&self, choices: &'a str) -> &'a str {
        let choices: Vec<&str> = choices.split('|').collect();
        choices[self.roll(0, choices.len() - 1)]
    }

    /// From one to `most` items, joined.
    pub(super) fn several(
        &self,
        most: usize,
        separator: &str,
        item: &dyn Fn() -> String,
    ) -> String {
        (0..self.roll(1, most)).map(|_| item()).collect::<Vec<_>>().join(separator)
    }

    /// `text` once in `chances`, and else nothing.
    pub(super) fn sometimes(&self, chances: usize, text: String) -> String {
        if self.one_in(chances) { text } else { String::new() }
    }
}
