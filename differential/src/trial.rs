//! Putting patterns through the checks, and keeping count.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use ctpcre_compiler::hir::Hir;
use ctpcre_compiler::lower;

use crate::checks::{Check, Verdict};
use crate::generate::{self, Profile, Random, exhaustive};
use crate::judge::{guarded, judge};
use crate::pattern::Pattern;
use crate::search::Query;
use crate::{reference, shrink};

/// The searches made with each random pattern.
pub const QUERIES: usize = 10;
/// The differences that are shrunk and shown for each check.
const SHOWN: usize = 12;

/// The pattern that is being checked, for naming one that hangs.
pub static IN_HAND: Mutex<Option<Pattern>> = Mutex::new(None);

/// What a run has found.
#[derive(Default)]
pub struct Report {
    /// The patterns tried.
    pub patterns: usize,
    /// Those of them that are valid.
    pub valid: usize,
    /// How often each check came to each kind of verdict.
    pub counts: BTreeMap<(&'static str, &'static str), usize>,
    /// The first few unexplained differences of each check.
    pub differences: Vec<String>,
}

/// The pattern that `seed` gives, and searches for it if it is valid.
pub fn draw(profiles: &[Profile], seed: u64) -> (Pattern, Option<(Hir, Vec<Query>)>) {
    let mut random = Random::new(seed);
    let pattern = generate::pattern(*random.pick(profiles), &mut random);
    let parsed = guarded(|| lower::parse(&pattern.text, &pattern.compiler_options()).ok());
    let with_queries = |hir| {
        let queries = (0..QUERIES).map(|_| generate::query(&hir, &mut random)).collect();
        (hir, queries)
    };
    (pattern, parsed.ok().flatten().map(with_queries))
}

/// Checks the random pattern of each seed.
pub fn random(checks: &[Check], profiles: &[Profile], seeds: Range<u64>) -> Report {
    random_with(checks, profiles, seeds, QUERIES)
}

/// The same with only the first `searches` of each pattern's searches.
pub fn random_with(
    checks: &[Check],
    profiles: &[Profile],
    seeds: Range<u64>,
    searches: usize,
) -> Report {
    reference::with_deep_stack(|| {
        let mut report = Report::default();
        for seed in seeds {
            let (pattern, parsed) = draw(profiles, seed);
            let mut queries = parsed.map_or(Vec::new(), |parsed| parsed.1);
            queries.truncate(searches);
            report.add_pattern(checks, &pattern, &queries);
        }
        report
    })
}

/// Checks every pattern of at most `size` parts.
pub fn exhaustive(checks: &[Check], size: usize) -> Report {
    reference::with_deep_stack(|| {
        let (mut report, queries) = (Report::default(), exhaustive::queries());
        for text in exhaustive::patterns(size) {
            let options = vec!["dialect = pcre2".to_owned()];
            let pattern = Pattern { text: text.into(), haystack: Default::default(), options };
            report.add_pattern(checks, &pattern, &queries);
        }
        report
    })
}

impl Report {
    /// Puts one pattern through `checks`.
    pub fn add_pattern(&mut self, checks: &[Check], pattern: &Pattern, queries: &[Query]) {
        *IN_HAND.lock().unwrap_or_else(PoisonError::into_inner) = Some(pattern.clone());
        let (valid, mut verdicts) = judge(checks, pattern, queries);
        self.patterns += 1;
        self.valid += usize::from(valid);
        verdicts.dedup_by(|later, first| first.2.differs() && later.0.name == first.0.name);
        for (check, query, verdict) in verdicts {
            self.add(check.name, &verdict, &|| shrink::describe(check, pattern, query));
        }
    }

    /// Counts a verdict, and keeps its description if it is among the first differences.
    pub fn add(&mut self, check: &'static str, verdict: &Verdict, describe: &dyn Fn() -> String) {
        let count = self.counts.entry((check, verdict.label())).or_default();
        *count += 1;
        if verdict.differs() && *count <= SHOWN {
            self.differences.push(format!("{check}: {}", describe()));
        }
    }

    /// How many searches `check` answered as the reference matcher did.
    pub fn agreements(&self, check: &'static str) -> usize {
        self.counts.get(&(check, Verdict::Agrees.label())).copied().unwrap_or(0)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{} patterns, {} of them valid", self.patterns, self.valid)?;
        for ((check, label), count) in &self.counts {
            writeln!(f, "{check:>10} {count:>9}  {label}")?;
        }
        self.differences.iter().try_for_each(|difference| writeln!(f, "{difference}"))
    }
}
