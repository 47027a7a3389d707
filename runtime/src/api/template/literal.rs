//! What `template!` expands to, and its check against a pattern.
//!
//! The macro cannot see the pattern, so it gives each template a type that holds its pieces. The
//! two types meet in `Fit`, whose constant rustc evaluates when it builds the call.

use core::marker::PhantomData;

pub use super::origin::{Origin, RunTime};
use super::syntax::Kind;
pub use super::syntax::Piece;
use super::{Substitution, Template};
use crate::api::pattern::EncodedPattern;
use ctpcre_engines::engine::protocol::Slots;

/// The argument of `template!`. A constant cannot call a trait's methods, so each type of
/// literal has its own.
#[derive(Debug)]
pub struct Literal<T>(pub T);

impl Literal<&'static str> {
    /// The text as bytes.
    pub const fn bytes(self) -> &'static [u8] {
        self.0.as_bytes()
    }

    /// The template.
    pub const fn template<O: Origin>(self) -> Template<&'static str, O> {
        Template { text: self.0, origin: PhantomData }
    }
}

impl<const N: usize> Literal<&'static [u8; N]> {
    /// The text as bytes.
    pub const fn bytes(self) -> &'static [u8] {
        self.0
    }

    /// The template.
    pub const fn template<O: Origin>(self) -> Template<&'static [u8], O> {
        Template { text: self.0, origin: PhantomData }
    }
}

/// The number of pieces in `text`. A mistake in its syntax fails the build.
#[track_caller]
pub const fn count(text: &[u8]) -> usize {
    let (mut count, mut at) = (0, 0);
    while at < text.len() {
        let piece = Piece::at(text, at);
        assert!(
            !matches!(piece.kind, Kind::Unclosed),
            "{}",
            "a `${` in the template is never closed: add `}`, or write `$$` for a dollar sign"
        );
        (count, at) = (count + 1, piece.end);
    }
    count
}

/// The `N` pieces of `text`.
pub const fn parse<const N: usize>(text: &[u8]) -> [Piece<'_>; N] {
    let mut pieces = [Piece { kind: Kind::Text, start: 0, end: 0 }; N];
    let (mut index, mut at) = (0, 0);
    while index < N {
        pieces[index] = Piece::at(text, at);
        (index, at) = (index + 1, pieces[index].end);
    }
    pieces
}

/// The pattern `P` and the template `T`.
pub(crate) struct Fit<P, T>(PhantomData<(P, T)>);

impl<P: EncodedPattern, T: Substitution<P::Text>> Fit<P, T> {
    /// Fails the build if the template names a group that the pattern lacks.
    pub(crate) const CHECK: () = {
        let mut pieces = T::Origin::PIECES;
        while let [piece, others @ ..] = pieces {
            if !piece.fits(P::NAMES, P::AllSlots::LEN / 2) {
                panic!("{}", Message::unknown_group(T::Origin::TEXT, piece).as_str());
            }
            pieces = others;
        }
    };
}

/// A string that a constant can build.
struct Message {
    bytes: [u8; 400],
    len: usize,
}

impl Message {
    const fn unknown_group(text: &[u8], piece: &Piece<'_>) -> Self {
        const LONGEST_QUOTE: usize = 200;
        let written = text.split_at(piece.end).0.split_at(piece.start).1;
        let mut message = Self { bytes: [0; 400], len: 0 };
        message.push(b"the pattern has no group for the template's `");
        let is_quotable = written.len() <= LONGEST_QUOTE && str::from_utf8(written).is_ok();
        message.push(if is_quotable { written } else { b"$..." });
        message.push(b"`: braces end a name, as in `${1}st`, and `$$` is a dollar sign");
        message
    }

    const fn push(&mut self, text: &[u8]) {
        self.bytes.split_at_mut(self.len).1.split_at_mut(text.len()).0.copy_from_slice(text);
        self.len += text.len();
    }

    const fn as_str(&self) -> &str {
        match str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(text) => text,
            Err(_) => "",
        }
    }
}
