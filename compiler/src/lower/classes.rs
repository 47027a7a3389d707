//! Literals and classes as sets of characters.

use super::budget::Budget;
use super::{Lowered, case, properties};
use crate::dialect::Rules;
use crate::hir::{Case, Encoding};
use crate::ordered::Map;
use crate::sets::CharSet;
use crate::span::Span;
use crate::syntax::{Class, Flags, Globals, Operator, Posix, Shorthand};

/// About how many characters have another case, which bounds the work of folding a class.
const CASED_CHARACTERS: usize = 3_000;
/// The variants of `Case`.
const CASE_MODES: usize = 5;

/// Makes the sets of one pattern, each only once.
pub(super) struct Sets<'p> {
    pattern: &'p [u8],
    globals: &'p Globals,
    rules: &'static Rules,
    /// Every character.
    pub universe: CharSet,
    /// The set of each ASCII literal, for each [`Case`].
    ascii_literals: Vec<Option<CharSet>>,
    /// The set of each class, by its text.
    classes: Map<(&'p [u8], Flags), CharSet>,
    budget: Budget,
}

impl<'p> Sets<'p> {
    pub fn new(pattern: &'p [u8], globals: &'p Globals, encoding: Encoding) -> Self {
        Self {
            pattern,
            globals,
            rules: Rules::of(globals.options.dialect),
            universe: encoding.universe(),
            ascii_literals: vec![None; 0x80 * CASE_MODES],
            classes: Map::default(),
            budget: Budget::default(),
        }
    }

    /// Which characters count as the same under `flags`.
    pub fn case(&self, flags: Flags) -> Case {
        let ucp_folds = self.globals.options.ucp && self.rules.ucp_folds_bytes;
        if !flags.has(Flags::CASELESS) {
            Case::Exact
        } else if !self.globals.is_utf8() && !ucp_folds {
            Case::Ascii
        } else if flags.has(Flags::CASELESS_RESTRICT) {
            Case::Restricted
        } else if self.globals.turkish_casing {
            Case::Turkish
        } else {
            Case::Unicode
        }
    }

    pub fn literal(&mut self, character: u32, flags: Flags) -> CharSet {
        let case = self.case(flags);
        let index = character as usize * CASE_MODES + case as usize;
        if character < 0x80
            && let Some(set) = &self.ascii_literals[index]
        {
            return set.clone();
        }
        let mut set = case::fold(&CharSet::single(character), case);
        if !self.globals.is_utf8() {
            set = set.intersection(&self.universe);
        }
        if character < 0x80 {
            self.ascii_literals[index] = Some(set.clone());
        }
        set
    }

    /// The set of the class written at `span`.
    pub fn class(&mut self, class: &Class, span: Span, flags: Flags) -> Lowered<CharSet> {
        self.remembered(&self.pattern[span.start..span.end], class, span, flags)
    }

    /// The characters that `\b` takes as parts of a word.
    pub fn word(&mut self, span: Span, flags: Flags) -> Lowered<CharSet> {
        self.remembered(br"\w", &Class::Shorthand(Shorthand::Word), span, flags)
    }

    fn remembered(
        &mut self,
        text: &'p [u8],
        class: &Class,
        span: Span,
        flags: Flags,
    ) -> Lowered<CharSet> {
        if let Some(set) = self.classes.get(&(text, flags)) {
            return Ok(set.clone());
        }
        let set = self.evaluate(class, span, flags)?.intersection(&self.universe);
        self.classes.insert((text, flags), set.clone());
        Ok(set)
    }

    fn evaluate(&mut self, class: &Class, span: Span, flags: Flags) -> Lowered<CharSet> {
        let set = match class {
            Class::Range(..) => self.union(std::slice::from_ref(class), span, flags)?,
            Class::Union(members) => self.union(members, span, flags)?,
            Class::Shorthand(shorthand) => self.shorthand(*shorthand, flags),
            Class::Posix(posix) => self.posix(*posix, flags),
            Class::Property(name, span) => {
                properties::property(name, flags.has(Flags::CASELESS), self.rules)
                    .ok_or_else(|| properties::unknown_property(name, *span))?
            }
            Class::Not(inner) => {
                let excluded = self.evaluate(inner, span, flags)?;
                self.universe.difference(&excluded)
            }
            Class::Chain(first, rest) => {
                let mut set = self.evaluate(first, span, flags)?;
                for (operator, operand) in rest {
                    set = apply(*operator, &set, &self.evaluate(operand, span, flags)?);
                    self.budget.spend(set.ranges().len(), span)?;
                }
                set
            }
        };
        self.budget.spend(set.ranges().len(), span)?;
        Ok(set)
    }

    fn union(&mut self, members: &[Class], span: Span, flags: Flags) -> Lowered<CharSet> {
        let (mut written, mut named) = (Vec::new(), Vec::new());
        for member in members {
            match member {
                Class::Range(low, high) => written.push((*low, *high)),
                _ => named.extend_from_slice(self.evaluate(member, span, flags)?.ranges()),
            }
        }
        let written = CharSet::from_ranges(written);
        if flags.has(Flags::CASELESS) {
            self.budget.spend(written.len().min(CASED_CHARACTERS), span)?;
        }
        Ok(case::fold(&written, self.case(flags)).union(&CharSet::from_ranges(named)))
    }

    fn shorthand(&self, shorthand: Shorthand, flags: Flags) -> CharSet {
        let (class, keeps_ascii) = match shorthand {
            Shorthand::HorizontalSpace => return properties::horizontal_space(),
            Shorthand::VerticalSpace => return properties::vertical_space(),
            Shorthand::Digit => (Posix::Digit, Flags::ASCII_DIGIT),
            Shorthand::Space => (Posix::Space, Flags::ASCII_SPACE),
            Shorthand::Word => (Posix::Word, Flags::ASCII_WORD),
        };
        self.named(class, self.globals.options.ucp && !flags.has(keeps_ascii))
    }

    fn posix(&self, class: Posix, flags: Flags) -> CharSet {
        let is_digits = matches!(class, Posix::Digit | Posix::Xdigit);
        let keeps_ascii =
            flags.has(Flags::ASCII_POSIX) || (is_digits && flags.has(Flags::ASCII_POSIX_DIGIT));
        let is_unicode = self.globals.options.ucp && !keeps_ascii;
        let ignores_case =
            flags.has(Flags::CASELESS) && (!is_unicode || self.rules.caseless_unicode_posix);
        match class {
            Posix::Lower | Posix::Upper if ignores_case => self.named(Posix::Alpha, is_unicode),
            _ => self.named(class, is_unicode),
        }
    }

    fn named(&self, class: Posix, is_unicode: bool) -> CharSet {
        match is_unicode {
            true => properties::unicode_posix(class, self.rules),
            false => properties::ascii_posix(class),
        }
    }
}

fn apply(operator: Operator, left: &CharSet, right: &CharSet) -> CharSet {
    match operator {
        Operator::Union => left.union(right),
        Operator::Intersection => left.intersection(right),
        Operator::Difference => left.difference(right),
        Operator::SymmetricDifference => left.union(right).difference(&left.intersection(right)),
    }
}
