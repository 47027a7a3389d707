//! Short seeded runs of each check. `cargo differential` makes the long ones.

use std::path::Path;

use ctpcre_compiler::flow::Bound;
use ctpcre_compiler::lower;
use ctpcre_differential::checks::Check;
use ctpcre_differential::generate::Profile;
use ctpcre_differential::pattern::Pattern;
use ctpcre_differential::search::Query;
use ctpcre_differential::trial::{self, Report};
use ctpcre_differential::{checks, conformance, pcre2, real_macro, reference};

/// Asserts that nothing differs, and that each of `checks` had something to compare.
#[track_caller]
fn assert_clean(report: &Report, checks: &[&'static str]) {
    assert!(report.differences.is_empty(), "{report}");
    assert!(checks.iter().all(|check| report.agreements(check) >= 100), "{report}");
}

/// These search many times for each search of the others, so they have a shorter run of their own.
const ARRIVING: [&str; 4] = ["horizon", "partial", "stream", "set-stream"];

fn chosen(is_arriving: bool) -> Vec<Check> {
    checks::ALL.iter().filter(|it| ARRIVING.contains(&it.name) == is_arriving).copied().collect()
}

fn stages() -> Vec<Check> {
    chosen(false)
}

#[test]
fn streams_and_partial_matches_agree_with_the_whole_text() {
    assert_clean(&trial::random_with(&chosen(true), &Profile::ALL, 0..1000, 2), &ARRIVING);
}

#[test]
fn the_judge_is_the_bundled_pcre2() {
    assert_eq!(pcre2::version(), "10.46", "build with PCRE2_SYS_STATIC=1");
}

#[test]
fn regular_patterns_agree_in_every_stage() {
    let report = trial::random(&stages(), &[Profile::Regular], 0..700);
    assert_clean(
        &report,
        &["pcre2", "rewrite", "prefilter", "pike", "lazy", "dfa", "tokens", "flow", "cost"],
    );
}

#[test]
fn lookaround_and_atomic_groups_agree_in_every_stage() {
    let report = trial::random(&stages(), &[Profile::Lookaround], 0..700);
    assert_clean(&report, &["pcre2", "rewrite", "prefilter", "memoising", "backward", "flow"]);
}

#[test]
fn references_calls_and_verbs_agree_in_every_stage() {
    let report = trial::random(&stages(), &[Profile::Everything], 0..1000);
    assert_clean(&report, &["pcre2", "rewrite", "prefilter", "flow"]);
}

#[test]
fn verbs_and_dead_branches_agree_in_every_stage() {
    let report = trial::random(&stages(), &[Profile::Verbs], 0..1000);
    assert_clean(&report, &["pcre2", "rewrite", "prefilter", "flow"]);
}

#[test]
fn callouts_and_marks_are_those_of_pcre2() {
    assert_clean(&trial::random(&[checks::CALLOUTS], &Profile::ALL, 0..250), &["callouts"]);
}

#[test]
fn each_encoding_agrees_with_str_in_every_stage() {
    let report = trial::random(&stages(), &[Profile::Encoded], 0..600);
    assert_clean(&report, &["str", "prefilter", "pike", "memoising", "dfa", "flow"]);
}

#[test]
fn odd_syntax_is_read_as_pcre2_reads_it() {
    assert_clean(&trial::random(&[checks::PCRE2], &[Profile::Syntax], 0..10_000), &["pcre2"]);
}

#[test]
fn every_small_pattern_agrees_in_every_stage() {
    assert_clean(&trial::exhaustive(&stages(), 3), &["pcre2", "pike", "memoising", "flow"]);
}

#[test]
fn random_patterns_agree_through_the_real_macro() {
    assert_clean(&real_macro::run(&Profile::ALL, 0, 60, false).unwrap(), &["macro"]);
}

#[test]
fn recorded_answers_agree_where_there_are_any() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/conformance");
    for entry in folder.read_dir().into_iter().flatten() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "jsonl") {
            let cases = conformance::read(&path).unwrap();
            let report = reference::with_deep_stack(|| conformance::check(&cases));
            assert!(report.differences.is_empty() && report.agreements("recorded") > 0, "{report}");
        }
    }
}

/// A bound of fifty for each character is far more than these take on any text of a few bytes.
#[test]
fn the_cost_check_sees_through_a_false_proof() {
    for (text, haystack, is_false) in [
        ("x(?:[ab]++c|a)*+", "xa", true),
        (r"^#(?:\w+:|.)*+$", "#a", true),
        ("x(?:[ab]c|a)*+", "xa", false),
    ] {
        let pattern =
            Pattern { text: text.into(), haystack: Default::default(), options: Vec::new() };
        let hir = lower::parse(&pattern.text, &pattern.compiler_options()).unwrap();
        let query = Query { haystack: haystack.into(), ..Query::default() };
        let verdict = checks::attack(&pattern, &hir, Bound { once: 50, per_char: 50 }, &query);
        assert_eq!(verdict.differs(), is_false, "{text}: {verdict:?}");
    }
}
