//! Text that makes a plain backtracker hang or overflow, at two sizes.

mod cases;

use crate::arguments::{Arguments, Effort};
use crate::counter::Task;
use crate::error::Result;
use crate::programs::{Programs, Stop};
use crate::report::{self, figure};
use cases::Case;

/// How many times as long the large text is as the small one, and may take.
const GROWTH: usize = 10;
const MOST_SLOWDOWN: f64 = 15.0;

pub fn run(arguments: &Arguments) -> Result<()> {
    let mut cases = cases::all();
    cases.retain(|case| arguments.selects(&case.name));
    if cases.is_empty() {
        return Err("no hostile row is selected".into());
    }
    let counters: Vec<_> = cases.iter().map(|case| case.counter.clone()).collect();
    let programs = Programs::build("hostile", &counters, arguments)?;
    if arguments.build_only {
        return Ok(());
    }
    let (mut rows, mut faults, mut worst) = (Vec::new(), Vec::new(), (0.0, ""));
    for case in &cases {
        let figures = match measure(case, &programs, arguments.effort)? {
            Ok([small, large]) => {
                if large / small > worst.0 {
                    worst = (large / small, &case.name);
                }
                [1e3 * small, 1e3 * large, large / small].map(figure)
            }
            Err(fault) => {
                faults.push(format!("{}: {fault}", case.name));
                ["", "", "failed"].map(String::from)
            }
        };
        let pattern = case.counter.pattern.text.replace('|', r"\|");
        rows.push([&[format!("{}: `{pattern}`", case.name)], &figures[..]].concat());
    }
    if arguments.effort != Effort::Check {
        println!("### Hostile text, on a 64 KiB stack\n");
        report::table(&["Row", "0.2 MB, ms", "2 MB, ms", "Growth"], &rows);
        let description = match (faults.len(), figure(worst.0), worst.1) {
            (0, growth, name) => {
                format!("worst growth, {name}, {growth} (ceiling {MOST_SLOWDOWN})")
            }
            (failed, ..) => format!("{failed} rows failed"),
        };
        report::target(faults.is_empty() && worst.0 <= MOST_SLOWDOWN, &description);
    }
    report::fail_on(&faults)?;
    println!("\nAll {} hostile rows have the right answer.\n", cases.len());
    Ok(())
}

/// The seconds for each size, or what went wrong.
fn measure(
    case: &Case,
    programs: &Programs<'_>,
    effort: Effort,
) -> Result<std::result::Result<[f64; 2], String>> {
    let size = match (effort, case.counter.task) {
        (Effort::Check, Task::FirstCaptures) => 5_000,
        (Effort::Check, _) => 200,
        _ => 200_000,
    };
    let [small, large] = [size, GROWTH * size].map(|size| case.text(size));
    let job = [
        "grow".into(),
        programs.input("small", small.0.as_bytes())?,
        programs.input("large", large.0.as_bytes())?,
    ];
    let timings = match programs.run(&case.counter, &job)? {
        Ok(timings) => timings,
        Err(Stop::GaveUp { contestant, reason }) => {
            return Ok(Err(format!("{reason}, on the {contestant} text")));
        }
        Err(stop) => return Ok(Err(stop.to_string())),
    };
    Ok(match timings.iter().zip([small.1, large.1]).find(|(it, right)| it.count != *right) {
        Some((wrong, right)) => Err(format!("the count is {}, not {right}", wrong.count)),
        None => Ok([timings[0].median(), timings[1].median()]),
    })
}
