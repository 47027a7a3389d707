//! `#[derive(Lex)]` against logos, on the project's own sources and on cargo's account of it.

use std::path::Path;
use std::process::Command;

use super::racing::{package, profile, race};
use crate::arguments::{Arguments, Effort};
use crate::error::Result;
use crate::report::{self, figure};

/// Our speed over that of logos.
const TARGET: f64 = 1.2;

const LEXERS: [(&str, &str); 2] = [
    ("json", include_str!("../../programs/json.rs")),
    ("rust", include_str!("../../programs/rust.rs")),
];

pub fn run(arguments: &Arguments) -> Result<()> {
    let scratch = package(arguments)?;
    let main = include_str!("../../programs/race_tokens.rs");
    let programs = scratch
        .build_each(&LEXERS.map(|it| (it.0.into(), [it.1, main].concat())), profile(arguments))?;
    if arguments.build_only {
        return Ok(());
    }
    let (mut rows, mut verdicts) = (Vec::new(), Vec::new());
    for (name, lexer, text) in texts(arguments)? {
        let path = scratch.write(&format!("input/{name}"), &text)?;
        let timings = race(&programs[lexer], &[path.into()], arguments);
        let [ours, logos] = &timings.map_err(|error| format!("{name}: {error}"))?[..] else {
            return Err(format!("{name}: a lexer was not timed").into());
        };
        if ours.count != logos.count {
            return Err(format!("{name}: the tokens are not those of logos").into());
        }
        let [ours, logos] = [ours, logos].map(|it| text.len() as f64 / it.median() / 1e6);
        verdicts.push((
            ours / logos >= TARGET,
            format!("{name}, {:.2} × logos (target {TARGET})", ours / logos),
        ));
        rows.push([&[name.to_owned()], &[ours, logos, ours / logos].map(figure)[..]].concat());
    }
    if arguments.effort != Effort::Check {
        println!("### Lexers: MB/s\n");
        report::table(&["Row", "ctpcre", "logos", "Ratio"], &rows);
        verdicts.iter().for_each(|(met, description)| report::target(*met, description));
    }
    println!("\nThe tokens agree on all {} rows.\n", rows.len());
    Ok(())
}

/// Each selected row's name, the index of its lexer, and its text.
fn texts(arguments: &Arguments) -> Result<Vec<(&'static str, usize, Vec<u8>)>> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    let compact =
        cargo.args(["metadata", "--format-version=1"]).current_dir(&root).output()?.stdout;
    let value: serde_json::Value = serde_json::from_slice(&compact)
        .map_err(|error| format!("`cargo metadata` gave no JSON: {error}"))?;
    let mut own = Vec::new();
    append_sources(&root.join("compiler/src"), &mut own)?;
    let mut texts = vec![
        ("json/compact", 0, compact),
        ("json/indented", 0, serde_json::to_vec_pretty(&value)?),
        ("rust/compiler", 1, own),
    ];
    let other = arguments.suite.as_ref().map(|suite| suite.join("haystacks/code/rust.txt"));
    if let Some(path) = other.filter(|path| path.exists()) {
        texts.push(("rust/suite", 1, std::fs::read(path)?));
    }
    texts.retain(|text| arguments.selects(text.0));
    Ok(texts)
}

fn append_sources(folder: &Path, text: &mut Vec<u8>) -> Result<()> {
    let mut paths: Vec<_> = std::fs::read_dir(folder)?.flatten().map(|it| it.path()).collect();
    paths.sort();
    for path in paths {
        if path.is_dir() {
            append_sources(&path, text)?;
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            text.extend(std::fs::read(path)?);
        }
    }
    Ok(())
}
