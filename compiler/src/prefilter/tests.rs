//! What is chosen. That a choice never skips a match is for the differential tests.

use super::{Finder, Prefilter, choose};
use crate::options::Options;
use crate::{lower, rewrite};

fn chosen(pattern: &str) -> Option<Prefilter> {
    choose(&rewrite::simplify(lower::parse(pattern.as_bytes(), &Options::default()).unwrap()))
}

#[track_caller]
fn assert_says(pattern: &str, phrases: &[&str]) {
    let said = chosen(pattern).map_or("nothing".into(), |prefilter| prefilter.to_string());
    assert!(phrases.iter().all(|phrase| said.contains(phrase)), "{pattern}: {said}");
}

/// `count` words of `length` letters, as an alternation.
fn words(count: u64, length: u32) -> String {
    let word = |index: u64| -> String {
        let bits = (index + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (0..length).map(|at| char::from(b'a' + ((bits >> (4 * at)) % 26) as u8)).collect()
    };
    (0..count).map(word).collect::<Vec<_>>().join("|")
}

#[test]
fn probes_fold_case_and_avoid_lead_bytes() {
    let probes = |pattern| match chosen(pattern).unwrap().finder {
        Finder::Pair(probes) => probes.to_vec(),
        Finder::Triple(probes) => probes.to_vec(),
        other => panic!("{pattern}: {other:?}"),
    };
    let rarest = probes("(?i)queue")[0];
    assert_eq!((rarest.offset, rarest.ignored, rarest.value), (0, 0x20, b'q'));
    assert!(probes("привет").iter().all(|probe| probe.offset % 2 == 1));
}

#[test]
fn a_literal_is_taken_from_anywhere() {
    assert_says(r"[\w.]+@\w", &["@", "walk back over [.0-9A-Z_a-z]"]);
    assert_says(r"\w\w\w\w\w\w\w\w\w\w\w\w\w\w\w\wZQ", &["ZQ", "before it"]);
    assert_says(r"(?<=price: )\w+", &["`price: ", "start 7 into it"]);
    assert_says(r"(?=\w*_id)\w+", &["`_id`", "walk back"]);
    assert_says(r"[a-z]+@@|[a-z]+##", &["@@", "##", "Teddy", "walk back over [a-z]"]);
}

#[test]
fn nothing_is_known_past_a_verb() {
    assert_says(r"\w+(*SKIP)ZQ", &["nothing"]);
    assert_says(r"\w(?!a(*COMMIT))ZQ", &["nothing"]);
    assert_says(r"Z(*ACCEPT)QQQ", &["`Z`"]);
    assert_says(r"\w(*ACCEPT)$", &["nothing"]);
}

#[test]
fn common_text_gets_no_prefilter() {
    for pattern in [r"\w+", r"[a-z]{2}", "ZQ|", "(?:ZQ)?", r"(\w)\1", "(*FAIL)"] {
        assert_says(pattern, &["nothing"]);
    }
}

#[test]
fn runs_and_ends_are_clues() {
    assert_says(r"\b\w{12,}\b", &["12 bytes of"]);
    assert_says(r"\s+$", &["end of the haystack", "walk back"]);
    assert_says(r"\w{3}\z", &["end of the haystack", "start 3 before it"]);
    assert_says(r"(?m)\w+$", &[r"[\x00\n]`", "walk back"]);
}

#[test]
fn a_rare_literal_far_from_the_start_is_required() {
    assert_says(r#"(?s)".*ZQJX"#, &["`\\\"", "something rarer"]);
}

#[test]
fn the_finder_suits_the_number_of_needles() {
    assert_says(&words(6, 6), &["by Teddy"]);
    assert_says(&words(100, 4), &["banks by Teddy"]);
    assert_says(&words(2000, 12), &["Bloom filter"]);
}

#[test]
fn a_run_in_one_branch_does_not_hide_its_literal() {
    assert_says("[a-z]{6}[a-f]{30}ZQ|XJ", &["ZQ", "XJ"]);
}

#[test]
fn needles_that_cannot_fit_are_dropped() {
    assert_says(&format!(r"{}|[^\s\S]", words(900, 12)), &["and 894 more"]);
}

#[test]
fn nested_repeats_are_surveyed_within_a_budget() {
    let pattern = format!("ZQ{}a|b{}", "(?:x?".repeat(100), "){2,}".repeat(100));
    assert_says(&pattern, &["ZQ"]);
}
