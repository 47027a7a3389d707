//! Takes samples of each contestant in turn, so that noise falls on all alike.

use std::hint::black_box;
use std::time::Instant;

use crate::guard;

/// How long to measure for.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// The samples of which the median is taken.
    samples: usize,
    /// A sample repeats the work until it lasts about this many seconds.
    sample_time: f64,
    /// A slow contestant gets only as many samples as fit in this many seconds.
    patience: f64,
    /// The seconds in which a contestant must compile its pattern and count once.
    deadline: u32,
}

impl Effort {
    /// `Full` is for figures to publish, `Quick` for tuning, and `Check` one run, for its count.
    pub fn named(name: &str) -> Self {
        match name {
            "Full" => Self { samples: 9, sample_time: 0.02, patience: 2.0, deadline: 10 },
            "Quick" => Self { samples: 5, sample_time: 0.004, patience: 0.15, deadline: 3 },
            "Check" => Self { samples: 0, sample_time: 0.0, patience: 0.0, deadline: 30 },
            _ => panic!("unknown effort: {name}"),
        }
    }
}

/// An engine that is ready to count.
pub struct Contestant<'a>(Box<dyn FnMut() -> usize + 'a>);

impl<'a> Contestant<'a> {
    pub fn new(count: impl FnMut() -> usize + 'a) -> Self {
        Self(Box::new(count))
    }

    /// The count, and the seconds that one of `runs` runs took.
    fn time(&mut self, runs: usize) -> (usize, f64) {
        let (start, mut count) = (Instant::now(), 0);
        for _ in 0..runs {
            count = black_box((self.0)());
        }
        (count, start.elapsed().as_secs_f64().max(1e-9) / runs as f64)
    }
}

struct Entrant<'a> {
    name: String,
    contestant: Contestant<'a>,
    count: usize,
    warm_up: f64,
    samples: Vec<f64>,
}

/// The contestants of one row.
pub struct Field<'a> {
    effort: Effort,
    entrants: Vec<Entrant<'a>>,
}

impl<'a> Field<'a> {
    pub fn new(effort: Effort) -> Self {
        Self { effort, entrants: Vec::new() }
    }

    /// Adds the contestant that `prepare` gives, if any, once it has finished a first run.
    pub fn enter(&mut self, name: &str, prepare: impl FnOnce() -> Option<Contestant<'a>>) {
        self.entrants.extend(guard::attempt(name, self.effort.deadline, || {
            let mut contestant = prepare()?;
            let (count, warm_up) = contestant.time(1);
            Some(Entrant { name: name.to_owned(), contestant, count, warm_up, samples: Vec::new() })
        }));
    }

    /// Measures the contestants and prints a line for each.
    pub fn run(mut self) {
        for round in 1..=self.effort.samples {
            for Entrant { contestant, warm_up, samples, .. } in &mut self.entrants {
                let estimate = *samples.last().unwrap_or(warm_up);
                if estimate * round as f64 <= self.effort.patience {
                    let runs = (self.effort.sample_time / estimate).ceil() as usize;
                    samples.push(contestant.time(runs).1);
                }
            }
        }
        for Entrant { name, count, warm_up, samples, .. } in self.entrants {
            let samples = if samples.is_empty() { vec![warm_up] } else { samples };
            let samples: Vec<String> = samples.iter().map(|time| format!("{time:e}")).collect();
            println!("timed\t{name}\t{count}\t{}", samples.join(" "));
        }
    }
}
