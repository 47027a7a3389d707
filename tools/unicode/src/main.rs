//! Writes the packed Unicode tables that the compiler and the runtime include.
//!
//! The tables are committed, so that users build no Unicode crate. To regenerate them:
//! `cargo run -p ctpcre-unicode-tables`. Each table's layout is described where it is built.

mod cases;
mod code_pages;
mod graphemes;
mod properties;
mod ranges;
mod script_runs;

use std::path::{Path, PathBuf};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn compiler(name: &str) -> PathBuf {
    root().join("compiler/src/unicode/tables").join(name)
}

/// The path and contents of each table that comes from a crate.
fn tables() -> Vec<(PathBuf, Vec<u8>)> {
    let runtime = |name: &str| root().join("engines/src/unicode/tables").join(name);
    let properties = properties::Tables::new();
    let (grapheme_index, grapheme_leaves) = graphemes::tables();
    let (script_ranges, script_sets) = script_runs::tables();
    vec![
        (compiler("index.bin"), properties.index),
        (compiler("sets.bin"), properties.sets),
        (compiler("names.txt"), properties.names.into_bytes()),
        (compiler("case_cycles.bin"), cases::cycles()),
        (compiler("code_pages.txt"), code_pages::ascii_based().into_bytes()),
        (runtime("case_folds.bin"), cases::folds()),
        (runtime("grapheme_index.bin"), grapheme_index),
        (runtime("grapheme_leaves.bin"), grapheme_leaves),
        (runtime("script_ranges.bin"), script_ranges),
        (runtime("script_sets.bin"), script_sets),
        (runtime("digit_zeros.bin"), script_runs::digit_zeros()),
    ]
}

fn main() -> std::io::Result<()> {
    tables().into_iter().try_for_each(|(path, contents)| std::fs::write(path, contents))?;
    std::fs::write(compiler("ebcdic.txt"), code_pages::ebcdic()?)
}

#[test]
fn the_committed_tables_are_current() {
    for (path, contents) in tables() {
        assert!(
            std::fs::read(&path).is_ok_and(|committed| committed == contents),
            "{} is stale: run `cargo run -p ctpcre-unicode-tables`",
            path.display()
        );
    }
}

#[test]
#[ignore = "needs the GNU C Library's iconv"]
fn the_committed_ebcdic_pages_are_current() {
    let committed = std::fs::read_to_string(compiler("ebcdic.txt")).unwrap();
    assert_eq!(committed, code_pages::ebcdic().unwrap());
}
