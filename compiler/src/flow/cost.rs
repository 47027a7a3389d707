//! Upper bounds on the work and the stack of generated code, from the choices that it really keeps.
//!
//! Code that is shown here to be linear counts no steps. All other code counts them, and is linear
//! for that reason alone. So what follows has to be right, and it rests on one lemma.
//!
//! **Lemma.** Take a series of *tries*, each of which starts where the last one left off, and does
//! work in proportion to the text that it reads. A try's *overrun* is what it reads beyond where it
//! leaves off. If every overrun has at most `c` characters, each character is read by at most
//! `c + 2` tries, and so the whole series is linear.
//!
//! It is used three times, and nothing else bounds a repetition by less than count × cost:
//!
//! | The series | A try | Its overrun |
//! | --- | --- | --- |
//! | a loop | an iteration that has one way to match | [`Cost::overrun`] |
//! | a search | an attempt that fails | [`Cost::failing`] |
//! | an iterator | an attempt that matches | [`Cost::overrun`] |
//!
//! In `(?:"[^"]*"|\w)*+` each iteration reads one character beyond its end, so the loop is linear.
//! In `(?:\w+:|.)*+` one can read a whole word and take only its first letter, so nothing is shown.
//!
//! Where the tries are attempts, an overrun may also hold a run of characters at which no match
//! can start, as `x\d+y` does: an attempt inside the run ends at once, so it does not count among
//! the `c + 2`. A failed attempt may hold its leading run too, since the search goes on after it.

/// A bound of `fixed + per_char × n`, where `n` is the characters that have been read so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Growth {
    fixed: u64,
    per_char: u64,
}

/// A factor beyond this is as bad as no bound.
const LARGEST_FACTOR: u64 = 1 << 20;
/// A count beyond this is taken as unbounded, which mostly gives the better bound.
const LARGEST_COUNT: u32 = 1024;

impl Growth {
    const NONE: Self = Self::constant(0);
    const ONE: Self = Self::constant(1);
    const LINEAR: Self = Self { fixed: 1, per_char: 1 };
    const STEEP: Self = Self { fixed: LARGEST_FACTOR + 1, per_char: LARGEST_FACTOR + 1 };

    const fn constant(fixed: u64) -> Self {
        Self { fixed, per_char: 0 }
    }

    fn new(fixed: u64, per_char: u64) -> Self {
        if fixed.max(per_char) > LARGEST_FACTOR { Self::STEEP } else { Self { fixed, per_char } }
    }

    /// At most `count` things, each of which reads a character of its own.
    fn up_to(count: Option<u32>) -> Self {
        small(count).map_or(Self::LINEAR, |count| Self::constant(count.into()))
    }

    fn plus(self, other: Self) -> Self {
        Self::new(self.fixed + other.fixed, self.per_char + other.per_char)
    }

    fn max(self, other: Self) -> Self {
        Self::new(self.fixed.max(other.fixed), self.per_char.max(other.per_char))
    }

    fn times(self, other: Self) -> Self {
        if self.per_char > 0 && other.per_char > 0 {
            return Self::STEEP;
        }
        Self::new(
            self.fixed * other.fixed,
            self.fixed * other.per_char + self.per_char * other.fixed,
        )
    }
}

fn small(count: Option<u32>) -> Option<u32> {
    count.filter(|&count| count <= LARGEST_COUNT)
}

/// The long runs that some text may hold, from the most harmless to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Runs {
    None,
    /// Of characters at which no match can start.
    Fenced,
    /// Those, and the one that the attempt begins with.
    Leading,
    Any,
}

/// A bound on some text that is read: so many characters, and any amount in its runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Reach {
    chars: u32,
    runs: Runs,
}

impl Reach {
    const NOTHING: Self = Self::of(0);
    const ANY: Self = Self { chars: 0, runs: Runs::Any };

    const fn of(chars: u32) -> Self {
        Self { chars, runs: Runs::None }
    }

    fn then(self, next: Self) -> Self {
        Self { chars: self.chars.saturating_add(next.chars), runs: self.runs.max(next.runs) }
    }

    fn or(self, other: Self) -> Self {
        Self { chars: self.chars.max(other.chars), runs: self.runs.max(other.runs) }
    }

    fn times(self, count: Option<u32>) -> Self {
        small(count)
            .map_or(Self::ANY, |count| Self { chars: self.chars.saturating_mul(count), ..self })
    }
}

/// Bounds on one node, from entering it until it has no more to offer.
#[derive(Clone, Copy, Debug)]
pub struct Cost {
    /// All of its own work.
    work: Growth,
    /// How often it can match.
    ways: Growth,
    /// All that it reads.
    reads: Reach,
    /// What it reads where it has no match, if there is such a place.
    failing: Option<Reach>,
    /// What it has read beyond the end of its first match, by the time it has found that.
    overrun: Reach,
    /// The words that it can have on the stack at once, if they are bounded.
    pub stack: Option<u32>,
    /// Whether the bounds hold only if the fenced runs that a loop's iterations overrun happen
    /// to be short. They then prove nothing, but `linear` has always accepted such a pattern.
    pub presumed: bool,
}

impl Cost {
    /// What does nothing.
    pub(super) const FREE: Self = Self::single(Growth::NONE, Reach::NOTHING, None);
    /// What is beyond this analysis.
    pub(super) const UNKNOWN: Self = Self {
        ways: Growth::STEEP,
        overrun: Reach::ANY,
        stack: None,
        ..Self::single(Growth::STEEP, Reach::ANY, Some(Reach::ANY))
    };
    /// A second look at the text that has just been matched.
    pub(super) const REVIEW: Self =
        Self::single(Growth::LINEAR, Reach::NOTHING, Some(Reach::NOTHING));

    const fn single(work: Growth, reads: Reach, failing: Option<Reach>) -> Self {
        let overrun = Reach::of(if reads.chars == 0 { 0 } else { 1 });
        Self { work, ways: Growth::ONE, reads, failing, overrun, stack: Some(0), presumed: false }
    }

    /// A test of at most `chars` characters.
    pub(super) const fn test(chars: u32) -> Self {
        Self::single(Growth::ONE, Reach::of(chars), Some(Reach::of(chars)))
    }

    /// A comparison with text of at most `longest` characters.
    pub(super) fn comparison(longest: Option<u32>) -> Self {
        let reads = Reach::of(1).times(longest);
        Self::single(Growth::up_to(longest).plus(Growth::ONE), reads, Some(reads))
    }

    /// A loop over single characters, whose run is of the kind `runs`.
    pub(super) fn run(min: u32, max: Option<u32>, retries: bool, runs: Runs) -> Self {
        let reach =
            |count| small(count).map_or(Reach { chars: 1, runs }, |count| Reach::of(count + 1));
        let ways = if retries { Growth::up_to(max.map(|max| max - min + 1)) } else { Growth::ONE };
        let failing = (min > 0).then(|| reach(Some(min)));
        Self { ways, ..Self::single(Growth::up_to(max).plus(Growth::ONE), reach(max), failing) }
    }

    /// A step back over `max` characters, and then over fewer down to `min`.
    pub(super) fn retreat(min: u32, max: u32) -> Self {
        let ways = Growth::new(u64::from(max - min) + 1, 0);
        Self {
            ways,
            ..Self::single(Growth::new(u64::from(max) + 1, 0), Reach::NOTHING, Some(Reach::NOTHING))
        }
    }

    /// A look-up among words of at most `longest` characters.
    pub(super) fn words(longest: u32, ways: u32) -> Self {
        let (ways, reads) = (Growth::constant(ways.into()), Reach::of(longest + 1));
        let work = Growth::constant(longest.into()).times(ways);
        Self { ways, overrun: reads, ..Self::single(work, reads, Some(reads)) }
    }

    /// The same, if its first match ends `chars` short of where it did.
    pub(super) fn stopping_short(self, chars: u32) -> Self {
        Self { overrun: self.overrun.then(Reach::of(chars)), ..self }
    }

    /// The same, if it may read all that it ever will before its first match.
    pub(super) fn reading_ahead(self) -> Self {
        Self { overrun: self.reads, ..self }
    }

    /// This and then `next`.
    pub(super) fn then(self, next: Self) -> Self {
        let refused = next.failing.map(|failing| self.reads.then(failing));
        let wasted = refused.filter(|_| self.ways != Growth::ONE).unwrap_or(Reach::NOTHING);
        Self {
            work: self.work.plus(self.ways.times(next.work)),
            ways: self.ways.times(next.ways),
            reads: self.reads.then(next.reads),
            failing: refused.or(self.failing),
            overrun: self.overrun.or(next.overrun).or(wasted),
            stack: self.stack.zip(next.stack).map(|(a, b)| a.saturating_add(b)),
            presumed: self.presumed || next.presumed,
        }
    }

    /// This or else `rest`, which is tried as `fallthrough` says.
    pub(super) fn or(self, rest: Self, fallthrough: Fallthrough) -> Self {
        let both = |a: Growth, b: Growth, adds: bool| if adds { a.plus(b) } else { a.max(b) };
        let is_tried = fallthrough != Fallthrough::Never;
        let wasted = self.failing.filter(|_| fallthrough > Fallthrough::AtOnce);
        Self {
            work: both(self.work, rest.work, is_tried).plus(Growth::ONE),
            ways: both(self.ways, rest.ways, fallthrough == Fallthrough::Always),
            reads: self.reads.or(rest.reads),
            failing: self.failing.zip(rest.failing).map(|(a, b)| a.or(b)),
            overrun: self.overrun.or(rest.overrun).or(wasted.unwrap_or(Reach::of(1))),
            stack: self.stack.zip(rest.stack).map(|(a, b)| a.max(b)),
            presumed: self.presumed || rest.presumed,
        }
    }

    /// The same, where a match can still be refused.
    pub(super) fn fallible(self) -> Self {
        Self { failing: Some(self.reads), ..self }
    }

    /// The same, where an empty match can be refused.
    pub(super) fn refusing_empty(self) -> Self {
        let overrun = if self.ways == Growth::ONE { self.overrun } else { self.reads };
        Self { failing: Some(self.failing.map_or(overrun, |own| own.or(overrun))), overrun, ..self }
    }

    /// The first match alone.
    pub(super) fn atomic(self) -> Self {
        Self { ways: Growth::ONE, ..self }
    }

    /// The same work, with nothing consumed.
    pub(super) fn asserted(self) -> Self {
        self.fallible().reading_ahead()
    }

    /// The same work, done on text that lies elsewhere.
    pub(super) fn elsewhere(self) -> Self {
        if self.work.per_char == 0 { self } else { Self { reads: Reach::ANY, ..self } }
    }

    /// A loop over this. `frame` is the words that an iteration pushes.
    pub(super) fn repeated(
        self,
        Count { min, max, may_be_empty }: Count,
        retries: bool,
        frame: u32,
    ) -> Self {
        let empty = if may_be_empty { max.unwrap_or(min) } else { 0 };
        let tries = match Growth::up_to(max) {
            Growth::LINEAR => Growth::LINEAR.plus(Growth::constant(empty.into())),
            count => count,
        }
        .plus(Growth::ONE);
        let each = self.work.plus(Growth::ONE);
        let (mut work, mut presumed) = (each.times(tries), self.presumed);
        let mut ways = if retries { tries } else { Growth::ONE };
        if self.ways != Growth::ONE {
            let paths = |max| {
                (0..max).fold(Growth::ONE, |paths, _| paths.times(self.ways).plus(Growth::ONE))
            };
            ways = max.filter(|&max| max <= 8).map_or(Growth::STEEP, paths);
            work = ways.times(each);
        } else if work == Growth::STEEP
            && each != Growth::STEEP
            && self.overrun.runs <= Runs::Fenced
        {
            // The lemma. The last try may fail, and reads its text only once.
            let per_try =
                Growth::new(each.fixed + each.per_char * u64::from(self.overrun.chars), 0);
            work = per_try.times(tries).plus(Growth::new(0, 2 * each.per_char));
            presumed |= self.overrun.runs == Runs::Fenced;
        }
        let reads = self.reads.times(max);
        let failing = match min {
            0 => None,
            1 => self.failing,
            _ => Some(if self.ways == Growth::ONE { self.reads.times(Some(min)) } else { reads }),
        };
        let wasted = if min > 1 && self.ways != Growth::ONE { Some(reads) } else { self.failing };
        let stack = match (frame, self.stack) {
            (0, stack) => stack,
            (_, stack) => {
                stack.zip(max).and_then(|(inner, max)| inner.checked_add(frame)?.checked_mul(max))
            }
        };
        let overrun = self.overrun.or(wasted.unwrap_or(Reach::NOTHING));
        Self { work, ways, reads, failing, overrun, stack, presumed }
    }

    /// If this is the cost of an attempt: the bound on one alone.
    pub fn of_attempt(&self) -> Option<Bound> {
        (self.work != Growth::STEEP)
            .then_some(Bound { once: self.work.fixed, per_char: self.work.per_char })
    }

    /// The bound on a search that tries many starts.
    pub fn of_search(&self) -> Option<Bound> {
        self.of_series(self.failing.unwrap_or(Reach::NOTHING), Runs::Leading)
    }

    /// The bound on the attempts that match in a whole iteration.
    pub fn of_matches(&self) -> Option<Bound> {
        self.of_series(self.overrun, Runs::Fenced)
    }

    fn of_series(&self, overrun: Reach, allowed: Runs) -> Option<Bound> {
        let Bound { once, per_char } = self.of_attempt().filter(|_| overrun.runs <= allowed)?;
        Some(Bound { once, per_char: once + 1 + per_char * (u64::from(overrun.chars) + 2) })
    }
}

/// When the later branches of a choice are tried, and can match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fallthrough {
    /// Not once the first has been.
    Never,
    /// They match only where the first fails at its first character.
    AtOnce,
    /// They match only where the first fails.
    OnFailure,
    /// After the first has matched, too.
    Always,
}

/// How often a loop iterates.
#[derive(Clone, Copy, Debug)]
pub(super) struct Count {
    pub min: u32,
    pub max: Option<u32>,
    /// Whether an iteration can consume nothing.
    pub may_be_empty: bool,
}

/// A bound on tests, retries and characters scanned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bound {
    /// The part that does not depend on the haystack.
    pub once: u64,
    /// What each of its characters adds.
    pub per_char: u64,
}
