//! The types that users see, written once over the search protocol.
//!
//! A pattern contributes only an implementation of [`Pattern`]. Whatever does not depend on it
//! is generic over the haystack alone, so that all the patterns of a program share that code.

mod any_regex;
mod callout;
mod captures;
mod cursor;
mod derive;
mod error;
mod haystack;
mod input;
mod iter;
mod matched;
mod pattern;
mod regex;
mod replace;
mod span_methods;

pub use any_regex::AnyRegex;
pub use callout::{Callout, CalloutAction};
pub use captures::Captures;
pub use error::{MatchError, ParseError};
pub use haystack::Haystack;
pub use input::Input;
pub use iter::{CaptureMatches, Matches, Split, TryCaptureMatches, TryMatches, TrySplit};
pub use matched::Match;
pub use pattern::Pattern;
pub use regex::Regex;
pub use replace::Sink;

/// What generated code names.
pub mod generated {
    pub use super::derive::{Candidates, FieldText};
    pub use super::haystack::{first_set, optional_group, required_group};
    pub use super::pattern::{CalloutSite, NoFields, Pattern};
    pub use super::regex::{Mention, Regex, new_regex};
    pub use super::{Haystack, ParseError};
}
