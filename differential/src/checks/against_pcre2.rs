//! PCRE2 accepts the same patterns as the parser, and finds what the reference matcher finds.

use ctpcre_compiler::diagnostic::Diagnostic;
use ctpcre_compiler::hir::{Hir, Kind};

use super::known;
use super::verdict::{Judge, Verdict};
use crate::pattern::Pattern;
use crate::pcre2::Pcre2;

/// The verdict on a pattern that the parser refuses.
pub fn refusal(pattern: &Pattern, error: &Diagnostic) -> Verdict {
    if pattern.compiler_options().encoding.is_some() {
        return Verdict::NOT_USED;
    }
    if Pcre2::new(&pattern.text, &pattern.compiler_options()).is_err() {
        return Verdict::Excused("both refuse the pattern");
    }
    let message = &error.message;
    known::refusal(pattern)
        .map_or_else(|| Verdict::Differs(format!("only we refuse it: {message}")), Verdict::Excused)
}

pub fn prepare<'a>(pattern: &'a Pattern, hir: &'a Hir) -> Result<Judge<'a>, Verdict> {
    if pattern.compiler_options().encoding.is_some() {
        return Err(Verdict::NOT_USED);
    }
    let pcre2 = Pcre2::new(&with_atomic_calls(&pattern.text, hir), &pattern.compiler_options());
    let pcre2 = pcre2.map_err(|message| {
        let differs = || Verdict::Differs(format!("only PCRE2 refuses it: {message}"));
        known::acceptance(pattern, &message).map_or_else(differs, Verdict::Excused)
    })?;
    Ok(Box::new(move |query, expected| {
        if let Some(reason) = known::undefined(hir, query) {
            return Verdict::Excused(reason);
        }
        let answer = pcre2.search(query);
        match Verdict::of_answer(&answer, expected) {
            verdict @ Verdict::Differs(_) => {
                let missed = expected.as_ref().filter(|_| answer == Ok(None));
                let reason = missed.and_then(|found| known::missed(&pcre2, query, found));
                let reason = reason.or_else(|| known::answer(pattern, hir, &pcre2, query));
                reason.map_or(verdict, Verdict::Excused)
            }
            verdict => verdict,
        }
    }))
}

/// Wraps each atomic call in `(?>…)`, which is how to ask PCRE2 about the default dialect.
pub fn with_atomic_calls(text: &[u8], hir: &Hir) -> Vec<u8> {
    let mut calls = Vec::new();
    hir.root.walk(&mut |node| {
        if matches!(node.kind, Kind::Call { atomic: true, .. }) {
            calls.push((node.span.start, node.span.end));
        }
    });
    calls.sort_unstable();
    calls.dedup();
    calls.iter().rfold(text.to_vec(), |text, &(start, end)| {
        [&text[..start], b"(?>", &text[start..end], b")", &text[end..]].concat()
    })
}
