//! The pattern as written: a tree with spans.
//!
//! The parser descends recursively, at most 250 groups deep. It numbers groups and tracks
//! inline options, since both change how the text is read, and resolves nothing else. After a
//! mistake it carries on as well as it can, so that the groups of a faulty pattern are known.

mod ast;
mod callout;
mod class;
mod condition;
mod cursor;
mod escape;
mod flags;
mod foreign;
mod foreign_class;
mod group;
mod parser;
mod quantifier;
mod reference;
mod set_expression;
mod settings;
mod verb;

pub use ast::*;
pub use flags::Flags;
pub use parser::parse;
pub use settings::Globals;
#[cfg(feature = "regex-dialect")]
pub(crate) use {
    parser::LONGEST_PATTERN,
    quantifier::LARGEST_COUNT,
    reference::{MOST_GROUPS, MOST_NAMED_GROUPS},
};

/// The parser's result for one construct.
type Parsed<T> = Result<T, crate::diagnostic::Error>;
