//! The backtracker's stack.

use crate::engine::protocol::Stop;

/// The frames on the call stack. With `alloc`, more go on the heap.
const INLINE: usize = if cfg!(target_os = "none") { 96 } else { 64 };
/// The most frames with a heap, which at three words each is 96 MiB on a 64-bit target. Beyond them
/// an attempt is called undecided, so this trades memory for how soon a match is reported.
#[cfg(feature = "alloc")]
const MOST_SPILLED: u64 = 1 << 22;
/// A hosted program without a heap has a large call stack.
const ROOM: usize = if cfg!(any(feature = "alloc", target_os = "none")) { INLINE } else { 1024 };

/// Something to do when backtracking gets here.
#[derive(Clone, Copy)]
pub(super) enum Frame {
    /// Gives a register its old value.
    Undo { register: u32, value: usize },
    /// Goes on from a place and a position.
    Choice { place: u32, at: usize },
    /// The same, one character before `at`, and then before that down to `floor`.
    Run { place: u32, at: usize, floor: usize },
    /// The same, one character after `at`, `left` times in all.
    Behind { place: u32, at: usize, left: usize },
    /// Drops every choice above this height.
    Unwind { height: usize },
    /// Ends the attempt, and names the least start of the next.
    End { next: usize },
    /// Nothing: it is there for `(*SKIP:name)` to find.
    Mark { name: u32, at: usize },
    /// Nothing: it says how a call returns. The caller's registers lie above it.
    Call { place: u32, is_atomic: bool },
}

pub(super) struct Frames {
    pub len: usize,
    inline: [Frame; ROOM],
    #[cfg(feature = "alloc")]
    spilled: alloc::vec::Vec<Frame>,
}

impl Frames {
    #[inline]
    pub fn new() -> Self {
        Self {
            len: 0,
            inline: [Frame::Undo { register: 0, value: 0 }; ROOM],
            #[cfg(feature = "alloc")]
            spilled: alloc::vec::Vec::new(),
        }
    }

    #[inline]
    pub fn get(&mut self, index: usize) -> Option<&mut Frame> {
        #[cfg(feature = "alloc")]
        if index >= ROOM {
            return self.spilled.get_mut(index - ROOM);
        }
        self.inline.get_mut(index)
    }

    #[inline]
    pub fn push(&mut self, frame: Frame) -> Result<(), Stop> {
        #[cfg(feature = "alloc")]
        if self.len == ROOM + self.spilled.len()
            && (self.len as u64) < MOST_SPILLED
            && self.spilled.try_reserve(1).is_ok()
        {
            self.spilled.push(frame);
        }
        *self.get(self.len).ok_or(Stop::Memory)? = frame;
        self.len += 1;
        Ok(())
    }

    #[inline]
    pub fn pop(&mut self) -> Option<Frame> {
        self.len = self.len.checked_sub(1)?;
        self.get(self.len).copied()
    }

    /// Drops all above `height` but what undoes a write.
    pub fn cut(&mut self, height: usize) {
        let top = self.len;
        self.len = height.min(top);
        for index in self.len..top {
            if let Some(&mut frame @ Frame::Undo { .. }) = self.get(index) {
                _ = self.push(frame);
            }
        }
    }
}
