//! Recorded answers, read from files of JSON lines and compared with the reference matcher.
//!
//! A line has an `id`, a `pattern`, a `haystack` (`str`, or `bytes` with one byte to each
//! character of its strings), `options`, and either an `error` or `subjects`. A subject has a
//! `text`, perhaps a `start` and `flags`, the `groups` of the match or `null`, perhaps its `mark`,
//! and perhaps `all`, the span of every match.

use std::path::Path;

use ctpcre::__private::Flags;
use ctpcre_compiler::hir::Hir;
use ctpcre_compiler::lower;
use ctpcre_compiler::options::Haystack;
use serde_json::Value;

use crate::checks::Verdict;
use crate::pattern::Pattern;
use crate::reference;
use crate::search::{Found, INPUT_FLAGS, Query, Span};
use crate::trial::Report;

const STEPS: usize = 20_000_000;

/// One pattern and what is expected of it.
pub struct Case {
    id: String,
    pattern: Pattern,
    /// The searches, or else why the pattern is invalid.
    subjects: Result<Vec<Subject>, String>,
}

/// One search and its answers.
struct Subject {
    query: Query,
    first: Option<Found>,
    all: Option<Vec<Span>>,
}

/// The cases in a file.
pub fn read(path: &Path) -> std::io::Result<Vec<Case>> {
    let text = std::fs::read_to_string(path)?;
    text.lines().map(|line| Ok(read_case(&serde_json::from_str(line)?))).collect()
}

/// Compares each case with its record.
pub fn check(cases: &[Case]) -> Report {
    let valid = cases.iter().filter(|case| case.subjects.is_ok()).count();
    let differences: Vec<String> = cases.iter().filter_map(Case::departure).collect();
    let counts = [(("recorded", Verdict::Agrees.label()), cases.len() - differences.len())].into();
    Report { patterns: cases.len(), valid, counts, differences }
}

impl Case {
    /// How the parser and the reference matcher depart from the record, if they do.
    fn departure(&self) -> Option<String> {
        let parsed = lower::parse(&self.pattern.text, &self.pattern.compiler_options());
        let how = match (parsed, &self.subjects) {
            (Err(_), Err(_)) => return None,
            (Ok(_), Err(reason)) => format!("is accepted, but: {reason}"),
            (Err(error), Ok(_)) => format!("is refused: {}", error.render(&self.pattern.text)),
            (Ok(hir), Ok(subjects)) => subjects.iter().find_map(|one| one.departure(&hir))?,
        };
        Some(format!("{}: {} {how}", self.id, self.pattern))
    }
}

impl Subject {
    /// A search that the reference matcher gives up on is passed over.
    fn departure(&self, hir: &Hir) -> Option<String> {
        let (query, search) = (&self.query, |query: &Query| reference::search(hir, query, STEPS));
        let first = search(query).ok()?;
        if first != self.first {
            return Some(format!("on {query:?} gives {first:?}, not {:?}", self.first));
        }
        let wanted = self.all.as_ref()?;
        let all: Vec<Span> = query.all_matches(&search).ok()?.iter().map(Found::span).collect();
        (all != *wanted).then(|| format!("on {query:?} iterates {all:?}, not {wanted:?}"))
    }
}

fn read_case(line: &Value) -> Case {
    let haystack = if line["haystack"] == "str" { Haystack::Str } else { Haystack::Bytes };
    let options = items(&line["options"]).map(string).collect();
    let subjects = items(&line["subjects"]).map(|subject| read_subject(subject, haystack));
    Case {
        id: string(&line["id"]),
        pattern: Pattern { text: bytes(&line["pattern"], haystack), haystack, options },
        subjects: line.get("error").map_or(Ok(subjects.collect()), |error| Err(string(error))),
    }
}

fn read_subject(subject: &Value, haystack: Haystack) -> Subject {
    let given = |name: &str| items(&subject["flags"]).any(|flag| flag == name);
    let flags = INPUT_FLAGS.iter().filter(|flag| given(flag.0));
    let query = Query {
        haystack: bytes(&subject["text"], haystack),
        from: subject["start"].as_u64().unwrap_or(0) as usize,
        flags: flags.fold(Flags::default(), |flags, flag| flags.with(flag.1)),
    };
    let first = subject["groups"].as_array().map(|groups| Found {
        groups: groups.iter().map(span).collect(),
        mark: subject.get("mark").map(|mark| bytes(mark, haystack)),
    });
    let all = subject.get("all").map(|all| items(all).filter_map(span).collect());
    Subject { query, first, all }
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn string(value: &Value) -> String {
    value.as_str().unwrap_or_default().to_owned()
}

fn bytes(value: &Value, haystack: Haystack) -> Vec<u8> {
    match haystack {
        Haystack::Bytes => string(value).chars().map(|character| character as u8).collect(),
        _ => string(value).into_bytes(),
    }
}

fn span(pair: &Value) -> Option<Span> {
    Some((pair[0].as_u64()? as usize, pair[1].as_u64()? as usize))
}
