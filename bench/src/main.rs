//! The benchmark: speed against other engines, growth on hostile text, and build time.
//!
//! Patterns are compiled at build time, so each part writes programs under `target/bench`,
//! has cargo build them, and reports in Markdown.

mod arguments;
mod build_time;
mod chart;
mod compare;
mod counter;
mod error;
mod generate;
mod hostile;
mod many;
mod mutate;
mod pattern;
mod peer;
mod programs;
mod report;
mod scratch;
mod speed;
mod standing;
mod streams;
mod suite;
mod targets;

use std::process::ExitCode;

use arguments::{Arguments, Part, USAGE};
use error::Result;

fn main() -> ExitCode {
    let words: Vec<String> = std::env::args().skip(1).collect();
    if words.iter().any(|word| word == "--help" || word == "-h") {
        println!("{USAGE}");
        return ExitCode::SUCCESS;
    }
    match Arguments::parse(words).and_then(|arguments| run(&arguments)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &Arguments) -> Result<()> {
    arguments.parts.iter().try_for_each(|part| match part {
        Part::Speed => speed::run(arguments),
        Part::Hostile => hostile::run(arguments),
        Part::Mutate => mutate::run(arguments),
        Part::Build => build_time::run(arguments),
        Part::Sets => many::sets::run(arguments),
        Part::Streams => streams::run(arguments),
        Part::Lexers => many::lexers::run(arguments),
        Part::SetBuild => many::build_time::run(arguments),
    })
}
