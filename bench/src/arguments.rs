//! The command line.

use std::path::PathBuf;

use crate::Result;

pub const USAGE: &str = "\
usage: cargo run -p ctpcre-bench -- [speed] [hostile] [build] [OPTIONS]

  speed            race regex, PCRE2-JIT and fancy-regex (the default)
  hostile          time hostile text of two sizes on a 64 KiB stack
  build            compare build times with that of regex

  --suite DIR      take the rows from a folder in rebar's format, not the built-in ones
  --filter TEXT    only the rows whose names hold TEXT; may be repeated, or be a list: a,b
  --pcre2          compile every pattern with `dialect = pcre2`
  --quick          take fewer and shorter samples
  --alone          leave the peers out, as for a profiler
  --check          only check the counts, unoptimised and on small input (speed and hostile)
  --chart FILE     draw the speed ratios as SVG
  --patterns FILE  for build: one pattern a line, or JSON lines with a \"pattern\"

The exit status is 1 if anything fails or two counts differ, but not if a target is missed.";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    Speed,
    Hostile,
    Build,
}

/// How long to measure for.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Effort {
    #[default]
    Full,
    Quick,
    Check,
}

impl Effort {
    /// The same in the scratch program.
    pub fn to_rust(self) -> String {
        format!("ctpcre_race::Effort::{}", format!("{self:?}").to_uppercase())
    }
}

#[derive(Debug, Default)]
pub struct Arguments {
    pub parts: Vec<Part>,
    pub suite: Option<PathBuf>,
    filters: Vec<String>,
    pub pcre2: bool,
    pub effort: Effort,
    pub alone: bool,
    pub chart: Option<PathBuf>,
    pub patterns: Option<PathBuf>,
}

impl Arguments {
    pub fn parse(words: Vec<String>) -> Result<Self> {
        let (mut arguments, mut words) = (Self::default(), words.into_iter());
        while let Some(word) = words.next() {
            let mut value = || words.next().ok_or_else(|| format!("{word} needs a value"));
            match word.as_str() {
                "speed" => arguments.parts.push(Part::Speed),
                "hostile" => arguments.parts.push(Part::Hostile),
                "build" => arguments.parts.push(Part::Build),
                "--suite" => arguments.suite = Some(value()?.into()),
                "--filter" => arguments.filters.extend(value()?.split(',').map(str::to_owned)),
                "--pcre2" => arguments.pcre2 = true,
                "--quick" => arguments.effort = Effort::Quick,
                "--check" => arguments.effort = Effort::Check,
                "--alone" => arguments.alone = true,
                "--chart" => arguments.chart = Some(value()?.into()),
                "--patterns" => arguments.patterns = Some(value()?.into()),
                _ => return Err(format!("unknown argument `{word}`\n\n{USAGE}").into()),
            }
        }
        if arguments.parts.is_empty() {
            arguments.parts.push(Part::Speed);
            arguments.parts.extend((arguments.effort == Effort::Check).then_some(Part::Hostile));
        }
        Ok(arguments)
    }

    /// Whether the row called `name` is wanted.
    pub fn selects(&self, name: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| name.contains(filter))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(line: &str) -> Result<Arguments> {
        Arguments::parse(line.split_whitespace().map(str::to_owned).collect())
    }

    #[test]
    fn filters_add_up() {
        let arguments = parse("--filter date,uri --filter 08-").unwrap();
        assert!(arguments.selects("lines/uri") && arguments.selects("curated/08-words/long"));
        assert!(!arguments.selects("lines/nmea"));
    }

    #[test]
    fn a_check_covers_speed_and_hostile_text() {
        assert_eq!(parse("--check").unwrap().parts, [Part::Speed, Part::Hostile]);
    }

    #[test]
    fn mistakes_are_named() {
        assert_eq!(parse("--suite").unwrap_err().to_string(), "--suite needs a value");
        assert!(parse("sped").unwrap_err().to_string().starts_with("unknown argument `sped`"));
    }
}
