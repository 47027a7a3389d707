//! One pattern and its searches through the checks.

use std::panic::{AssertUnwindSafe, catch_unwind};

use ctpcre_compiler::lower;

use crate::checks::{self, Check, Verdict};
use crate::pattern::Pattern;
use crate::reference::{self, STEPS};
use crate::search::Query;

/// Each verdict of each check on one pattern, with the search that it is about.
pub type Verdicts<'a> = Vec<(&'a Check, Option<&'a Query>, Verdict)>;

/// Whether `pattern` is valid, and what the checks make of it.
pub fn judge<'a>(
    checks: &'a [Check],
    pattern: &Pattern,
    queries: &'a [Query],
) -> (bool, Verdicts<'a>) {
    let hir = match guarded(|| lower::parse(&pattern.text, &pattern.compiler_options())) {
        Ok(Ok(hir)) => hir,
        refused => {
            let verdict = refused.map(|parsed| checks::refusal(pattern, &parsed.unwrap_err()));
            let check = checks.iter().find(|check| check.name == checks::PCRE2.name);
            let verdicts = check.map(|check| (check, None, verdict.unwrap_or_else(|panic| panic)));
            return (false, verdicts.into_iter().collect());
        }
    };
    let answers: Vec<_> = queries
        .iter()
        .filter_map(|query| Some((query, reference::search(&hir, query, STEPS).ok()?)))
        .collect();
    let mut verdicts = Vec::new();
    for check in checks {
        match guarded(|| (check.prepare)(pattern, &hir)).flatten() {
            Ok(judge) => verdicts.extend(answers.iter().map(|(query, expected)| {
                let verdict = guarded(|| judge(query, expected)).unwrap_or_else(|panic| panic);
                (check, Some(*query), verdict)
            })),
            Err(verdict) => verdicts.push((check, None, verdict)),
        }
    }
    (true, verdicts)
}

/// Turns a panic into a difference.
pub fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, Verdict> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or_default();
        Verdict::Differs(format!("panicked: {text}"))
    })
}
