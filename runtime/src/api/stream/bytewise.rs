//! Feeding a stream a byte at a time, in as little code as will do, for firmware.
//!
//! The buffer begins with the one attempt that a table is following, or with the byte before it if
//! the pattern looks back. When the table has no more to say, the ordinary search makes that
//! attempt, the buffer moves down past its match or its first byte, and the table begins again.

use super::error::{StreamError, StreamErrorKind};
use super::feeder::Feeder;
use crate::api::haystack::Haystack;
use ctpcre_engines::engine::protocol::{Flags, Stop};
use ctpcre_engines::partial::progress::Source;
use ctpcre_engines::partial::{Traits, Watcher};

impl<W: Watcher> Feeder<W> {
    /// As [`feed`](Self::feed), or with no chunk as [`finish`](Self::finish) but for its reset. Each
    /// character must be a byte, and the watcher single.
    #[inline]
    pub(super) fn feed_bytewise<S: Source<Watcher = W>, H: Haystack + ?Sized>(
        &mut self,
        source: &S,
        (buffer, chunk): (&mut [u8], Option<&[u8]>),
        mut report: impl FnMut(&H, &S::Record, u64) -> Result<(), Stop>,
    ) -> Result<(), StreamError> {
        let (outline, mut rest, mut result) = (source.outline(), chunk.unwrap_or(&[]), Ok(()));
        let history = outline.history.min(1);
        if buffer.len() <= history && !rest.is_empty() {
            let start = self.base;
            self.base += rest.len() as u64;
            return Err(StreamError::new(StreamErrorKind::BufferTooSmall, start..self.base));
        }
        loop {
            let from = if history == 0 { 0 } else { self.progress.from };
            let window = buffer.get(..self.len).unwrap_or(buffer);
            let (mut next, mut lost) = (from + 1, None);
            match self.progress.watcher.read_one(outline, window, from > 0) {
                Some(true) => continue,
                None if chunk.is_some() || window.len() <= from => {
                    let Some((&byte, after)) = rest.split_first() else { return result };
                    if let Some(place) = buffer.get_mut(self.len) {
                        (*place, self.len, rest) = (byte, self.len + 1, after);
                        continue;
                    }
                    lost = Some(StreamErrorKind::TooLong);
                }
                _ if self.is_over(outline.traits) => {}
                _ => {
                    let (mut record, question) = (source.record(), (window, from, Flags::ANCHORED));
                    match source.search(question, &mut record, &mut source.state()) {
                        Ok(true) => {
                            let reported = report(H::valid_prefix(window).0, &record, self.base);
                            next = S::slots(&mut record).get(1).copied().unwrap_or(next);
                            lost = reported.err().map(StreamErrorKind::of);
                        }
                        Ok(false) => self.progress.is_over = outline.traits.has(Traits::ANCHORED),
                        Err(stop) => lost = Some(StreamErrorKind::of(stop)),
                    }
                }
            }
            if let Some(kind) = lost.filter(|_| !self.is_over(outline.traits)) {
                let start = self.base + from as u64;
                StreamError::new(kind, start..start + 1).add_to(&mut result);
                self.progress.is_over = outline.traits.has(Traits::ANCHORED);
            }
            let spent = next - history;
            (self.base, self.len) = (self.base + spent as u64, self.len - spent);
            // `copy_within` would link a kilobyte of `memmove`.
            for to in 0..self.len {
                let Some(&byte) = buffer.get(to + spent) else { break };
                let Some(place) = buffer.get_mut(to) else { break };
                *place = byte;
            }
            self.progress.from = history;
            self.progress.watcher.reset();
        }
    }

    /// Whether an anchored search has failed. No other is ever over, which the optimiser is told.
    #[inline]
    fn is_over(&self, traits: Traits) -> bool {
        traits.has(Traits::ANCHORED) && self.progress.is_over
    }
}
