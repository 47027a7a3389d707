//! What the ways of telling whether an attempt is decided have in common.

use ctpcre_formats::outline::MOST_EMPTY_LOOPS;
use ctpcre_formats::outline::register::FIRST_GROUP;

use super::outline::Outline;
use super::window::Window;
use crate::engine::forms::Form;
use crate::engine::protocol::{Outcome, UNSET};

/// The fixed registers, and one for each of the loops that a regular outline may nest.
const REGULAR_REGISTERS: usize = FIRST_GROUP + MOST_EMPTY_LOOPS + 1;

/// The first attempt of a search that does not fail whatever follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The one at this start is decided, and matches.
    Decided(usize),
    /// The one at this start is not decided.
    Waiting(usize),
    /// There is none.
    Never,
}

/// Tries the starts of a search in turn, and notices when an attempt runs out of text.
///
/// It may keep what it has read from one call to the next. That next call is from the start at
/// which it was waiting, or from the end of the match; otherwise it is [`reset`](Self::reset).
/// Text may have been added to the window's end, and taken from its beginning. It may also be shown
/// less than it has read, and then goes on waiting.
pub trait Watcher: Clone + Send + Sync + 'static {
    /// How the text is read.
    type Form: Form;
    /// The watcher that has read nothing.
    const NEW: Self;
    /// Whether it follows one attempt only, and calls that decided even if it fails.
    const IS_SINGLE: bool = false;

    /// Forgets what has been read.
    fn reset(&mut self);

    /// The verdict on the attempts from `from` on, in a window that more may follow.
    fn watch(&mut self, outline: &Outline<'_>, window: &Window<'_>, from: usize) -> Verdict;

    /// For a single watcher: reads one more of `bytes`, which begin with the attempt or else
    /// `follow` one byte. Returns whether the attempt is still undecided, if there was one to read.
    fn read_one(&mut self, _: &Outline<'_>, _bytes: &[u8], _follow: bool) -> Option<bool> {
        None
    }

    /// Searches by itself, for an outline with the trait `SEES_FIRST_START`.
    fn search(_: &Outline<'_>, _: &Window<'_>, _from: usize, _slots: &mut [usize]) -> Outcome {
        Ok(false)
    }

    /// Room for the registers that backtracking through its outline takes.
    fn registers() -> impl AsMut<[usize]> {
        [UNSET; REGULAR_REGISTERS]
    }
}
