//! Random sets and lexers, against the reference matcher asked about one pattern at a time.
//!
//! [`sets`] runs the tables of a set in this process, which checks thousands a minute.
//! [`through_macro`] builds sets and lexers with rustc, which checks their code too.

mod draw;
mod loaded;
mod one_by_one;

use std::io;
use std::ops::Range;

use crate::checks::Verdict;
use crate::generate::Profile;
use crate::judge::guarded;
use crate::real_macro::compare;
use crate::real_macro::scratch::{Probe, Scratch};
use crate::reference;
use crate::search::Query;
use crate::trial::Report;
pub use draw::List;

/// The sets or lexers in one program.
const BATCH: usize = 20;

/// Checks the tables of the random set of each seed.
pub fn sets(profiles: &[Profile], seeds: Range<u64>) -> Report {
    reference::with_deep_stack(|| {
        let mut report = Report::default();
        for seed in seeds {
            let (list, queries) = draw::set(profiles, seed, draw::SIZES);
            (report.patterns, report.valid) = (report.patterns + 1, report.valid + 1);
            let mut verdicts: Vec<_> =
                judge_set(&list, &queries).into_iter().zip(&queries).collect();
            verdicts.dedup_by(|_, first| first.0.differs());
            for (verdict, query) in verdicts {
                report.add("set", &verdict, &|| format!("seed {seed}: {}", shrunk(&list, query)));
            }
        }
        report
    })
}

/// What the tables of `list` make of each search.
pub fn judge_set(list: &List, queries: &[Query]) -> Vec<Verdict> {
    let verdicts = guarded(|| {
        loaded::with_set(list, |set| {
            let judge = |query| match one_by_one::set_replies(list, query) {
                Ok(expected) => compare(&set.replies(query), &expected),
                Err(_) => Verdict::Excused("the reference matcher has no answer"),
            };
            queries.iter().map(|query| guarded(|| judge(query)).unwrap_or_else(|it| it)).collect()
        })
    });
    verdicts.unwrap_or_else(|panic| vec![panic])
}

/// Describes a difference, without the rules and the end of the haystack that it does not need.
fn shrunk(list: &List, query: &Query) -> String {
    let judge = |list: &List, query: &Query| judge_set(list, std::slice::from_ref(query)).remove(0);
    let (mut list, mut query) = (list.clone(), query.clone());
    for index in (0..list.rules.len()).rev() {
        let mut fewer = list.clone();
        fewer.rules.remove(index);
        if !fewer.rules.is_empty() && judge(&fewer, &query).differs() {
            list = fewer;
        }
    }
    let cuts = (query.from..query.haystack.len()).filter(|&at| list.is_boundary(&query, at));
    let mut shorter = cuts.map(|at| Query { haystack: query.haystack[..at].into(), ..query });
    if let Some(shorter) = shorter.find(|shorter| judge(&list, shorter).differs()) {
        query = shorter;
    }
    format!("{} on {query:?}\n    {:?}", list.set_arguments(), judge(&list, &query))
}

/// Checks the random set and the random lexer of each seed through the real macros.
pub fn through_macro(profiles: &[Profile], seeds: Range<u64>, release: bool) -> io::Result<Report> {
    reference::with_deep_stack(|| {
        let (scratch, mut report) = (Scratch::new(Probe::LikePcre, release)?, Report::default());
        for seeds in Vec::from_iter(seeds).chunks(BATCH / 2) {
            let mut cases = Vec::new();
            for &seed in seeds {
                let (list, queries) = draw::set(profiles, seed, draw::SMALL_SIZES);
                let expected = queries.iter().map(|it| one_by_one::set_replies(&list, it));
                cases.push(("set", list.set_probe(), Vec::from_iter(expected), queries));
                let (list, queries) = draw::lexer(profiles, seed);
                let expected = queries.iter().map(|it| one_by_one::lexer_replies(&list, it));
                cases.push(("lexer", list.lexer_probe(), Vec::from_iter(expected), queries));
            }
            report.patterns += cases.len();
            report.valid += cases.len();
            scratch
                .build_probes(cases.iter().map(|case| case.1.clone()))?
                .map_err(io::Error::other)?;
            let mut searches = Vec::new();
            for (index, (_, _, expected, queries)) in cases.iter().enumerate() {
                let known =
                    queries.iter().zip(expected).filter_map(|it| Some((it.0, it.1.as_ref().ok()?)));
                searches.extend(known.map(|(query, expected)| ((index, query), expected)));
            }
            searches.sort_by_key(|((index, query), _)| (*index, query.haystack.len()));
            let replies = scratch.ask(&Vec::from_iter(searches.iter().map(|search| search.0)))?;
            let mut last_faulty = None;
            for (((index, query), expected), reply) in searches.into_iter().zip(replies) {
                let (verdict, (check, probe, ..)) = (compare(&reply, expected), &cases[index]);
                if !verdict.differs() || last_faulty.replace(index) != Some(index) {
                    report
                        .add(check, &verdict, &|| format!("{probe} on {query:?}\n    {verdict:?}"));
                }
            }
        }
        Ok(report)
    })
}
