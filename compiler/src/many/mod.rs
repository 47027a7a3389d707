//! Many patterns at once: sets, lexers, and the variants of a derived enum.
//!
//! All three use one automaton, which follows every pattern from one start and hands back those
//! that it cannot decide. A lexer spells it as code, and the other two as tables. A set must also
//! find its starts, so most of its rules get needles and a program instead.

mod alternation;
mod automaton;
mod describe;
mod dispatch;
mod fallbacks;
mod layout;
pub mod lexer;
mod needles;
mod nfa;
mod outlook;
mod program;
mod rule;
mod rule_file;
mod shapes;
mod sieves;
mod split;
mod step;
mod tables;
mod write;

pub use alternation::alternation_matcher;
pub use dispatch::dispatch_table;
pub use fallbacks::Fallbacks;
pub use rule_file::{check_rule_file, rule_lines};
pub use sieves::{Sieve, SieveKind};
pub use split::{MOST_RULES, Refusal, Split, split};
pub use tables::{AutomatonTable, Tables, Tier};
