//! Cutting text into tokens.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use super::error::{ParseError, answer};
use super::haystack::{EncodedHaystack, Quoted};
use super::matched::Match;
use super::pattern::EncodedPattern;
use super::regex::Regex;
use super::set::search_code;
use ctpcre_engines::engine::protocol::{Flags, Outcome, Stop, UNSET};
use ctpcre_engines::many::OwnMatcher;

/// The kinds of token of a lexer. [`#[derive(Lex)]`](macro@crate::Lex) implements it.
///
/// ```
/// use ctpcre::Lex;
///
/// fn count<'h, T: Lex<'h>>(source: &'h str) -> usize {
///     T::lex(source).count()
/// }
///
/// #[derive(Lex)]
/// enum Bit {
///     #[pcre("0")]
///     Zero,
///     #[pcre("1")]
///     One,
/// }
/// assert_eq!(count::<Bit>("0110"), 4);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no kind of token for this haystack",
    note = "put `#[derive(Lex)]` on the enum; one whose patterns search bytes is `Lex<'h, [u8]>`"
)]
pub trait Lex<'h, H: EncodedHaystack + ?Sized = str>: Sized {
    /// The tokens of `source`, each with its range.
    #[inline]
    fn lex(source: &'h H) -> Lexer<'h, Self, H> {
        Lexer { source, at: 0, token: PhantomData }
    }

    /// The first token from the byte `at` on, with its span in bytes.
    #[doc(hidden)]
    fn token(source: &'h H, at: usize) -> Option<(Result<Self, ParseError>, usize, usize)>;
}

/// An iterator over the tokens of a text, from [`Lex::lex`]. It needs no heap, and a copy costs
/// three words.
///
/// Each item is a token or an error, with its range. Lexing goes on after an error:
///
/// | Error | Range |
/// | --- | --- |
/// | [`ParseError::NoMatch`] | one character that no token starts with |
/// | [`ParseError::BadField`] | the token whose field could not be converted |
/// | [`ParseError::Limit`] | the first character of the text on which a pattern reached a limit |
///
/// ```
/// #[derive(Debug, PartialEq, ctpcre::Lex)]
/// #[pcre(skip = " ")]
/// enum Token {
///     #[pcre(r"(\d+)")]
///     Byte(u8),
/// }
///
/// let mut lexer = Token::lex("7 ? 300");
/// assert_eq!(lexer.next(), Some((Ok(Token::Byte(7)), 0..1)));
/// assert_eq!(lexer.next(), Some((Err(ctpcre::ParseError::NoMatch), 2..3)));
/// assert!(matches!(lexer.next(), Some((Err(ctpcre::ParseError::BadField { .. }), _))));
/// ```
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Lexer<'h, T, H: ?Sized = str> {
    source: &'h H,
    at: usize,
    token: PhantomData<fn() -> T>,
}

impl<'h, T, H: EncodedHaystack + ?Sized> Lexer<'h, T, H> {
    /// The text after the last token.
    ///
    /// ```
    /// # #[derive(ctpcre::Lex)]
    /// # enum Token { #[pcre(r"\w+")] Word }
    /// let mut lexer = Token::lex("key: value");
    /// lexer.next();
    /// assert_eq!((lexer.remainder(), lexer.offset()), (": value", 3));
    /// ```
    #[inline]
    #[must_use]
    pub fn remainder(&self) -> &'h H {
        self.source.part(self.at, self.source.raw().len())
    }

    /// Where the [`remainder`](Self::remainder) starts.
    ///
    /// ```
    /// # #[derive(ctpcre::Lex)]
    /// # enum Token { #[pcre(r"\w+")] Word }
    /// assert_eq!(Token::lex("a").offset(), 0);
    /// ```
    #[inline]
    #[must_use]
    pub fn offset(&self) -> usize {
        self.at / H::UNIT
    }

    /// All of the text, which the tokens' ranges index.
    ///
    /// ```
    /// # #[derive(ctpcre::Lex)]
    /// # enum Token { #[pcre(r"\w+")] Word }
    /// let mut lexer = Token::lex("key: value");
    /// let (_, range) = lexer.next().unwrap();
    /// assert_eq!(&lexer.source()[range], "key");
    /// ```
    #[inline]
    #[must_use]
    pub fn source(&self) -> &'h H {
        self.source
    }

    /// A lexer of other tokens that goes on from here, and still sees the text before.
    ///
    /// ```
    /// #[derive(Debug, PartialEq, ctpcre::Lex)]
    /// enum Code {
    ///     #[pcre(r#"""#)]
    ///     Quote,
    /// }
    ///
    /// #[derive(Debug, PartialEq, ctpcre::Lex)]
    /// enum Quoted<'h> {
    ///     #[pcre(r#"([^"]+)"#)]
    ///     Text(&'h str),
    /// }
    ///
    /// let mut code = Code::lex(r#""hi""#);
    /// code.next();
    /// let mut quoted = code.morph::<Quoted>();
    /// assert_eq!(quoted.next(), Some((Ok(Quoted::Text("hi")), 1..3)));
    /// assert_eq!(quoted.morph().next(), Some((Ok(Code::Quote), 3..4)));
    /// ```
    #[inline]
    pub fn morph<U: Lex<'h, H>>(self) -> Lexer<'h, U, H> {
        Lexer { source: self.source, at: self.at, token: PhantomData }
    }
}

impl<'h, T: Lex<'h, H>, H: EncodedHaystack + ?Sized> Iterator for Lexer<'h, T, H> {
    type Item = (Result<T, ParseError>, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let Some((token, start, end)) = T::token(self.source, self.at) else {
            self.at = self.source.raw().len();
            return None;
        };
        self.at = end;
        Some((token, start / H::UNIT..end / H::UNIT))
    }
}

impl<'h, T: Lex<'h, H>, H: EncodedHaystack + ?Sized> FusedIterator for Lexer<'h, T, H> {}

impl<T, H: ?Sized> Clone for Lexer<'_, T, H> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<T, H: EncodedHaystack + ?Sized> fmt::Debug for Lexer<'_, T, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lexer = f.debug_struct("Lexer");
        lexer.field("offset", &self.offset()).field("remainder", &Quoted(self.remainder())).finish()
    }
}

/// The groups of a token, for its fields.
pub struct TokenGroups<'h, H: ?Sized, const SLOTS: usize>(pub &'h H, pub [usize; SLOTS]);

impl<'h, H: EncodedHaystack + ?Sized, const SLOTS: usize> TokenGroups<'h, H, SLOTS> {
    /// Finds them by matching the token's variant again.
    #[inline]
    pub fn search(
        source: &'h H,
        own: OwnMatcher,
        variant: u16,
        at: usize,
    ) -> Result<Self, ParseError> {
        let mut slots = [UNSET; SLOTS];
        match answer(own(variant, source.raw(), at, &mut slots))? {
            true => Ok(Self(source, slots)),
            false => Err(ParseError::NoMatch),
        }
    }

    /// The group with this number, if it is set.
    #[inline(always)]
    pub fn get(&self, group: usize) -> Option<Match<'h, H>> {
        Match::of_group(self.0, &self.1, group)
    }
}

/// The bytes of a lexer's text.
#[inline(always)]
pub fn source_bytes<H: EncodedHaystack + ?Sized>(source: &H) -> &[u8] {
    source.raw()
}

/// Matches a variant's pattern as a token at `at`. The pattern is anchored.
#[inline]
pub fn match_token<P: EncodedPattern>(
    _: Regex<P>,
    haystack: &[u8],
    at: usize,
    slots: &mut [usize],
) -> Outcome {
    search_code::<P>(haystack, at, Flags::NOT_EMPTY, slots)
}

/// The error for the character at `at`, where no token matches or a search has stopped.
#[cold]
#[inline]
pub fn no_token<T, H: EncodedHaystack + ?Sized>(
    source: &H,
    at: usize,
    is_utf8: bool,
    stop: Option<Stop>,
) -> (Result<T, ParseError>, usize, usize) {
    let mut end = at + H::UNIT;
    while end < source.raw().len() && source.splits_char(end, is_utf8) {
        end += H::UNIT;
    }
    let limit = stop.and_then(|stop| answer(Err(stop)).err());
    (Err(limit.map_or(ParseError::NoMatch, ParseError::Limit)), at, end)
}
