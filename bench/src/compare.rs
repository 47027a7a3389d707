//! Keeps a run's samples, and compares a later run with them.
//!
//! Two runs meet different noise, so each row's gain is also given as the change in its ratio
//! to the best peer, which cancels what slowed or sped the whole machine.

use std::path::Path;

use serde_json::{Value, json};

use crate::arguments::Arguments;
use crate::error::Result;
use crate::programs::Timing;
use crate::report::{self, figure, mean_figure};
use crate::standing::{Against, Standing};
use crate::suite;

/// The files that `--save` and `--compare` name.
pub struct Records<'a> {
    save: Option<&'a Path>,
    earlier: Option<Vec<Standing>>,
}

impl<'a> Records<'a> {
    /// Reads the earlier run at once, so that a wrong path does not cost a whole run.
    pub fn open(arguments: &'a Arguments) -> Result<Self> {
        let earlier = arguments.compare.as_deref().map(load).transpose()?;
        Ok(Self { save: arguments.save.as_deref(), earlier })
    }

    /// Compares and saves this run, as far as each was asked for.
    pub fn close(self, standings: &[Standing]) -> Result<()> {
        if let Some(earlier) = self.earlier {
            print(&changes(standings, &earlier));
        }
        let Some(path) = self.save else { return Ok(()) };
        let lines: String = standings.iter().map(|row| format!("{}\n", to_json(row))).collect();
        Ok(std::fs::write(path, lines)
            .map_err(|error| format!("cannot write {}: {error}", path.display()))?)
    }
}

fn load(path: &Path) -> Result<Vec<Standing>> {
    let read = |(line, number)| {
        let standing = serde_json::from_str(line).ok().as_ref().and_then(from_json);
        Ok(standing.ok_or(format!("{}:{number}: not a row that --save wrote", path.display()))?)
    };
    suite::read_text(path)?.lines().zip(1..).map(read).collect()
}

fn to_json(row: &Standing) -> Value {
    let timing =
        |it: &Timing| json!({ "engine": it.contestant, "count": it.count, "seconds": it.samples });
    let timings: Vec<Value> = row.timings.iter().map(timing).collect();
    json!({ "row": row.name, "bytes": row.bytes, "timings": timings })
}

fn from_json(row: &Value) -> Option<Standing> {
    fn some<T>(list: &Value, read: impl Fn(&Value) -> Option<T>) -> Option<Vec<T>> {
        list.as_array().filter(|list| !list.is_empty())?.iter().map(read).collect()
    }
    let timing = |it: &Value| {
        Some(Timing {
            contestant: it["engine"].as_str()?.into(),
            count: it["count"].as_u64()? as usize,
            samples: some(&it["seconds"], Value::as_f64)?,
        })
    };
    Some(Standing {
        name: row["row"].as_str()?.into(),
        bytes: row["bytes"].as_u64()? as usize,
        timings: some(&row["timings"], timing)?,
        gave_up: Vec::new(),
    })
}

/// A row in both runs.
struct Change<'a> {
    before: &'a Standing,
    now: &'a Standing,
}

impl Change<'_> {
    fn in_speed(&self) -> f64 {
        self.now.speed() / self.before.speed()
    }

    fn in_ratio(&self) -> Option<f64> {
        Some(self.now.ratio(Against::Best)? / self.before.ratio(Against::Best)?)
    }
}

/// A row is the same in both runs if its name, its text's length and its count are.
fn changes<'a>(standings: &'a [Standing], earlier: &'a [Standing]) -> Vec<Change<'a>> {
    let key = |row: &'a Standing| (&row.name, row.bytes, row.timings[0].count);
    let change = |now| Some(Change { before: earlier.iter().find(|it| key(it) == key(now))?, now });
    standings.iter().filter_map(change).collect()
}

fn print(changes: &[Change<'_>]) {
    println!("### Against the earlier run: the {} rows that are in both\n", changes.len());
    let mut rows = Vec::new();
    for suite in changes.chunk_by(|a, b| a.now.suite() == b.now.suite()) {
        for family in suite.chunk_by(|a, b| a.now.family() == b.now.family()) {
            rows.extend(family.iter().map(cells));
            if 1 < family.len() && family.len() < suite.len() {
                rows.push(means(family[0].now.family(), family));
            }
        }
        rows.push(means(suite[0].now.suite(), suite));
    }
    report::table(
        &["Row", "MB/s before", "MB/s now", "Gain", "× best now", "Gain in × best"],
        &rows,
    );
}

fn cells(change: &Change<'_>) -> Vec<String> {
    let speeds = [change.before.speed(), change.now.speed(), change.in_speed()].map(Some);
    let figures = speeds.into_iter().chain([change.now.ratio(Against::Best), change.in_ratio()]);
    let figures = figures.map(|value| value.map(figure).unwrap_or_default());
    [change.now.name.clone()].into_iter().chain(figures).collect()
}

fn means(name: &str, changes: &[Change<'_>]) -> Vec<String> {
    vec![
        format!("**mean of {name}**"),
        String::new(),
        String::new(),
        mean_figure(changes.iter().map(Change::in_speed)),
        mean_figure(changes.iter().filter_map(|change| change.now.ratio(Against::Best))),
        mean_figure(changes.iter().filter_map(Change::in_ratio)),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::standing::tests::standing;

    #[test]
    fn a_row_is_read_back_as_it_was_saved() {
        let row = standing("a/b", &[("ctpcre", 5, 0.25), ("regex", 5, 4.0)]);
        assert_eq!(from_json(&to_json(&row)), Some(row));
        assert_eq!(from_json(&json!({ "row": "a", "bytes": 1, "timings": [] })), None);
    }

    #[test]
    fn a_faster_machine_is_no_gain_in_the_ratio() {
        let row = |name, count, time| {
            standing(name, &[("ctpcre", count, time), ("regex", count, 3.0 * time)])
        };
        let (earlier, now) =
            ([row("a", 1, 2.0), row("b", 1, 2.0)], [row("a", 1, 1.0), row("b", 2, 1.0)]);
        let [change] = &changes(&now, &earlier)[..] else { panic!("only `a` is the same row") };
        assert_eq!((change.in_speed(), change.in_ratio()), (2.0, Some(1.0)));
    }
}
