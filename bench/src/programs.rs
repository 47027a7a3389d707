//! Builds counters into programs that call `ctpcre_race`, and runs their jobs.
//!
//! A few counters share a program, so that every core has one to build and little time goes on
//! linking. Texts and peers are named at run time, so rows with one pattern share its code.

use std::ffi::OsString;
use std::fmt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::arguments::{Arguments, Effort};
use crate::counter::{self, Counter};
use crate::error::Result;
use crate::scratch::{Dependency, Profile, Scratch};

const MOST_IN_A_PROGRAM: usize = 8;

/// One contestant's part in a job.
#[derive(Clone, Debug, PartialEq)]
pub struct Timing {
    pub contestant: String,
    pub count: usize,
    /// In seconds. There is at least one.
    pub samples: Vec<f64>,
}

impl Timing {
    pub fn median(&self) -> f64 {
        let mut sorted = self.samples.clone();
        sorted.sort_by(f64::total_cmp);
        sorted[sorted.len() / 2]
    }
}

/// Why a job has no timings.
#[derive(Debug, PartialEq)]
pub enum Stop {
    /// The counter's first error.
    NotBuilt(String),
    /// A contestant panicked, crashed or ran out of time.
    GaveUp { contestant: String, reason: String },
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotBuilt(error) => write!(f, "does not build: {error}"),
            Self::GaveUp { contestant, reason } => write!(f, "{contestant}: {reason}"),
        }
    }
}

pub type Outcome = std::result::Result<Vec<Timing>, Stop>;

/// A program and a counter's index in it, or the counter's first error.
type Place = std::result::Result<(PathBuf, usize), String>;

pub struct Programs<'a> {
    arguments: &'a Arguments,
    scratch: Scratch,
    places: Vec<(Counter, Place)>,
}

impl<'a> Programs<'a> {
    /// Builds `counters` in the package `part`. One that does not build costs no other.
    pub fn build(part: &str, counters: &[Counter], arguments: &'a Arguments) -> Result<Self> {
        let name = format!("{part}{}", if arguments.checkout.is_some() { "-other" } else { "" });
        let mut features: Vec<_> = arguments.extra_peers.iter().map(|it| it.feature()).collect();
        features.extend(arguments.is_wide().then(|| "wide".to_owned()));
        let ctpcre = Dependency::Ctpcre(arguments.checkout.as_deref());
        let scratch = Scratch::new(&name, "target", &[ctpcre, Dependency::Race(&features)])?;
        let mut distinct: Vec<&Counter> = Vec::new();
        for counter in counters {
            if !distinct.contains(&counter) {
                distinct.push(counter);
            }
        }
        eprintln!("{part}: building {} patterns", distinct.len());
        let mut programs = Self { arguments, scratch, places: Vec::new() };
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let share = distinct.len().div_ceil(cores).clamp(1, MOST_IN_A_PROGRAM);
        let suspects = programs.build_in_groups(&name, &distinct, share)?;
        programs.build_in_groups(&format!("{name}-single"), &suspects, 1)?;
        Ok(programs)
    }

    /// Gives back the counters that shared a program that failed.
    fn build_in_groups<'c>(
        &mut self,
        name: &str,
        counters: &[&'c Counter],
        share: usize,
    ) -> Result<Vec<&'c Counter>> {
        let Arguments { effort, pcre2, .. } = *self.arguments;
        let profile = if effort == Effort::Check { Profile::Debug } else { Profile::Release };
        let source = |(index, group)| (format!("{name}-{index}"), counter::program(group, pcre2));
        let sources: Vec<_> = counters.chunks(share).enumerate().map(source).collect();
        let mut suspects = Vec::new();
        for (group, built) in
            counters.chunks(share).zip(self.scratch.build_each(&sources, profile)?)
        {
            if built.is_err() && group.len() > 1 {
                suspects.extend(group);
                continue;
            }
            for (index, &counter) in group.iter().enumerate() {
                self.places.push((counter.clone(), built.clone().map(|path| (path, index))));
            }
        }
        Ok(suspects)
    }

    /// Keeps `contents` for a job to read, and gives the argument that names it.
    pub fn input(&self, name: &str, contents: &[u8]) -> Result<OsString> {
        Ok(self.scratch.write(&format!("input/{name}"), contents)?.into())
    }

    /// Runs `job`, as `ctpcre_race::main` describes it, in a process of its own.
    pub fn run(&self, counter: &Counter, job: &[OsString]) -> Result<Outcome> {
        let place = self.places.iter().find(|place| place.0 == *counter);
        let (program, index) = match &place.ok_or("a counter was left out of the build")?.1 {
            Ok(place) => place,
            Err(error) => return Ok(Err(Stop::NotBuilt(error.clone()))),
        };
        let first = [index.to_string(), format!("{:?}", self.arguments.effort)].map(Into::into);
        outcome(program, &[&first, job].concat(), self.arguments)
    }
}

/// Runs a timed program, through the runner if there is one.
pub fn outcome(program: &Path, job: &[OsString], arguments: &Arguments) -> Result<Outcome> {
    let mut words: Vec<OsString> = arguments.runner.iter().map(Into::into).collect();
    words.push(program.into());
    let mut command = Command::new(&words[0]);
    let output = command.args(&words[1..]).args(job).stderr(Stdio::inherit()).output();
    let output = output.map_err(|error| format!("cannot run {:?}: {error}", words[0]))?;
    let outcome = read(&String::from_utf8_lossy(&output.stdout), &output.status.to_string());
    Ok(outcome.ok_or(format!("{command:?} timed nothing: {}", output.status))?)
}

/// What a program's output says. `status` is the reason if it died without a word.
fn read(output: &str, status: &str) -> Option<Outcome> {
    let (mut timings, mut trying, mut reason) = (Vec::new(), None, status);
    for line in output.lines() {
        match *line.split('\t').collect::<Vec<_>>() {
            ["trying", contestant] => trying = Some(contestant),
            ["stopped", why] => reason = why,
            ["timed", contestant, count, samples] => timings.push(Timing {
                contestant: contestant.into(),
                count: count.parse().ok()?,
                samples: samples.split(' ').map(|it| it.parse().ok()).collect::<Option<_>>()?,
            }),
            // The runner's own output.
            _ => eprintln!("{line}"),
        }
    }
    if timings.is_empty() {
        return Some(Err(Stop::GaveUp { contestant: trying?.into(), reason: reason.into() }));
    }
    Some(Ok(timings))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_contestant_to_try_is_blamed() {
        let blame = |reason: &str| Stop::GaveUp { contestant: "b".into(), reason: reason.into() };
        let tries = "trying\ta\ntrying\tb\n";
        assert_eq!(read(tries, "signal 6"), Some(Err(blame("signal 6"))));
        assert_eq!(read(&format!("{tries}stopped\tslow\n"), "1"), Some(Err(blame("slow"))));
        assert_eq!(read("", "1"), None);
    }

    #[test]
    fn a_timing_is_its_median() {
        let timings = read("trying\ta\ntimed\ta\t7\t3e0 1e0 2e0\n", "0").unwrap().unwrap();
        assert_eq!((timings[0].count, timings[0].median()), (7, 2.0));
    }
}
