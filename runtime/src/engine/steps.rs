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

/// Work, in the time that a vector scan takes over one byte.
#[cfg(target_pointer_width = "64")]
type Work = i64;
#[cfg(not(target_pointer_width = "64"))]
type Work = i32;

/// A retry, an iteration of a group, a call or an attempt: about 2 ns, against 0.06 for a byte.
const STEP: Work = 32;
/// A byte of text that is decoded a character at a time.
const DECODED_BYTE: Work = STEP / 4;
/// The most that is granted at once. Between slices the meter sees how far the search has got.
const SLICE: u64 = 1 << 17;
const UNLIMITED: u64 = 1 << 62;
/// The balance of a search that can find nothing more.
const HOPELESS: Work = -2;
const BARE_METAL: bool = cfg!(target_os = "none");

/// Whether an engine may use the heap.
pub const HAS_HEAP: bool = cfg!(feature = "alloc");
/// Whether a few KiB of code are a small price for linear time.
pub const HAS_ROOM: bool = HAS_HEAP || !BARE_METAL;

fn widen(work: impl Into<i64>) -> i64 {
    work.into()
}

const fn steps(count: u64) -> u64 {
    count * STEP as u64
}

/// How much work code may do.
#[derive(Clone, Copy, Debug)]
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
    /// byte. If `groups` are wanted, the Pike VM would have to find them in the text being tried.
    pub const fn before_dfa(groups: bool) -> Self {
        let budget = Self::growing(steps(1 << 12), 2);
        match (BARE_METAL, groups) {
            (true, _) => Self::BEFORE_NFA,
            (false, true) => Self { per_byte_tried: Self::BEFORE_NFA.per_byte_tried, ..budget },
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
        }
    }

    #[inline]
    const fn counts(&self) -> bool {
        self.base != UNLIMITED || self.limit != UNLIMITED
    }

    /// What a search has before it asks the meter.
    #[inline]
    const fn first_slice(&self) -> Work {
        (if self.limit < SLICE { self.limit } else { SLICE }) as Work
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

    /// Whether a step was refused because no match is left to find.
    #[inline]
    pub fn are_hopeless(self) -> bool {
        !BARE_METAL && self.0 == HOPELESS
    }

    #[inline]
    fn pay(&mut self, work: Work) {
        self.0 =
            if Work::BITS == 64 { self.0.wrapping_sub(work) } else { self.0.saturating_sub(work) };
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

/// What has been granted to a search, or to all the searches of an iteration.
#[derive(Clone, Debug)]
pub struct Meter {
    /// The balance at the last match, less the first slice.
    saved: Work,
    /// All the slices after the first, less what the fallback's own work has made up for.
    granted: i64,
    /// The start that was being tried when the first slice ran out, plus one; or 0.
    origin: usize,
    /// The furthest position known to have been read.
    reach: usize,
    /// The start that was being tried when the last slice ran out.
    start: usize,
    /// `granted` when that start was first seen, or when this search began if it has a limit.
    mark: i64,
    /// Starts before this position are the fallback's.
    closed_until: usize,
    /// A start before this position has the pattern's literals ahead of it.
    #[cfg(not(target_os = "none"))]
    promising_until: usize,
}

impl Meter {
    /// Nothing has been granted.
    pub const NEW: Self = Self {
        saved: 0,
        granted: 0,
        origin: 0,
        reach: 0,
        start: 0,
        mark: 0,
        closed_until: 0,
        #[cfg(not(target_os = "none"))]
        promising_until: 0,
    };

    /// The balance of a search that begins now.
    #[inline]
    pub fn open(&mut self, budget: &Budget) -> Steps {
        if budget.limit != UNLIMITED {
            self.mark = self.granted;
        }
        Steps(self.saved.wrapping_add(budget.first_slice()))
    }

    /// Keeps the balance for the iteration's next search. One with a limit of its own pays for
    /// its first slice now, so that it is sure to have one.
    #[inline]
    pub fn save(&mut self, steps: Steps, budget: &Budget) {
        self.saved = steps.0.saturating_sub(budget.first_slice());
        if budget.limit != UNLIMITED && steps.0 >= 0 {
            self.granted -= widen(core::mem::take(&mut self.saved));
        }
    }

    /// Notes that the fallback has read up to `position`, and has visited `states` to find
    /// groups. Code may do as much again, which takes it less time.
    #[cfg(any(feature = "alloc", not(target_os = "none")))]
    pub(crate) fn yield_to_fallback(&mut self, position: usize, states: u64) {
        self.closed_until = self.closed_until.max(position);
        self.reach = self.reach.max(position);
        self.granted -= steps(4 * states) as i64;
        self.saved = self.saved.min(-1 - SLICE as Work);
    }

    /// The new balance of code that has run `debt` below zero.
    #[cold]
    #[inline(never)]
    #[cfg_attr(target_os = "none", expect(unused_variables))]
    fn grant(
        &mut self,
        debt: Work,
        budget: &Budget,
        haystack: &[u8],
        start: usize,
        position: usize,
    ) -> Work {
        #[cfg(not(target_os = "none"))]
        if let Some(promising_until) =
            budget.promising_until.filter(|_| start >= self.promising_until)
        {
            let Some(until) = promising_until(haystack, start) else { return HOPELESS };
            self.promising_until = until;
        }
        if self.origin == 0 {
            self.origin = start + 1;
        }
        // Only a scan runs up a large debt, and it shows that there is so much text.
        let scanned = usize::try_from(debt / -STEP).unwrap_or(usize::MAX);
        self.reach = self.reach.max(position).max(start.saturating_add(scanned));
        let tried = (self.reach - start) as u64 * u64::from(budget.per_byte_tried);
        let passed = (start + 1).saturating_sub(self.origin) as u64;
        let all = budget.base + passed * u64::from(budget.per_byte_passed) + tried;
        let mut left = all as i64 - self.granted;
        if budget.limit != UNLIMITED {
            left = left.min(budget.limit as i64 - (self.granted - self.mark));
        } else if budget.per_start != UNLIMITED {
            if core::mem::replace(&mut self.start, start) != start {
                self.mark = self.granted;
            }
            left = left.min((budget.per_start + tried) as i64 - (self.granted - self.mark));
        }
        let balance = left - widen(budget.first_slice()) + widen(debt);
        if balance < 0 || start < self.closed_until {
            return -1;
        }
        let balance = balance.min(SLICE as i64);
        self.granted += balance - widen(debt);
        balance as Work
    }
}
