//! Lists the README and every page under `docs/` as the documentation of an item, so that rustdoc
//! runs their samples and no page can be missed.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let (readme, docs) = (root.join("README.md"), root.join("docs"));
    println!("cargo::rerun-if-changed={}", readme.display());
    println!("cargo::rerun-if-changed={}", docs.display());

    let mut pages = vec![readme];
    for entry in fs::read_dir(docs)? {
        pages.push(entry?.path());
    }
    pages.retain(|page| page.is_file() && page.extension().is_some_and(|kind| kind == "md"));
    pages.sort();

    let items: String = pages.iter().map(|page| item(page)).collect();
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out.join("pages.rs"), items)
}

fn item(page: &Path) -> String {
    let stem = page.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
    let name = stem.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    format!("#[doc = include_str!({page:?})]\npub mod page_{name} {{}}\n")
}
