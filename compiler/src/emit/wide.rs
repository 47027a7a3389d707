//! Tests and scans of characters in UTF-16 and UTF-32.

use super::byte_tests::packed_ranges;
use super::statements::Speller;
use crate::sets::{ByteSet, CharSet};
use crate::source::size;

impl Speller<'_> {
    /// The type that says how characters are read.
    pub(super) fn form(&mut self) -> &'static str {
        self.tables.form(self.settings.encoding)
    }

    /// The path of the runtime's function `name`, which reads characters of UTF-8 or of wide units.
    pub(super) fn reader(&mut self, name: &str) -> String {
        match self.settings.encoding.is_wide() {
            true => format!("wide::{name}::<{}>", self.form()),
            false => name.into(),
        }
    }

    /// The plain units of `set`, if they tell which characters it has.
    fn exact_units(&self, set: &CharSet) -> Option<ByteSet> {
        let plain = self.settings.encoding.plain_units(set);
        (plain.contains(0x80) || set.greatest() < Some(0x80)).then_some(plain)
    }

    /// An expression whose type implements `wide::Class`, for a test of one character.
    pub(super) fn wide_class(&mut self, set: &CharSet) -> String {
        match self.exact_units(set) {
            Some(plain) => self.tables.members(plain),
            None => self.tables.class(set),
        }
    }

    /// The same for a run of characters.
    pub(super) fn wide_run_class(&mut self, set: &CharSet) -> String {
        match self.exact_units(set) {
            Some(plain) => self.tables.byte_set(plain),
            None => self.tables.class(set),
        }
    }

    /// Whether the character at `at` is in `set`, if that is all ASCII.
    pub(super) fn is_ascii_in(&mut self, set: &CharSet, at: &str) -> Option<String> {
        (set.greatest() < Some(0x80))
            .then(|| format!("{}(h, {at}, {})", self.reader("is_ascii_in"), self.wide_class(set)))
    }

    /// The end of the plain units of `set` at the position, of which there are at most `max`.
    pub(super) fn scan_units(&mut self, set: &CharSet, max: Option<u32>) -> String {
        let (encoding, form) = (self.settings.encoding, self.form());
        let plain = encoding.plain_units(set);
        if plain.is_empty() {
            return "p".into();
        }
        let bytes = max.map(|max| u64::from(max) * encoding.unit() as u64);
        let limit = bytes.map_or("UNSET".into(), |bytes| format!("p + {}", size(bytes)));
        let (table, is_open) = (self.tables.byte_set(plain), plain.contains(0x80));
        let function = match packed_ranges(plain).filter(|_| self.has_scanner) {
            Some(ranges) => format!("scan_units::<{form}, {ranges:#x}, {is_open}>"),
            None => format!("scan_any_units::<{form}>"),
        };
        format!("wide::{function}(h, p, {limit}, {table})")
    }
}
