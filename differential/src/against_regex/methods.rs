//! Random patterns through the real macro and rustc: each method must answer as `regex`'s does.

use std::io;

use super::oracle::{Oracle, ask};
use super::trial::Trial;
use crate::checks::Verdict;
use crate::real_macro::scratch::{Probe, Scratch};
use crate::real_macro::{self, BATCH, Case, Replies};
use crate::reference;
use crate::search::{Found, Query};
use crate::trial::Report;

/// Checks the first `count` valid patterns from `seed` on.
pub fn through_macro(seed: u64, count: usize, release: bool) -> io::Result<Report> {
    reference::with_deep_stack(|| {
        let (scratch, mut report) = (Scratch::new(Probe::LikeRegex, release)?, Report::default());
        let mut seeds = seed..;
        while report.valid < count {
            let mut batch = Vec::new();
            while batch.len() < BATCH && report.valid < count {
                let trial = seeds.next().and_then(|seed| Trial::draw(seed, &mut report));
                batch.extend(trial.map(|trial| case(trial, &mut report)));
            }
            real_macro::check(&scratch, &batch, &mut report)?;
        }
        Ok(report)
    })
}

/// The searches of `trial`, but for those that meet a known difference.
fn case(trial: Trial, report: &mut Report) -> Case {
    let mut searches = Vec::new();
    for query in &trial.queries {
        let verdicts = [query.from, 0].map(|from| trial.compare(&Query { from, ..query.clone() }));
        match verdicts.iter().find(|verdict| matches!(verdict, Verdict::Excused(_))) {
            Some(excused) => report.add("macro", excused, &String::new),
            None => searches.push((query.clone(), replies(&trial.oracle, query))),
        }
    }
    Case { pattern: trial.pattern, searches }
}

/// What `probe_like_regex!` should print.
fn replies(oracle: &Oracle, query: &Query) -> Replies {
    let describe = |found: Found| (found.groups, found.mark);
    let first = oracle.captures(query).map(describe);
    let all: Vec<_> = oracle.captures_iter(&query.haystack).into_iter().map(describe).collect();
    let (Oracle::Text(_, groups) | Oracle::Bytes(_, groups)) = oracle;
    let every_group: String = (0..=*groups).map(|group| format!("<${group}>")).collect();
    ask!(oracle, &query.haystack, |regex, haystack| {
        let bytes = |text| -> Vec<u8> { Vec::from(text) };
        let found = regex.find_at(haystack, query.from).map(|m| (m.start(), m.end()));
        let spans: Vec<_> = regex.find_iter(haystack).map(|m| (m.start(), m.end())).collect();
        let pieces: Vec<_> = regex.split(haystack).map(bytes).collect();
        let three_pieces: Vec<_> = regex.splitn(haystack, 3).map(bytes).collect();
        let replaced = |limit, template: &str| {
            Vec::from(&*regex.replacen(haystack, limit, like(haystack, template)))
        };
        vec![
            ("is_match", format!("{:?}", regex.is_match_at(haystack, query.from))),
            ("find", format!("{found:?}")),
            ("captures", format!("{first:?}")),
            ("find_iter", format!("{spans:?}")),
            ("captures_iter", format!("{all:?}")),
            ("split", format!("{pieces:?}")),
            ("splitn", format!("{three_pieces:?}")),
            ("replace", format!("{:?}", replaced(1, "-"))),
            ("replace_all", format!("{:?}", replaced(0, "-"))),
            ("replacen", format!("{:?}", replaced(2, "-"))),
            ("substitute_all", format!("{:?}", replaced(0, &every_group))),
        ]
    })
}

/// `text`, as the type of `haystack`.
fn like<'t, H: ?Sized>(_haystack: &H, text: &'t str) -> &'t H
where
    str: AsRef<H>,
{
    text.as_ref()
}
