//! The pages of `docs/` as rustdoc needs them.
//!
//! A page links to another by its file, as in `[steps](guarantees.md#steps)`. In rustdoc that page
//! is the module `manual::guarantees`, and the checkout's other files are nowhere.

use std::path::PathBuf;
use std::{env, fs};

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::Error;

/// The text of `manual/NAME.md` in the calling crate.
pub fn page(name: &Ident) -> TokenStream {
    let folder =
        PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join("manual");
    let path = folder.join(format!("{name}.md"));
    match fs::read_to_string(&path) {
        Ok(text) => relink(&text, |file| folder.join(file).is_file()).into_token_stream(),
        Err(error) => Error::new(name.span(), format!("cannot read {}: {error}", path.display()))
            .into_compile_error(),
    }
}

/// `text` with each link to a page led to its module, and each link to another file made plain.
fn relink(text: &str, is_page: impl Fn(&str) -> bool) -> String {
    let (mut linked, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once("](") {
        linked += before;
        rest = after;
        let is_code = ends_in_code(&linked);
        let link = after.split_once(')').zip(linked.rfind('['));
        let is_relative = |target: &str| !target.starts_with('#') && !target.contains("://");
        let Some(((target, after), bracket)) =
            link.filter(|link| !is_code && is_relative(link.0.0))
        else {
            linked += "](";
            continue;
        };
        let (file, anchor) = target.split_at(target.find('#').unwrap_or(target.len()));
        match file.strip_suffix(".md").filter(|_| is_page(file)) {
            Some(module) => linked += &format!("](crate::manual::{module}{anchor})"),
            None => _ = linked.remove(bracket),
        }
        rest = after;
    }
    linked + rest
}

/// Whether a run of backticks is open: only one of the same length closes it.
fn ends_in_code(text: &str) -> bool {
    let runs = text.split(|c| c != '`').map(str::len).filter(|&length| length > 0);
    let open =
        runs.fold(None, |open, run| if open == Some(run) { None } else { open.or(Some(run)) });
    open.is_some()
}

#[test]
fn only_links_to_files_change() {
    let relinked = |text| relink(text, |file| file == "syntax.md");
    assert_eq!(
        relinked("`` ` `` [it](syntax.md#verbs)."),
        "`` ` `` [it](crate::manual::syntax#verbs)."
    );
    assert_eq!(relinked("[a](testing.md), [`b`](../examples)"), "a, `b`");
    let unchanged = "[a](#b) [c](https://example.org/d.md) `[ab](c)`\n```\n[ab](c)\n```";
    assert_eq!(relinked(unchanged), unchanged);
}
