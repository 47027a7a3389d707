//! The syntax of a template. It is all `const`, so that one parser serves at build time and at
//! run time.

use crate::api::groups::Names;

/// Literal text, or one reference to a group.
#[derive(Clone, Copy, Debug)]
pub struct Piece<'t> {
    pub(super) kind: Kind<'t>,
    /// Where it is written.
    pub(super) start: usize,
    pub(super) end: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Kind<'t> {
    Text,
    /// `$$`.
    Dollar,
    Number(usize),
    Name(&'t [u8]),
    /// `${` without its `}`.
    Unclosed,
}

impl<'t> Piece<'t> {
    /// The piece at `start`, which lies within `text`.
    #[inline]
    pub(super) const fn at(text: &'t [u8], start: usize) -> Self {
        let (kind, end) = match text.split_at(start).1 {
            [b'$', b'$', ..] => (Kind::Dollar, start + 2),
            [b'$', b'{', rest @ ..] => match before(rest, b'}') {
                name if name.len() == rest.len() => (Kind::Unclosed, text.len()),
                name => (reference(name), start + name.len() + 3),
            },
            // As in the `regex` crate, a `$` that no name follows is itself.
            [b'$', rest @ ..] => match word(rest) {
                [] => (Kind::Text, start + 1),
                name => (reference(name), start + name.len() + 1),
            },
            rest => (Kind::Text, start + before(rest, b'$').len()),
        };
        Self { kind, start, end }
    }

    /// Whether it can be expanded for a pattern of `len` groups, some of which have `names`.
    pub(super) const fn fits(&self, mut names: Names, len: usize) -> bool {
        match self.kind {
            Kind::Text | Kind::Dollar => true,
            Kind::Number(group) => group < len,
            Kind::Name(name) => {
                while let [(known, _), others @ ..] = names {
                    if equal(known.as_bytes(), name) {
                        return true;
                    }
                    names = others;
                }
                false
            }
            Kind::Unclosed => false,
        }
    }
}

/// The pieces of `text`, in order.
#[inline]
pub(super) fn pieces(text: &[u8]) -> impl Iterator<Item = Piece<'_>> {
    let mut at = 0;
    core::iter::from_fn(move || {
        let piece = (at < text.len()).then(|| Piece::at(text, at))?;
        at = piece.end;
        Some(piece)
    })
}

#[inline]
const fn before(text: &[u8], stop: u8) -> &[u8] {
    let mut length = 0;
    while length < text.len() && text[length] != stop {
        length += 1;
    }
    text.split_at(length).0
}

#[inline]
const fn word(text: &[u8]) -> &[u8] {
    let mut length = 0;
    while length < text.len() && (text[length].is_ascii_alphanumeric() || text[length] == b'_') {
        length += 1;
    }
    text.split_at(length).0
}

/// A number if `name` is all digits. One too large for any pattern stays so.
#[inline]
const fn reference(name: &[u8]) -> Kind<'_> {
    let (mut number, mut rest) = (0_usize, name);
    while let [digit @ b'0'..=b'9', others @ ..] = rest {
        number = number.saturating_mul(10).saturating_add((*digit - b'0') as usize);
        rest = others;
    }
    if rest.is_empty() && !name.is_empty() { Kind::Number(number) } else { Kind::Name(name) }
}

const fn equal(mut a: &[u8], mut b: &[u8]) -> bool {
    while let ([x, a_rest @ ..], [y, b_rest @ ..]) = (a, b) {
        if *x != *y {
            return false;
        }
        (a, b) = (a_rest, b_rest);
    }
    a.is_empty() && b.is_empty()
}
