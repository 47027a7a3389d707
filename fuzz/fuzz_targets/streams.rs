//! For any pattern and text, a stream gives the matches of the whole however that is cut, and the
//! whole bears out what `partial` says of each beginning.
//!
//! An input is a byte of options, a byte for the haystack's length, the haystack and the pattern.

#![no_main]

use ctpcre_compiler::options::Haystack;
use ctpcre_differential::pattern::Pattern;
use ctpcre_differential::search::Query;
use ctpcre_differential::trial::Report;
use ctpcre_differential::{checks, reference};

const HAYSTACKS: [Haystack; 4] =
    [Haystack::Str, Haystack::Bytes, Haystack::Utf8Bytes, Haystack::Str];
const OPTIONS: [&str; 6] =
    ["dialect = pcre2", "caseless", "ucp", "multiline", "newline = anycrlf", "firstline"];
const CHECKS: [&str; 4] = ["horizon", "partial", "stream", "set-stream"];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [bits, length, rest @ ..] = input else { return };
    let Some((haystack, text)) = rest.split_at_checked(usize::from(*length) % 32) else { return };
    let kind = HAYSTACKS[usize::from(bits % 4)];
    let is_valid = |bytes| str::from_utf8(bytes).is_ok();
    if !is_valid(text) || kind == Haystack::Str && !is_valid(haystack) {
        return;
    }
    let options = (2..).zip(OPTIONS).filter(|it| bits >> it.0 & 1 != 0).map(|it| it.1.into());
    let pattern = Pattern { text: text.into(), haystack: kind, options: options.collect() };
    let queries = [Query { haystack: haystack.into(), ..Query::default() }];
    let checks: Vec<_> =
        checks::ALL.iter().filter(|it| CHECKS.contains(&it.name)).copied().collect();
    let mut report = Report::default();
    reference::with_deep_stack(|| report.add_pattern(&checks, &pattern, &queries));
    assert!(report.differences.is_empty(), "{report}");
});
