//! Random patterns through the real macro and rustc.
//!
//! Each searching method must answer as the reference matcher does, and the same patterns and
//! searches go through the check against PCRE2.

pub(crate) mod scratch;

use std::io;

use ctpcre::__private::Flags;
use ctpcre_compiler::hir::{Encoding, Hir};

use crate::checks::{self, Verdict};
use crate::generate::Profile;
use crate::pattern::Pattern;
use crate::reference::{self, STEPS};
use crate::search::{Answer, Found, GaveUp, Query};
use crate::text::Text;
use crate::trial::{self, Report};
use scratch::{Probe, Scratch};

pub(crate) const BATCH: usize = 100;

/// Each method that the driver calls, in order, and what it should print.
pub(crate) type Replies = Vec<(&'static str, String)>;

/// A pattern, and the searches whose every reply is known.
#[derive(Clone)]
pub(crate) struct Case {
    pub pattern: Pattern,
    pub searches: Vec<(Query, Replies)>,
}

/// Checks the first `count` valid patterns from `seed` on.
pub fn run(profiles: &[Profile], seed: u64, count: usize, release: bool) -> io::Result<Report> {
    reference::with_deep_stack(|| {
        let (scratch, mut report) = (Scratch::new(Probe::LikePcre, release)?, Report::default());
        let drawn = (seed..=u64::MAX).map(|seed| trial::draw(profiles, seed));
        let mut valid = drawn.filter_map(|(pattern, parsed)| Some((pattern, parsed?))).take(count);
        loop {
            let mut batch = Vec::new();
            for (pattern, (hir, queries)) in valid.by_ref().take(BATCH) {
                report.add_pattern(&[checks::PCRE2], &pattern, &queries);
                let searches = queries.into_iter().filter_map(|query| expect(&hir, query).ok());
                batch.push(Case { pattern, searches: searches.collect() });
            }
            if batch.is_empty() {
                return Ok(report);
            }
            check(&scratch, &batch, &mut report)?;
        }
    })
}

/// The search as `Input` can ask for it, and what the driver should print for each method.
fn expect(hir: &Hir, mut query: Query) -> Result<(Query, Replies), GaveUp> {
    if query.flags.has(Flags::TO_END) {
        query.flags.0 &= !Flags::TO_END.with(Flags::ANCHORED).0;
    }
    let search = |query: &Query| -> Answer { reference::search(hir, query, STEPS) };
    let encode = |mark: &[u8]| match hir.settings.encoding {
        Encoding::Bytes | Encoding::LossyUtf8 => mark.to_vec(),
        other => {
            String::from_utf8_lossy(mark).chars().flat_map(|it| other.encode(it.into())).collect()
        }
    };
    let describe = |found: &Found| (found.groups.clone(), found.mark.as_deref().map(encode));
    let flags = query.flags.with(Flags::ANCHORED).with(Flags::TO_END);
    let (full, all) = (search(&Query { flags, ..query.clone() })?, query.all_matches(&search)?);
    // `\C` can end a match inside a character, and a search from there has no defined answer.
    let text = Text::new(&query.haystack, &hir.settings);
    if all.iter().any(|found| text.is_inside_character(found.span().1)) {
        return Err(GaveUp);
    }
    let replies = vec![
        ("is_match", format!("{:?}", !all.is_empty())),
        ("find", format!("{:?}", all.first().map(Found::span))),
        ("captures", format!("{:?}", all.first().map(describe))),
        ("full_match", format!("{:?}", full.as_ref().map(describe))),
        ("find_iter", format!("{:?}", all.iter().map(Found::span).collect::<Vec<_>>())),
        ("captures_iter", format!("{:?}", all.iter().map(describe).collect::<Vec<_>>())),
    ];
    Ok((query, replies))
}

/// Builds the patterns of `batch`, and compares each reply.
pub(crate) fn check(scratch: &Scratch, batch: &[Case], report: &mut Report) -> io::Result<()> {
    let patterns: Vec<&Pattern> = batch.iter().map(|case| &case.pattern).collect();
    if let Err(complaint) = scratch.build(&patterns)? {
        return check_without_culprits(scratch, batch, &complaint, report);
    }
    let mut searches = Vec::new();
    for (index, case) in batch.iter().enumerate() {
        searches.extend(case.searches.iter().map(|search| (index, &search.0)));
    }
    let mut replies = scratch.ask(&searches)?.into_iter();
    for Case { pattern, searches } in batch {
        let verdicts = searches
            .iter()
            .zip(&mut replies)
            .map(|((query, expected), reply)| (compare(&reply, expected), query));
        let mut verdicts: Vec<_> = verdicts.collect();
        verdicts.sort_by_key(|(verdict, query)| (verdict.differs(), query.haystack.len()));
        verdicts.dedup_by(|_, first| first.0.differs());
        for (verdict, query) in verdicts {
            report.add("macro", &verdict, &|| format!("{pattern} on {query:?}\n    {verdict:?}"));
        }
    }
    Ok(())
}

/// Reports the patterns whose lines rustc complains of, and checks the others.
fn check_without_culprits(
    scratch: &Scratch,
    batch: &[Case],
    complaint: &str,
    report: &mut Report,
) -> io::Result<()> {
    let mut others = Vec::new();
    for (case, line) in batch.iter().zip(scratch::FIRST_PATTERN_LINE..) {
        match complaint.lines().find(|text| text.starts_with(&format!("src/main.rs:{line}:"))) {
            Some(error) => {
                let describe = || format!("{}\n    {error}", case.pattern);
                report.add("rustc", &Verdict::Differs(error.to_owned()), &describe);
            }
            None => others.push(case.clone()),
        }
    }
    if others.len() == batch.len() {
        return Err(io::Error::other(complaint));
    }
    check(scratch, &others, report)
}

pub(crate) fn compare(reply: &[String], expected: &Replies) -> Verdict {
    let mut verdict = Verdict::Agrees;
    for (given, (method, wanted)) in reply.iter().zip(expected) {
        if given == "gave up" {
            verdict = Verdict::GAVE_UP;
        } else if given != wanted {
            return Verdict::Differs(format!("{method} gives {given}, not {wanted}"));
        }
    }
    verdict
}
