//! Feeding a stream a byte at a time, in as little code as will do, for firmware.

use super::error::{StreamError, StreamErrorKind};
use super::feeder::Feeder;
use crate::api::haystack::Haystack;
use crate::engine::protocol::{Flags, Stop};
use crate::partial::Watcher;
use crate::partial::progress::{Pass, Source};

impl<W: Watcher> Feeder<W> {
    /// As [`feed`](Self::feed), or with no chunk as [`finish`](Self::finish) but for its reset. Each
    /// character is a byte, and the window begins where the buffer does.
    #[inline]
    pub(super) fn feed_bytewise<S: Source<Watcher = W>, H: Haystack + ?Sized>(
        &mut self,
        source: &S,
        (buffer, chunk): (&mut [u8], Option<&[u8]>),
        mut report: impl FnMut(&H, &S::Record, u64) -> Result<(), Stop>,
    ) -> Result<(), StreamError> {
        let (outline, mut rest, mut result) = (source.outline(), chunk.unwrap_or(&[]), Ok(()));
        if buffer.len() <= outline.history && !rest.is_empty() {
            let start = self.base;
            self.base += rest.len() as u64;
            return Err(StreamError::new(StreamErrorKind::BufferTooSmall, start..self.base));
        }
        loop {
            let window = buffer.get(..self.len).unwrap_or(&[]);
            let mut pass = Pass::new(window, Flags(0), chunk.is_none(), source.state());
            let mut record = source.record();
            let lost = match self.progress.next(source, &mut pass, &mut record) {
                Ok(true) => match report(H::valid_prefix(window).0, &record, self.base) {
                    Ok(()) => continue,
                    Err(stop) => {
                        self.progress.from = S::slots(&mut record).first().copied().unwrap_or(0);
                        StreamErrorKind::of(stop)
                    }
                },
                Err(stop) => StreamErrorKind::of(stop),
                Ok(false) => {
                    let spent = self.progress.spent(outline, window);
                    self.progress.forget(spent);
                    (self.base, self.len) = (self.base + spent as u64, self.len - spent);
                    if spent > 0 {
                        shift(buffer, spent, self.len);
                    }
                    let Some((&byte, after)) = rest.split_first() else { return result };
                    if let Some(place) = buffer.get_mut(self.len) {
                        (*place, self.len, rest) = (byte, self.len + 1, after);
                        continue;
                    }
                    StreamErrorKind::TooLong
                }
            };
            let start = self.base + self.progress.from as u64;
            StreamError::new(lost, start..start + 1).add_to(&mut result);
            self.progress.drop_before(outline, 0);
        }
    }
}

/// Moves `len` bytes down by `distance`. `copy_within` would link a kilobyte of `memmove`.
#[inline]
fn shift(buffer: &mut [u8], distance: usize, len: usize) {
    for to in 0..len {
        let Some(&byte) = buffer.get(to + distance) else { break };
        let Some(place) = buffer.get_mut(to) else { break };
        *place = byte;
    }
}
