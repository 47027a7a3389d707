//! The answers of the `regex` crate.

use ctpcre_compiler::options::{Haystack, Newline};

use crate::pattern::Pattern;
use crate::search::{Found, Query};

/// A pattern as `regex` compiles it, with the number of groups that are written in it.
pub enum Oracle {
    Text(regex::Regex, usize),
    Bytes(regex::bytes::Regex, usize),
}

/// Evaluates `$answer` with the regex and the haystack, whichever types they have.
macro_rules! ask {
    ($oracle:expr, $bytes:expr, |$regex:ident, $haystack:ident| $answer:expr) => {
        match $oracle {
            Oracle::Text($regex, _) => {
                let $haystack = str::from_utf8($bytes).expect("the haystack is text");
                $answer
            }
            Oracle::Bytes($regex, _) => {
                let $haystack: &[u8] = $bytes;
                $answer
            }
        }
    };
}
pub(super) use ask;

/// The spans of all groups of a match.
macro_rules! found {
    ($oracle:expr, $captures:expr) => {{
        let (Oracle::Text(_, count) | Oracle::Bytes(_, count)) = $oracle;
        let span = |index| $captures.get(index).map(|group| (group.start(), group.end()));
        Found { groups: (0..=*count).map(span).collect(), mark: None }
    }};
}

impl Oracle {
    /// `groups` is given since `regex` forgets a last group that is repeated `{0}` times.
    pub fn new(pattern: &Pattern, groups: usize) -> Result<Self, regex::Error> {
        let (text, options) = (String::from_utf8_lossy(&pattern.text), pattern.compiler_options());
        macro_rules! build {
            ($builder:ty) => {
                <$builder>::new(&text)
                    .case_insensitive(options.caseless)
                    .multi_line(options.multiline)
                    .dot_matches_new_line(options.dotall)
                    .ignore_whitespace(options.extended)
                    .swap_greed(options.ungreedy)
                    .crlf(matches!(options.newline, Newline::CrLf | Newline::AnyCrLf))
                    .line_terminator(match options.newline {
                        Newline::Cr => b'\r',
                        Newline::Nul => 0,
                        _ => b'\n',
                    })
                    .build()?
            };
        }
        Ok(match pattern.haystack {
            Haystack::Str => Self::Text(build!(regex::RegexBuilder), groups),
            _ => Self::Bytes(build!(regex::bytes::RegexBuilder), groups),
        })
    }

    pub fn captures(&self, query: &Query) -> Option<Found> {
        ask!(self, &query.haystack, |regex, haystack| {
            regex.captures_at(haystack, query.from).map(|captures| found!(self, captures))
        })
    }

    pub fn captures_iter(&self, haystack: &[u8]) -> Vec<Found> {
        ask!(self, haystack, |regex, haystack| {
            regex.captures_iter(haystack).map(|captures| found!(self, captures)).collect()
        })
    }
}
