//! Takes samples of each contestant in turn, so that noise falls on all alike.

use std::hint::black_box;
use std::time::Instant;

/// How long to measure for.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// The samples of which the median is taken.
    samples: usize,
    /// A sample repeats the work until it lasts about this many seconds.
    sample_time: f64,
    /// A slow contestant gets only as many samples as fit in this many seconds.
    patience: f64,
}

impl Effort {
    /// For figures to publish.
    pub const FULL: Self = Self { samples: 9, sample_time: 0.02, patience: 2.0 };
    /// For tuning.
    pub const QUICK: Self = Self { samples: 5, sample_time: 0.004, patience: 0.15 };
    /// One run, for its count.
    pub const CHECK: Self = Self { samples: 0, sample_time: 0.0, patience: 0.0 };
}

pub struct Contestant<'a> {
    name: &'static str,
    count: Box<dyn FnMut() -> usize + 'a>,
}

impl<'a> Contestant<'a> {
    pub fn new(name: &'static str, count: impl FnMut() -> usize + 'a) -> Self {
        Self { name, count: Box::new(count) }
    }

    /// The count, and the seconds that one of `runs` runs took.
    fn time(&mut self, runs: usize) -> (usize, f64) {
        let (start, mut count) = (Instant::now(), 0);
        for _ in 0..runs {
            count = black_box((self.count)());
        }
        (count, start.elapsed().as_secs_f64().max(1e-9) / runs as f64)
    }
}

/// Measures the contestants and prints a line for each.
pub fn run(row: &str, mut contestants: Vec<Contestant<'_>>, effort: Effort) {
    let warm_ups: Vec<_> = contestants.iter_mut().map(|contestant| contestant.time(1)).collect();
    let mut samples = vec![Vec::new(); contestants.len()];
    for round in 1..=effort.samples {
        for (index, contestant) in contestants.iter_mut().enumerate() {
            let estimate = samples[index].last().copied().unwrap_or(warm_ups[index].1);
            if estimate * round as f64 <= effort.patience {
                let runs = (effort.sample_time / estimate).ceil() as usize;
                samples[index].push(contestant.time(runs).1);
            }
        }
    }
    for ((contestant, (count, first)), mut samples) in contestants.iter().zip(warm_ups).zip(samples)
    {
        samples.sort_by(f64::total_cmp);
        let median = samples.get(samples.len() / 2).copied().unwrap_or(first);
        println!("{row}\t{}\t{count}\t{median:e}", contestant.name);
    }
}
