//! The race against other engines.

use crate::arguments::{Arguments, Effort};
use crate::pattern::Kind;
use crate::report::{self, figure, geometric_mean};
use crate::scratch::{Sample, Scratch};
use crate::suite::{self, Model, Row};
use crate::{Result, chart};

const REGEX: &str = "regex";
const JIT: &str = "PCRE2-JIT";
const FANCY: &str = "fancy-regex";
/// Stands for the fastest peer of each row.
pub const BEST: &str = "best peer";

#[derive(Clone, Copy)]
enum Statistic {
    Mean,
    Least,
}

/// The floors that the project holds itself to: for the rows whose names start so, a statistic
/// of the ratios to a peer.
const TARGETS: [(&str, Statistic, &str, f64); 8] = [
    ("lines/", Statistic::Mean, JIT, 2.2),
    ("lines/", Statistic::Mean, REGEX, 6.0),
    ("lines/", Statistic::Least, BEST, 1.2),
    ("curated/", Statistic::Mean, BEST, 1.5),
    ("curated/", Statistic::Least, BEST, 0.8),
    ("curated/01-literal/", Statistic::Least, REGEX, 0.8),
    ("pcre-only/", Statistic::Mean, JIT, 1.5),
    ("pcre-only/", Statistic::Least, JIT, 0.9),
];

/// How the contestants did on one row.
pub struct Standing {
    pub name: String,
    bytes: usize,
    /// ctpcre's first.
    samples: Vec<Sample>,
}

impl Standing {
    /// The first part of its name.
    pub fn suite(&self) -> &str {
        self.name.split('/').next().unwrap_or_default()
    }

    /// The time of `peer` over ours.
    pub fn ratio(&self, peer: &str) -> Option<f64> {
        Some(self.seconds(peer)? / self.samples[0].seconds)
    }

    fn seconds(&self, peer: &str) -> Option<f64> {
        let peers = self.samples[1..].iter().filter(|it| peer == BEST || it.contestant == peer);
        peers.map(|sample| sample.seconds).min_by(f64::total_cmp)
    }

    fn cells(&self) -> Vec<String> {
        let speed = |seconds: f64| self.bytes as f64 / 1e6 / seconds;
        let mut figures = vec![Some(speed(self.samples[0].seconds))];
        figures.extend([REGEX, JIT, FANCY].map(|peer| self.seconds(peer).map(speed)));
        figures.extend([REGEX, JIT, BEST].map(|peer| self.ratio(peer)));
        let figures = figures.into_iter().map(|value| value.map(figure).unwrap_or_default());
        [self.name[self.suite().len() + 1..].to_owned()].into_iter().chain(figures).collect()
    }

    fn disagreement(&self) -> Option<String> {
        let counts = self.samples.iter().map(|it| format!("{} {}", it.contestant, it.count));
        let differ = self.samples.iter().any(|sample| sample.count != self.samples[0].count);
        differ.then(|| format!("{}: {}", self.name, counts.collect::<Vec<_>>().join(", ")))
    }
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let standings = measure(arguments)?;
    if arguments.effort != Effort::Check {
        standings.chunk_by(|a, b| a.suite() == b.suite()).for_each(print_suite);
        print_targets(&standings);
    }
    if let Some(path) = &arguments.chart {
        std::fs::write(path, chart::draw(&standings))
            .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    }
    let disagreements: Vec<String> = standings.iter().filter_map(Standing::disagreement).collect();
    if !disagreements.is_empty() {
        return Err(format!("the counts differ\n{}", disagreements.join("\n")).into());
    }
    let compared = standings.iter().filter(|standing| standing.samples.len() > 1).count();
    println!("The counts agree on all {compared} rows that a peer ran.\n");
    Ok(())
}

fn measure(arguments: &Arguments) -> Result<Vec<Standing>> {
    let rows = suite::rows(arguments)?;
    if rows.is_empty() {
        return Err("no row is selected".into());
    }
    let scratch = Scratch::for_race("speed")?;
    let (mut source, mut calls, mut sizes) = (String::new(), String::new(), Vec::new());
    for (index, row) in rows.iter().enumerate() {
        let haystack = row.haystack(arguments).map_err(|error| format!("{}: {error}", row.name))?;
        let path = scratch.write(&format!("haystacks/{index}"), &haystack)?;
        sizes.push(haystack.len());
        let words = row.name.replace(|character: char| !character.is_ascii_alphanumeric(), " ");
        let words: Vec<&str> = words.split_whitespace().collect();
        let module = format!("row{index}_{}", words.join("_").to_lowercase());
        source += &format!("mod {module} {{\n{}}}\n\n", counter(row, arguments.pcre2));
        let Row { name, model, pattern, .. } = row;
        calls += &format!(
            "    race(&Row {{ name: {name:?}, pattern: {:?}, caseless: {}, model: Model::{model:?}, \
             haystack: {path:?}, ours: Ours::{}({module}::count) }}, {}, {});\n",
            pattern.text,
            pattern.caseless,
            if pattern.kind == Kind::Bytes { "Bytes" } else { "Str" },
            arguments.effort.to_rust(),
            arguments.alone,
        );
    }
    source +=
        &format!("fn main() {{\n    use ctpcre_race::{{Model, Ours, Row, race}};\n{calls}}}\n");
    let results = scratch.race(&source, arguments.effort)?.into_iter().zip(rows).zip(sizes);
    Ok(results.map(|((samples, row), bytes)| Standing { name: row.name, bytes, samples }).collect())
}

/// The function that counts with ctpcre, as a user would write it.
fn counter(row: &Row, pcre2: bool) -> String {
    let body = match row.model {
        Model::Count => "count += regex.find_iter(text).count();",
        Model::CountSpans => "for found in regex.find_iter(text) { count += found.len(); }",
        Model::Grep => "count += usize::from(regex.is_match(text));",
        Model::CountCaptures | Model::GrepCaptures => {
            "for captures in regex.captures_iter(text) {
                for group in 0..captures.len() {
                    if let Some(found) = captures.get(group) {
                        std::hint::black_box((found.start(), found.end()));
                        count += 1;
                    }
                }
            }"
        }
    };
    format!(
        "    pub fn count(texts: &[&{}]) -> usize {{
        let (regex, mut count) = ({}, 0);
        for &text in texts {{
            {body}
        }}
        count
    }}\n",
        row.pattern.haystack_type(),
        row.pattern.to_rust(pcre2),
    )
}

fn print_suite(standings: &[Standing]) {
    println!("### {}: MB/s, and ctpcre's speed over each peer's\n", standings[0].suite());
    let mut rows: Vec<Vec<String>> = standings.iter().map(Standing::cells).collect();
    let mut means = vec![String::new(); 5];
    means[0] += "geometric mean";
    means.extend([REGEX, JIT, BEST].map(|peer| {
        let ratios: Vec<f64> = standings.iter().filter_map(|row| row.ratio(peer)).collect();
        if ratios.is_empty() { String::new() } else { figure(geometric_mean(&ratios)) }
    }));
    rows.push(means);
    report::table(&["Row", "ctpcre", REGEX, JIT, FANCY, "× regex", "× JIT", "× best"], &rows);
}

fn print_targets(standings: &[Standing]) {
    for (prefix, statistic, peer, floor) in TARGETS {
        let rows = standings.iter().filter(|row| row.name.starts_with(prefix));
        let (names, ratios): (Vec<&str>, Vec<f64>) =
            rows.filter_map(|row| Some((row.name.as_str(), row.ratio(peer)?))).unzip();
        let Some((least, worst)) = ratios.iter().zip(names).min_by(|a, b| a.0.total_cmp(b.0))
        else {
            continue;
        };
        let (value, what) = match statistic {
            Statistic::Mean => (geometric_mean(&ratios), format!("mean of {} rows", ratios.len())),
            Statistic::Least => (*least, format!("worst row, {worst},")),
        };
        let (suite, shown) = (prefix.trim_end_matches('/'), figure(value));
        report::target(
            value >= floor,
            &format!("{suite}: {what} {shown} × {peer} (floor {floor})"),
        );
    }
    let lost = standings.iter().filter(|row| row.ratio(BEST).is_some_and(|ratio| ratio < 1.0));
    let lost: Vec<&str> = lost.map(|row| row.name.as_str()).collect();
    println!("\nRows lost: {}.", if lost.is_empty() { "none".into() } else { lost.join(", ") });
}
