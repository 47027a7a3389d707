//! Keeping what a search still needs of the chunks that it has been given.
//!
//! The *window* is the text from the first byte that is still needed. While that byte lies in the
//! present chunk, the chunk is searched where it is, and only its undecided tail is copied to the
//! buffer. Otherwise the chunk is added to the buffer a piece at a time, until the attempts that
//! span the cut are decided.

use core::ops::Range;

use super::error::{StreamError, StreamErrorKind};
use crate::api::haystack::Haystack;
use ctpcre_engines::engine::forms::Form;
use ctpcre_engines::engine::protocol::{Flags, Stop};
use ctpcre_engines::kernels::scans::SMALL;
use ctpcre_engines::partial::Watcher;
use ctpcre_engines::partial::progress::{Pass, Progress, Source};
use ctpcre_engines::partial::window::whole_characters;

/// The least that is added to the buffer at a time. It is more than most lines have left.
const PIECE: usize = 128;
/// Stands for text that was lost, so that what follows is not taken for the start of the stream.
const SUBSTITUTE: u8 = 0x1A;

/// The state of a stream, beside its buffer.
#[derive(Clone, Debug)]
pub struct Feeder<W> {
    /// The offset of the window in the stream.
    pub(super) base: u64,
    /// Where the window begins in the buffer.
    head: usize,
    /// Its length.
    pub(super) len: usize,
    /// The bytes of a character that follow it.
    cut: u8,
    pub(super) progress: Progress<W>,
}

/// The text that `bytes` begin with, up to a character that is cut short or an invalid sequence,
/// and the length of that sequence.
#[inline]
pub(super) fn text_of<H: Haystack + ?Sized, F: Form>(bytes: &[u8]) -> (&H, Option<usize>) {
    H::valid_prefix(bytes.get(..whole_characters::<F>(bytes)).unwrap_or(bytes))
}

/// How a window is searched.
#[derive(Clone, Copy)]
enum Pace {
    /// Start by start, going on from the last call.
    Steady,
    /// By the ordinary search where it can be. The arguments are those of [`Pass::hurry`].
    Hurried(usize, bool),
    /// As all the rest of the stream.
    Last,
}

/// One call of `feed` or `finish`.
struct Call<'a, S: Source, H: ?Sized, R> {
    feeder: &'a mut Feeder<S::Watcher>,
    source: &'a S,
    report: R,
    result: Result<(), StreamError>,
    text: core::marker::PhantomData<&'a H>,
}

impl<W: Watcher> Feeder<W> {
    /// The state before the first byte.
    pub const NEW: Self = Self { base: 0, head: 0, len: 0, cut: 0, progress: Progress::new(0) };

    const IS_BYTEWISE: bool = W::IS_SINGLE && !W::Form::IS_UTF8;

    /// The bytes that have been fed.
    #[inline]
    pub fn position(&self) -> u64 {
        self.base + (self.len + usize::from(self.cut)) as u64
    }

    /// Reports each match that `chunk` decides, with its window and the window's offset.
    #[inline]
    pub fn feed<S: Source<Watcher = W>, H: Haystack + ?Sized>(
        &mut self,
        source: &S,
        (buffer, chunk): (&mut [u8], &[u8]),
        report: impl FnMut(&H, &S::Record, u64) -> Result<(), Stop>,
    ) -> Result<(), StreamError> {
        if Self::IS_BYTEWISE {
            return self.feed_bytewise(source, (buffer, Some(chunk)), report);
        }
        let mut call = Call::new(self, source, report);
        // The bytes before `at` that are the end of the window too.
        let (mut at, mut shared) = (0, 0);
        while at < chunk.len() {
            let held = call.feeder.len + usize::from(call.feeder.cut);
            if !SMALL
                && held <= shared
                && buffer.len() > source.outline().history
                && let Some(taken) = call.search_in_place(buffer, &chunk[at - held..], held)
            {
                (at, shared) = (at + taken, 0);
            } else {
                let (taken, is_unbroken) = call.append(buffer, &chunk[at..]);
                (at, shared) = (at + taken, if is_unbroken { shared + taken } else { 0 });
            }
        }
        call.result
    }

    /// Reports the matches that the end of the text decides, and begins anew.
    #[inline]
    pub fn finish<S: Source<Watcher = W>, H: Haystack + ?Sized>(
        &mut self,
        source: &S,
        buffer: &mut [u8],
        report: impl FnMut(&H, &S::Record, u64) -> Result<(), Stop>,
    ) -> Result<(), StreamError> {
        if Self::IS_BYTEWISE {
            let result = self.feed_bytewise(source, (buffer, None), report);
            *self = Self::NEW;
            return result;
        }
        let mut call = Call::new(self, source, report);
        let cut = usize::from(call.feeder.cut);
        if H::IS_CHECKED && cut > 0 {
            call.break_off(buffer, cut, StreamErrorKind::InvalidUtf8);
        } else {
            call.feeder.len += cut;
        }
        call.search(call.held(buffer), None, Pace::Last);
        *call.feeder = Self::NEW;
        call.result
    }
}

impl<'a, S, H, R> Call<'a, S, H, R>
where
    S: Source,
    H: Haystack + ?Sized,
    R: FnMut(&H, &S::Record, u64) -> Result<(), Stop>,
{
    #[inline]
    fn new(feeder: &'a mut Feeder<S::Watcher>, source: &'a S, report: R) -> Self {
        Self { feeder, source, report, result: Ok(()), text: core::marker::PhantomData }
    }

    #[inline]
    fn held<'b>(&self, buffer: &'b [u8]) -> &'b [u8] {
        buffer.get(self.feeder.head..self.feeder.head + self.feeder.len).unwrap_or(&[])
    }

    /// Notes that some starts of the window are passed over.
    fn lose(&mut self, kind: StreamErrorKind, Range { start, end }: Range<usize>) {
        let base = self.feeder.base;
        StreamError::new(kind, base + start as u64..base + end as u64).add_to(&mut self.result);
    }

    /// Gives up the attempts before `end`, and the first in any case.
    fn drop_before(&mut self, kind: StreamErrorKind, end: usize) {
        let from = self.feeder.progress.from;
        self.feeder.progress.drop_before(self.source.outline(), end);
        self.lose(kind, from..self.feeder.progress.from);
    }

    /// Reports the decided matches of `window`, which is `text` if that has been made.
    #[inline(never)]
    fn search<'w>(&mut self, window: &'w [u8], mut text: Option<&'w H>, pace: Pace) {
        let (source, base) = (self.source, self.feeder.base);
        let mut pass = Pass::new(window, Flags(0), matches!(pace, Pace::Last), source.state());
        if let (false, Pace::Hurried(slack, is_interim)) = (SMALL, pace) {
            pass.hurry(source.outline(), self.feeder.progress.from, slack, is_interim);
        }
        let mut record = source.record();
        loop {
            let from = self.feeder.progress.from;
            match self.feeder.progress.next(source, &mut pass, &mut record) {
                Ok(false) => return,
                Ok(true) => {
                    let text = *text.get_or_insert_with(|| H::valid_prefix(window).0);
                    if let Err(stop) = (self.report)(text, &record, base) {
                        self.lose(StreamErrorKind::of(stop), from..self.feeder.progress.from + 1);
                    }
                }
                // Each further start could cost a whole budget again.
                Err(stop) => {
                    self.drop_before(StreamErrorKind::of(stop), window.len());
                    pass = Pass::new(window, Flags(0), matches!(pace, Pace::Last), source.state());
                }
            }
        }
    }

    /// The pace for a window of `len` bytes, of which `fresh` are new.
    #[inline]
    fn pace(&self, (len, fresh): (usize, usize), capacity: usize, is_interim: bool) -> Pace {
        let waiting = (len - fresh).saturating_sub(self.feeder.progress.from);
        match Pass::<()>::is_worth_hurrying(waiting, fresh) {
            true => Pace::Hurried(capacity / 4, is_interim),
            false => Pace::Steady,
        }
    }

    /// Drops the beginning of `window` that is of no more use, and returns the rest.
    #[inline]
    fn trim<'w>(&mut self, window: &'w [u8]) -> &'w [u8] {
        let spent = self.feeder.progress.spent(self.source.outline(), window);
        self.feeder.progress.forget(spent);
        self.feeder.base += spent as u64;
        (self.feeder.head, self.feeder.len) = (self.feeder.head + spent, window.len() - spent);
        window.get(spent..).unwrap_or(&[])
    }

    /// Gives up the first attempt. If that does not get the search to `end`, it gives up the rest
    /// before there too: one by one, they could each read the whole window again.
    fn give_up(&mut self, window: &[u8], kind: StreamErrorKind, end: usize) {
        for end_now in [0, end] {
            let Progress { from, is_over, .. } = self.feeder.progress;
            if !is_over && from < if end_now == 0 { window.len() } else { end } {
                self.drop_before(kind, end_now);
                self.search(window, None, Pace::Hurried(0, false));
            }
        }
    }

    /// Trims `window` until it has at most `room` bytes, or no attempt is left to give up.
    #[cold]
    fn shrink<'w>(&mut self, mut window: &'w [u8], room: usize) -> &'w [u8] {
        self.search(window, None, Pace::Hurried(0, false));
        loop {
            window = self.trim(window);
            if window.len() <= room || self.feeder.progress.from >= window.len() {
                return window;
            }
            let spared = room.saturating_sub(self.source.outline().history) / 2;
            self.give_up(window, StreamErrorKind::TooLong, window.len() - spared);
        }
    }

    /// Passes over `lost` bytes after the window, which no attempt may cross.
    #[cold]
    fn break_off(&mut self, buffer: &mut [u8], lost: usize, kind: StreamErrorKind) {
        let window = self.held(buffer);
        self.search(window, None, Pace::Hurried(0, false));
        self.give_up(window, kind, window.len());
        self.restart(buffer, lost, kind);
    }

    /// Forgets the window, and `lost` bytes after it.
    fn restart(&mut self, buffer: &mut [u8], lost: usize, kind: StreamErrorKind) {
        let (outline, len) = (self.source.outline(), self.feeder.len);
        self.lose(kind, len..len + lost.max(1));
        let kept = buffer.first_mut().filter(|_| outline.history > 0).map(|it| *it = SUBSTITUTE);
        let (kept, feeder) = (usize::from(kept.is_some()), &mut *self.feeder);
        feeder.progress.resume_at(kept);
        feeder.base += (len + lost - kept) as u64;
        (feeder.head, feeder.len, feeder.cut) = (0, kept, 0);
    }

    /// Searches `bytes`, of which the first `held` are what the buffer holds. Returns how many
    /// more it has taken, unless there is no whole character among them.
    #[inline]
    fn search_in_place(&mut self, buffer: &mut [u8], bytes: &[u8], held: usize) -> Option<usize> {
        let text = text_of::<H, <S::Watcher as Watcher>::Form>(bytes).0;
        let window: &[u8] = text.as_ref();
        let fresh = window.len().checked_sub(held).filter(|&fresh| fresh > 0)?;
        self.search(window, Some(text), self.pace((window.len(), fresh), buffer.len(), false));
        let mut tail = self.trim(window);
        if tail.len() > buffer.len() {
            tail = self.shrink(tail, buffer.len());
        }
        (self.feeder.head, self.feeder.cut) = (0, 0);
        match buffer.get_mut(..tail.len()) {
            Some(room) => room.copy_from_slice(tail),
            None => self.restart(buffer, 0, StreamErrorKind::BufferTooSmall),
        }
        Some(fresh)
    }

    /// Adds some of `bytes` to the buffer, and searches that. Returns how many, and whether the
    /// window still ends with what came before them.
    #[inline]
    fn append(&mut self, buffer: &mut [u8], bytes: &[u8]) -> (usize, bool) {
        let (capacity, cut) = (buffer.len(), usize::from(self.feeder.cut));
        if self.feeder.len + cut >= capacity {
            self.shrink(self.held(buffer), capacity.saturating_sub(cut + 1));
        }
        let Feeder { head, len, .. } = *self.feeder;
        let is_too_small = capacity <= self.source.outline().history;
        if is_too_small || len + cut >= capacity {
            let taken = if is_too_small { bytes.len() } else { 1 };
            self.restart(buffer, cut + taken, StreamErrorKind::BufferTooSmall);
            return (taken, false);
        }
        if head > 0 && (head >= len || head + len + cut == capacity) {
            buffer.copy_within(head..head + len + cut, 0);
            self.feeder.head = 0;
        }
        let (start, end) = (self.feeder.head + len, self.feeder.head + len + cut);
        let taken = bytes.len().min(capacity - end).min(len.max(PIECE));
        buffer[end..end + taken].copy_from_slice(&bytes[..taken]);

        let (text, invalid) =
            text_of::<H, <S::Watcher as Watcher>::Form>(&buffer[start..end + taken]);
        let fresh = AsRef::<[u8]>::as_ref(text).len();
        self.feeder.len += fresh;
        if let Some(invalid) = invalid {
            self.break_off(buffer, invalid, StreamErrorKind::InvalidUtf8);
            return (fresh + invalid - cut, false);
        }
        self.feeder.cut = (cut + taken - fresh) as u8;
        let window = self.held(buffer);
        self.search(window, None, self.pace((window.len(), fresh), capacity, taken < bytes.len()));
        self.trim(window);
        (taken, true)
    }
}
