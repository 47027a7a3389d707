//! The floors that the project holds its speed to.

use ctpcre_compiler::options::Charset;

use crate::arguments::Arguments;
use crate::peer::Peer;
use crate::report::{self, figure, geometric_mean};
use crate::standing::Against::{self, Any, Best, One};
use crate::standing::Standing;

#[derive(Clone, Copy)]
enum Statistic {
    Mean,
    Least,
}

use Statistic::{Least, Mean};

/// For the rows whose names start so, a statistic of the ratios to a peer, and its floor.
type Target = (&'static str, Statistic, Against, f64);

const TARGETS: [Target; 13] = [
    ("cliffs/", Least, Best, 0.9),
    ("real/", Mean, Best, 3.3),
    ("real/", Mean, Any, 2.5),
    ("real/", Least, Best, 0.9),
    ("real/tokenizers/", Mean, Best, 2.5),
    ("real/tokenizers/", Least, Best, 1.5),
    ("lines/", Mean, One(Peer::Jit), 2.2),
    ("lines/", Mean, One(Peer::Regex), 6.0),
    ("lines/", Least, Best, 1.2),
    ("curated/", Mean, Best, 1.5),
    ("curated/", Least, Best, 0.9),
    ("pcre-only/", Mean, One(Peer::Jit), 1.5),
    ("pcre-only/", Least, Best, 0.9),
];

/// For UTF-16.
const WIDE_TARGETS: [Target; 4] = [
    ("lines/", Mean, One(Peer::Regex), 1.5),
    ("lines/", Mean, One(Peer::Jit), 1.5),
    ("curated/", Mean, One(Peer::Regex), 1.5),
    ("curated/", Mean, One(Peer::Jit), 1.5),
];

/// The least mean speed of a code page over that of bytes: the same, but for the noise of a mean.
const LEAST_BESIDE_BYTES: f64 = 0.85;

/// How many times slower than the plain list of words one may be that has more around each.
const MOST_BEHIND_PLAIN: f64 = 3.0;

/// Prints each target that has rows. `plain` holds the plain twins of the lists of words.
pub fn print(standings: &[Standing], plain: &[Standing], arguments: &Arguments) {
    let all_peers = arguments.peers() == Peer::ALL;
    let targets = match arguments.encoding {
        None => &TARGETS[..],
        Some(Charset::Utf16) => &WIDE_TARGETS,
        Some(Charset::Utf32) => &[],
        Some(Charset::Page(_)) => return print_beside_bytes(standings, plain),
    };
    let targets = targets.iter().copied().filter(|target| target.2 != Any || all_peers);
    for (met, description) in targets.filter_map(|target| verdict(target, standings)) {
        report::target(met, &description);
    }
    for twin in plain {
        let Some(row) = standings.iter().find(|row| row.name == twin.name) else { continue };
        let behind = twin.speed() / row.speed();
        let [shown, speed] = [behind, twin.speed()].map(figure);
        let description = format!(
            "{}: {shown} × the time of the plain list, at {speed} MB/s (ceiling {MOST_BEHIND_PLAIN})",
            row.name
        );
        report::target(behind <= MOST_BEHIND_PLAIN, &description);
    }
    let lost = standings.iter().filter_map(|row| {
        let ratio = row.ratio(Best).filter(|&ratio| ratio < 1.0)?;
        Some(format!("{} {}", row.name, figure(ratio)))
    });
    let lost: Vec<String> = lost.collect();
    println!("\nRows lost: {}.\n", if lost.is_empty() { "none".into() } else { lost.join(", ") });
}

fn print_beside_bytes(standings: &[Standing], bytes: &[Standing]) {
    let ratio = |twin: &Standing| {
        Some(standings.iter().find(|row| row.name == twin.name)?.speed() / twin.speed())
    };
    let ratios: Vec<f64> = bytes.iter().filter_map(ratio).collect();
    let (mean, least) = (geometric_mean(&ratios), ratios.iter().copied().fold(f64::MAX, f64::min));
    let [shown, least] = [mean, least].map(figure);
    let description = format!(
        "mean of {} rows {shown} × the speed on bytes (floor {LEAST_BESIDE_BYTES}); worst row {least}",
        ratios.len()
    );
    report::target(mean >= LEAST_BESIDE_BYTES, &description);
}

fn verdict(target: Target, standings: &[Standing]) -> Option<(bool, String)> {
    let (prefix, statistic, against, floor) = target;
    let rows = standings.iter().filter(|row| row.name.starts_with(prefix));
    let (names, ratios): (Vec<&str>, Vec<f64>) =
        rows.filter_map(|row| Some((row.name.as_str(), row.ratio(against)?))).unzip();
    let (least, worst) = ratios.iter().zip(names).min_by(|a, b| a.0.total_cmp(b.0))?;
    let (value, what) = match statistic {
        Mean => (geometric_mean(&ratios), format!("mean of {} rows", ratios.len())),
        Least => (*least, format!("worst row, {worst},")),
    };
    let (suite, shown, peer) = (prefix.trim_end_matches('/'), figure(value), against.name());
    Some((value >= floor, format!("{suite}: {what} {shown} × {peer} (floor {floor})")))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::standing::tests::standing;

    #[test]
    fn a_good_mean_does_not_hide_a_bad_row() {
        let row = |name, time| standing(name, &[("ctpcre", 1, 1.0), ("regex", 1, time)]);
        let rows = [row("a/fast", 32.0), row("a/slow", 0.5), row("b/slower", 0.1)];
        let verdict = |statistic| verdict(("a/", statistic, Best, 0.9), &rows).unwrap();
        assert_eq!(verdict(Mean), (true, "a: mean of 2 rows 4.00 × best peer (floor 0.9)".into()));
        let worst = "a: worst row, a/slow, 0.50 × best peer (floor 0.9)";
        assert_eq!(verdict(Least), (false, worst.into()));
    }
}
