//! `pcre_set!` against other engines for many patterns, and against its own near neighbours.

use std::ffi::OsString;
use std::path::Path;

use super::racing::{has_hyperscan, package, profile, race};
use crate::arguments::{Arguments, Effort};
use crate::error::Result;
use crate::programs::Timing;
use crate::report::{self, figure};
use crate::suite;

/// What is counted. `ctpcre_race::sets` knows the variants by name, and describes them.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Model {
    Matches,
    First,
    Count,
    CountSpans,
}

/// How a row is made from the files of the suite.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    Plain,
    /// The rules are the branches of one `pcre!`.
    Alternation,
    /// The haystack is a `str`.
    Text,
    /// With one more rule.
    With(&'static str),
    /// The haystack's line ends are spaces.
    OneLine,
}

#[derive(Clone)]
struct Row {
    name: String,
    model: Model,
    rules: &'static str,
    haystack: &'static str,
    form: Form,
    /// Each peer, with the target for our speed over its own.
    peers: &'static [(&'static str, f64)],
}

const BY_LINE: &[(&str, f64)] = &[("RegexSet", 2.0), ("regex-filtered", 2.0), ("Hyperscan", 1.0)];
const WHOLE: &[(&str, f64)] = &[("regex-automata", 2.0), ("Hyperscan", 1.0)];
const SECRETS: [&str; 2] = ["sets/secrets.txt", "code/go.txt"];
const AGENTS: [&str; 2] = ["sets/user-agents.txt", "user-agents/ua.txt"];
const VERYL: [&str; 2] = ["wild/parol-veryl.txt", "wild/parol-veryl.vl"];
const WORDS: [&str; 2] = ["dictionary/english/length-15.txt", "opensubtitles/en-medium.txt"];
const NOSEY: [&str; 2] = ["wild/noseyparker.txt", "wild/cpython-226484e4.py"];

/// Small changes of a row, which should cost about what the change costs alone.
const NEIGHBOURS: [(&str, Form); 7] = [
    ("str", Form::Text),
    ("one-line", Form::OneLine),
    ("no-literal", Form::With(r"[a-z]{3}\d[A-Z]+\s")),
    ("backreference", Form::With(r"\b(\w+) \1\b")),
    ("verb", Form::With(r#""[^"\n]*"(*SKIP)(*F)|\bFIXME\b"#)),
    ("wide-gap", Form::With(r"(?s)\{.*?@@@")),
    ("explosive", Form::With(r"(?:[a-z]+ ?)+= *nil!")),
];

fn rows(arguments: &Arguments) -> Vec<Row> {
    let row = |name: &str, model, [rules, haystack]: [&'static str; 2], form, peers| Row {
        name: name.into(),
        model,
        rules,
        haystack,
        form,
        peers,
    };
    let mut rows = vec![
        row("secrets/matches", Model::Matches, SECRETS, Form::Plain, BY_LINE),
        row("user-agents/matches", Model::Matches, AGENTS, Form::Plain, BY_LINE),
        row("user-agents/first", Model::First, AGENTS, Form::Plain, &[("regex-filtered", 3.0)]),
        row("05-lexer-veryl/multi", Model::CountSpans, VERYL, Form::Plain, WHOLE),
        row("12-dictionary/multi", Model::Count, WORDS, Form::Plain, WHOLE),
        row("13-noseyparker/multi", Model::Count, NOSEY, Form::Plain, WHOLE),
        row("13-noseyparker/single", Model::Count, NOSEY, Form::Alternation, WHOLE),
    ];
    for (name, model, files) in
        [("near/secrets", Model::Matches, SECRETS), ("near/user-agents", Model::Count, AGENTS)]
    {
        for (change, form) in [("plain", Form::Plain)].into_iter().chain(NEIGHBOURS) {
            rows.push(row(&format!("{name}/{change}"), model, files, form, &[]));
        }
    }
    rows.retain(|row| arguments.selects(&row.name));
    rows
}

impl Row {
    fn rules(&self, suite: &Path) -> Result<String> {
        let text = suite::read_text(&suite.join("regexes").join(self.rules))?;
        Ok(match self.form {
            Form::Alternation => text.lines().collect::<Vec<_>>().join("|"),
            Form::With(rule) => format!("{}\n{rule}\n", text.trim_end()),
            _ => text,
        })
    }

    fn haystack(&self, suite: &Path) -> Result<String> {
        let text = suite::read_text(&suite.join("haystacks").join(self.haystack))?;
        Ok(if self.form == Form::OneLine { text.replace('\n', " ") } else { text })
    }

    fn program(&self, rules: &Path) -> String {
        let (kind, start) = if self.form == Form::Text { ("Str", "") } else { ("Bytes", "b") };
        let rules = format!("concat!({start}\"\", file = {rules:?})");
        let count = match self.model {
            _ if self.form == Form::Alternation => "RULES.find_iter(text).count()",
            Model::Matches => "RULES.matches(text).map(|index| index + 1).sum::<usize>()",
            Model::First => {
                "RULES.first(text).map_or(0, |(index, groups)| \
                 index + 1 + groups.iter().flatten().map(|it| it.len()).sum::<usize>())"
            }
            Model::Count => "RULES.find_iter(text).count()",
            Model::CountSpans => "RULES.find_iter(text).map(|it| it.1.len()).sum::<usize>()",
        };
        let definer = if self.form == Form::Alternation { "pcre" } else { "pcre_set" };
        format!(
            "ctpcre::{definer}! {{ const RULES = {rules}; }}\n\
             fn main() {{\n    ctpcre_race::sets::race_set(ctpcre_race::Ours::{kind}(|texts| {{\n        \
             texts.iter().map(|&text| {count}).sum()\n    }}));\n}}\n"
        )
    }
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let suite = arguments.suite.as_deref().ok_or("sets needs --suite, for its rules")?;
    let (scratch, rows) = (package(arguments)?, rows(arguments));
    let (mut sources, mut files) = (Vec::new(), Vec::new());
    for row in &rows {
        let name = format!("set-{}", row.name.replace('/', "-"));
        let rules = scratch.write(&format!("input/{name}"), row.rules(suite)?.as_bytes())?;
        sources.push((name, row.program(&rules)));
        files.push(rules);
    }
    let programs = scratch.build_each(&sources, profile(arguments))?;
    if arguments.build_only {
        return Ok(());
    }
    let mut results = Vec::new();
    for ((row, program), rules) in rows.iter().zip(&programs).zip(files) {
        let text = row.haystack(suite)?;
        let haystack = scratch.write(&format!("input/{}", row.name), text.as_bytes())?;
        let mut job: Vec<OsString> =
            vec![format!("{:?}", row.model).into(), rules.into(), haystack.into()];
        let is_asked = |peer: &&str| *peer != "Hyperscan" || has_hyperscan(arguments);
        let peers = row.peers.iter().map(|peer| peer.0).filter(is_asked);
        job.extend(peers.filter(|_| !arguments.alone).map(Into::into));
        let timings = race(program, &job, arguments).map_err(|it| format!("{}: {it}", row.name))?;
        results.push((row, text.len() as f64 / 1e6, timings));
    }
    if arguments.effort != Effort::Check {
        print_races(&results);
        print_neighbours(&results);
    }
    let faults: Vec<_> = results.iter().filter_map(|it| disagreement(it.0, &it.2)).collect();
    report::fail_on(&faults)?;
    println!("The answers agree, but for Hyperscan's where it reports matches that overlap.\n");
    Ok(())
}

/// Hyperscan reports every end of every rule, so only its answer to `Matches` is the same.
fn disagreement(row: &Row, timings: &[Timing]) -> Option<String> {
    let counts = |peer: &&Timing| peer.contestant != "Hyperscan" || row.model == Model::Matches;
    let peer = timings.iter().filter(counts).find(|peer| peer.count != timings[0].count)?;
    Some(format!(
        "{}: {} counts {}, not {}",
        row.name, peer.contestant, peer.count, timings[0].count
    ))
}

/// A row, the megabytes of its haystack, and its timings.
type Outcome<'a> = (&'a Row, f64, Vec<Timing>);

fn print_races(results: &[Outcome<'_>]) {
    let (mut lines, mut verdicts) = (Vec::new(), Vec::new());
    for (row, size, timings) in results.iter().filter(|result| !result.0.peers.is_empty()) {
        let ours = size / timings[0].median();
        lines.push(vec![row.name.clone(), figure(ours), String::new()]);
        for &(peer, target) in row.peers {
            let Some(timing) = timings.iter().find(|it| it.contestant == peer) else { continue };
            let theirs = size / timing.median();
            let ratio = figure(ours / theirs);
            let description = format!("{}, {ratio} × {peer} (target {target})", row.name);
            verdicts.push((ours / theirs >= target, description));
            lines.push(vec![format!("– {peer}"), figure(theirs), ratio]);
        }
    }
    if !lines.is_empty() {
        println!("### Sets\n");
        report::table(&["Row, and its peers", "MB/s", "ctpcre over the peer"], &lines);
        verdicts.iter().for_each(|(met, description)| report::target(*met, description));
        println!();
    }
}

fn print_neighbours(results: &[Outcome<'_>]) {
    let (mut lines, mut plain) = (Vec::new(), None);
    for (row, size, timings) in results.iter().filter(|result| result.0.peers.is_empty()) {
        let speed = size / timings[0].median();
        if row.form == Form::Plain {
            plain = Some((row.rules, speed));
        }
        let ratio = plain.filter(|plain| plain.0 == row.rules).map(|plain| figure(speed / plain.1));
        lines.push(vec![row.name.clone(), figure(speed), ratio.unwrap_or_default()]);
    }
    if !lines.is_empty() {
        println!("### Sets with one change\n");
        report::table(&["Row", "MB/s", "Over the plain set"], &lines);
    }
}
