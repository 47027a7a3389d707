//! What a user reads when a pattern is wrong.

#[test]
fn each_mistake_in_a_pattern_gives_one_error() {
    trybuild::TestCases::new().compile_fail("cases/pattern/*.rs");
}
