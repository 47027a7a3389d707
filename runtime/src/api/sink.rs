//! Where replaced text is written.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;

/// Where [`replace_into`](crate::Regex::replace_into),
/// [`substitute_into`](crate::Regex::substitute_into) and their kin write.
///
/// Anything that is [`fmt::Write`] takes a `str`. A `Vec<u8>` takes bytes, and so does a
/// `&mut [u8]`, which shrinks to the room that is left.
///
/// ```
/// use ctpcre::{Sink, pcre};
///
/// let mut buffer = [0; 16];
/// let mut room = &mut buffer[..];
/// pcre!(br"\r?\n").replace_all_into(b"a\nb\r\n", &mut room, |_, out| out.put(b";"))?;
/// let length = 16 - room.len();
/// assert_eq!(&buffer[..length], b"a;b;");
/// # Ok::<(), core::fmt::Error>(())
/// ```
pub trait Sink<H: ?Sized> {
    /// Appends `text`.
    ///
    /// ```
    /// use ctpcre::Sink;
    ///
    /// let mut full: &mut [u8] = &mut [];
    /// assert!(full.put(b"x").is_err());
    /// ```
    ///
    /// # Errors
    ///
    /// If the sink cannot take all of it.
    fn put(&mut self, text: &H) -> fmt::Result;
}

impl<W: fmt::Write + ?Sized> Sink<str> for W {
    #[inline]
    fn put(&mut self, text: &str) -> fmt::Result {
        self.write_str(text)
    }
}

impl Sink<[u8]> for &mut [u8] {
    #[inline]
    fn put(&mut self, text: &[u8]) -> fmt::Result {
        self.split_off_mut(..text.len()).ok_or(fmt::Error)?.copy_from_slice(text);
        Ok(())
    }
}

#[cfg(feature = "alloc")]
impl Sink<[u8]> for Vec<u8> {
    #[inline]
    fn put(&mut self, text: &[u8]) -> fmt::Result {
        self.extend_from_slice(text);
        Ok(())
    }
}
