//! Tests of a position.

use super::byte_tests::one_byte;
use super::statements::{Condition, Speller};
use crate::hir::{Encoding, Look};
use crate::options::Newline;
use crate::sets::CharSet;

impl Speller<'_> {
    pub(super) fn look(&mut self, look: &Look) -> Condition {
        let newline = self.newline();
        Condition::Holds(match look {
            Look::Start => return Condition::Equal("p".into(), "0".into()),
            Look::End => return Condition::Equal("p".into(), "h.len()".into()),
            Look::SearchStart => return Condition::Equal("p".into(), "from".into()),
            Look::EndOrFinalNewline => format!("{newline}.is_end_or_final(h, p)"),
            Look::Circumflex => "is_circumflex(p, flags)".into(),
            Look::LineStart => format!("{newline}.is_line_start(h, p, flags)"),
            Look::Dollar => format!("{newline}.is_dollar(h, p, flags)"),
            Look::DollarEndOnly => "is_dollar_end_only(h, p, flags)".into(),
            Look::LineEnd => format!("{newline}.is_line_end(h, p, flags)"),
            Look::NotBeforeCrLf => return Condition::Fails("has_text(h, p, b\"\\r\\n\")".into()),
            Look::WordBoundary { word, negated } => {
                return Condition::Equal(self.previous(word), self.next(word)).negated_if(!negated);
            }
            Look::Next { set, negated } => {
                return Condition::Holds(self.next(set)).negated_if(*negated);
            }
            Look::Previous { set, negated } => {
                return Condition::Holds(self.previous(set)).negated_if(*negated);
            }
        })
    }

    fn next(&mut self, set: &CharSet) -> String {
        self.neighbour(set, "p", "next_is_in")
    }

    fn previous(&mut self, set: &CharSet) -> String {
        self.neighbour(set, "before(p)", "previous_is_in")
    }

    fn neighbour(&mut self, set: &CharSet, byte_at: &str, char_test: &str) -> String {
        let encoding = self.settings.encoding;
        if encoding.is_narrow(set) {
            one_byte(encoding.narrow_bytes(set), byte_at, self.tables)
        } else {
            format!("{char_test}(h, p, {})", self.tables.class(set))
        }
    }

    pub(super) fn newline(&self) -> &'static str {
        match self.settings.newline {
            Newline::Lf => "Newline::Lf",
            Newline::Cr => "Newline::Cr",
            Newline::CrLf => "Newline::CrLf",
            Newline::AnyCrLf => "Newline::AnyCrLf",
            Newline::Any if self.settings.encoding == Encoding::Bytes => "Newline::Any",
            Newline::Any => "Newline::AnyUtf8",
            Newline::Nul => "Newline::Nul",
        }
    }
}
