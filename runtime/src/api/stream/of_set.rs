//! The stream of a set.

use core::fmt;

use super::error::StreamError;
use super::feeder::Feeder;
use crate::api::haystack::{Haystack, Storage};
use crate::api::set::{PatternSet, RegexSet, RuleCaptures, leftmost, names, new_set, search_rule};
use ctpcre_engines::engine::protocol::{Flags, Outcome, Stop};
use ctpcre_engines::many::SetState;
use ctpcre_engines::partial::Outline;
use ctpcre_engines::partial::progress::Source;

/// A match, and the search that found it, which is asked again for the groups.
pub struct Found {
    span: [usize; 2],
    rule: usize,
    from: usize,
    flags: Flags,
}

impl<S: PatternSet> Source for RegexSet<S> {
    type Watcher = S::Watcher;
    type State = S::State;
    type Record = Found;

    #[inline(always)]
    fn outline(&self) -> &Outline<'_> {
        const { S::OUTLINE.assert_whole() };
        S::OUTLINE
    }

    #[inline]
    fn state(&self) -> S::State {
        S::State::NEW
    }

    #[inline]
    fn record(&self) -> Found {
        Found { span: [0; 2], rule: 0, from: 0, flags: Flags(0) }
    }

    #[inline]
    fn slots(record: &mut Found) -> &mut [usize] {
        &mut record.span
    }

    #[inline]
    fn search(
        &self,
        question @ (_, from, flags): (&[u8], usize, Flags),
        record: &mut Found,
        state: &mut S::State,
    ) -> Outcome {
        let Some(found) = leftmost::<S>(question, state)? else { return Ok(false) };
        *record = Found { span: [found.start, found.end], rule: found.rule.into(), from, flags };
        Ok(true)
    }
}

fn report<S: PatternSet>(
    text: &S::Haystack,
    &Found { span: [start, _], rule, from, flags }: &Found,
    on_match: impl FnOnce((usize, S::Captures<'_>)),
) -> Result<(), Stop> {
    let mut outcome = Err(Stop::Memory);
    let captures = S::Captures::record(text, names::<S>(rule), S::rules().groups(rule), |slots| {
        outcome = search_rule::<S>(rule, (text.raw(), from, flags), start, slots);
        Ok(outcome == Ok(true))
    });
    if let Ok(Some(captures)) = captures {
        on_match((rule, captures));
    }
    outcome.map(drop)
}

/// A search of text that arrives in chunks, for any pattern of a set: see [`RegexSet::stream`].
///
/// ```
/// use ctpcre::{RegexSet, SetStream, pcre_set};
///
/// pcre_set! { const REPLIES: RegexSet<Replies> = [br"OK\r\n", br"ERROR\r\n"]; }
///
/// let stream: SetStream<Replies, [u8; 16]> = REPLIES.stream([0; 16]);
/// assert_eq!(stream.position(), 0);
/// ```
pub struct SetStream<S: PatternSet, B> {
    feeder: Feeder<S::Watcher>,
    buffer: B,
}

impl<S: PatternSet<Haystack: Haystack>> RegexSet<S> {
    /// As [`Regex::stream`](crate::Regex::stream): the matches are those of
    /// [`captures_iter`](Self::captures_iter), and all the patterns share one buffer.
    ///
    /// ```
    /// let mut stream = ctpcre::pcre_set!([r"OK\r\n", r"ERROR (\d+)\r\n"]).stream([0; 32]);
    /// let mut replies = Vec::new();
    /// for chunk in ["OK\r\nERR", "OR 12\r\n"] {
    ///     stream.feed(chunk, |(index, m), _| replies.push((index, m[0].to_owned())))?;
    /// }
    /// assert_eq!(replies, [(0, "OK\r\n".into()), (1, "ERROR 12\r\n".into())]);
    /// # Ok::<(), ctpcre::StreamError>(())
    /// ```
    #[inline]
    #[must_use]
    pub const fn stream<B: AsMut<[u8]>>(&self, buffer: B) -> SetStream<S, B> {
        SetStream { feeder: Feeder::NEW, buffer }
    }
}

impl<S: PatternSet<Haystack: Haystack>, B: AsMut<[u8]>> SetStream<S, B> {
    /// As [`Stream::feed`](crate::Stream::feed), with the index of each match's pattern.
    ///
    /// # Errors
    ///
    /// As there.
    #[inline]
    pub fn feed(
        &mut self,
        chunk: impl AsRef<[u8]>,
        mut on_match: impl FnMut((usize, S::Captures<'_>), u64),
    ) -> Result<(), StreamError> {
        let bytes = (self.buffer.as_mut(), chunk.as_ref());
        self.feeder.feed(&new_set::<S>(), bytes, |text, found, base| {
            report::<S>(text, found, |found| on_match(found, base))
        })
    }

    /// As [`Stream::finish`](crate::Stream::finish), with the index of each match's pattern.
    ///
    /// # Errors
    ///
    /// As there.
    #[inline]
    pub fn finish(
        &mut self,
        mut on_match: impl FnMut((usize, S::Captures<'_>), u64),
    ) -> Result<(), StreamError> {
        self.feeder.finish(&new_set::<S>(), self.buffer.as_mut(), |text, found, base| {
            report::<S>(text, found, |found| on_match(found, base))
        })
    }

    /// The number of bytes that have been fed since the text began.
    #[must_use]
    pub fn position(&self) -> u64 {
        self.feeder.position()
    }
}

impl<S: PatternSet, B: Clone> Clone for SetStream<S, B> {
    fn clone(&self) -> Self {
        Self { feeder: self.feeder.clone(), buffer: self.buffer.clone() }
    }
}

impl<S: PatternSet, B> fmt::Debug for SetStream<S, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (set, position) = (new_set::<S>(), self.feeder.position());
        f.debug_struct("SetStream").field("set", &set).field("position", &position).finish()
    }
}
