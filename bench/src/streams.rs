//! A stream that is fed 64 KiB at a time, against one search of the whole text.

use crate::arguments::Arguments;
use crate::counter::{Counter, Task};
use crate::error::Result;
use crate::peer::Peer;
use crate::programs::Programs;
use crate::report::{self, figure, geometric_mean, mean_figure};
use crate::speed;
use crate::standing::{Race, Standing};
use crate::suite::Model;

/// The least share of the whole search's speed that a stream should have.
const LEAST_SHARE: f64 = 0.8;

fn streamed(race: &Race) -> Counter {
    Counter { pattern: race.pattern.clone(), task: Task::Stream(race.model) }
}

/// Hyperscan reports every end of a match, so its time counts whatever its count.
fn over_hyperscan(stream: &Standing) -> Option<f64> {
    Some(stream.timings.get(1)?.median() / stream.timings[0].median())
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let mut races = speed::races(arguments)?.0;
    races.retain(|race| !matches!(race.model, Model::Grep | Model::GrepCaptures));
    let counters: Vec<_> = races.iter().flat_map(|race| [race.counter(), streamed(race)]).collect();
    let programs = Programs::build("streams", &counters, arguments)?;
    if arguments.build_only {
        return Ok(());
    }
    let has_hyperscan = arguments.extra_peers.contains(&Peer::Hyperscan);
    let peers = Vec::from_iter(has_hyperscan.then_some(Peer::HyperscanStream));
    let (mut rows, mut faults) = (Vec::new(), Vec::new());
    for race in &races {
        let whole = race.run(&programs, Vec::new())?;
        match (whole, race.run_with(&streamed(race), &programs, peers.clone())?) {
            (Ok(whole), Ok(stream)) if whole.timings[0].count == stream.timings[0].count => {
                rows.push((stream.speed() / whole.speed(), whole, stream));
            }
            (Ok(_), Ok(_)) => faults.push(format!("{}: the stream has another count", race.name)),
            (Err(stop), _) | (_, Err(stop)) => faults.push(format!("{}: {stop}", race.name)),
        }
    }

    println!("### Streams: MB/s, and the speed of 64 KiB chunks over the others'\n");
    let cells = |(share, whole, stream): &(f64, Standing, Standing)| {
        let figures =
            [Some(whole.speed()), Some(stream.speed()), Some(*share), over_hyperscan(stream)];
        let figures = figures.map(|value| value.map(figure).unwrap_or_default());
        [whole.name.clone()].into_iter().chain(figures).collect()
    };
    let ratios: Vec<f64> = rows.iter().filter_map(|row| over_hyperscan(&row.2)).collect();
    let mut means = vec!["geometric mean".to_owned(), String::new(), String::new()];
    means.extend([mean_figure(rows.iter().map(|row| row.0)), mean_figure(ratios.iter().copied())]);
    let header = ["Row", "whole", "stream", "× whole", "× Hyperscan"];
    report::table(&header, &rows.iter().map(cells).chain([means]).collect::<Vec<_>>());
    let reached = rows.iter().filter(|row| row.0 >= LEAST_SHARE).count();
    let text = format!("{reached} of {} rows stream at {LEAST_SHARE} × or better", rows.len());
    report::target(reached == rows.len(), &text);
    if !ratios.is_empty() {
        report::target(geometric_mean(&ratios) >= 1.0, "no slower than Hyperscan's streams");
    }
    report::fail_on(&faults)
}
