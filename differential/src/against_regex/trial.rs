//! One pattern and its searches, put to both sides.

use std::panic::catch_unwind;

use ctpcre::__private::Flags;
use ctpcre_compiler::hir::Hir;
use ctpcre_compiler::lower;
use ctpcre_compiler::options::Haystack;

use super::oracle::Oracle;
use super::{grammar, known};
use crate::checks::{self, Verdict};
use crate::generate::{self, Random};
use crate::pattern::Pattern;
use crate::reference::{self, STEPS};
use crate::search::{Found, GaveUp, Query};
use crate::trial::{QUERIES, Report};

/// The name of the comparison with `regex` in a report.
pub const CHECK: &str = "regex";
/// Bytes that are no UTF-8 alone.
const INVALID: [&[u8]; 5] = [b"\x80", b"\xA9", b"\xFF", b"\xC3", b"\xE8\xAA"];

/// A pattern that both sides accept, and searches for it.
pub struct Trial {
    pub pattern: Pattern,
    pub hir: Hir,
    pub oracle: Oracle,
    pub queries: Vec<Query>,
}

impl Trial {
    /// The trial of `pattern`, or the verdict if either side refuses it.
    pub fn new(pattern: Pattern) -> Result<Self, Verdict> {
        let hir = lower::parse(&pattern.text, &pattern.compiler_options());
        let oracle = Oracle::new(&pattern, hir.as_ref().map_or(0, |hir| hir.groups.len()));
        match (hir, oracle) {
            (Ok(hir), Ok(oracle)) => Ok(Self { pattern, hir, oracle, queries: Vec::new() }),
            (_, Err(regex::Error::CompiledTooBig(_))) => Err(Verdict::Excused("too big for regex")),
            (Err(_), Err(_)) => Err(Verdict::Excused("both refuse the pattern")),
            (Err(error), _) => Err(Verdict::Differs(format!("refuses it: {}", error.message))),
            (_, Err(error)) => Err(Verdict::Differs(format!("accepts it; regex says {error}"))),
        }
    }

    /// The trial that `seed` gives, if its pattern is valid. Either way it is counted.
    pub fn draw(seed: u64, report: &mut Report) -> Option<Self> {
        let random = &mut Random::new(seed);
        let pattern = grammar::pattern(random);
        report.patterns += 1;
        let refused = |verdict| report.add(CHECK, &verdict, &|| format!("{pattern}: {verdict:?}"));
        let mut trial = Self::new(pattern.clone()).map_err(refused).ok()?;
        report.valid += 1;
        trial.queries = (0..QUERIES).map(|_| trial.query(random)).collect();
        Some(trial)
    }

    /// A search with no flags, since `regex` has none.
    fn query(&self, random: &mut Random) -> Query {
        let Query { mut haystack, mut from, .. } = generate::query(&self.hir, random);
        if self.pattern.haystack != Haystack::Str {
            let pieces = [random.pick(&INVALID), "é".as_bytes(), "€".as_bytes()];
            while random.one_in(3) {
                let at = random.below(haystack.len() + 1);
                haystack.splice(at..at, random.pick(&pieces).iter().copied());
            }
            from = if from > 0 { random.below(haystack.len() + 1) } else { 0 };
        }
        Query { haystack, from, flags: Flags::default() }
    }

    pub fn check(&self, report: &mut Report) {
        let mut add = |check, judge: &dyn Fn(&Query) -> Verdict| {
            let mut verdicts: Vec<_> = self.queries.iter().map(|q| (judge(q), q)).collect();
            verdicts.sort_by_key(|(verdict, query)| (verdict.differs(), query.haystack.len()));
            verdicts.dedup_by(|_, first| first.0.differs());
            for (verdict, query) in verdicts {
                let describe = || format!("{} on {query:?}\n    {verdict:?}", self.pattern);
                report.add(check, &verdict, &describe);
            }
        };
        add(CHECK, &|query| self.compare(query));
        for stage in checks::ALL.iter().filter(|check| check.name != checks::PCRE2.name) {
            let judge = (stage.prepare)(&self.pattern, &self.hir);
            add(stage.name, &|query| match (&judge, reference::search(&self.hir, query, STEPS)) {
                (Err(verdict), _) => verdict.clone(),
                (_, Err(GaveUp)) => Verdict::GAVE_UP,
                (Ok(judge), Ok(expected)) => judge(query, &expected),
            });
        }
    }

    /// Compares the first match, and from the haystack's start every match.
    pub fn compare(&self, query: &Query) -> Verdict {
        let limit = if query.from == 0 { usize::MAX } else { 1 };
        let Ok(ours) = self.matches(query, limit) else { return Verdict::GAVE_UP };
        let theirs = catch_unwind(|| match query.from {
            0 => self.oracle.captures_iter(&query.haystack),
            _ => self.oracle.captures(query).into_iter().collect(),
        });
        let Ok(theirs) = theirs else { return Verdict::Excused("regex panics") };
        let Some(index) = (0..=ours.len()).find(|&index| ours.get(index) != theirs.get(index))
        else {
            return self.compare_types(&theirs);
        };
        let (ours, theirs) = (ours.get(index), theirs.get(index));
        match known::excuse(&self.pattern, &query.haystack, ours, theirs) {
            Some(reason) => Verdict::Excused(reason),
            None => Verdict::Differs(format!("match {index} is {ours:?}; regex gives {theirs:?}")),
        }
    }

    /// A group whose field is no `Option` must be set in each of `matches`.
    fn compare_types(&self, matches: &[Found]) -> Verdict {
        let mut groups =
            matches.iter().flat_map(|found| found.groups[1..].iter().zip(&self.hir.groups));
        match groups.any(|(span, group)| span.is_none() && group.always_set) {
            true => Verdict::Differs("a group that is typed as always set is not".into()),
            false => Verdict::Agrees,
        }
    }

    /// The reference matcher's first `limit` matches, by `regex`'s rule for empty ones.
    fn matches(&self, query: &Query, limit: usize) -> Result<Vec<Found>, GaveUp> {
        let (mut next, mut all) = (query.clone(), Vec::<Found>::new());
        let is_text = self.pattern.haystack == Haystack::Str;
        while all.len() < limit
            && next.from <= query.haystack.len()
            && let Some(found) = reference::search(&self.hir, &next, STEPS)?
        {
            let (start, end) = found.span();
            next.from = end;
            if start < end || all.last().is_none_or(|last| last.span().1 != end) {
                all.push(found);
                continue;
            }
            let rest = query.haystack.iter().skip(end + 1);
            next.from += 1 + rest.take_while(|&&byte| is_text && byte & 0xC0 == 0x80).count();
        }
        Ok(all)
    }
}
