//! A pattern's outline: the data from which the runtime tells whether an attempt is decided while
//! the text is still arriving.
//!
//! The macro cannot know whether a pattern will be streamed, so every pattern pays for its outline
//! at build time. It is therefore a few literals, made in a walk or two of the pattern, and never
//! a second matcher.

mod code;
mod reach;
mod rule;
mod scopes;
mod sketch;
mod table;

use ctpcre_formats::outline::Traits;

use self::code::Code;
use self::rule::Rule;
use crate::hir::{Encoding, Hir};
use crate::source::{byte_string, byte_string_or_empty, size};

/// The longest program that is run as threads, whose memory lies on the call stack.
const MOST_THREADED_WORDS: usize = 4000;

/// What tells whether an attempt is decided, with its sizes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Watcher {
    /// The runtime's `Threads`, or its `Table` on bare metal if there is one.
    Threads {
        /// The most that are alive at once.
        threads: usize,
        /// A bound on the program's length, and on the choices that are open at once.
        steps: usize,
    },
    /// The runtime's `Backtracker`.
    Backtracker {
        /// How many it needs.
        registers: usize,
        /// Whether it needs Unicode's tables.
        unicode: bool,
    },
}

/// The runtime's `Outline`, which describes the fields, and how it is to be read.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "described in the runtime")]
pub struct Outline {
    pub traits: u32,
    pub history: u32,
    pub code: Vec<u8>,
    pub sets: Vec<u8>,
    pub idle: Vec<u8>,
    pub sketch: Vec<u8>,
    pub table: Vec<u8>,
    pub watcher: Watcher,
    pub encoding: Encoding,
}

impl Outline {
    /// The outline of one pattern, or of the patterns of a set. A table is of use only where the
    /// target may be bare metal.
    pub fn new(patterns: &[&Hir], wants_table: bool) -> Self {
        let rules: Vec<Rule<'_>> = patterns.iter().map(|hir| Rule::new(hir)).collect();
        let any = |test: &dyn Fn(&Rule<'_>) -> bool| rules.iter().any(test);
        let mut encodings = patterns.iter().map(|hir| hir.settings.encoding);
        let encoding = encodings.find(|&it| it != Encoding::Bytes).unwrap_or(Encoding::Bytes);

        let (is_set, is_anchored) = (rules.len() > 1, !any(&|rule| !rule.is_anchored()));
        let sees_first_start = !is_anchored && any(&|rule| rule.sees_first_start());
        let skips_starts = any(&|rule| rule.skips_starts());
        let disagree =
            |trait_of: &dyn Fn(&Rule<'_>) -> bool| any(trait_of) && any(&|it| !trait_of(it));
        let stays = is_set
            && (sees_first_start
                || skips_starts
                || disagree(&|rule| rule.hir.settings.skips_crlf)
                || disagree(&|rule| rule.hir.settings.encoding == Encoding::Bytes));
        let starts_are_alike = !(is_anchored || sees_first_start || skips_starts || stays);

        let are_alike = !any(&|rule| rule.hir.settings != rules[0].hir.settings);
        let are_one = !is_set || are_alike && !stays && !any(&|rule| rule.usage.keep);
        let words =
            || rules.iter().try_fold(0, |sum: usize, it| sum.checked_add(it.regular_size()?));
        let is_threaded = are_one
            && !rules.is_empty()
            && !sees_first_start
            && words().is_some_and(|words| words <= MOST_THREADED_WORDS);
        let code = match is_threaded {
            true => Code::regular(&rules, is_anchored),
            false => Code::general(&rules, sees_first_start && !is_set),
        };
        let has_table = wants_table && is_threaded && !any(&|rule| !rule.suits_table());
        Self {
            traits: Traits::of(&[
                (Traits::ANCHORED, is_anchored),
                (Traits::SKIPS_CRLF, !stays && any(&|rule| rule.hir.settings.skips_crlf)),
                (Traits::STEPS_BY_BYTE, any(&|rule| rule.hir.settings.steps_by_byte())),
                (Traits::KEEPS, any(&|rule| rule.usage.keep)),
                (Traits::GRAPHEMES, code.has_graphemes),
                (Traits::DROPS_ADJACENT_EMPTY, any(&|rule| rule.drops_adjacent_empty())),
                (Traits::SEES_FIRST_START, sees_first_start && !is_set),
                (Traits::STAYS, stays),
            ])
            .0,
            history: rules.iter().map(reach::history).max().unwrap_or(0),
            idle: if starts_are_alike { reach::idle(&rules) } else { Vec::new() },
            sketch: if starts_are_alike { sketch::sketch(&rules) } else { Vec::new() },
            table: has_table
                .then(|| table::build(&code, rules[0].hir))
                .flatten()
                .unwrap_or_default(),
            watcher: code.watcher(),
            sets: bytes_of(&code.set_words),
            code: bytes_of(&code.words),
            encoding,
        }
    }

    /// The items that the implementation needs beside it, and its own two items.
    pub fn to_rust(&self) -> (String, String) {
        let mut beside = String::new();
        let form = match self.encoding {
            Encoding::Bytes => "Bytes",
            Encoding::Utf8 | Encoding::LossyUtf8 => "Utf8",
            Encoding::Utf16(_) => "Utf16",
            Encoding::Utf32(_) => "Utf32",
            Encoding::Page(page) => {
                beside = format!(
                    "pub enum OutlinePage {{}} impl CodePage for OutlinePage \
                     {{ const CHARACTERS: &'static [u8; 512] = {}; }}",
                    byte_string(&page.table())
                );
                "OutlinePage"
            }
        };
        let watcher = match self.watcher {
            Watcher::Threads { threads, steps } => {
                let name = if self.table.is_empty() { "Threads" } else { "TableOrThreads" };
                format!("{name}<{form}, {threads}, {steps}>")
            }
            Watcher::Backtracker { registers, unicode } => {
                format!("Backtracker<{form}, {registers}, {unicode}>")
            }
        };
        let [code, sets, idle, sketch, table] =
            [&self.code, &self.sets, &self.idle, &self.sketch, &self.table]
                .map(|it| byte_string_or_empty(it));
        let items = format!(
            "type Watcher = partial::{watcher}; const OUTLINE: &'static partial::Outline<'static> \
             = &partial::Outline {{ traits: partial::Traits({}), history: {}, code: {code}, \
             sets: {sets}, idle: {idle}, sketch: {sketch}, table: {table} }};",
            self.traits,
            size(self.history.into()),
        );
        (beside, items)
    }
}

fn bytes_of(words: &[u32]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(4 * words.len());
    for word in words {
        bytes.extend_from_slice(&word.to_le_bytes());
    }
    bytes
}
