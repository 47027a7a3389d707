//! `[u16]` and `[u32]` as haystacks.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt::{self, Write};

use super::derive::Borrowed;
use super::haystack::{EncodedHaystack, Storage};
use super::matched::Match;
use super::sink::Sink;
use ctpcre_engines::engine::forms::{Form, Utf16, Utf32};
use ctpcre_engines::kernels::units::{bytes_of_u16, bytes_of_u32};

macro_rules! wide_haystack {
    ($unit:ident, $form:ident, $bytes:ident, $encode:expr) => {
        impl EncodedHaystack for [$unit] {}

        impl Storage for [$unit] {
            const UNIT: usize = $form::UNIT;
            type Written = str;

            #[inline]
            fn part(&self, start: usize, end: usize) -> &Self {
                self.get(start / Self::UNIT..end / Self::UNIT).unwrap_or(&[])
            }

            #[inline]
            fn splits_char(&self, at: usize, _: bool) -> bool {
                $form::is_inside_char(self.raw(), at)
            }

            fn quote(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                quote::<$form>(self.raw(), f)
            }

            #[inline]
            fn raw(&self) -> &[u8] {
                $bytes(self)
            }

            fn put_written<S: Sink<Self> + ?Sized>(text: &str, sink: &mut S) -> fmt::Result {
                text.chars().try_for_each(|character| $encode(character, &mut *sink))
            }

            #[inline]
            fn is_inside(raw: &[u8], at: usize) -> bool {
                $form::is_inside_char(raw, at)
            }
        }

        #[cfg(feature = "alloc")]
        impl super::haystack::Ownable for [$unit] {
            #[inline]
            fn buffer(capacity: usize) -> Self::Owned {
                Vec::with_capacity(capacity / Self::UNIT)
            }
        }

        impl Sink<[$unit]> for &mut [$unit] {
            #[inline]
            fn put(&mut self, text: &[$unit]) -> fmt::Result {
                self.split_off_mut(..text.len()).ok_or(fmt::Error)?.copy_from_slice(text);
                Ok(())
            }
        }

        #[cfg(feature = "alloc")]
        impl Sink<[$unit]> for Vec<$unit> {
            #[inline]
            fn put(&mut self, text: &[$unit]) -> fmt::Result {
                self.extend_from_slice(text);
                Ok(())
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'h> Borrowed<'h, [$unit]> for &'h [$unit] {
            #[inline]
            fn borrow(text: &'h [$unit]) -> Option<Self> {
                Some(text)
            }
        }

        impl<'h> Match<'h, [$unit]> {
            /// The code units that matched.
            #[inline]
            #[must_use]
            pub fn as_slice(&self) -> &'h [$unit] {
                self.text()
            }
        }
    };
}

wide_haystack!(u16, Utf16, bytes_of_u16, put_utf16);
wide_haystack!(u32, Utf32, bytes_of_u32, put_utf32);

fn put_utf16<S: Sink<[u16]> + ?Sized>(character: char, sink: &mut S) -> fmt::Result {
    sink.put(character.encode_utf16(&mut [0; 2]))
}

fn put_utf32<S: Sink<[u32]> + ?Sized>(character: char, sink: &mut S) -> fmt::Result {
    sink.put(&[character.into()])
}

/// Writes the text as a string, with an escape for each unit that encodes no character.
fn quote<F: Form>(text: &[u8], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.write_char('"')?;
    let mut at = 0;
    while let Some(unit) = F::unit(text, at) {
        let value;
        (value, at) = F::decode(text, at).unwrap_or((unit, at + F::UNIT));
        match char::from_u32(value) {
            Some('\'') => f.write_char('\'')?,
            Some(character) => write!(f, "{}", character.escape_debug())?,
            None => write!(f, "\\u{{{value:x}}}")?,
        }
    }
    f.write_char('"')
}
