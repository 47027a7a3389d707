//! Cutting a difference down until nothing more can be left out.

use ctpcre::__private::Flags;
use ctpcre_compiler::lower;
use ctpcre_compiler::options::Haystack;

use crate::checks::{Check, Verdict};
use crate::judge::judge;
use crate::pattern::Pattern;
use crate::search::Query;
use crate::text::Text;

/// The lengths of text that are cut out, longest first.
const CUTS: [usize; 11] = [128, 32, 16, 12, 8, 6, 5, 4, 3, 2, 1];

/// The smallest pattern and search to be found on which `check` still differs, and how.
pub fn describe(check: &Check, pattern: &Pattern, query: Option<&Query>) -> String {
    let mut case = (pattern.clone(), query.cloned().unwrap_or_default());
    while let Some(smaller) = smaller(&case).find(|case| difference(check, case).is_some()) {
        case = smaller;
    }
    format!("{} on {:?}\n    {}", case.0, case.1, difference(check, &case).unwrap_or_default())
}

fn difference(check: &Check, (pattern, query): &(Pattern, Query)) -> Option<String> {
    let is_text = |bytes| str::from_utf8(bytes).is_ok();
    let options = pattern.compiler_options();
    let unit = lower::sketch(b"", &options).settings.encoding.unit();
    let is_well_formed = (pattern.haystack == Haystack::Bytes || is_text(&pattern.text))
        && (!options.searches_str() || is_text(&query.haystack))
        && [query.from, query.haystack.len()].iter().all(|at| at.is_multiple_of(unit))
        && query.from <= query.haystack.len();
    if !is_well_formed {
        return None;
    }
    let (valid, mut verdicts) =
        judge(std::slice::from_ref(check), pattern, std::slice::from_ref(query));
    let Verdict::Differs(how) = verdicts.pop()?.2 else { return None };
    if valid {
        let settings = lower::parse(&pattern.text, &options).ok()?.settings;
        if Text::new(&query.haystack, &settings).is_inside_character(query.from) {
            return None;
        }
    }
    Some(how)
}

fn smaller((pattern, query): &(Pattern, Query)) -> impl Iterator<Item = (Pattern, Query)> + use<> {
    let mut queries = Vec::new();
    if query.from > 0 {
        queries.push(Query { from: 0, ..query.clone() });
        queries.extend(query.haystack.get(1..).map(|rest| Query {
            haystack: rest.to_vec(),
            from: query.from - 1,
            ..*query
        }));
    }
    if query.flags != Flags::default() {
        queries.push(Query { flags: Flags::default(), ..query.clone() });
    }
    queries.extend(cuts(&query.haystack).map(|haystack| Query { haystack, ..*query }));
    let texts = cuts(&pattern.text).chain(unwrappings(&pattern.text));
    let mut patterns: Vec<_> = texts.map(|text| Pattern { text, ..pattern.clone() }).collect();
    for index in 0..pattern.options.len() {
        let mut plainer = pattern.clone();
        plainer.options.remove(index);
        patterns.insert(0, plainer);
    }
    let (pattern, query) = (pattern.clone(), query.clone());
    let patterns = patterns.into_iter().map(move |pattern| (pattern, query.clone()));
    patterns.chain(queries.into_iter().map(move |query| (pattern.clone(), query)))
}

/// `text` with one stretch cut out.
fn cuts(text: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    CUTS.into_iter().flat_map(move |length| {
        let starts = (0..(text.len() + 1).saturating_sub(length)).step_by(length.div_ceil(16));
        starts.map(move |start| [&text[..start], &text[start + length..]].concat())
    })
}

/// `text` without a group, or without the group's opening and closing.
fn unwrappings(text: &[u8]) -> Vec<Vec<u8>> {
    let (mut open, mut results) = (Vec::new(), Vec::new());
    for (at, &byte) in text.iter().enumerate() {
        if byte == b'(' {
            open.push(at);
        } else if byte == b')'
            && let Some(start) = open.pop()
        {
            let bodies = [at, start + 1, start + 3, start + 4].into_iter();
            results.extend(bodies.filter_map(|body| {
                Some([&text[..start], text.get(body..at)?, &text[at + 1..]].concat())
            }));
        }
    }
    results
}
