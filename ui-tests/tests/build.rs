//! What a user reads, or does not read, only once a program is built in full.

#[test]
fn templates_and_marks_are_checked_and_an_import_is_no_warning() {
    // With a case that passes among them, trybuild builds every case and does not just check it.
    let cases = trybuild::TestCases::new();
    cases.pass("cases/build/regex_imported.rs");
    cases.compile_fail("cases/build/template_groups.rs");
    cases.compile_fail("cases/build/last_mark.rs");
}
