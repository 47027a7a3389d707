//! Searching an [`io::Read`] in a buffer that grows.

use alloc::vec::Vec;
use std::io::{self, ErrorKind, Read, Write};

use super::error::{StreamError, StreamErrorKind};
use super::feeder::text_of;
use crate::api::captures::Captures;
use crate::api::haystack::{OfBytes, Storage};
use crate::api::pattern::Pattern;
use crate::api::regex::Regex;
use ctpcre_engines::engine::protocol::{Flags, Slots};
use ctpcre_engines::partial::Watcher;
use ctpcre_engines::partial::progress::{Pass, Progress, Source};

/// The buffer's first size: enough to make a read cheap, and small enough to stay in the cache.
const FIRST_SIZE: usize = 64 << 10;

/// The next part of the text.
enum Part<'h, P: Pattern> {
    Unmatched(&'h [u8]),
    Match(Captures<'h, P>, u64),
}

/// The bytes that have been read and are still needed: `bytes[head..end]`.
struct Buffer {
    bytes: Vec<u8>,
    head: usize,
    end: usize,
    /// The offset of `head` in the text.
    base: u64,
}

impl Buffer {
    /// Makes room for a read. Returns whether the limit allows it.
    fn make_room(&mut self, limit: usize) -> io::Result<bool> {
        let (held, size) = (self.end - self.head, self.bytes.len());
        if self.head > 0 && (self.head >= held || self.end == size) {
            self.bytes.copy_within(self.head..self.end, 0);
            (self.head, self.end) = (0, held);
        }
        if held >= size / 2 && size < limit {
            let size = size.saturating_mul(2).max(FIRST_SIZE).min(limit);
            self.bytes
                .try_reserve_exact(size - self.bytes.len())
                .or(Err(ErrorKind::OutOfMemory))?;
            self.bytes.resize(size, 0);
        }
        Ok(self.end < self.bytes.len())
    }

    fn error(&self, kind: StreamErrorKind, start: usize, len: usize) -> io::Error {
        let start = self.base + start as u64;
        io::Error::new(ErrorKind::InvalidData, StreamError::new(kind, start..start + len as u64))
    }
}

fn read(reader: &mut impl Read, room: &mut [u8]) -> io::Result<usize> {
    loop {
        match reader.read(room) {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result.map(|count| count.min(room.len())),
        }
    }
}

/// Passes on the whole text of `reader` in order, each part as soon as it is certain.
fn divide<P: Pattern>(
    regex: &Regex<P>,
    mut reader: impl Read,
    limit: usize,
    mut on_part: impl FnMut(Part<'_, P>) -> io::Result<()>,
) -> io::Result<()> {
    let mut buffer = Buffer { bytes: Vec::new(), head: 0, end: 0, base: 0 };
    let (mut progress, mut slots) = (Progress::<P::Watcher>::new(0), regex.record());
    // The window's length, and how much of it has been passed on.
    let (mut len, mut passed) = (0, 0);
    loop {
        // A full buffer is too small only if there is more to come.
        let is_full = !buffer.make_room(limit)?;
        let room = if is_full { &mut [0][..] } else { &mut buffer.bytes[buffer.end..] };
        let count = read(&mut reader, room)?;
        if is_full && count > 0 {
            use StreamErrorKind::{BufferTooSmall, TooLong};
            let kind = if progress.from < len { TooLong } else { BufferTooSmall };
            return Err(buffer.error(kind, progress.from, 1));
        }
        buffer.end += count;

        let bytes = &buffer.bytes[buffer.head..buffer.end];
        let (fresh, mut invalid) = text_of::<P::Text, <P::Watcher as Watcher>::Form>(&bytes[len..]);
        let (waiting, fresh_len) = (len.saturating_sub(progress.from), fresh.raw().len());
        let mut text = Some(fresh).filter(|_| len == 0);
        len += fresh_len;
        if count == 0 && len < bytes.len() {
            match P::Text::IS_CHECKED {
                true => invalid = Some(bytes.len() - len),
                false => (len, text) = (bytes.len(), None),
            }
        }
        let (window, is_last) = (&bytes[..len], count == 0 && invalid.is_none());
        let mut pass = Pass::new(window, Flags(0), is_last, regex.state());
        if Pass::<()>::is_worth_hurrying(waiting, fresh_len) || bytes.len() == limit {
            let slack = if invalid.is_some() { 0 } else { buffer.bytes.len() / 4 };
            pass.hurry(P::OUTLINE, progress.from, slack, false);
        }
        while progress.next(regex, &mut pass, &mut slots).map_err(|stop| {
            let from = progress.from;
            buffer.error(StreamErrorKind::of(stop), from, len.saturating_sub(from).max(1))
        })? {
            let text = *text.get_or_insert_with(|| P::Text::valid_prefix(window).0);
            on_part(Part::Unmatched(&window[passed..slots.read(0)]))?;
            on_part(Part::Match(Captures::new(text, &slots), buffer.base))?;
            passed = slots.read(1);
        }
        let decided = if progress.is_over || is_last { len } else { progress.from.min(len) };
        on_part(Part::Unmatched(&window[passed..decided]))?;
        if let Some(invalid) = invalid {
            return Err(buffer.error(
                StreamErrorKind::InvalidUtf8,
                decided,
                len - decided + invalid,
            ));
        }
        if is_last {
            return Ok(());
        }
        let spent = progress.spent(P::OUTLINE, window);
        progress.forget(spent);
        (buffer.head, buffer.base) = (buffer.head + spent, buffer.base + spent as u64);
        (len, passed) = (len - spent, decided - spent);
    }
}

impl<P: Pattern> Regex<P> {
    /// Calls `on_match` with each match in all that `reader` gives, as a [`stream`](Self::stream)
    /// does. The buffer grows as undecided attempts need it to, up to `limit` bytes.
    ///
    /// ```
    /// let (log, mut total) = (&b"sent=20 sent=22"[..], 0);
    /// ctpcre::pcre!(r"sent=(?<bytes>\d{1,9})").search_reader(log, 1 << 20, |m, _| {
    ///     total += m.bytes.parse::<u32>().unwrap();
    ///     Ok(())
    /// })?;
    /// assert_eq!(total, 42);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first error of `on_match` or of `reader`, but for `Interrupted`, which is retried. Where
    /// a stream would lose a match, the search stops with an `InvalidData` that holds the
    /// [`StreamError`].
    pub fn search_reader(
        &self,
        reader: impl Read,
        limit: usize,
        mut on_match: impl FnMut(Captures<'_, P>, u64) -> io::Result<()>,
    ) -> io::Result<()> {
        divide(self, reader, limit, |part| match part {
            Part::Unmatched(_) => Ok(()),
            Part::Match(captures, base) => on_match(captures, base),
        })
    }

    /// Copies `reader` to `writer`, but lets `replace` write in place of each match. The buffer
    /// grows up to `limit` bytes. Writes can be small, so `writer` should have a buffer of its own.
    ///
    /// ```
    /// use std::io::Write;
    ///
    /// let (re, mut out) = (ctpcre::pcre!(r"(?<key>\w+)=\d+"), Vec::new());
    /// re.replace_reader(&b"a=1, b=2."[..], &mut out, 1 << 20, |m, out| write!(out, "{}", m.key))?;
    /// assert_eq!(out, b"a, b.");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of `writer`, and as for [`search_reader`](Self::search_reader).
    pub fn replace_reader<W: Write>(
        &self,
        reader: impl Read,
        mut writer: W,
        limit: usize,
        mut replace: impl FnMut(Captures<'_, P>, &mut W) -> io::Result<()>,
    ) -> io::Result<()> {
        divide(self, reader, limit, |part| match part {
            Part::Unmatched(text) => writer.write_all(text),
            Part::Match(captures, _) => replace(captures, &mut writer),
        })?;
        writer.flush()
    }
}
