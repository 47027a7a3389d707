//! Replacement text in which `$1` and `$name` stand for groups.

pub mod literal;
mod origin;
mod syntax;

use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use self::origin::{Origin, RunTime};
use self::syntax::{Kind, Piece};
use super::groups::{Groups, Names};
use super::haystack::{EncodedHaystack, Storage};
use super::sink::Sink;

/// Replacement text in which `$1` and `$name` stand for groups, for
/// [`substitute`](crate::Regex::substitute) and its kin. They take it by value or by reference.
///
/// [`template!`](crate::template) makes one from a literal, and
/// [`Regex::template`](crate::Regex::template) from text that is known only at run time. `T`
/// holds that text, owned or borrowed.
///
/// ```
/// use ctpcre::{Template, pcre, template};
///
/// let pair = pcre!(r"(?<k>\w+)=(\w+)");
/// assert_eq!(pair.substitute_all("a=b c=d", template!("$2=$k")), "b=a d=c");
///
/// let configured: Template<String> = pair.template(String::from("${k}s"))?;
/// assert_eq!(pair.substitute_all("a=b c=d", &configured), "as cs");
/// # Ok::<(), ctpcre::TemplateError>(())
/// ```
///
/// | Written | Gives |
/// | --- | --- |
/// | `$1`, `${1}` | the group with that number; `$0` is the whole match |
/// | `$name`, `${name}` | the first group with that name that is set |
/// | `$$`, or a `$` before anything else | `$` |
///
/// An unset group is empty. Without braces a name takes every ASCII letter, digit and `_` that
/// follows, so `$1st` names a group `1st`: write `${1}st`.
///
/// # Checks
///
/// A group that the pattern lacks is never taken for an empty one.
///
/// | Template | Pattern | A missing group |
/// | --- | --- | --- |
/// | `template!` | a `Regex` | fails the build, though `cargo check` does not see it |
/// | from `regex.template(…)` | that one | is a [`TemplateError`] there |
/// | `template!` | an `AnyRegex` | panics at the first match, in the `try_` methods too |
/// | [erased](Self::erase), or made for another pattern | any | panics likewise |
pub struct Template<T, O = RunTime> {
    text: T,
    origin: PhantomData<fn() -> O>,
}

impl<T> Template<T> {
    /// Checks `text` against a pattern of `len` groups.
    pub(super) fn new<H>(text: T, names: Names, len: usize) -> Result<Self, TemplateError>
    where
        T: AsRef<H>,
        H: Storage + ?Sized,
    {
        check(text.as_ref().raw(), names, len)?;
        Ok(Self { text, origin: PhantomData })
    }
}

fn check(text: &[u8], names: Names, len: usize) -> Result<(), TemplateError> {
    match syntax::pieces(text).find(|piece| !piece.fits(names, len)) {
        None => Ok(()),
        Some(Piece { kind: Kind::Unclosed, start, end }) => {
            Err(TemplateError::UnclosedBrace { range: start..end })
        }
        Some(Piece { start, end, .. }) => Err(TemplateError::UnknownGroup { range: start..end }),
    }
}

impl<S: ?Sized, O> Template<&'static S, O> {
    /// The same template, in a type that can be named, for statics and tables. It is no longer
    /// [checked](Self#checks) at build time.
    ///
    /// ```
    /// use ctpcre::{AnyRegex, Template, pcre, template};
    ///
    /// static PLURALS: [(AnyRegex, Template<&str>); 2] = [
    ///     (pcre!("([^aeiou])y$").erase(), template!("${1}ies").erase()),
    ///     (pcre!("$").erase(), template!("s").erase()),
    /// ];
    ///
    /// let (rule, plural) = PLURALS.iter().find(|(rule, _)| rule.is_match("city")).unwrap();
    /// assert_eq!(rule.substitute("city", plural), "cities");
    /// ```
    #[must_use]
    pub const fn erase(&self) -> Template<&'static S> {
        Template { text: self.text, origin: PhantomData }
    }
}

impl<T: Clone, O> Clone for Template<T, O> {
    fn clone(&self) -> Self {
        Self { text: self.text.clone(), origin: PhantomData }
    }
}

impl<T: Copy, O> Copy for Template<T, O> {}

impl<T: fmt::Debug, O> fmt::Debug for Template<T, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Template").field(&self.text).finish()
    }
}

/// A [`Template`] for a haystack of type `H`, or a reference to one.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no template for a pattern that searches `{H}`",
    label = "expected a `Template`",
    note = "write `template!(\"…\")`, or `regex.template(text)?` for text that is known only at \
            run time"
)]
pub trait Substitution<H: Storage + ?Sized> {
    /// What is known of it at build time.
    type Origin: Origin;

    /// The template as written.
    fn text(&self) -> &H::Written;
}

#[diagnostic::do_not_recommend]
impl<H: Storage + ?Sized, T: AsRef<H::Written>, O: Origin> Substitution<H> for Template<T, O> {
    type Origin = O;

    #[inline]
    fn text(&self) -> &H::Written {
        self.text.as_ref()
    }
}

#[diagnostic::do_not_recommend]
impl<H: Storage + ?Sized, S: Substitution<H>> Substitution<H> for &S {
    type Origin = S::Origin;

    #[inline]
    fn text(&self) -> &H::Written {
        S::text(self)
    }
}

impl<H: EncodedHaystack + ?Sized> Groups<'_, '_, H> {
    /// Writes `template` to `sink`, with the text of these groups in it.
    #[inline]
    #[track_caller]
    pub(super) fn expand<T: Substitution<H>, S: Sink<H> + ?Sized>(
        &self,
        template: &T,
        sink: &mut S,
    ) -> fmt::Result {
        let text = template.text();
        if const { T::Origin::PIECES.is_empty() } {
            for piece in syntax::pieces(text.raw()) {
                self.put_piece(text, &piece, sink)?;
            }
        } else {
            for piece in T::Origin::PIECES {
                self.put_piece(text, piece, sink)?;
            }
        }
        Ok(())
    }

    #[inline]
    #[track_caller]
    fn put_piece<S: Sink<H> + ?Sized>(
        &self,
        text: &H::Written,
        piece: &Piece<'_>,
        sink: &mut S,
    ) -> fmt::Result {
        let group = match piece.kind {
            Kind::Text => return H::put_written(text.part(piece.start, piece.end), sink),
            Kind::Dollar => return H::put_written(text.part(piece.start + 1, piece.end), sink),
            Kind::Number(group) => self.get(group),
            Kind::Name(name) => {
                let mut namesakes = self.names.iter().filter(|entry| entry.0.as_bytes() == name);
                namesakes.find_map(|entry| self.get(entry.1))
            }
            Kind::Unclosed => None,
        };
        match group {
            Some(group) => sink.put(group.text()),
            None if piece.fits(self.names, self.len()) => Ok(()),
            None => panic!(
                "the template names a group that the pattern lacks: \
                 the pattern's method `template` checks one without a panic"
            ),
        }
    }
}

/// Why text is no [`Template`] for a pattern.
///
/// ```
/// use ctpcre::{TemplateError, pcre};
///
/// let text = "the $1st";
/// let error = pcre!(r"(\d+)").template(text).unwrap_err();
/// assert!(matches!(error, TemplateError::UnknownGroup { .. }));
/// assert_eq!(&text[error.range()], "$1st");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TemplateError {
    /// The pattern has no group with this name or number.
    #[non_exhaustive]
    UnknownGroup {
        /// Where the reference lies in the template, in bytes.
        range: Range<usize>,
    },
    /// A `${` has no `}`.
    #[non_exhaustive]
    UnclosedBrace {
        /// From the `${` to the template's end, in bytes.
        range: Range<usize>,
    },
}

impl TemplateError {
    /// The bytes of the template that are to blame.
    ///
    /// ```
    /// assert_eq!(ctpcre::pcre!("a").template("to ${0").unwrap_err().range(), 3..6);
    /// ```
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        let (Self::UnknownGroup { range } | Self::UnclosedBrace { range }) = self;
        range.clone()
    }
}

impl fmt::Display for TemplateError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fault = match self {
            Self::UnknownGroup { .. } => "name no group of the pattern",
            Self::UnclosedBrace { .. } => "open a `${` that is never closed",
        };
        write!(f, "bytes {:?} of the template {fault}", self.range())
    }
}

impl core::error::Error for TemplateError {}
