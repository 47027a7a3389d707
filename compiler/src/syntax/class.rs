//! Character classes in square brackets.

use super::escape::Escaped;
use super::parser::Parser;
use super::{Class, Flags, ItemKind, Parsed, Posix, foreign};
use crate::diagnostic::ErrorKind;
use crate::span::Span;

const POSIX_CLASSES: [(&str, Posix); 14] = [
    ("alnum", Posix::Alnum),
    ("alpha", Posix::Alpha),
    ("ascii", Posix::Ascii),
    ("blank", Posix::Blank),
    ("cntrl", Posix::Cntrl),
    ("digit", Posix::Digit),
    ("graph", Posix::Graph),
    ("lower", Posix::Lower),
    ("print", Posix::Print),
    ("punct", Posix::Punct),
    ("space", Posix::Space),
    ("upper", Posix::Upper),
    ("word", Posix::Word),
    ("xdigit", Posix::Xdigit),
];

/// Where a class stands, which changes how it is read.
#[derive(Clone, Copy)]
pub(super) struct ClassSyntax {
    /// Spaces and tabs are ignored.
    pub ignores_blanks: bool,
    /// A `]` that comes first closes the class.
    pub may_be_empty: bool,
}

impl Parser<'_> {
    /// Reads a class that is an item of a branch.
    pub(super) fn class_item(&mut self) -> Parsed<ItemKind> {
        let start = self.at;
        if let Some(end) = self.posix_end() {
            self.at = end;
            return match self.pattern[start + 1] {
                b':' => self.fail(ErrorKind::PosixOutsideClass, start),
                _ => self.fail(ErrorKind::CollatingElement, start),
            };
        }
        let named_cr_or_lf = self.names_cr_or_lf;
        let class = self.bracketed(ClassSyntax {
            ignores_blanks: self.flags.has(Flags::EXTENDED_MORE),
            may_be_empty: self.globals.options.javascript_compat,
        });
        if let Err(error) = &class {
            self.is_quoting = false;
            if error.kind == ErrorKind::UnclosedClass {
                self.at = start + 1;
            } else {
                self.skip_past(b']');
            }
        }
        let class = class.map_err(|error| foreign::in_class(error, self.pattern, start))?;
        if !self.rules.excluding_one_names_it && class.excludes_one_character() {
            self.names_cr_or_lf = named_cr_or_lf;
        }
        Ok(ItemKind::Class(Box::new(class)))
    }

    /// Reads from a `[` to its `]`.
    pub(super) fn bracketed(&mut self, syntax: ClassSyntax) -> Parsed<Class> {
        let start = self.at;
        self.at += 1;
        let negated = self.class_punctuation(syntax) == Some(b'^') && self.eat(b'^');
        let mut members = Vec::new();
        loop {
            let may_close = syntax.may_be_empty || !members.is_empty();
            if self.class_punctuation(syntax) == Some(b']') && may_close {
                self.at += 1;
                return Ok(Class::Union(members).negated_if(negated));
            }
            if self.peek().is_none() {
                return Err(foreign::unclosed_class(self.pattern, start));
            }
            members.push(self.member_or_range(syntax)?);
        }
    }

    /// Steps over what a class ignores, and gives the next byte unless it is quoted.
    pub(super) fn class_punctuation(&mut self, syntax: ClassSyntax) -> Option<u8> {
        loop {
            if syntax.ignores_blanks && !self.is_quoting {
                self.skip_blanks();
            }
            if !self.eat_quote_mark() {
                return if self.is_quoting { None } else { self.peek() };
            }
        }
    }

    fn member_or_range(&mut self, syntax: ClassSyntax) -> Parsed<Class> {
        let start = self.at;
        let first = self.member(false)?;
        let may_start_range = matches!(first, Escaped::Character(_)) || self.rules.strict_ranges;
        if !may_start_range || !self.eat_range_hyphen(syntax) {
            return Ok(first.into_class());
        }
        match (first, self.member(true)?) {
            (Escaped::Character(low), Escaped::Character(high)) if low <= high => {
                Ok(Class::Range(low, high))
            }
            (Escaped::Character(_), Escaped::Character(_)) => {
                self.fail(ErrorKind::RangeOutOfOrder, start)
            }
            _ => self.fail(ErrorKind::RangeOfSet, start),
        }
    }

    /// Steps over a hyphen, if one is next and a member follows it.
    fn eat_range_hyphen(&mut self, syntax: ClassSyntax) -> bool {
        if self.class_punctuation(syntax) != Some(b'-') {
            return false;
        }
        let hyphen = self.at;
        self.at += 1;
        if self.class_punctuation(syntax) == Some(b']') || self.peek().is_none() {
            (self.at, self.is_quoting) = (hyphen, false);
        }
        self.at > hyphen
    }

    /// Reads one character, escape or POSIX class.
    pub(super) fn member(&mut self, ends_range: bool) -> Parsed<Escaped> {
        let member = match (self.peek(), self.posix_end()) {
            (Some(b'\\'), _) if !self.is_quoting => self.class_escape(ends_range)?,
            (_, Some(end)) if !self.is_quoting => Escaped::Class(self.posix_class(end)?),
            _ => Escaped::Character(self.next_character().unwrap_or_default()),
        };
        if let Escaped::Character(character) = member {
            self.noted(character);
        }
        Ok(member)
    }

    /// The end of the `[:…:]`, `[.….]` or `[=…=]` that starts here, if one does.
    pub(super) fn posix_end(&self) -> Option<usize> {
        let [b'[', mark @ (b':' | b'.' | b'='), ..] = *self.rest() else { return None };
        let mut at = self.at + 2;
        loop {
            match self.pattern[at..] {
                [b'\\', b']' | b'\\', ..] => at += 2,
                [b'[', next, ..] if next == mark => return None,
                [first, b']', ..] if first == mark => return Some(at + 2),
                [] | [b']', ..] => return None,
                _ => at += 1,
            }
        }
    }

    fn posix_class(&mut self, end: usize) -> Parsed<Class> {
        let start = self.at;
        self.at = end;
        if self.pattern[start + 1] != b':' {
            return self.fail(ErrorKind::CollatingElement, start);
        }
        let negated = self.pattern[start + 2] == b'^';
        let span = Span::new(start + 2 + usize::from(negated), end - 2);
        let name = String::from_utf8_lossy(&self.pattern[span.start..span.end]);
        match POSIX_CLASSES.iter().find(|row| row.0 == name) {
            Some(row) => Ok(Class::Posix(row.1).negated_if(negated)),
            None => {
                let names = POSIX_CLASSES.map(|row| row.0);
                Err(ErrorKind::UnknownPosixClass.at(span).suggesting(&name, &names))
            }
        }
    }
}

impl Class {
    /// Whether it is written like `[^x]`.
    fn excludes_one_character(&self) -> bool {
        let Self::Not(inner) = self else { return false };
        let Self::Union(members) = &**inner else { return false };
        matches!(members[..], [Self::Range(low, high)] if low == high)
    }
}

impl Escaped {
    pub(super) fn into_class(self) -> Class {
        match self {
            Self::Character(character) => Class::Range(character, character),
            Self::Class(class) => class,
        }
    }
}
