//! Runs the tool, and keeps a few generated matchers where a reviewer can read them.
//!
//! After a change to the generated code, refresh the snapshots and read their diff:
//!
//! ```text
//! UPDATE_SNAPSHOTS=1 cargo test -p ctpcre-explain
//! ```

use std::path::Path;
use std::process::Command;
use std::{env, fs};

const SNAPSHOTS: [(&str, &[&str]); 6] = [
    ("date", &[r"(?<y>\d{4})-(?<mo>\d\d)(?:-(?<d>\d\d))?"]),
    ("keywords", &["--byte-string", r"\b(?:get|put|post)\b", "caseless"]),
    ("quoted_string", &[r#""((?:[^"\\]|\\.)*)""#]),
    ("doubled_word", &[r"\b(\w+) \1\b"]),
    ("lookaround", &[r"(?<=\$)\d+(?!%)"]),
    ("nested_parentheses", &[r"\((?:[^()]++|(?R))*\)"]),
];

/// What the tool prints, or its error.
fn explain(arguments: &[&str]) -> Result<String, String> {
    let output = Command::new(env!("CARGO_BIN_EXE_explain")).args(arguments).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

#[test]
fn generated_matchers_are_as_in_their_snapshots() {
    let mut changed = Vec::new();
    for (name, arguments) in SNAPSHOTS {
        let summary = explain(arguments).unwrap();
        let comment: String = summary.lines().map(|line| format!("// {line}\n")).collect();
        let code = explain(&[&["--stage", "rust"], arguments].concat()).unwrap();
        let text = format!("// explain {}\n//\n{comment}\n{code}", arguments.join(" "));
        let text = text.replace(" \n", "\n");
        let path = Path::new("tests/snapshots").join(name).with_extension("snap");
        if env::var_os("UPDATE_SNAPSHOTS").is_some() {
            fs::write(&path, text).unwrap();
        } else if fs::read_to_string(&path).unwrap().replace("\r\n", "\n") != text {
            changed.push(name);
        }
    }
    assert!(changed.is_empty(), "{changed:?} changed: run with UPDATE_SNAPSHOTS=1, read the diff");
}

#[test]
fn the_summary_has_fields_plan_and_guarantees() {
    let summary = explain(&["(?<type>a)(b)?", "bytes", "newline = crlf"]).unwrap();
    let fields = "haystack: [u8]\nfield r#type: &'h [u8]\ngroup 1: &'h [u8]\n\
        group 2: Option<&'h [u8]>\n";
    assert!(summary.starts_with(fields), "{summary}");
    assert!(summary.contains("engine: ") && summary.contains("linear time: proven"), "{summary}");
}

#[test]
fn every_stage_prints_something_of_its_own() {
    let stages = ["syntax", "hir", "rewritten", "plan", "flow", "rust"];
    let texts = stages.map(|stage| explain(&["--stage", stage, "--", "--a+b"]).unwrap());
    let distinct: std::collections::BTreeSet<_> = texts.iter().filter(|t| !t.is_empty()).collect();
    assert_eq!(distinct.len(), stages.len());
}

#[test]
fn a_pattern_can_come_from_a_file() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("pattern.txt");
    fs::write(&path, "\u{FEFF}(?<x>a)\r\n").unwrap();
    let from_file = explain(&["--stage", "hir", "--file", path.to_str().unwrap(), "caseless"]);
    assert_eq!(from_file.unwrap(), explain(&["--stage", "hir", "(?<x>a)", "caseless"]).unwrap());
}

#[test]
fn a_mistake_is_named() {
    for (arguments, cause) in [
        (&["(?<=a+)b"][..], "^^"),
        (&["a", "caseles"], "did you mean `caseless`?"),
        (&["a", "newline=lff"], "did you mean `newline = lf`?"),
        (&["--stage", "asm", "a"], "unknown stage `asm`"),
        (&["a", "--stage"], "`--stage` needs a value"),
        (&["--file", "absent"], "cannot read absent"),
        (&[], "usage: "),
    ] {
        let error = explain(arguments).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}

/// What the tool says of a file of `rules`, as a `--set` or a `--lexer`.
fn explain_rules(kind: &str, name: &str, rules: &str) -> Result<String, String> {
    let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    fs::write(&path, rules).unwrap();
    explain(&[kind, &path])
}

#[test]
fn only_the_rules_of_a_set_that_have_no_needle_are_always_run() {
    let text =
        explain_rules("--set", "split", "error\n\\w+\nkey=(\\w+),\\1\n\nx*\nwarning\n").unwrap();
    for part in [
        "always run: 1, 3\n",
        "0: a program of 4 steps; tried at `error`",
        "1: code, because it has no rare needle",
        "2: code, because no program can run it; tried at `key=`",
        "3: code, because it can match the empty string",
    ] {
        assert!(text.contains(part), "{part} in {text}");
    }
}

#[test]
fn a_lexer_shows_its_keywords_and_what_its_automaton_cannot_decide() {
    let text = explain_rules("--lexer", "tokens", "if\nin\nfor\n[a-z]+\n(['\"]).*?\\1\n").unwrap();
    assert!(text.contains("keywords: 0, 1, 2\n") && text.contains("own matchers: 4\n"), "{text}");
}

#[test]
fn a_set_past_a_limit_is_refused() {
    let error = explain_rules("--set", "long", &"(\n".repeat(30_001)).unwrap_err();
    assert!(error.contains("30001 patterns, and the limit is 30000"), "{error}");
    let error = explain_rules("--set", "irregular", &"(a)\\1\n".repeat(1_001)).unwrap_err();
    assert!(error.contains("more than 1000 patterns that each need code"), "{error}");
}
