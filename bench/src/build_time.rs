//! What ctpcre adds to a build, against what `regex` adds.

use std::path::Path;

use crate::arguments::{Arguments, Effort};
use crate::error::Result;
use crate::pattern::{Kind, Pattern};
use crate::report::{self, figure};
use crate::scratch::{Dependency, Profile, Scratch};
use crate::{generate, suite};

/// The most that a clean build of many patterns may take, over a clean build of `regex`.
const CEILINGS: [(Profile, f64); 2] = [(Profile::Debug, 1.5), (Profile::Release, 0.9)];

/// Patterns that are known to blow up compilers that unroll.
const UNROLLED: [(&str, &str); 2] =
    [("unrolled/letters", r"\pL{1,100}"), ("unrolled/groups", "((a)|b){0,4000}c")];

/// How many of the slowest single patterns are shown.
const SHOWN: usize = 10;

pub const REGEX_PROGRAM: &str =
    "fn main() { println!(\"{}\", regex::Regex::new(\"a+\").unwrap().is_match(\"a\")); }\n";

pub fn run(arguments: &Arguments) -> Result<()> {
    let patterns = match &arguments.patterns {
        Some(path) => read_patterns(path)?,
        None => generate::product_patterns(100),
    };
    let patterns: Vec<_> = patterns.iter().map(|text| Pattern::new(text, Kind::Str)).collect();
    let ctpcre = Dependency::Ctpcre(arguments.checkout.as_deref());
    let ours = Scratch::new("with-ctpcre", "with-ctpcre/target", &[ctpcre])?;
    let theirs = Scratch::new("with-regex", "with-regex/target", &[Dependency::Regex])?;
    let source = program(&patterns, arguments.pcre2);
    let (mut rows, mut verdicts, mut regex_seconds) = (Vec::new(), Vec::new(), 0.0);
    for (profile, ceiling) in CEILINGS {
        eprintln!("timing clean builds: {profile:?}");
        let mut pairs = Vec::new();
        for _ in 0..if arguments.effort == Effort::Full { 3 } else { 1 } {
            let regex = theirs.build_clean(REGEX_PROGRAM, profile)?;
            pairs.push([ours.build_clean(&source, profile)?, regex]);
        }
        pairs.sort_by(|a, b| (a[0] / a[1]).total_cmp(&(b[0] / b[1])));
        let [seconds, regex] = pairs[pairs.len() / 2];
        let (name, ratio) = (format!("{profile:?}").to_lowercase(), seconds / regex);
        verdicts
            .push((ratio <= ceiling, format!("{name}, {ratio:.2} × regex (ceiling {ceiling})")));
        rows.push([&[name], &[seconds, regex, ratio].map(figure)[..]].concat());
        regex_seconds = regex;
    }
    println!("### A clean build of {} patterns, in seconds\n", patterns.len());
    report::table(&["Profile", "ctpcre", "regex, one line", "Ratio"], &rows);
    verdicts.iter().for_each(|(met, description)| report::target(*met, description));
    let bare = Scratch::new("bare", "bare/target", &[])?;
    let regex_adds = regex_seconds - bare.build_clean(&program(&[], false), Profile::Release)?;
    single_patterns(arguments, &ours, regex_adds)
}

/// Times each pattern of the suite by itself, in a package whose dependencies are built.
fn single_patterns(arguments: &Arguments, scratch: &Scratch, regex_adds: f64) -> Result<()> {
    let mut patterns: Vec<_> =
        suite::rows(arguments)?.into_iter().map(|row| (row.name, row.pattern)).collect();
    let unrolled = UNROLLED.iter().filter(|(name, _)| arguments.selects(name));
    patterns.extend(unrolled.map(|&(name, text)| (name.into(), Pattern::new(text, Kind::Str))));
    eprintln!("timing {} single patterns", patterns.len());
    let empty = scratch.build(&program(&[], false), Profile::Release)?;
    let (mut costs, mut timed) = (Vec::new(), Vec::new());
    for (name, pattern) in patterns {
        if !timed.contains(&pattern) {
            let source = program(std::slice::from_ref(&pattern), arguments.pcre2);
            costs.push(((scratch.build(&source, Profile::Release)? - empty).max(0.0), name));
            timed.push(pattern);
        }
    }
    costs.sort_by(|a, b| b.0.total_cmp(&a.0));
    let Some((worst, name)) = costs.first() else { return Ok(()) };
    println!("\n### What one pattern adds to a release build: the slowest of {}\n", costs.len());
    let rows = costs.iter().take(SHOWN).map(|(cost, name)| vec![name.clone(), figure(*cost)]);
    report::table(&["Row", "Seconds"], &rows.collect::<Vec<_>>());
    let description = format!("{name} adds {worst:.2} s (ceiling: regex adds {regex_adds:.2} s)");
    report::target(*worst <= regex_adds, &description);
    Ok(())
}

/// A program that calls `captures` with each pattern on its arguments.
fn program(patterns: &[Pattern], pcre2: bool) -> String {
    let mut source = "fn main() {\n    for text in std::env::args() {\n".to_owned();
    source += "        println!(\"{text}\");\n";
    for pattern in patterns {
        let regex = pattern.to_rust(pcre2);
        source += &format!("        std::hint::black_box({regex}.captures(&text));\n");
    }
    source + "    }\n}\n"
}

pub fn read_patterns(path: &Path) -> Result<Vec<String>> {
    let is_json = path.extension().is_some_and(|extension| extension == "jsonl");
    let text = suite::read_text(path)?;
    let lines = text.lines().zip(1..).filter(|(line, _)| !line.is_empty());
    let patterns = lines.map(|(line, number)| {
        if !is_json {
            return Ok(line.to_owned());
        }
        let record = serde_json::from_str::<serde_json::Value>(line).ok();
        let pattern = record.and_then(|record| Some(record.get("pattern")?.as_str()?.to_owned()));
        pattern.ok_or_else(|| format!("{}:{number}: no JSON \"pattern\"", path.display()).into())
    });
    patterns.collect()
}
