//! What a user reads when an option, a field or a derive is wrong.

#[test]
fn each_misuse_of_the_interface_gives_one_error() {
    trybuild::TestCases::new().compile_fail("cases/api/*.rs");
}
