//! `dialect = regex`: the syntax and the answers of the `regex` crate.
//!
//! `regex-syntax` parses the pattern and says what each class means. The rest is spelt with the
//! nodes that PCRE needs anyway, so no later stage knows of this dialect: `\<` becomes "no word
//! character before, and one after", and `(a*)+` becomes `(a+)+|()`.

mod anchors;
mod empty_loops;
mod errors;
mod flags;
mod leaves;
mod shape;
mod tree;
mod utf8;

use regex_syntax::ast::parse::ParserBuilder;

use super::Lowered;
use crate::diagnostic::ErrorKind;
use crate::hir::{EmptyMatches, Encoding, Hir, Settings};
use crate::options::{Haystack, Options};
use crate::span::Span;
use crate::syntax::LONGEST_PATTERN;
use flags::Flags;
use tree::{Needs, Tree};

/// What `pattern` means to `regex::Regex`, or to `regex::bytes::Regex` if it searches bytes.
pub(super) fn lower(pattern: &[u8], options: &Options) -> Lowered<Hir> {
    if pattern.len() > LONGEST_PATTERN {
        return Err(ErrorKind::PatternTooLong.at(Span::new(LONGEST_PATTERN, pattern.len())));
    }
    let text = str::from_utf8(pattern).map_err(|error| errors::not_utf8(pattern, error))?;
    let mut parser = ParserBuilder::new().ignore_whitespace(options.extended).build();
    let ast = parser.parse(text).map_err(|error| errors::of_parser(&error))?;

    let lower_as = |encoding| Tree::lower(text, &ast, Flags::of(options), encoding);
    let is_str = options.haystack == Haystack::Str;
    let mut tree = lower_as(if is_str { Encoding::Utf8 } else { Encoding::LossyUtf8 })?;
    if !is_str && is_matched_by_byte(&tree) {
        tree = lower_as(Encoding::Bytes)?;
    }
    let Tree { mut root, groups, names, encoding, .. } = tree;
    let newline = Flags::of(options).newline;
    anchors::allow_last_empty_line(&mut root, newline);
    empty_loops::rewrite(&mut root)?;
    let settings = Settings {
        annotated: options.annotated,
        encoding,
        newline,
        anchored: options.anchored,
        empty_matches: EmptyMatches::Regex,
        no_start_optimize: options.no_start_optimize,
        no_auto_possess: options.no_auto_possess,
        match_limit: options.match_limit,
        ..Settings::default()
    };
    Ok(Hir { root, groups, names, marks: Vec::new(), callouts: Vec::new(), settings })
}

/// Whether a pattern for `[u8]` is to take bytes as its characters.
///
/// `regex::bytes` tries every byte as a start, and a search by code point does not. That shows
/// only if a match can start inside a character although none starts before it. A Unicode class is
/// far cheaper as one set than as its byte sequences, so code points are kept wherever they serve.
fn is_matched_by_byte(tree: &Tree) -> bool {
    let Needs { code_points, high_bytes, inner_positions } = tree.needs;
    !code_points || high_bytes || inner_positions && shape::can_be_empty(&tree.root)
}
