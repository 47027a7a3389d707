//! An iteration over a text that arrives in parts.
//!
//! [`Progress`] lasts from one part to the next, and holds the first start that is not known to
//! fail. A [`Pass`] is one visit to the text at hand. Before its horizon, a match of the ordinary
//! search is final. From there on, the watcher must first find the attempt decided.
//!
//! Take `\d+` on `1 22 3` and then `33;`. The horizon is at the `3`, so `1` and `22` are reported.
//! The search also finds `3`, which is dropped as it does not start before the horizon, and the
//! watcher waits there. In the next pass the `;` decides that attempt, and the search reports
//! `333`.
//!
//! The horizon can lie far back at an attempt that is never made, as at a closing quote. Once the
//! iteration has passed it, another is sought.

use super::horizon::horizon;
use super::outline::{Outline, Traits};
use super::watcher::{Verdict, Watcher};
use super::window::{Window, is_inside_crlf, whole_characters};
use crate::engine::forms::Form;
use crate::engine::protocol::{Flags, Outcome, Stop, UNSET};
use crate::kernels::scans::SMALL;

/// How many regional indicators `\X` counts backwards.
const INDICATORS: usize = crate::unicode::graphemes::INDICATORS_COUNTED;

/// The watcher reads fewer bytes than this about as fast as the ordinary search starts.
const LEAST_HURRIED: usize = 8;
/// How many times one visit seeks a horizon. Each can cost a search of all its text.
const MOST_HORIZONS: u8 = 16;
/// With more text than this ahead, the watcher is given this much at first, in the hope that the
/// attempt at the horizon fails and there is another beyond. It is about a line.
const STRETCH: usize = 64;

/// A pattern or a set: its outline, and its ordinary search.
pub trait Source {
    /// What tells whether an attempt is decided.
    type Watcher: Watcher;
    /// What one search of a window leaves for the next.
    type State;
    /// Where a search records its match.
    type Record;

    /// What the watcher reads.
    fn outline(&self) -> &Outline<'_>;
    /// The state before a window's first search.
    fn state(&self) -> Self::State;
    /// A record of nothing.
    fn record(&self) -> Self::Record;
    /// The slots of the search protocol, which begin with the span.
    fn slots(record: &mut Self::Record) -> &mut [usize];
    /// Searches as if nothing followed.
    fn search(
        &self,
        question: (&[u8], usize, Flags),
        record: &mut Self::Record,
        state: &mut Self::State,
    ) -> Outcome;
}

/// What ended where the search begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum After {
    Nothing,
    Match,
    EmptyMatch,
}

/// Where an iteration has got to. Positions count from the beginning of the window.
#[derive(Clone, Debug)]
pub struct Progress<W> {
    /// The first start that is not known to fail. It can be one past the window.
    pub from: usize,
    /// How far that is from the search's first start.
    passed: usize,
    after: After,
    /// Whether a search has failed for good, which ends the iteration.
    pub is_over: bool,
    /// What tells whether the attempt at `from` is decided.
    pub watcher: W,
}

/// One visit to a window.
pub struct Pass<'t, State> {
    bytes: &'t [u8],
    flags: Flags,
    is_last: bool,
    /// Every attempt before this is decided.
    horizon: usize,
    /// The last horizon that was found, while another may be sought beyond it.
    suspect: usize,
    horizons: u8,
    /// The bytes at the end that may be left unwatched if they hold no match.
    slack: usize,
    /// Whether they may be left even if they do, because the next visit comes at once.
    is_interim: bool,
    state: State,
}

impl<'t, State> Pass<'t, State> {
    /// A visit that tries every start. `bytes` end with a whole character unless `is_last`.
    #[inline]
    pub fn new(bytes: &'t [u8], flags: Flags, is_last: bool, state: State) -> Self {
        let horizon = if is_last { UNSET } else { 0 };
        let (suspect, horizons, slack, is_interim) = (UNSET, 0, 0, false);
        Self { bytes, flags, is_last, horizon, suspect, horizons, slack, is_interim, state }
    }

    /// Whether to [`hurry`](Self::hurry) when `fresh` bytes follow some that are `waiting`. That
    /// reads those again, so they must be the fewer.
    #[inline]
    pub fn is_worth_hurrying(waiting: usize, fresh: usize) -> bool {
        fresh >= waiting.max(LEAST_HURRIED)
    }

    /// Leaves all that it can, from `from` on, to the ordinary search.
    #[inline]
    pub fn hurry(&mut self, outline: &Outline<'_>, from: usize, slack: usize, is_interim: bool) {
        if !outline.sketch.is_empty() && !self.is_last && from < self.bytes.len() {
            self.seek_horizon(outline, from);
            (self.slack, self.is_interim) = (slack, is_interim);
        }
    }

    fn seek_horizon(&mut self, outline: &Outline<'_>, from: usize) {
        self.horizon = horizon(outline.sketch, self.bytes, from);
        self.horizons += 1;
        self.suspect = if self.horizons < MOST_HORIZONS { self.horizon } else { UNSET };
    }

    /// Whether it may pay to seek another horizon, once the last has been passed.
    #[inline]
    fn may_hurry_again(&self, from: usize, stretch: usize) -> bool {
        !SMALL && self.suspect != UNSET && self.bytes.len() - from > stretch
    }
}

impl<W: Watcher> Progress<W> {
    /// An iteration that begins at `from`.
    #[inline]
    pub const fn new(from: usize) -> Self {
        Self { from, passed: 0, after: After::Nothing, is_over: false, watcher: W::NEW }
    }

    /// Notes that every attempt before `start` fails.
    #[inline]
    fn pass_to(&mut self, outline: &Outline<'_>, start: usize) {
        if !W::IS_SINGLE || outline.traits.has(Traits::ANCHORED) {
            self.passed = self.passed.saturating_add(start - self.from);
        }
        self.from = start;
    }

    /// Gives up the attempts before `start`, and the one at `from` in any case.
    #[inline]
    pub fn drop_before(&mut self, outline: &Outline<'_>, start: usize) {
        self.pass_to(outline, start.max(self.from + W::Form::UNIT));
        self.watcher.reset();
    }

    /// Goes on at `from` in a new window, after text that was lost.
    pub fn resume_at(&mut self, from: usize) {
        (self.from, self.passed) = (from, UNSET);
        self.watcher.reset();
    }

    /// How many bytes at the beginning of the window are of no more use.
    #[inline]
    pub fn spent(&self, outline: &Outline<'_>, bytes: &[u8]) -> usize {
        if self.is_over {
            return bytes.len();
        }
        let mut at = self.from.saturating_sub(outline.history).min(bytes.len());
        while W::Form::HAS_SEQUENCES && W::Form::is_inside_char(bytes, at) {
            at -= 1;
        }
        for _ in 0..if outline.traits.has(Traits::GRAPHEMES) { INDICATORS } else { 0 } {
            let Some((0x1_F1E6..=0x1_F1FF, start)) = W::Form::decode_back(bytes, at) else { break };
            at = start;
        }
        at
    }

    /// Notes that the window has lost its first `count` bytes.
    #[inline]
    pub fn forget(&mut self, count: usize) {
        self.from = self.from.saturating_sub(count);
    }

    /// Moves on to a position that is a start, since the ordinary search tries its first anyway.
    #[inline]
    fn align(&mut self, outline: &Outline<'_>, bytes: &[u8]) {
        let (traits, is_first) = (outline.traits, self.passed == 0 && !W::IS_SINGLE);
        while W::Form::HAS_SEQUENCES
            && !(is_first && traits.has(Traits::STEPS_BY_BYTE))
            && W::Form::is_inside_char(bytes, self.from)
        {
            self.from += W::Form::UNIT;
            self.watcher.reset();
        }
        if traits.has(Traits::SKIPS_CRLF)
            && !is_first
            && is_inside_crlf::<W::Form>(bytes, self.from)
        {
            self.drop_before(outline, 0);
        }
    }

    #[inline]
    fn window<'t, S>(&self, outline: &Outline<'_>, pass: &Pass<'t, S>) -> Window<'t> {
        let mut flags = pass.flags;
        if W::IS_SINGLE {
            flags = flags.with(Flags::ANCHORED);
        } else if self.passed > 0 {
            flags.0 &= !Flags::NOT_EMPTY_AT_START.0;
        } else if self.after == After::EmptyMatch
            && !outline.traits.has(Traits::DROPS_ADJACENT_EMPTY)
        {
            flags = flags.with(Flags::NOT_EMPTY_AT_START);
        }
        // A set that stays moves on only by dropping text, and then its search begins anew.
        let passed = if outline.traits.has(Traits::STAYS) { 0 } else { self.passed };
        let first = self.from.checked_sub(passed).unwrap_or(UNSET);
        Window { bytes: pass.bytes, is_last: pass.is_last, flags, first }
    }

    /// Finds the next match that is decided, and leaves it in `record`.
    #[inline(always)]
    pub fn next<S: Source<Watcher = W>>(
        &mut self,
        source: &S,
        pass: &mut Pass<'_, S::State>,
        record: &mut S::Record,
    ) -> Result<bool, Stop> {
        let (outline, len) = (source.outline(), pass.bytes.len());
        let (traits, mut stretch) = (outline.traits, STRETCH);
        loop {
            self.align(outline, pass.bytes);
            self.is_over |= traits.has(Traits::ANCHORED) && self.passed > 0;
            // A single watcher's pattern has no empty match.
            if self.is_over || self.from + usize::from(W::IS_SINGLE) > len {
                return Ok(false);
            }
            let is_watched = self.from >= pass.horizon;
            if is_watched {
                if pass.is_interim && len - self.from <= pass.slack {
                    return Ok(false);
                }
                if pass.may_hurry_again(self.from, STRETCH) && self.from > pass.suspect {
                    pass.seek_horizon(outline, self.from);
                    stretch = STRETCH;
                    continue;
                }
                let mut window = self.window(outline, pass);
                let is_cut = pass.may_hurry_again(self.from, stretch);
                if is_cut {
                    let bytes = &pass.bytes[..self.from + stretch];
                    window.bytes = &bytes[..whole_characters::<W::Form>(bytes)];
                }
                match self.watcher.watch(outline, &window, self.from) {
                    Verdict::Decided(start) => self.pass_to(outline, start),
                    Verdict::Waiting(start) => {
                        self.pass_to(outline, start);
                        if !is_cut {
                            return Ok(false);
                        }
                        stretch = stretch.saturating_mul(4);
                        continue;
                    }
                    Verdict::Never => {
                        self.is_over = true;
                        return Ok(false);
                    }
                }
            }
            if !is_watched || W::IS_SINGLE {
                self.watcher.reset();
            }

            let (window, from) = (self.window(outline, pass), self.from);
            *record = source.record();
            let found = if traits.has(Traits::SEES_FIRST_START) && self.passed > 0 {
                W::search(outline, &window, from, S::slots(record))?
            } else {
                source.search((pass.bytes, from, window.flags), record, &mut pass.state)?
            };
            let [start, end] = *S::slots(record).first_chunk().unwrap_or(&[from; 2]);

            // With `\K`, all that is known of the attempt's start is that it is not after `start`.
            if found && (is_watched || W::IS_SINGLE || start < pass.horizon) {
                if self.take(traits, start, end) {
                    return Ok(true);
                }
                pass.state = source.state();
            } else if W::IS_SINGLE {
                pass.state = source.state();
                self.drop_before(outline, 0);
            } else if is_watched || pass.is_last {
                debug_assert!(pass.is_last, "the watcher and the ordinary search agree");
                self.is_over = true;
            } else {
                if !(found && traits.has(Traits::KEEPS)) {
                    self.pass_to(outline, pass.horizon);
                }
                (pass.horizon, pass.state) = (0, source.state());
                pass.is_interim |= !found && pass.slack > 0;
            }
        }
    }

    /// Moves past a match. Returns whether iteration reports it.
    #[inline]
    fn take(&mut self, traits: Traits, start: usize, end: usize) -> bool {
        if W::IS_SINGLE {
            self.from = end;
            return true;
        }
        let is_dropped = traits.has(Traits::DROPS_ADJACENT_EMPTY)
            && self.after != After::Nothing
            && (self.passed, self.from) == (0, end);
        (self.from, self.passed) = (end, 0);
        self.after = if start == end { After::EmptyMatch } else { After::Match };
        if is_dropped {
            (self.from, self.after) = (end + W::Form::UNIT, After::Nothing);
            self.watcher.reset();
        }
        !is_dropped
    }
}

/// Whether the beginning of a text decides on a match. If not, `waiting` is the first start that
/// may yet have one.
#[inline]
pub fn search_beginning<S: Source>(
    source: &S,
    (bytes, from, flags): (&[u8], usize, Flags),
    record: &mut S::Record,
    waiting: &mut Option<usize>,
) -> Outcome {
    let whole = whole_characters::<<S::Watcher as Watcher>::Form>(bytes);
    let mut pass = Pass::new(bytes.get(..whole).unwrap_or(bytes), flags, false, source.state());
    if !SMALL && !flags.has(Flags::ANCHORED) {
        pass.hurry(source.outline(), from, 0, false);
    }
    let mut progress = Progress::<S::Watcher>::new(from);
    let found = progress.next(source, &mut pass, record)?;
    *waiting = (!progress.is_over).then_some(progress.from.min(bytes.len()));
    Ok(found)
}
