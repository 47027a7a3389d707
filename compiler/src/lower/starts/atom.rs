//! What PCRE knows of an item that consumes a character.

use super::Study;
use crate::hir::Case;
use crate::lower::{case, properties};
use crate::sets::{ByteSet, CharSet};
use crate::syntax::{Class, Flags, Item, ItemKind, Shorthand};

/// An item, by what PCRE compiles it to.
pub(super) enum Atom {
    /// One character, with its other case if it is caseless and has one.
    Letter { character: u32, caseless: bool, cases: CharSet },
    /// An escape such as `\d`, or a caseless letter that has several other cases.
    Escape(CharSet),
    /// A class whose members are listed.
    Class(CharSet),
    /// Anything else: a dot, a property, all but one character.
    Opaque,
}

pub(super) fn consumes(kind: &ItemKind) -> bool {
    use ItemKind::{Class, CodeUnit, Dot, Grapheme, LineBreak, Literal, NotNewline};
    matches!(kind, Literal(_) | Class(_) | Dot | NotNewline | LineBreak | Grapheme | CodeUnit)
}

impl Study<'_> {
    /// What `item` is, if it [`consumes`].
    pub(super) fn atom(&mut self, item: &Item) -> Option<Atom> {
        Some(match &item.kind {
            ItemKind::Literal(character) => self.letter(*character, item.flags),
            ItemKind::LineBreak => Atom::Escape(properties::vertical_space()),
            ItemKind::Class(class) => self.class(class, item).unwrap_or(Atom::Opaque),
            kind => return consumes(kind).then_some(Atom::Opaque),
        })
    }

    /// The bytes that can start `atom`, if PCRE knows them.
    pub(super) fn first_bytes(&self, atom: &Atom) -> Option<ByteSet> {
        match atom {
            Atom::Letter { cases: set, .. } | Atom::Escape(set) | Atom::Class(set) => {
                Some(self.encoding.first_bytes(&set.intersection(&self.sets.universe)))
            }
            Atom::Opaque => None,
        }
    }

    fn letter(&mut self, character: u32, flags: Flags) -> Atom {
        let (cases, caseless) = (self.sets.literal(character, flags), flags.has(Flags::CASELESS));
        let is_turkish = self.sets.case(flags) == Case::Turkish
            && matches!(char::from_u32(character), Some('i' | 'I' | 'İ' | 'ı'));
        if cases.len() > 2 || is_turkish {
            return Atom::Escape(cases);
        }
        Atom::Letter { character, caseless, cases }
    }

    fn class(&mut self, class: &Class, item: &Item) -> Option<Atom> {
        let set = self.sets.class(class, item.span, item.flags).ok()?;
        let (inner, negated) = match class {
            Class::Not(inner) => (&**inner, true),
            _ => (class, false),
        };
        if self.needs_property(inner, item.flags) {
            return None;
        }
        let members = match inner {
            Class::Shorthand(Shorthand::HorizontalSpace | Shorthand::VerticalSpace) if negated => {
                return None;
            }
            Class::Shorthand(_) => return Some(Atom::Escape(set)),
            Class::Union(members) => members,
            _ => return Some(Atom::Class(set)),
        };
        let single = |member: &Class| match *member {
            Class::Range(low, high) if low == high => Some(low),
            _ => None,
        };
        let singles: Option<Vec<u32>> = members.iter().map(single).collect();
        match (singles.as_deref(), negated) {
            (Some([] | [_]), true) => None,
            (Some(&[character]), false) => Some(self.letter(character, item.flags)),
            // PCRE2 reads `[Aa]` as one caseless letter.
            (Some(&[character, other]), false) if self.rules.skips_to_first_set => {
                let options = &self.tree.globals.options;
                let case = match () {
                    () if !self.encoding.is_utf8() && !options.ucp => Case::Ascii,
                    () if item.flags.has(Flags::CASELESS_RESTRICT) => Case::Restricted,
                    () => Case::Unicode,
                };
                let cases = case::fold(&CharSet::single(character), case);
                let is_pair = other != character && cases.len() == 2 && cases.contains(other);
                Some(match is_pair {
                    true => Atom::Letter { character, caseless: true, cases },
                    false => Atom::Class(set),
                })
            }
            _ => Some(Atom::Class(set)),
        }
    }

    fn needs_property(&self, class: &Class, flags: Flags) -> bool {
        let unless = |ascii| self.tree.globals.options.ucp && !flags.has(ascii);
        match class {
            Class::Range(..) => false,
            Class::Shorthand(Shorthand::Digit) => unless(Flags::ASCII_DIGIT),
            Class::Shorthand(Shorthand::Space) => unless(Flags::ASCII_SPACE),
            Class::Shorthand(Shorthand::Word) => unless(Flags::ASCII_WORD),
            Class::Shorthand(Shorthand::HorizontalSpace | Shorthand::VerticalSpace) => false,
            Class::Posix(_) => unless(Flags::ASCII_POSIX),
            Class::Property(..) => true,
            Class::Not(inner) => self.needs_property(inner, flags),
            Class::Union(members) => members.iter().any(|it| self.needs_property(it, flags)),
            Class::Chain(first, rest) => {
                let mut operands = rest.iter().map(|part| &part.1).chain([&**first]);
                operands.any(|operand| self.needs_property(operand, flags))
            }
        }
    }
}
