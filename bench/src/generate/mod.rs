//! Input made from a fixed seed, so that every run measures the same.

mod documents;
mod lines;
mod text;

use std::cell::Cell;

/// The haystack called `name`, of `count` lines.
pub fn haystack(name: &str, count: usize) -> Option<String> {
    let dice = Dice::default();
    let line =
        || [text::line, lines::line, documents::line].iter().find_map(|line| line(name, &dice));
    (0..count).map(|_| Some(line()? + "\n")).collect()
}

/// The list of words called `name`, one a line.
pub fn word_list(name: &str) -> Option<String> {
    let words = (0..text::LONG_WORDS).map(|index| text::long_word(index) + "\n");
    (name == "long-words").then(|| words.collect())
}

/// Patterns of the kind that pick a product and its version out of a user agent.
pub fn product_patterns(count: usize) -> Vec<String> {
    let dice = Dice::default();
    let name = || text::capitalised(&text::invented_word(&dice));
    let names = |most| dice.several(most, "|", &name);
    let pattern = |index: usize| match index % 8 {
        0 => format!(r"({})/(\d+)\.(\d+)(?:\.(\d+)|)", names(3)),
        1 => format!(r"; *({}[ _][^;/]{{1,100}}?)(?: Build|\) {})", name(), name()),
        2 => format!(r"^({}).{{0,200}}{}/(\d+)\.(\d+)", name(), name()),
        3 => format!(r"; *(?:{})[ _\-]?([^;]+?)(?: Build|\))", names(4)),
        4 => format!(r"\b({})(?:[ /]v?(\d+)(?:\.(\d+)|)|)", names(20)),
        5 => format!(r"(?i)({}) ?([A-Z]\d{{3,4}}[a-z]?)[;)]", names(2)),
        6 => format!(r"{}/.{{1,50}} \(({}); .{{0,100}}OS (\d+)_(\d+)", name(), names(3)),
        _ => format!(r"({} {})", name(), name()),
    };
    (0..count).map(pattern).collect()
}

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

    fn one_in(&self, chances: usize) -> bool {
        self.roll(1, chances) == 1
    }

    /// One of the choices that `|` divides.
    pub fn pick<'a>(&self, choices: &'a str) -> &'a str {
        let choices: Vec<&str> = choices.split('|').collect();
        choices[self.roll(0, choices.len() - 1)]
    }

    /// From one to `most` items, joined.
    fn several(&self, most: usize, separator: &str, item: &dyn Fn() -> String) -> String {
        (0..self.roll(1, most)).map(|_| item()).collect::<Vec<_>>().join(separator)
    }

    /// `text` once in `chances`, and else nothing.
    fn sometimes(&self, chances: usize, text: String) -> String {
        if self.one_in(chances) { text } else { String::new() }
    }
}
