//! The other engines, each run in the quickest way that it offers.

use std::hint::black_box;

use crate::clock::Contestant;
use crate::jit::Jit;
use crate::{Model, Ours, Row};

/// A size limit that no pattern of the suites reaches.
const ROOMY: usize = 1 << 30;

/// An engine, for one pattern.
pub trait Peer {
    fn is_match(&mut self, text: &[u8]) -> bool;

    /// Calls `visit` with the span of each match.
    fn matches(&mut self, text: &[u8], visit: impl FnMut(usize, usize));

    /// Calls `visit` with the span of each group that is set in each match.
    fn groups(&mut self, text: &[u8], visit: impl FnMut(usize, usize));
}

/// PCRE2's JIT and `regex` if they take the pattern, and fancy-regex if `regex` does not.
pub fn all<'a>(row: &Row, texts: &'a [&'a [u8]]) -> Vec<Contestant<'a>> {
    let unicode = matches!(row.ours, Ours::Str(_));
    let rust = match Regex::new(row, unicode) {
        // Both Rust engines take this call of the whole pattern for a flag.
        _ if row.pattern.contains("(?R)") => None,
        Some(regex) => Some(contestant("regex", regex, row.model, texts)),
        None => fancy(row, unicode).map(|fancy| contestant("fancy-regex", fancy, row.model, texts)),
    };
    let jit = Jit::new(row, unicode).map(|jit| contestant("PCRE2-JIT", jit, row.model, texts));
    rust.into_iter().chain(jit).collect()
}

fn contestant<'a>(
    name: &'static str,
    mut peer: impl Peer + 'a,
    model: Model,
    texts: &'a [&'a [u8]],
) -> Contestant<'a> {
    Contestant::new(name, move || {
        let mut count = 0;
        for text in black_box(texts) {
            match model {
                Model::Count => peer.matches(text, |_, _| count += 1),
                Model::CountSpans => peer.matches(text, |start, end| count += end - start),
                Model::Grep => count += usize::from(peer.is_match(text)),
                Model::CountCaptures | Model::GrepCaptures => peer.groups(text, |start, end| {
                    black_box((start, end));
                    count += 1;
                }),
            }
        }
        count
    })
}

struct Regex {
    regex: regex::bytes::Regex,
    locations: regex::bytes::CaptureLocations,
}

impl Regex {
    fn new(row: &Row, unicode: bool) -> Option<Self> {
        let mut builder = regex::bytes::RegexBuilder::new(row.pattern);
        builder.unicode(unicode).case_insensitive(row.caseless).size_limit(ROOMY);
        let regex = builder.build().ok()?;
        Some(Self { locations: regex.capture_locations(), regex })
    }
}

impl Peer for Regex {
    fn is_match(&mut self, text: &[u8]) -> bool {
        self.regex.is_match(text)
    }

    fn matches(&mut self, text: &[u8], mut visit: impl FnMut(usize, usize)) {
        self.regex.find_iter(text).for_each(|found| visit(found.start(), found.end()));
    }

    fn groups(&mut self, text: &[u8], mut visit: impl FnMut(usize, usize)) {
        let mut at = 0;
        while at <= text.len()
            && let Some(found) = self.regex.captures_read_at(&mut self.locations, text, at)
        {
            let spans = (0..self.locations.len()).filter_map(|group| self.locations.get(group));
            spans.for_each(|(start, end)| visit(start, end));
            at = found.end() + usize::from(found.is_empty());
        }
    }
}

fn fancy(row: &Row, unicode: bool) -> Option<fancy_regex::Regex> {
    use fancy_regex::BytesMode::{Ascii, UnicodeBytes};
    let mut builder = fancy_regex::RegexBuilder::new(row.pattern);
    builder.bytes_mode(if unicode { UnicodeBytes } else { Ascii });
    builder.case_insensitive(row.caseless).backtrack_limit(usize::MAX).build().ok()
}

const FANCY_LIMIT: &str = "fancy-regex should stay within its limits";

impl Peer for fancy_regex::Regex {
    fn is_match(&mut self, text: &[u8]) -> bool {
        Self::is_match(self, text).expect(FANCY_LIMIT)
    }

    fn matches(&mut self, text: &[u8], mut visit: impl FnMut(usize, usize)) {
        for found in self.find_iter(text) {
            let found = found.expect(FANCY_LIMIT);
            visit(found.start(), found.end());
        }
    }

    fn groups(&mut self, text: &[u8], mut visit: impl FnMut(usize, usize)) {
        for captures in self.captures_iter(text) {
            let captures = captures.expect(FANCY_LIMIT);
            captures.iter().flatten().for_each(|group| visit(group.start(), group.end()));
        }
    }
}
