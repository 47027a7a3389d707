//! What a user reads when an option, a field or a derive is wrong.

use std::fs;
use std::path::Path;

#[test]
fn each_misuse_of_the_interface_gives_one_error() {
    // A path is relative to the manifest, and trybuild writes one of its own.
    let copy =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join("../tests/trybuild/ctpcre-ui-tests/patterns");
    fs::create_dir_all(&copy).unwrap();
    for file in fs::read_dir("patterns").unwrap().map(Result::unwrap) {
        fs::copy(file.path(), copy.join(file.file_name())).unwrap();
    }
    trybuild::TestCases::new().compile_fail("cases/api/*.rs");
}
