//! The step budget of a search that is not proven linear.
//!
//! A step is a retry, an iteration or a byte scanned. The budget grows with the furthest
//! position reached, not with the haystack's length, so that a runaway near the start of a huge
//! haystack ends as soon as it would on a small one. The common path is a subtraction and a
//! test; what has been earned is added only when the count runs out.

/// How many steps a search may take.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// The steps that any search has.
    base: i64,
    /// The steps that each byte reached adds, as a power of two.
    per_byte_log: u32,
    /// The most in all.
    limit: i64,
}

/// Whether an engine may use the heap.
pub const HAS_HEAP: bool = cfg!(feature = "alloc");
/// Whether a few KiB of code are a small price for linear time.
pub const HAS_ROOM: bool = HAS_HEAP || !cfg!(target_os = "none");

const UNLIMITED: u64 = 1 << 62;

impl Budget {
    /// What generated code may use before an engine that is slower, but linear, takes over.
    const SHARE: Self = Self { base: 1 << 15, per_byte_log: 5, limit: UNLIMITED as i64 };
    /// What a search with no such engine may use.
    pub const GENEROUS: Self = Self { base: 10_000_000, per_byte_log: 8, ..Self::SHARE };

    /// A budget of `limit` steps, whatever the haystack.
    pub const fn exactly(limit: u64) -> Self {
        Self { base: i64::MAX, ..Self::SHARE }.at_most(limit)
    }

    /// This budget, but never more than `limit` steps.
    const fn at_most(self, limit: u64) -> Self {
        let limit = if limit < UNLIMITED { limit } else { UNLIMITED } as i64;
        Self { base: if self.base < limit { self.base } else { limit }, limit, ..self }
    }

    /// The budget of code that has a linear engine behind it in some builds, under the user's
    /// `limit`.
    pub const fn share(recovers: bool, limit: Option<u64>) -> Self {
        match (recovers, limit) {
            (true, None) => Self::SHARE,
            (true, Some(limit)) => Self::SHARE.at_most(limit),
            (false, None) => Self::GENEROUS,
            (false, Some(limit)) => Self::exactly(limit),
        }
    }
}

/// The steps that one search has left.
#[derive(Debug)]
pub struct Steps {
    left: i64,
    from: usize,
    /// The furthest position reached.
    reach: usize,
    /// The steps added so far to the budget's base.
    earned: i64,
}

impl Steps {
    /// The count of a search that begins at `from`.
    #[inline]
    pub fn new(from: usize, budget: &Budget) -> Self {
        Self { left: budget.base, from, reach: from, earned: 0 }
    }

    /// Takes one step at position `at`, if the budget allows it.
    #[inline]
    pub fn take(&mut self, at: usize, budget: &Budget) -> bool {
        self.left = self.left.wrapping_sub(1);
        self.left >= 0 || self.earn(at, budget)
    }

    #[cold]
    #[inline(never)]
    fn earn(&mut self, at: usize, budget: &Budget) -> bool {
        self.reach = self.reach.max(at);
        let bytes = self.reach.wrapping_sub(self.from) as i64;
        let earned = bytes.wrapping_shl(budget.per_byte_log).min(budget.limit - budget.base);
        self.left = self.left.wrapping_add(earned.wrapping_sub(self.earned));
        self.earned = earned;
        self.left >= 0
    }

    /// Pays for a scan of `start..end`, and returns `end`.
    #[inline]
    pub fn pass(&mut self, start: usize, end: usize) -> usize {
        self.left = self.left.wrapping_sub(end.wrapping_sub(start) as i64);
        self.reach = if end > self.reach { end } else { self.reach };
        end
    }

    /// Pays for comparing `text`, which goes at several bytes to a step, and returns it.
    #[inline]
    pub fn read<'a>(&mut self, text: &'a [u8]) -> &'a [u8] {
        self.left = self.left.wrapping_sub((text.len() / 8) as i64);
        text
    }

    /// Pays for an automaton's attempt at `start`, and returns the end of its match.
    #[inline]
    pub fn settle(
        &mut self,
        start: usize,
        (end, read_to): (Option<usize>, usize),
    ) -> Option<usize> {
        self.pass(start, read_to);
        end
    }
}
