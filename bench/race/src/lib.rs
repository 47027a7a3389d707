//! The half of the benchmark that runs: the peers, and the clock.
//!
//! The driver writes a program that holds one `pcre!` for each row and calls [`race`] or
//! [`grow`] on it. Each prints a line for each contestant: the row, the contestant, its count
//! and its median time in seconds, with tabs between.

mod clock;
mod jit;
mod peers;

use std::hint::black_box;

use clock::Contestant;
pub use clock::Effort;

/// The stack of the thread that searches hostile text.
const HOSTILE_STACK: usize = 64 << 10;

/// What is counted, as rebar defines it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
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

/// A pattern and what to do with it.
#[derive(Clone, Copy, Debug)]
pub struct Row {
    /// Its name in the report.
    pub name: &'static str,
    /// The pattern.
    pub pattern: &'static str,
    /// Whether case is ignored.
    pub caseless: bool,
    /// What is counted.
    pub model: Model,
    /// The file to search.
    pub haystack: &'static str,
    /// ctpcre's count.
    pub ours: Ours,
}

/// A function that counts with ctpcre in each of some texts: the lines, or the whole haystack.
#[derive(Clone, Copy, Debug)]
pub enum Ours {
    /// For a row that is matched byte by byte.
    Bytes(fn(&[&[u8]]) -> usize),
    /// For a Unicode row.
    Str(fn(&[&str]) -> usize),
}

/// Times ctpcre on `row`, and with it every peer that can run it unless `alone`.
pub fn race(row: &Row, effort: Effort, alone: bool) {
    let haystack = read(row.haystack);
    let texts: &[&[u8]] = &match row.model {
        Model::Grep | Model::GrepCaptures => lines(&haystack),
        _ => vec![&haystack[..]],
    };
    let mut contestants = vec![match row.ours {
        Ours::Bytes(count) => Contestant::new("ctpcre", move || count(black_box(texts))),
        Ours::Str(count) => {
            let valid = |text| str::from_utf8(text).expect("the driver has checked the text");
            let texts: Vec<&str> = texts.iter().copied().map(valid).collect();
            Contestant::new("ctpcre", move || count(black_box(&texts)))
        }
    }];
    if !alone {
        contestants.extend(peers::all(row, texts));
    }
    clock::run(row.name, contestants, effort);
}

/// Times `search` on a small file and on a large one, on a thread with little stack.
pub fn grow(name: &'static str, files: [&str; 2], search: fn(&[u8]) -> usize, effort: Effort) {
    let [small, large] = files.map(read);
    let measure = move || {
        // Copies of the small text take turns, so that both sizes come from the same cache.
        let copies = vec![small.clone(); large.len().div_ceil(small.len())];
        let mut turns = copies.iter().cycle();
        let small = Contestant::new("small", || search(black_box(turns.next().unwrap_or(&small))));
        clock::run(
            name,
            vec![small, Contestant::new("large", || search(black_box(&large)))],
            effort,
        );
    };
    let thread = std::thread::Builder::new().stack_size(HOSTILE_STACK).spawn(measure);
    thread.expect("a thread should start").join().expect("the search should not panic");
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
