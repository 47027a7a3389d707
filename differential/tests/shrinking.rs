//! The tests can fail: a planted fault is found, and is cut down to its cause.

use ctpcre_compiler::hir::{Hir, Kind, Node};
use ctpcre_differential::checks::{Check, Judge, Verdict};
use ctpcre_differential::generate::Profile;
use ctpcre_differential::pattern::Pattern;
use ctpcre_differential::{reference, trial};

/// A rewrite that wrongly makes each repeat greedy.
fn prepare<'a>(_: &'a Pattern, hir: &'a Hir) -> Result<Judge<'a>, Verdict> {
    fn make_greedy(node: &mut Node) {
        if let Kind::Repeat(repeat) = &mut node.kind {
            repeat.greedy = true;
        }
        node.children_mut().into_iter().for_each(make_greedy);
    }
    let mut hir = hir.clone();
    make_greedy(&mut hir.root);
    Ok(Box::new(move |query, expected| {
        Verdict::of_answer(&reference::search(&hir, query, reference::STEPS), expected)
    }))
}

#[test]
fn a_wrong_rewrite_is_reported_with_a_tiny_pattern() {
    let report = trial::random(&[Check { name: "planted", prepare }], &[Profile::Regular], 0..40);
    let patterns = report.differences.iter().filter_map(|line| line.split('"').nth(1));
    assert!(patterns.map(str::len).max().is_some_and(|longest| longest <= 10), "{report}");
}
