//! Tests of a position.

use super::byte_tests::one_byte;
use super::statements::{Condition, Speller};
use crate::hir::{Encoding, Look};
use crate::options::Newline;
use crate::sets::CharSet;
use crate::source::byte_string;

impl Speller<'_> {
    pub(super) fn look(&mut self, look: &Look) -> Condition {
        Condition::Holds(match look {
            Look::Start => return Condition::Equal("p".into(), "0".into()),
            Look::End => return Condition::Equal("p".into(), "h.len()".into()),
            Look::SearchStart => return Condition::Equal("p".into(), "from".into()),
            Look::EndOrFinalNewline => format!("{}.is_end_or_final(h, p)", self.newline()),
            Look::Circumflex => "is_circumflex(p, flags)".into(),
            Look::LineStart => format!("{}.is_line_start(h, p, flags)", self.newline()),
            Look::Dollar => format!("{}.is_dollar(h, p, flags)", self.newline()),
            Look::DollarEndOnly => "is_dollar_end_only(h, p, flags)".into(),
            Look::LineEnd => format!("{}.is_line_end(h, p, flags)", self.newline()),
            Look::NotBeforeCrLf => {
                let crlf = [0xD, 0xA].map(|half| self.settings.encoding.encode(half)).concat();
                return Condition::Fails(format!("has_text(h, p, {})", byte_string(&crlf)));
            }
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
        let before = match self.settings.encoding.unit() {
            1 => "before(p)".into(),
            unit => format!("p.wrapping_sub({unit})"),
        };
        self.neighbour(set, &before, "previous_is_in")
    }

    fn neighbour(&mut self, set: &CharSet, byte_at: &str, char_test: &str) -> String {
        let encoding = self.settings.encoding;
        if encoding.is_narrow(set) {
            one_byte(encoding.narrow_bytes(set), byte_at, self.tables)
        } else if encoding.is_wide() {
            let ascii = self.is_ascii_in(set, byte_at);
            ascii.unwrap_or_else(|| {
                format!("{}(h, p, {})", self.reader(char_test), self.wide_class(set))
            })
        } else {
            format!("{char_test}(h, p, {})", self.tables.class(set))
        }
    }

    /// An expression whose type implements `Lines`.
    pub(super) fn newline(&mut self) -> String {
        let encoding = self.settings.encoding;
        let newline = match self.settings.newline {
            Newline::Lf => "Newline::Lf",
            Newline::Cr => "Newline::Cr",
            Newline::CrLf => "Newline::CrLf",
            Newline::AnyCrLf => "Newline::AnyCrLf",
            Newline::Any if encoding == Encoding::Bytes => "Newline::Any",
            Newline::Any => "Newline::AnyUtf8",
            Newline::Nul => "Newline::Nul",
        };
        let has_own_nel =
            matches!(encoding, Encoding::Page(_)) && self.settings.newline == Newline::Any;
        match encoding.keeps_ascii() && !has_own_nel {
            true => newline.into(),
            false => format!("{newline}.encoded::<{}>()", self.form()),
        }
    }
}
