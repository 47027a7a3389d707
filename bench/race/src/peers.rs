//! The other engines, each run in the quickest way that it offers.

use std::hint::black_box;

use crate::clock::Contestant;
use crate::jit::Jit;
use crate::peer::Peer;
use crate::{Model, Row};

/// A size limit that no pattern of the suites reaches.
const ROOMY: usize = 1 << 30;

/// The peer called `name`, if it takes the row. fancy-regex runs only where `regex` does not.
pub fn named<'a>(name: &str, row: &Row, texts: &'a [&'a [u8]]) -> Option<Contestant<'a>> {
    let model = row.model;
    Some(match name {
        // Both Rust engines take this call of the whole pattern for a flag.
        "regex" | "fancy-regex" if row.pattern.contains("(?R)") => return None,
        "regex" => contestant(Regex::new(row)?, model, texts),
        "fancy-regex" if Regex::new(row).is_some() => return None,
        "fancy-regex" => contestant(fancy(row)?, model, texts),
        "PCRE2-JIT" => contestant(Jit::<u8>::new(row)?, model, texts),
        "resharp" | "Hyperscan" | "Hyperscan streaming" if model.needs_groups() => return None,
        #[cfg(feature = "resharp")]
        "resharp" => contestant(crate::resharp::new(row)?, model, texts),
        #[cfg(feature = "hyperscan")]
        "Hyperscan" => contestant(crate::hyperscan::Hyperscan::new(row)?, model, texts),
        #[cfg(feature = "hyperscan")]
        "Hyperscan streaming" => {
            contestant(crate::hyperscan::Hyperscan::streaming(row)?, model, texts)
        }
        _ => panic!("this program was built without {name}"),
    })
}

pub fn contestant<'a, U>(
    mut peer: impl Peer<U> + 'a,
    model: Model,
    texts: &'a [&'a [U]],
) -> Contestant<'a> {
    Contestant::new(move || {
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

pub struct Regex {
    regex: regex::bytes::Regex,
    locations: regex::bytes::CaptureLocations,
}

impl Regex {
    pub fn new(row: &Row) -> Option<Self> {
        let mut builder = regex::bytes::RegexBuilder::new(&row.pattern);
        builder.unicode(row.unicode).case_insensitive(row.caseless).size_limit(ROOMY);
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

fn fancy(row: &Row) -> Option<fancy_regex::Regex> {
    use fancy_regex::BytesMode::{Ascii, UnicodeBytes};
    let mut builder = fancy_regex::RegexBuilder::new(&row.pattern);
    builder.bytes_mode(if row.unicode { UnicodeBytes } else { Ascii });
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
