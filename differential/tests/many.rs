//! Short seeded runs of the checks of sets and lexers.

use ctpcre_differential::generate::Profile;
use ctpcre_differential::many;

#[test]
fn a_set_answers_as_its_patterns_do_one_by_one() {
    let report = many::sets(&Profile::ALL, 0..120);
    assert!(report.differences.is_empty() && report.agreements("set") > 800, "{report}");
}

#[test]
fn sets_and_lexers_agree_through_the_real_macros() {
    let report = many::through_macro(&Profile::ALL, 0..10, false).unwrap();
    assert!(report.differences.is_empty(), "{report}");
    assert!(report.agreements("set") > 50 && report.agreements("lexer") > 200, "{report}");
}
