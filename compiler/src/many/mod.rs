//! Many patterns at once: sets, lexers, and the variants of a derived enum.
//!
//! All three use one [automaton], which follows every pattern from one start and hands back those
//! that it cannot decide. A lexer spells it as code, and the other two as tables. A set must also
//! find its starts, so most of its rules get [needles](needles) and a [program] instead.

mod alternation;
mod automaton;
mod describe;
mod dispatch;
pub mod lexer;
mod needles;
mod outline;
mod outlook;
mod program;
mod records;
mod shapes;
mod sieves;
mod split;
mod tables;
mod write;

pub use alternation::alternation_matcher;
pub use dispatch::dispatch_table;
pub use sieves::{Sieve, SieveKind};
pub use split::{MOST_RULES, Refusal, Split, split};
pub use tables::{AutomatonTable, Tables, Tier};

/// Where the rules of a file lie: its lines, without their ends. Those that are blank are left out.
pub fn rule_lines(text: &[u8]) -> impl Iterator<Item = std::ops::Range<usize>> {
    let mut next = 0;
    text.split(|&byte| byte == b'\n').filter_map(move |line| {
        let start = next;
        next = start + line.len() + 1;
        let line = line.strip_suffix(b"\r").unwrap_or(line);
        (!line.trim_ascii().is_empty()).then_some(start..start + line.len())
    })
}
