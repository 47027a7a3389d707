//! The types that users see, written once over the search protocol.
//!
//! A pattern contributes only an implementation of [`EncodedPattern`]. Whatever does not depend on it
//! is generic over the haystack alone, so that all the patterns of a program share that code.
//!
//! Offsets count bytes here as in the engines, and become code units only where a user sees them.

mod any_captures;
#[cfg(feature = "alloc")]
mod any_iter;
mod any_regex;
mod callout;
mod captures;
mod cursor;
mod derive;
mod erased;
mod error;
mod from_pcre;
mod group_methods;
mod groups;
mod haystack;
mod input;
mod iter;
mod lexer;
mod matched;
mod methods;
mod pattern;
mod regex;
mod replace;
mod searcher;
mod set;
mod sink;
mod template;
mod wide;

// The documentation of `Regex` lists its methods in the order of the modules.
mod callout_search;

mod callout_iter;

mod stream;

pub use any_captures::AnyCaptures;
#[cfg(feature = "alloc")]
pub use any_iter::{AnyCaptureMatches, TryAnyCaptureMatches};
pub use any_regex::AnyRegex;
pub use callout::{Callout, CalloutAction};
pub use callout_iter::{CalloutMatches, TryCalloutMatches};
pub use callout_search::Searched;
pub use captures::Captures;
pub use error::{MatchError, ParseError};
pub use from_pcre::FromPcre;
pub use haystack::{EncodedHaystack, Haystack};
pub use input::Input;
pub use iter::{CaptureMatches, Matches, Split, TryCaptureMatches, TryMatches, TrySplit};
pub use lexer::{Lex, Lexer};
pub use matched::Match;
pub use pattern::{EncodedPattern, Pattern};
pub use regex::Regex;
pub use set::{
    PatternSet, RegexSet, SetCaptureMatches, SetIndexes, SetMatches, TrySetCaptureMatches,
    TrySetMatches,
};
pub use sink::Sink;
pub use stream::{Partial, SetStream, Stream, StreamError, StreamErrorKind};
pub use template::{Template, TemplateError};

/// What generated code names.
pub mod generated {
    pub use super::derive::{Candidates, FieldText};
    pub use super::haystack::{first_set, optional_group, required_group};
    pub use super::lexer::{TokenGroups, match_token, no_token, source_bytes};
    pub use super::pattern::{CalloutSite, EncodedPattern, NoFields};
    pub use super::regex::{Regex, new_regex};
    pub use super::set::{PatternSet, new_set, search_code};
    pub use super::stream::Feeder;
    pub use super::template::literal as templates;
    pub use super::{AnyCaptures, Haystack, ParseError};
}
