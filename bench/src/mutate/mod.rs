//! Hunts for cliffs: races near neighbours of each row, and lists those that we lose badly.
//!
//! A mutant is a row with one change, to its pattern or to its text, and is named `row~change`.
//! It depends on its name and the seed alone, so a filter brings back the very one that a
//! larger run listed.

mod patterns;
mod texts;

use std::fmt::Debug;

use crate::arguments::{Arguments, Effort};
use crate::compare::Records;
use crate::error::Result;
use crate::generate::Dice;
use crate::peer::Peer;
use crate::programs::{Programs, Stop};
use crate::report::{self, figure, mean_figure};
use crate::speed;
use crate::standing::{Against, Race, Standing};

/// The least ratio to the best peer.
const FLOOR: f64 = 0.5;
/// A row's text is cut to this many bytes, since a mutant can be quadratic for every engine.
const MOST_TEXT: usize = 200_000;
/// How many bytes of a pattern and of a text are shown.
const SHOWN: [usize; 2] = [400, 100];

pub fn run(arguments: &Arguments) -> Result<()> {
    let records = Records::open(arguments)?;
    let mutants = select(&speed::races(arguments)?.0, arguments);
    if mutants.is_empty() {
        return Err("no mutant is selected".into());
    }
    let counters: Vec<_> = mutants.iter().map(Race::counter).collect();
    let programs = Programs::build("mutate", &counters, arguments)?;
    if arguments.build_only {
        return Ok(());
    }
    let (mut standings, mut faults) = (Vec::new(), Vec::new());
    let (mut findings, mut unbuilt) = (Vec::new(), Vec::new());
    for mutant in &mutants {
        match mutant.run(&programs, arguments.peers())? {
            Ok(standing) => {
                // The other peers differ from PCRE on `$` and on empty matches.
                if let Some(counts) = standing.disagreement(Against::One(Peer::Jit)) {
                    findings.push((0.0, mutant, "PCRE2 gives another count".to_owned()));
                    faults.push(counts);
                } else if let Some(ratio) = standing.ratio(Against::Best)
                    && ratio < FLOOR
                    && arguments.effort != Effort::Check
                {
                    let [shown, ours, best] =
                        [ratio, standing.speed(), standing.speed() / ratio].map(figure);
                    findings.push((
                        ratio,
                        mutant,
                        format!("{shown} × best peer, {ours} to {best} MB/s"),
                    ));
                }
                standings.push(standing);
            }
            Err(stop @ Stop::NotBuilt(_)) => unbuilt.push((mutant, stop.to_string())),
            Err(stop) => findings.push((0.0, mutant, stop.to_string())),
        }
    }
    findings.sort_by(|a, b| a.0.total_cmp(&b.0));
    println!("### Mutants below {FLOOR} × the best peer, or without the right answer\n");
    for (_, mutant, finding) in &findings {
        describe(mutant, finding, &programs)?;
    }
    println!("\n### Mutants that do not build: {}\n", unbuilt.len());
    for (mutant, error) in &unbuilt {
        describe(mutant, error, &programs)?;
    }
    summarise(&standings);
    let (listed, built) = (findings.len(), mutants.len() - unbuilt.len());
    report::target(
        listed == 0,
        &format!("{listed} of {built} mutants are listed (floor {FLOOR})\n"),
    );
    records.close(&standings)?;
    report::fail_on(&faults)
}

/// The mutants that the filters and the sample leave, in the order of their rows.
fn select(races: &[Race], arguments: &Arguments) -> Vec<Race> {
    let mut all: Vec<Race> = races.iter().flat_map(|race| mutants(race, arguments.seed)).collect();
    all.retain(|mutant| arguments.selects(&mutant.name));
    let lot = |mutant: &Race| Dice::of(!arguments.seed, &mutant.name).roll(0, usize::MAX - 1);
    let mut lots: Vec<usize> = all.iter().map(lot).collect();
    lots.sort_unstable();
    if let Some(&first_loser) = arguments.sample.and_then(|size| lots.get(size)) {
        all.retain(|mutant| lot(mutant) < first_loser);
    }
    all
}

fn mutants(race: &Race, seed: u64) -> Vec<Race> {
    let name =
        |change: &dyn Debug| format!("{}~{}", race.name, format!("{change:?}").to_lowercase());
    let text = texts::start(&race.haystack, MOST_TEXT);
    let parsed = patterns::Parsed::new(&race.pattern);
    let of_pattern = patterns::Change::ALL.into_iter().filter_map(|change| {
        let name = name(&change);
        let pattern = parsed.changed(change, &Dice::of(seed, &name))?;
        Some(Race { name, model: race.model, pattern, haystack: text.into() })
    });
    let literal = parsed.literal();
    let of_text = texts::Change::ALL.into_iter().filter_map(|change| {
        let haystack = change.apply(text, literal.as_deref())?;
        Some(Race {
            name: name(&change),
            model: race.model,
            pattern: race.pattern.clone(),
            haystack,
        })
    });
    of_pattern.chain(of_text).collect()
}

/// Prints the start of a mutant's pattern and text, and keeps both whole in files.
fn describe(mutant: &Race, finding: &str, programs: &Programs<'_>) -> Result<()> {
    let Race { name, model, pattern, haystack } = mutant;
    let caseless = if pattern.caseless { ", caseless" } else { "" };
    println!("- {name}: {finding} ({model:?}, {:?}{caseless})", pattern.kind);
    let parts = [("pattern", pattern.text.as_bytes()), ("text", haystack)];
    for ((part, bytes), most) in parts.into_iter().zip(SHOWN) {
        let shown = String::from_utf8_lossy(&bytes[..bytes.len().min(most)]).replace('\n', r"\n");
        if bytes.len() <= most {
            println!("  - {part}: `{shown}`");
        } else {
            let path = programs.input(&format!("{name}.{part}"), bytes)?;
            println!("  - {part}: `{shown}`… ({} bytes in {})", bytes.len(), path.display());
        }
    }
    Ok(())
}

fn summarise(standings: &[Standing]) {
    let mut by_change = std::collections::BTreeMap::<_, Vec<_>>::new();
    for standing in standings {
        let change = standing.name.rsplit('~').next().unwrap_or_default();
        by_change.entry(change).or_default().push(standing.ratio(Against::Best));
    }
    let cells = |(change, ratios): (&str, Vec<Option<f64>>)| {
        let compared = || ratios.iter().flatten().copied();
        vec![
            change.to_owned(),
            ratios.len().to_string(),
            (ratios.len() - compared().count()).to_string(),
            mean_figure(compared()),
            compared().min_by(f64::total_cmp).map(figure).unwrap_or_default(),
        ]
    };
    println!("\n### Mutants by change\n");
    let rows: Vec<_> = by_change.into_iter().map(cells).collect();
    report::table(&["Change", "Mutants", "With no peer", "× best", "Worst"], &rows);
}

#[cfg(test)]
mod tests {
    use super::*;

    fn selected(line: &str) -> Vec<(String, String)> {
        let words = format!("mutate --check {line}").split(' ').map(Into::into).collect();
        let arguments = Arguments::parse(words).unwrap();
        let mutants = select(&speed::races(&arguments).unwrap().0, &arguments);
        mutants.into_iter().map(|mutant| (mutant.name, mutant.pattern.text)).collect()
    }

    #[test]
    fn a_filter_brings_back_a_mutant_of_a_sample() {
        let sample = selected("--filter lines/ --sample 9 --seed 3");
        assert_eq!(sample.len(), 9);
        assert_eq!(selected(&format!("--filter {} --seed 3", sample[4].0)), sample[4..5]);
        assert_ne!(selected("--filter lines/ --sample 9 --seed 4"), sample);
    }
}
