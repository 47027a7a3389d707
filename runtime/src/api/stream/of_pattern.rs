//! The stream of one pattern.

use core::fmt;

use super::error::StreamError;
use super::feeder::Feeder;
use crate::api::captures::Captures;
use crate::api::pattern::{EncodedPattern, Pattern};
use crate::api::regex::{Regex, new_regex};
use ctpcre_engines::engine::protocol::{Flags, Outcome, Slots};
use ctpcre_engines::partial::Outline;
use ctpcre_engines::partial::progress::Source;
use ctpcre_engines::state::SearchState;

impl<P: EncodedPattern> Source for Regex<P> {
    type Watcher = P::Watcher;
    type State = P::State;
    type Record = P::AllSlots;

    #[inline(always)]
    fn outline(&self) -> &Outline<'_> {
        const { P::OUTLINE.assert_whole() };
        P::OUTLINE
    }

    #[inline]
    fn state(&self) -> P::State {
        P::State::NEW
    }

    #[inline]
    fn record(&self) -> P::AllSlots {
        P::AllSlots::EMPTY
    }

    #[inline]
    fn slots(record: &mut P::AllSlots) -> &mut [usize] {
        record.as_mut()
    }

    #[inline]
    fn search(
        &self,
        (haystack, from, flags): (&[u8], usize, Flags),
        slots: &mut P::AllSlots,
        state: &mut P::State,
    ) -> Outcome {
        P::search(haystack, from, flags, slots, state)
    }
}

/// A search of text that arrives in chunks: see [`Regex::stream`].
///
/// `P` is the pattern's type, which a `pcre!` block can name, and `B` is the buffer's.
///
/// ```
/// use ctpcre::{Regex, Stream, pcre};
///
/// pcre! { const SIGNAL: Regex<Signal> = br"\+CSQ: (?<level>\d+),"; }
///
/// struct Modem {
///     replies: Stream<Signal<'static>, [u8; 32]>,
/// }
/// const IDLE: Modem = Modem { replies: SIGNAL.stream([0; 32]) };
/// assert_eq!(IDLE.replies.position(), 0);
/// ```
pub struct Stream<P: EncodedPattern, B> {
    feeder: Feeder<P::Watcher>,
    buffer: B,
}

impl<P: Pattern> Regex<P> {
    /// Begins a search of text that arrives in chunks. However it is cut, the matches are those of
    /// [`captures_iter`](Self::captures_iter) on the whole, each as soon as it is certain.
    ///
    /// `buffer` holds what an undecided attempt or a lookbehind still needs, so it should have
    /// room for the longest match and the text that it looks at. A chunk may be larger.
    ///
    /// ```
    /// let mut stream = ctpcre::pcre!(r"(?<key>\w+)=(?<value>\d+)").stream([0; 64]);
    /// let mut found = Vec::new();
    /// for chunk in ["a=1", "2 b", "=3"] {
    ///     stream.feed(chunk, |m, _| found.push(format!("{} {}", m.key, m.value)))?;
    /// }
    /// assert_eq!(found, ["a 12"]);
    /// stream.finish(|m, base| assert_eq!(base + m.whole().start() as u64, 5))?;
    /// # Ok::<(), ctpcre::StreamError>(())
    /// ```
    #[inline]
    #[must_use]
    pub const fn stream<B: AsMut<[u8]>>(&self, buffer: B) -> Stream<P, B> {
        Stream { feeder: Feeder::NEW, buffer }
    }
}

impl<P: Pattern, B: AsMut<[u8]>> Stream<P, B> {
    /// Calls `on_match` with each match that `chunk` makes certain, and a base. That, added to
    /// any offset of the match, gives its place in the whole stream.
    ///
    /// ```
    /// let mut stream = ctpcre::pcre!("é+!").stream([0; 16]);
    /// stream.feed(b"caf\xC3", |_, _| unreachable!())?;
    /// stream.feed(b"\xA9!", |m, _| assert_eq!(&m[0], "é!"))?;
    /// # Ok::<(), ctpcre::StreamError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If an attempt outgrows the buffer or reaches a limit, or a pattern for `str` meets invalid
    /// UTF-8. The stream drops that attempt, and has searched the rest of the chunk.
    #[inline]
    pub fn feed(
        &mut self,
        chunk: impl AsRef<[u8]>,
        mut on_match: impl FnMut(Captures<'_, P>, u64),
    ) -> Result<(), StreamError> {
        let bytes = (self.buffer.as_mut(), chunk.as_ref());
        self.feeder.feed(&new_regex::<P>(), bytes, |text, slots, base| {
            on_match(Captures::new(text, slots), base);
            Ok(())
        })
    }

    /// Ends the text, and calls `on_match` with the matches that were waiting for that. The stream
    /// is then ready for a new text.
    ///
    /// ```
    /// let (mut stream, mut count) = (ctpcre::pcre!(r"\d+").stream([0; 16]), 0);
    /// stream.feed("12", |_, _| count += 1)?;
    /// assert_eq!(count, 0);
    /// stream.finish(|_, _| count += 1)?;
    /// assert_eq!(count, 1);
    /// # Ok::<(), ctpcre::StreamError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a search reaches a limit, or the text of a pattern for `str` ends inside a character.
    #[inline]
    pub fn finish(
        &mut self,
        mut on_match: impl FnMut(Captures<'_, P>, u64),
    ) -> Result<(), StreamError> {
        self.feeder.finish(&new_regex::<P>(), self.buffer.as_mut(), |text, slots, base| {
            on_match(Captures::new(text, slots), base);
            Ok(())
        })
    }

    /// The number of bytes that have been fed since the text began.
    ///
    /// ```
    /// let mut stream = ctpcre::pcre!("a").stream([0; 4]);
    /// stream.feed("banana", |_, _| {})?;
    /// assert_eq!(stream.position(), 6);
    /// # Ok::<(), ctpcre::StreamError>(())
    /// ```
    #[must_use]
    pub fn position(&self) -> u64 {
        self.feeder.position()
    }
}

impl<P: EncodedPattern, B: Clone> Clone for Stream<P, B> {
    fn clone(&self) -> Self {
        Self { feeder: self.feeder.clone(), buffer: self.buffer.clone() }
    }
}

impl<P: EncodedPattern, B> fmt::Debug for Stream<P, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let position = self.feeder.position();
        f.debug_struct("Stream").field("pattern", &P::SOURCE).field("position", &position).finish()
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn offsets_go_past_4_gib() {
        let (mut stream, mut start) = (crate::pcre!(b"needle").stream([0; 8]), None);
        stream.feeder.base = u64::from(u32::MAX) - 1;
        for chunk in ["a nee", "dle"] {
            let fed = stream.feed(chunk, |m, base| start = Some(base + m.whole().start() as u64));
            assert_eq!(fed, Ok(()));
        }
        assert_eq!(start, Some(1 << 32));
    }
}
