//! Many patterns that are searched for together.

mod iter;
mod member;
mod pattern_set;
mod regex_set;

pub use iter::{SetCaptureMatches, SetIndexes, SetMatches, TrySetCaptureMatches, TrySetMatches};
pub use pattern_set::{PatternSet, search_code};
pub(super) use pattern_set::{RuleCaptures, leftmost, names, search_rule};
pub use regex_set::{RegexSet, new_set};
