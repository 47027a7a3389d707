//! The watcher for firmware: a deterministic automaton that follows one attempt.
//!
//! It has a state for each way in which an attempt can be undecided, and so no state for a match
//! or a failure: the ordinary search tells those apart. After a failure the next start reads the
//! buffer again, so a byte costs at most as many steps as the buffer holds.
//!
//! A table is a list of edges of three bytes: the least byte, the greatest, and twice the number
//! of the edge that the next state begins with, plus one on a state's last edge. Edge 0 stands
//! for a decided attempt. Its bytes are the state at the start of the text, the state that reads
//! the byte before any other start, and 1.

use core::marker::PhantomData;

use super::outline::Outline;
use super::watcher::{Verdict, Watcher};
use super::window::Window;
use crate::engine::forms::Form;
use crate::engine::utf8::is_continuation;

/// The watcher of a pattern that has a table.
#[cfg(target_os = "none")]
pub type TableOrThreads<F, const THREADS: usize, const STEPS: usize> = Table<F>;
/// The watcher of a pattern that has a table. Where buffers are large, one pass counts for more.
#[cfg(not(target_os = "none"))]
pub type TableOrThreads<F, const THREADS: usize, const STEPS: usize> =
    super::threads::Threads<F, THREADS, STEPS>;

/// How far one attempt has got.
#[derive(Debug)]
pub struct Table<F> {
    /// The bytes that it has read. The state means nothing until there are some.
    read: usize,
    state: usize,
    form: PhantomData<fn() -> F>,
}

impl<F> Clone for Table<F> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

#[inline]
fn next_state(table: &[u8], mut edge: usize, byte: u8) -> usize {
    // Told the table, the optimiser spends more code on its special cases than it saves.
    let edges = table.as_chunks().0;
    while let Some(&[low, high, next]) = edges.get(edge) {
        if low <= byte && byte <= high {
            return usize::from(next >> 1);
        }
        if next & 1 != 0 {
            break;
        }
        edge += 1;
    }
    0
}

impl<F: Form> Watcher for Table<F> {
    type Form = F;
    const NEW: Self = Self { read: 0, state: 0, form: PhantomData };
    const IS_SINGLE: bool = true;

    #[inline]
    fn reset(&mut self) {
        self.read = 0;
    }

    #[inline(always)]
    fn read_one(&mut self, outline: &Outline<'_>, bytes: &[u8], follow: bool) -> Option<bool> {
        let byte = *bytes.get(self.read)?;
        if self.read == 0 {
            self.state = outline.table.get(usize::from(follow)).map_or(0, |&state| state.into());
        }
        (self.state, self.read) = (next_state(outline.table, self.state, byte), self.read + 1);
        Some(self.state != 0)
    }

    #[inline(always)]
    fn watch(&mut self, outline: &Outline<'_>, window: &Window<'_>, from: usize) -> Verdict {
        let &[at_start, before, ..] = outline.table else { return Verdict::Decided(from) };
        if self.read == 0 {
            self.state = match window.bytes.get(from.wrapping_sub(1)) {
                Some(&byte) if outline.history > 0 => {
                    next_state(outline.table, before.into(), byte)
                }
                _ => at_start.into(),
            };
        }
        while self.state != 0 {
            let Some(&byte) = window.bytes.get(from + self.read) else {
                return Verdict::Waiting(from);
            };
            self.read += 1;
            // All characters beyond ASCII are alike, and their first byte stands for them.
            if !(F::IS_UTF8 && is_continuation(byte)) {
                self.state = next_state(outline.table, self.state, byte);
            }
        }
        Verdict::Decided(from)
    }
}
