//! The long runs of the differential tests.

use std::process::ExitCode;
use std::time::Duration;

use ctpcre_differential::checks::{self, Check};
use ctpcre_differential::generate::Profile;
use ctpcre_differential::trial::{self, Report};
use ctpcre_differential::{against_regex, conformance, many, real_macro, reference};

const USAGE: &str = "\
usage: ctpcre-differential COMMAND [OPTION]...

commands:
  random COUNT       random patterns through PCRE2 and each stage of the compiler
  exhaustive SIZE    every pattern of at most SIZE parts, likewise
  macro COUNT        random valid patterns through the real macro
  callouts COUNT     random patterns with callouts added, through PCRE2 and the plan
  regex COUNT        random valid patterns of `dialect = regex` through that crate and each stage
  regex-macro COUNT  the same through that crate and the real macro
  sets COUNT         the tables of random sets, against their patterns asked one by one
  many-macro COUNT   random sets and lexers through the real macros, likewise
  recorded FILE      the cases of a file through the parser and the reference matcher

options:
  --seed N           the first pattern's seed (default 0); each next one's is one more
  --profile NAME,... only regular, lookaround, everything, verbs, encoded or syntax
  --check NAME,...   only the checks of those names in the report
  --searches N       for random: only N of each pattern's ten searches
  --release          build the macro's output with optimisation";

/// What the options select.
struct Selection {
    seed: u64,
    profiles: Vec<Profile>,
    checks: Vec<Check>,
    searches: usize,
    release: bool,
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    std::thread::spawn(name_slow_patterns);
    match run(&arguments) {
        Ok(report) => {
            print!("{report}");
            ExitCode::from(u8::from(!report.differences.is_empty()))
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::from(2)
        }
    }
}

fn name_slow_patterns() {
    let (mut last, mut seconds) = (None, 0);
    loop {
        std::thread::sleep(Duration::from_secs(1));
        let now = trial::IN_HAND.lock().ok().and_then(|pattern| pattern.clone());
        (seconds, last) = (if now == last { seconds + 1 } else { 0 }, now);
        if let (60, Some(pattern)) = (seconds, &last) {
            eprintln!("no progress for a minute at {pattern}");
        }
    }
}

fn run(arguments: &[String]) -> Result<Report, String> {
    let [command, operand, options @ ..] = arguments else { return Err(USAGE.to_owned()) };
    let Selection { seed, profiles, checks, searches, release } = select(options)?;
    let seeds = || Ok::<_, String>(seed..seed.saturating_add(number(operand)?));
    match command.as_str() {
        "random" => Ok(trial::random_with(&checks, &profiles, seeds()?, searches)),
        "exhaustive" => match number(operand)? {
            size @ 1..=6 => Ok(trial::exhaustive(&checks, size as usize)),
            _ => Err("the size must be from 1 to 6".to_owned()),
        },
        "macro" => real_macro::run(&profiles, seed, number(operand)? as usize, release)
            .map_err(|error| error.to_string()),
        "callouts" => Ok(trial::random(&[checks::CALLOUTS], &profiles, seeds()?)),
        "regex" => Ok(against_regex::random(seed, number(operand)? as usize)),
        "regex-macro" => against_regex::through_macro(seed, number(operand)? as usize, release)
            .map_err(|error| error.to_string()),
        "sets" => Ok(many::sets(&profiles, seeds()?)),
        "many-macro" => {
            many::through_macro(&profiles, seeds()?, release).map_err(|error| error.to_string())
        }
        "recorded" => {
            let cases = conformance::read(operand.as_ref());
            let cases = cases.map_err(|error| format!("{operand}: {error}"))?;
            Ok(reference::with_deep_stack(|| conformance::check(&cases)))
        }
        _ => Err(format!("unknown command `{command}`\n\n{USAGE}")),
    }
}

fn select(options: &[String]) -> Result<Selection, String> {
    let (profiles, checks) = (Profile::ALL.to_vec(), checks::ALL.to_vec());
    let mut selection =
        Selection { seed: 0, profiles, checks, searches: trial::QUERIES, release: false };
    let mut options = options.iter();
    while let Some(option) = options.next() {
        let mut value = || options.next().ok_or(format!("`{option}` needs a value"));
        match option.as_str() {
            "--seed" => selection.seed = number(value()?)?,
            "--profile" => {
                selection.profiles = named(&Profile::ALL, |one| format!("{one:?}"), value()?)?;
            }
            "--check" => selection.checks = named(checks::ALL, |one| one.name.into(), value()?)?,
            "--searches" => selection.searches = number(value()?)? as usize,
            "--release" => selection.release = true,
            _ => return Err(format!("unknown option `{option}`\n\n{USAGE}")),
        }
    }
    Ok(selection)
}

fn named<T: Copy>(all: &[T], name: fn(&T) -> String, wanted: &str) -> Result<Vec<T>, String> {
    let names: Vec<String> = all.iter().map(|one| name(one).to_lowercase()).collect();
    let find = |wanted| {
        let index = names.iter().position(|name| name == wanted);
        index.map(|index| all[index]).ok_or(format!("`{wanted}` is none of {}", names.join(", ")))
    };
    wanted.split(',').map(find).collect()
}

fn number(text: &str) -> Result<u64, String> {
    text.parse().map_err(|_| format!("`{text}` is not a number"))
}
