//! Writes the packed Unicode tables that the compiler and the runtime include.
//!
//! The tables are committed, so that users build no Unicode crate. To regenerate them:
//! `cargo run -p ctpcre-unicode-tables`. Each table's layout is described where it is built.

mod cases;
mod graphemes;
mod properties;
mod ranges;
mod script_runs;

use std::path::{Path, PathBuf};

/// Each table's path and contents.
fn tables() -> Vec<(PathBuf, Vec<u8>)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let compiler = |name: &str| root.join("compiler/src/unicode/tables").join(name);
    let runtime = |name: &str| root.join("runtime/src/unicode/tables").join(name);
    let properties = properties::Tables::new();
    let (grapheme_index, grapheme_leaves) = graphemes::tables();
    let (script_ranges, script_sets) = script_runs::tables();
    vec![
        (compiler("index.bin"), properties.index),
        (compiler("sets.bin"), properties.sets),
        (compiler("names.txt"), properties.names.into_bytes()),
        (compiler("case_cycles.bin"), cases::cycles()),
        (runtime("case_folds.bin"), cases::folds()),
        (runtime("grapheme_index.bin"), grapheme_index),
        (runtime("grapheme_leaves.bin"), grapheme_leaves),
        (runtime("script_ranges.bin"), script_ranges),
        (runtime("script_sets.bin"), script_sets),
        (runtime("digit_zeros.bin"), script_runs::digit_zeros()),
    ]
}

fn main() -> std::io::Result<()> {
    tables().into_iter().try_for_each(|(path, contents)| std::fs::write(path, contents))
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
