//! The race against other engines.

use crate::arguments::{Arguments, Effort};
use crate::compare::Records;
use crate::error::Result;
use crate::pattern::{Kind, Pattern};
use crate::peer::Peer;
use crate::programs::Programs;
use crate::report::{self, figure, mean_figure};
use crate::standing::{Against, Race, Standing};
use crate::{chart, suite, targets};

pub fn run(arguments: &Arguments) -> Result<()> {
    let records = Records::open(arguments)?;
    let (races, plain_races) = races(arguments)?;
    let counters: Vec<_> = races.iter().chain(&plain_races).map(Race::counter).collect();
    let programs = Programs::build("speed", &counters, arguments)?;
    if arguments.build_only {
        return Ok(());
    }
    let mut faults = Vec::new();
    let mut measure = |races: &[Race], peers: Vec<Peer>| -> Result<Vec<Standing>> {
        let mut standings = Vec::new();
        for race in races {
            match race.run(&programs, peers.clone())? {
                Ok(standing) => standings.push(standing),
                Err(stop) => faults.push(format!("{}: {stop}", race.name)),
            }
        }
        Ok(standings)
    };
    let standings = measure(&races, arguments.peers())?;
    let plain = measure(&plain_races, Vec::new())?;
    faults.extend(standings.iter().filter_map(|row| row.disagreement(Against::Best)));
    if arguments.effort != Effort::Check {
        for suite in standings.chunk_by(|a, b| a.suite() == b.suite()) {
            print_suite(suite, arguments);
            print_families(suite, arguments);
        }
        targets::print(&standings, &plain, arguments);
    }
    for row in standings.iter().filter(|row| !row.gave_up.is_empty()) {
        println!("Left out of {}: {}.\n", row.name, row.gave_up.join(", "));
    }
    records.close(&standings)?;
    if let Some(path) = &arguments.chart {
        std::fs::write(path, chart::draw(&standings))
            .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    }
    report::fail_on(&faults)?;
    let compared = standings.iter().filter(|standing| standing.timings.len() > 1).count();
    println!("The counts agree on all {compared} rows that a peer ran.\n");
    Ok(())
}

/// The selected rows, and for those that put something around each word of a list, the same
/// with the plain list. The plain twin of a search of a code page is that of bytes.
pub fn races(arguments: &Arguments) -> Result<(Vec<Race>, Vec<Race>)> {
    let (mut races, mut plain) = (Vec::new(), Vec::new());
    for row in suite::rows(arguments)? {
        let haystack = row.haystack(arguments).map_err(|error| format!("{}: {error}", row.name))?;
        let race = Race { name: row.name, model: row.model, pattern: row.pattern, haystack };
        if let Some(charset) = arguments.encoding {
            let Some(race) = in_ascii_or_unicode(race, arguments) else { continue };
            plain.extend((!arguments.is_wide()).then(|| race.clone()));
            let pattern = Pattern { encoding: Some(charset), ..race.pattern };
            races.push(Race { pattern, ..race });
            continue;
        }
        plain.extend(row.plain.map(|pattern| Race { pattern, ..race.clone() }));
        races.push(race);
    }
    if races.is_empty() {
        return Err("no row is selected".into());
    }
    Ok((races, plain))
}

/// `race` such that every encoding gives it the same count, if it can be run in the chosen one.
fn in_ascii_or_unicode(mut race: Race, arguments: &Arguments) -> Option<Race> {
    if race.pattern.kind == Kind::Unicode {
        return arguments.is_wide().then_some(race);
    }
    race.haystack.iter_mut().filter(|byte| !byte.is_ascii()).for_each(|byte| *byte = b'?');
    race.pattern.text.is_ascii().then_some(race)
}

/// The groups of peers that this run can be summed up against, with their headings.
fn fields(arguments: &Arguments) -> Vec<(&'static str, Against)> {
    let any = (!arguments.extra_peers.is_empty()).then_some(("× any", Against::Any));
    [("× best", Against::Best)].into_iter().chain(any).collect()
}

fn print_suite(standings: &[Standing], arguments: &Arguments) {
    let suite = standings[0].suite();
    println!("### {suite}: MB/s, and ctpcre's speed over each peer's\n");
    let peers = arguments.peers();
    let mut ratios =
        vec![("× regex", Against::One(Peer::Regex)), ("× JIT", Against::One(Peer::Jit))];
    ratios.extend(fields(arguments));
    let mut header = vec!["Row", "ctpcre"];
    header.extend(peers.iter().map(|peer| peer.name()).chain(ratios.iter().map(|it| it.0)));
    let cells = |row: &Standing| {
        let speeds = peers.iter().map(|&peer| Some(row.speed() / row.ratio(Against::One(peer))?));
        let figures = speeds.chain(ratios.iter().map(|it| row.ratio(it.1)));
        let mut cells = vec![row.name[suite.len() + 1..].to_owned(), figure(row.speed())];
        cells.extend(figures.map(|value| value.map(figure).unwrap_or_default()));
        cells
    };
    let mut means = vec![String::new(); 2 + peers.len()];
    means[0] += "geometric mean";
    means.extend(ratios.iter().map(|it| mean_against(standings, it.1)));
    report::table(&header, &standings.iter().map(cells).chain([means]).collect::<Vec<_>>());
}

fn print_families(standings: &[Standing], arguments: &Arguments) {
    let families: Vec<_> = standings.chunk_by(|a, b| a.family() == b.family()).collect();
    if families.len() == 1 {
        return;
    }
    let fields = fields(arguments);
    let cells = |rows: &&[Standing]| {
        let ratios = rows.iter().filter_map(|row| row.ratio(Against::Best));
        let mut cells = vec![rows[0].family().to_owned(), rows.len().to_string()];
        cells.extend(fields.iter().map(|it| mean_against(rows, it.1)));
        cells.push(ratios.min_by(f64::total_cmp).map(figure).unwrap_or_default());
        cells
    };
    let mut header = vec!["Family", "Rows"];
    header.extend(fields.iter().map(|it| it.0).chain(["Worst row, × best"]));
    report::table(&header, &families.iter().map(cells).collect::<Vec<_>>());
}

fn mean_against(standings: &[Standing], against: Against) -> String {
    mean_figure(standings.iter().filter_map(|row| row.ratio(against)))
}
