//! Whether a template's text is known at build time.

use super::syntax::Piece;

/// What is known of a template's text at build time.
pub trait Origin {
    /// The text, or nothing if it is known only at run time.
    const TEXT: &'static [u8];
    /// Its pieces.
    const PIECES: &'static [Piece<'static>];
}

/// Nothing is known.
#[derive(Clone, Copy, Debug)]
pub enum RunTime {}

impl Origin for RunTime {
    const TEXT: &'static [u8] = &[];
    const PIECES: &'static [Piece<'static>] = &[];
}
