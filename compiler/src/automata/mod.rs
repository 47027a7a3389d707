//! Automata held as data, for the engines that the runtime has written once.
//!
//! A [`Fallback`] finishes a search that generated code has found too costly, in time linear
//! in the haystack. A [`Dfa`] finds the end of a regular pattern's match at a table look-up
//! for each character.

mod alphabet;
mod builder;
mod classes;
mod dfa;
mod fallback;
mod memo_points;
mod minimal;
mod nfa;
mod one_way;
mod product;
mod program;
mod subsets;
mod tokenizer;
mod unsupported;

pub use classes::LazyAlphabet;
pub use dfa::Dfa;
pub use fallback::{Engine, Fallback, HeapReason};
pub use tokenizer::Tokenizer;
pub use unsupported::{Unsupported, UnsupportedReason};
