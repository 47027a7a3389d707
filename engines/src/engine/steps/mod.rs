//! The count of work in code that is not proven linear.
//!
//! Generated code keeps a small balance, [`Steps`], and pays from it for each retry, iteration
//! and scan. That is a subtraction and a test. When the balance is gone it asks the [`Meter`],
//! which grants another slice if the [`Budget`] allows one. Every budget is at most a constant
//! and so much for each byte, so counted code takes linear time, whatever it does: it finishes,
//! or it stops.
//!
//! A budget grows with the text that has been reached, and not with the haystack's length, so a
//! runaway near the start of a huge haystack ends as soon as it would in a small one.

#[cfg_attr(all(target_os = "none", not(feature = "alloc")), path = "tight_meter.rs")]
mod meter;
#[cfg(test)]
mod tests;

pub use meter::Meter;

/// Work, in the time that a vector scan takes over one byte.
#[cfg(target_pointer_width = "64")]
type Work = i64;
#[cfg(not(target_pointer_width = "64"))]
type Work = i32;

/// A retry, an iteration of a group, a call or an attempt: about 2 ns, against 0.06 for a byte.
const STEP: Work = 32;
/// A byte of text that is decoded a character at a time.
const DECODED_BYTE: Work = STEP / 4;
/// Stands for no bound. No search reaches it, and it leaves room for sums in an `i64`.
const UNLIMITED: u64 = 1 << 62;
/// The balance of a search that can find nothing more.
const HOPELESS: Work = -2;
const BARE_METAL: bool = cfg!(target_os = "none");

/// Whether an engine may use the heap.
pub const HAS_HEAP: bool = cfg!(feature = "alloc");
/// Whether a few KiB of code are a small price for linear time.
pub const HAS_ROOM: bool = HAS_HEAP || !BARE_METAL;

const fn steps(count: u64) -> u64 {
    count * STEP as u64
}

/// How much work code may do.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(all(target_os = "none", not(feature = "alloc")), expect(dead_code))]
pub struct Budget {
    base: u64,
    /// What each byte before the current start adds.
    per_byte_passed: u16,
    /// What each byte from there to the furthest one reached adds.
    per_byte_tried: u16,
    /// The most for one start, in place of `base`.
    per_start: u64,
    /// The most for one search, whatever its text.
    limit: u64,
    #[cfg(not(target_os = "none"))]
    promising_until: Option<Promise>,
    /// Whether the attempt at a start matches. One that does not has only `per_byte_passed`.
    #[cfg(not(target_os = "none"))]
    matches_at: Option<fn(&[u8], usize) -> bool>,
}

/// Unless no match can lie ahead of a position, a later one before which the answer is the same.
type Promise = fn(&[u8], usize) -> Option<usize>;

impl Budget {
    /// No count is kept.
    pub const NONE: Self = Self::growing(UNLIMITED, 0);

    /// For code with no engine behind it. It is sized by PCRE2, whose JIT takes at most about
    /// 2³⁰ steps in a second, and which gives up after ten million at one start. A small
    /// processor would take hours over that.
    pub const GENEROUS: Self = if BARE_METAL {
        Self::growing(steps(10_000_000), 256)
    } else {
        Self { per_start: steps(1 << 26), ..Self::growing(steps(1 << 30), 256) }
    };

    /// For code with the Pike VM or the memoising backtracker behind it: about their own cost.
    pub const BEFORE_NFA: Self = Self::growing(steps(1 << 14), 16);

    /// For code with the lazy DFA behind it: what that takes to warm up, and then to read a
    /// byte. If `groups` are wanted, the Pike VM would have to find them in an attempt that matches,
    /// so that has more. The DFA is asked whether it does once the difference is needed.
    #[cfg_attr(target_os = "none", expect(unused_variables))]
    pub const fn before_dfa(groups: bool, matches_at: fn(&[u8], usize) -> bool) -> Self {
        let budget = Self::growing(steps(1 << 12), 2);
        match (BARE_METAL, groups) {
            (true, _) => Self::BEFORE_NFA,
            (false, true) => Self {
                per_byte_tried: Self::BEFORE_NFA.per_byte_tried,
                #[cfg(not(target_os = "none"))]
                matches_at: Some(matches_at),
                ..budget
            },
            (false, false) => budget,
        }
    }

    /// A budget of `limit` steps, whatever the haystack.
    pub const fn exactly(limit: u64) -> Self {
        Self::NONE.at_most(limit)
    }

    /// This budget, but never more than `limit` steps in one search.
    #[must_use]
    pub const fn at_most(self, limit: u64) -> Self {
        let limit = if limit < UNLIMITED / steps(1) { steps(limit) } else { UNLIMITED - 1 };
        Self { limit, ..self }
    }

    /// This budget, but nothing more once `promising_until` rules a match out.
    #[must_use]
    #[cfg_attr(target_os = "none", expect(unused_variables))]
    pub const fn unless_hopeless(self, promising_until: Promise) -> Self {
        Self {
            #[cfg(not(target_os = "none"))]
            promising_until: Some(promising_until),
            ..self
        }
    }

    const fn growing(base: u64, steps_per_byte: u16) -> Self {
        let rate = steps_per_byte * STEP as u16;
        Self {
            base,
            per_byte_passed: rate,
            per_byte_tried: rate,
            per_start: UNLIMITED,
            limit: UNLIMITED,
            #[cfg(not(target_os = "none"))]
            promising_until: None,
            #[cfg(not(target_os = "none"))]
            matches_at: None,
        }
    }

    #[inline]
    const fn counts(&self) -> bool {
        self.base != UNLIMITED || self.limit != UNLIMITED
    }
}

/// The work that code may do before it asks the meter. It is negative once that is spent.
#[derive(Clone, Copy, Debug)]
pub struct Steps(Work);

impl Steps {
    /// Takes one step at `position`, in the attempt that began at `start`, if it is allowed.
    #[inline]
    pub fn take(
        &mut self,
        meter: &mut Meter,
        budget: &Budget,
        haystack: &[u8],
        start: usize,
        position: usize,
    ) -> bool {
        if !budget.counts() {
            return true;
        }
        self.pay(STEP);
        if self.0 < 0 {
            self.0 = meter.grant(
                self.0,
                budget,
                if BARE_METAL { &[] } else { haystack },
                start,
                position,
            );
        }
        self.0 >= 0
    }

    /// Whether a search may begin at `start`, on the balance that the last one has left.
    #[inline]
    pub fn resume(
        &mut self,
        meter: &mut Meter,
        budget: &Budget,
        haystack: &[u8],
        start: usize,
    ) -> bool {
        if HAS_ROOM && budget.counts() && self.0 < 0 {
            self.0 = meter.grant(self.0, budget, haystack, start, start);
            return self.0 >= 0;
        }
        true
    }

    /// Whether a step was refused because no match is left to find.
    #[inline]
    pub fn are_hopeless(self) -> bool {
        !BARE_METAL && self.0 == HOPELESS
    }

    #[inline]
    fn pay(&mut self, work: Work) {
        self.0 = if Work::BITS == 64 || BARE_METAL {
            self.0.wrapping_sub(work)
        } else {
            self.0.saturating_sub(work)
        };
    }

    /// Pays for a vector scan of `start..end`, and returns `end`.
    #[inline]
    pub fn pass(&mut self, start: usize, end: usize) -> usize {
        self.pay(end.wrapping_sub(start) as Work);
        end
    }

    /// Pays for reading `start..end` a character at a time, and returns `end`.
    #[inline]
    pub fn decode(&mut self, start: usize, end: usize) -> usize {
        let bytes = end.wrapping_sub(start) as Work;
        let most = if Work::BITS == 64 { bytes } else { bytes.min(Work::MAX / DECODED_BYTE) };
        self.pay(most.wrapping_mul(DECODED_BYTE));
        end
    }

    /// Pays for comparing `text` with the haystack at `at`, and returns it. Most comparisons
    /// end within a few bytes, and the step that led to them covers those.
    #[inline]
    pub fn compare<'a>(&mut self, haystack: &[u8], at: usize, text: &'a [u8]) -> &'a [u8] {
        if BARE_METAL {
            self.pay(text.len() as Work);
        } else if let Some(first) = text.first_chunk::<8>()
            && let Some(rest) = haystack.get(at..).filter(|rest| rest.len() >= text.len())
            && rest.first_chunk() == Some(first)
        {
            self.pay((text.len() / 2) as Work);
        }
        text
    }

    /// As [`compare`](Self::compare), where case is ignored: a character at a time, and far only if
    /// the first bytes are alike or are not ASCII.
    #[inline]
    pub fn compare_folded<'a>(&mut self, haystack: &[u8], at: usize, text: &'a [u8]) -> &'a [u8] {
        let rest = haystack.get(at..).unwrap_or(&[]);
        let mut pairs = rest.iter().zip(text).take(if BARE_METAL { 0 } else { 8 });
        if !pairs.any(|(a, b)| (a | b) < 0x80 && !a.eq_ignore_ascii_case(b)) {
            self.decode(0, text.len().min(rest.len()));
        }
        text
    }

    /// Pays for the DFA's attempt at `start`, and returns the end of its match.
    #[inline]
    pub fn settle(
        &mut self,
        start: usize,
        (end, read_to): (Option<usize>, usize),
    ) -> Option<usize> {
        let bytes = read_to.wrapping_sub(start) as Work;
        self.pay(bytes.min(Work::MAX / STEP).wrapping_mul(STEP));
        end
    }
}
