//! The half of the benchmark that runs: the peers, and the clock.
//!
//! The driver writes programs that each hold a few `pcre!`s and call [`main`]. One process does
//! one job, which its arguments describe, so that an engine that hangs or aborts costs one row.
//!
//! A program prints lines of fields with tabs between. `trying` and a contestant's name come
//! before its first run, and `stopped` and a reason if it does not finish. At the end, `timed`
//! comes with each contestant's name, its count and its samples in seconds.

mod clock;
mod guard;
#[cfg(feature = "hyperscan")]
mod hyperscan;
mod jit;
mod peer;
mod peers;
#[cfg(feature = "resharp")]
mod resharp;
#[cfg(feature = "sets")]
pub mod sets;
#[cfg(feature = "wide")]
mod wide;

use std::hint::black_box;

use clock::{Contestant, Effort, Field};

/// The stack of the thread that searches hostile text.
const HOSTILE_STACK: usize = 64 << 10;

/// A function that counts with ctpcre in each of some texts: the lines, or the whole haystack.
#[derive(Clone, Copy, Debug)]
pub enum Ours {
    /// For a row that is matched byte by byte.
    Bytes(fn(&[&[u8]]) -> usize),
    /// For a Unicode row.
    Str(fn(&[&str]) -> usize),
    /// For an ASCII text that is turned into a code page.
    Page {
        /// The function.
        count: fn(&[&[u8]]) -> usize,
        /// The byte of each character.
        ascii: &'static [u8; 128],
    },
    /// For a text that is turned into UTF-16.
    Utf16 {
        /// The function.
        count: fn(&[&[u16]]) -> usize,
        /// Whether it is a Unicode row.
        ucp: bool,
    },
    /// The same for UTF-32.
    Utf32 {
        /// The function.
        count: fn(&[&[u32]]) -> usize,
        /// Whether it is a Unicode row.
        ucp: bool,
    },
}

/// What is counted, as rebar defines it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Model {
    /// Matches.
    Count,
    /// The bytes of all matches.
    CountSpans,
    /// The groups that are set in all matches.
    CountCaptures,
    /// The lines that have a match.
    Grep,
    /// As `CountCaptures`, line by line.
    GrepCaptures,
}

/// What a peer needs to know of a row.
struct Row {
    pattern: String,
    caseless: bool,
    unicode: bool,
    model: Model,
}

/// Does the job that the arguments describe, with one of `counters`:
///
/// ```text
/// COUNTER EFFORT race MODEL CASELESS PATTERN_FILE HAYSTACK_FILE [PEER]...
/// COUNTER EFFORT grow SMALL_FILE LARGE_FILE
/// ```
pub fn main(counters: &[Ours]) {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let [counter, effort, job @ ..] = &arguments[..] else { panic!("too few arguments") };
    let ours = counters[counter.parse::<usize>().expect("a counter is chosen by its index")];
    let effort = Effort::named(effort);
    match (job, ours) {
        (["race", model, caseless, pattern, haystack, names @ ..], _) => {
            let row = Row {
                pattern: String::from_utf8(read(pattern)).expect("a pattern is UTF-8"),
                caseless: *caseless == "true",
                unicode: matches!(
                    ours,
                    Ours::Str(_) | Ours::Utf16 { ucp: true, .. } | Ours::Utf32 { ucp: true, .. }
                ),
                model: Model::named(model),
            };
            race(effort, ours, &row, &read(haystack), names);
        }
        (["grow", small, large], Ours::Bytes(count)) => {
            let [small, large] = [*small, *large].map(read);
            let thread = std::thread::Builder::new().stack_size(HOSTILE_STACK);
            let thread = thread.spawn(move || grow(effort, count, &small, &large));
            thread.expect("a thread should start").join().expect("the search should not panic");
        }
        _ => panic!("unknown job: {job:?}"),
    }
}

/// Times ctpcre on `row`, and with it each of the peers `names` that takes the pattern.
fn race(effort: Effort, ours: Ours, row: &Row, haystack: &[u8], names: &[&str]) {
    let texts: &[&[u8]] = &match row.model {
        Model::Grep | Model::GrepCaptures => lines(haystack),
        _ => vec![haystack],
    };
    let ours = match ours {
        Ours::Bytes(count) => Contestant::new(move || count(black_box(texts))),
        Ours::Str(count) => {
            let texts: Vec<&str> = texts.iter().copied().map(valid).collect();
            Contestant::new(move || count(black_box(&texts)))
        }
        Ours::Page { count, ascii } => {
            let encode = |text: &[u8]| text.iter().map(|&byte| ascii[usize::from(byte)]).collect();
            let texts = transcoded(texts, encode);
            Contestant::new(move || count(black_box(&texts)))
        }
        #[cfg(feature = "wide")]
        Ours::Utf16 { count, .. } => return wide::race(effort, count, row, texts, names),
        #[cfg(feature = "wide")]
        Ours::Utf32 { count, .. } => return wide::race(effort, count, row, texts, names),
        #[cfg(not(feature = "wide"))]
        Ours::Utf16 { .. } | Ours::Utf32 { .. } => panic!("this program was built without `wide`"),
    };
    let mut field = Field::new(effort);
    field.enter("ctpcre", || Some(ours));
    for name in names {
        field.enter(name, || peers::named(name, row, texts));
    }
    field.run();
}

fn valid(text: &[u8]) -> &str {
    str::from_utf8(text).expect("the driver has checked the text")
}

/// `texts` in another encoding, side by side in memory as the lines of a file are.
fn transcoded<U: Clone>(texts: &[&[u8]], encode: impl Fn(&[u8]) -> Vec<U>) -> Vec<&'static [U]> {
    let texts: Vec<Vec<U>> = texts.iter().map(|text| encode(text)).collect();
    let mut rest: &[U] = texts.concat().leak();
    texts.iter().filter_map(|text| rest.split_off(..text.len())).collect()
}

/// Times `count` on a small text and on a large one.
fn grow(effort: Effort, count: fn(&[&[u8]]) -> usize, small: &[u8], large: &[u8]) {
    // Copies of the small text take turns, so that both sizes come from the same cache.
    let copies = vec![small.to_vec(); large.len().div_ceil(small.len())];
    let mut turns = copies.iter().map(Vec::as_slice).cycle();
    let mut field = Field::new(effort);
    let next_copy = move || count(black_box(&[turns.next().unwrap_or(small)]));
    field.enter("small", || Some(Contestant::new(next_copy)));
    field.enter("large", || Some(Contestant::new(|| count(black_box(&[large])))));
    field.run();
}

impl Model {
    fn named(name: &str) -> Self {
        [Self::Count, Self::CountSpans, Self::CountCaptures, Self::Grep, Self::GrepCaptures]
            .into_iter()
            .find(|model| format!("{model:?}") == name)
            .unwrap_or_else(|| panic!("unknown model: {name}"))
    }

    fn needs_groups(self) -> bool {
        matches!(self, Self::CountCaptures | Self::GrepCaptures)
    }
}

fn read(path: &str) -> Vec<u8> {
    std::fs::read(path).unwrap_or_else(|error| panic!("cannot read {path}: {error}"))
}

fn lines(haystack: &[u8]) -> Vec<&[u8]> {
    let lines = haystack.split_inclusive(|&byte| byte == b'\n');
    lines
        .map(|line| line.strip_suffix(b"\r\n").or(line.strip_suffix(b"\n")).unwrap_or(line))
        .collect()
}
