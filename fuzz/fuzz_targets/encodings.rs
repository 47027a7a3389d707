//! Any pattern with an `encoding` becomes Rust that parses. On any code units each stage answers as
//! the reference matcher does, and that as it does for a `str`.
//!
//! An input is a byte of options, a byte for the haystack's length, the haystack and the pattern.

#![no_main]

use ctpcre_compiler::options::Haystack;
use ctpcre_differential::generate::{self, Random};
use ctpcre_differential::pattern::Pattern;
use ctpcre_differential::search::Query;
use ctpcre_differential::trial::Report;
use ctpcre_differential::{checks, reference};

const ENCODINGS: [&str; 8] =
    ["utf16", "utf16", "utf16", "utf32", "latin1", "ebcdic_037", "windows_1253", "windows_1258"];
const OPTIONS: [&str; 5] = ["dialect = pcre2", "caseless", "ucp", "multiline", "newline = any"];
/// The checks of the stages that read code units.
const CHECKS: [&str; 7] = ["str", "prefilter", "pike", "lazy", "memoising", "dfa", "flow"];
/// Large counts would only make each run slower.
const MOST_DIGITS: usize = 2;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [bits, length, rest @ ..] = input else { return };
    let Some((units, text)) = rest.split_at_checked(usize::from(*length) % 32) else { return };
    let is_large =
        |count: &[u8]| count.iter().take_while(|it| it.is_ascii_digit()).count() > MOST_DIGITS;
    if str::from_utf8(text).is_err() || text.split(|byte| b"{,".contains(byte)).any(is_large) {
        return;
    }
    let mut options = vec![format!("encoding = {}", ENCODINGS[usize::from(bits % 8)])];
    options.extend((3..).zip(OPTIONS).filter(|it| bits >> it.0 & 1 != 0).map(|it| it.1.into()));
    let pattern = Pattern { text: text.into(), haystack: Haystack::Str, options };
    let Ok((hir, matcher)) = ctpcre_compiler::matcher(text, &pattern.compiler_options()) else {
        return;
    };
    if let Err(error) = syn::parse_file(&matcher.source) {
        panic!("{error} in:\n{}", matcher.source);
    }

    let whole_units = units.len() - units.len() % hir.settings.encoding.unit();
    let given = Query { haystack: units[..whole_units].into(), ..Query::default() };
    let queries = [given, generate::query(&hir, &mut Random::new((*length).into()))];
    let checks: Vec<_> =
        checks::ALL.iter().filter(|it| CHECKS.contains(&it.name)).copied().collect();
    let mut report = Report::default();
    reference::with_deep_stack(|| report.add_pattern(&checks, &pattern, &queries));
    assert!(report.differences.is_empty(), "{report}");
});
