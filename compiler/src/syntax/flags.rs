//! The options that a pattern can change as it goes: `(?i)` and the like.

use super::parser::Parser;
use super::{Parsed, foreign};
use crate::diagnostic::ErrorKind;
use crate::options::Options;

/// A set of inline options.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Flags(u16);

impl Flags {
    /// `i`.
    pub const CASELESS: Self = Self(1);
    /// `m`.
    pub const MULTILINE: Self = Self(1 << 1);
    /// `n`.
    pub const NO_AUTO_CAPTURE: Self = Self(1 << 2);
    /// `r`.
    pub const CASELESS_RESTRICT: Self = Self(1 << 3);
    /// `s`.
    pub const DOTALL: Self = Self(1 << 4);
    /// `x`.
    pub const EXTENDED: Self = Self(1 << 5);
    /// The second `x` of `xx`.
    pub const EXTENDED_MORE: Self = Self(1 << 6);
    /// `J`.
    pub const DUPNAMES: Self = Self(1 << 7);
    /// `U`.
    pub const UNGREEDY: Self = Self(1 << 8);
    /// `X`.
    pub const EXTRA: Self = Self(1 << 9);
    /// `aD`.
    pub const ASCII_DIGIT: Self = Self(1 << 10);
    /// `aS`.
    pub const ASCII_SPACE: Self = Self(1 << 11);
    /// `aW`.
    pub const ASCII_WORD: Self = Self(1 << 12);
    /// `aP`.
    pub const ASCII_POSIX: Self = Self(1 << 13);
    /// `aT`.
    pub const ASCII_POSIX_DIGIT: Self = Self(1 << 14);

    /// What `(?^)` turns off: `imnrsx` and `xx`.
    const RESET_BY_CIRCUMFLEX: Self = Self(Self::DUPNAMES.0 - 1);
    /// What a lone `a` stands for.
    const ALL_ASCII: Self = Self(Self::ASCII_DIGIT.0 * 0b1_1111);

    /// The flags at the start of a pattern.
    pub(super) fn initial(options: &Options) -> Self {
        let chosen = [
            (options.caseless, Self::CASELESS),
            (options.multiline, Self::MULTILINE),
            (options.no_auto_capture, Self::NO_AUTO_CAPTURE),
            (options.dotall, Self::DOTALL),
            (options.extended, Self::EXTENDED),
            (options.dupnames, Self::DUPNAMES),
            (options.ungreedy, Self::UNGREEDY),
            (options.extra, Self::EXTRA),
        ];
        Self(chosen.iter().map(|&(is_on, flag)| if is_on { flag.0 } else { 0 }).sum())
    }

    /// Whether any of `flags` is set.
    pub fn has(self, flags: Self) -> bool {
        self.0 & flags.0 != 0
    }

    pub(super) fn with(self, flags: Self) -> Self {
        Self(self.0 | flags.0)
    }

    fn without(self, flags: Self) -> Self {
        Self(self.0 & !flags.0)
    }
}

impl Parser<'_> {
    /// Reads the letters after the `(?` at `start`, up to a `)` or `:`, and gives the flags
    /// that result.
    pub(super) fn option_letters(&mut self, start: usize) -> Parsed<Flags> {
        let resets = self.eat(b'^');
        let (mut on, mut off, mut after_hyphen) = (Flags::default(), Flags::default(), false);
        while !matches!(self.peek(), Some(b')' | b':')) {
            let at = self.at;
            if self.eat(b'-') {
                if resets || (after_hyphen && !self.rules.lax_option_letters) {
                    return self.fail(ErrorKind::MisplacedHyphen, at);
                }
                after_hyphen = true;
                continue;
            }
            match self.option_letter(start, after_hyphen)? {
                letter if after_hyphen => off = off.with(letter),
                letter => on = on.with(letter),
            }
        }
        if off.has(Flags::EXTENDED) || (on.has(Flags::EXTENDED) && !on.has(Flags::EXTENDED_MORE)) {
            off = off.with(Flags::EXTENDED_MORE);
        }
        let base = if resets { self.flags.without(Flags::RESET_BY_CIRCUMFLEX) } else { self.flags };
        Ok(base.with(on).without(off))
    }

    fn option_letter(&mut self, start: usize, after_hyphen: bool) -> Parsed<Flags> {
        let at = self.at;
        let Some(letter) = self.next_character().and_then(char::from_u32) else {
            return Err(self.unclosed_group(start));
        };
        Ok(match letter {
            'i' => Flags::CASELESS,
            'm' => Flags::MULTILINE,
            'n' => Flags::NO_AUTO_CAPTURE,
            'r' => Flags::CASELESS_RESTRICT,
            's' => Flags::DOTALL,
            'x' if self.eat(b'x') => Flags::EXTENDED.with(Flags::EXTENDED_MORE),
            'x' => Flags::EXTENDED,
            'J' => Flags::DUPNAMES,
            'U' => Flags::UNGREEDY,
            'X' if self.rules.lax_option_letters => Flags::EXTRA,
            'a' if self.eat(b'D') => Flags::ASCII_DIGIT,
            'a' if self.eat(b'S') => Flags::ASCII_SPACE,
            'a' if self.eat(b'W') => Flags::ASCII_WORD,
            'a' if self.eat(b'P') => Flags::ASCII_POSIX.with(Flags::ASCII_POSIX_DIGIT),
            'a' if self.eat(b'T') => Flags::ASCII_POSIX_DIGIT,
            'a' => Flags::ALL_ASCII,
            _ if at == start + 2 && !letter.is_ascii_alphabetic() => {
                return self.fail(ErrorKind::UnknownGroupSyntax, start);
            }
            _ => return Err(foreign::option_letter(letter, after_hyphen, self.since(at))),
        })
    }
}
