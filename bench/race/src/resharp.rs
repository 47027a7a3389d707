//! resharp. It finds the longest match and not the first, so its count is sometimes another.

use resharp::{Regex, RegexOptions, UnicodeMode};

use crate::Row;
use crate::peer::Peer;

/// The automaton for the row, unless resharp refuses its pattern.
pub fn new(row: &Row) -> Option<Regex> {
    let options = RegexOptions::default()
        .unicode(if row.unicode { UnicodeMode::Full } else { UnicodeMode::Ascii })
        .case_insensitive(row.caseless)
        .multiline(false)
        .unbounded_size(true);
    Regex::with_options(&without_operators(&row.pattern), options).ok()
}

/// Escapes the characters that are operators in resharp alone.
fn without_operators(pattern: &str) -> String {
    let (mut escaped, mut characters) = (String::new(), pattern.chars());
    while let Some(character) = characters.next() {
        match character {
            '_' | '&' | '~' => escaped += &format!(r"\x{:02X}", u32::from(character)),
            '\\' => escaped.extend([character].into_iter().chain(characters.next())),
            _ => escaped.push(character),
        }
    }
    escaped
}

const LIMIT: &str = "resharp should stay within its limits";

impl Peer for Regex {
    fn is_match(&mut self, text: &[u8]) -> bool {
        Self::is_match(self, text).expect(LIMIT)
    }

    fn matches(&mut self, text: &[u8], mut visit: impl FnMut(usize, usize)) {
        self.find_all(text).expect(LIMIT).iter().for_each(|found| visit(found.start, found.end));
    }
}
