//! The command line.

use std::path::PathBuf;

use ctpcre_compiler::options::Charset;

use crate::error::Result;
use crate::peer::Peer;

pub const USAGE: &str = "\
usage: cargo run -p ctpcre-bench -- [PART]... [OPTIONS]

  speed            race regex, PCRE2-JIT and fancy-regex (the default)
  hostile          time hostile text of two sizes on a 64 KiB stack
  mutate           race small changes of each row's pattern and text, and list the slow ones
  build            compare build times with that of regex
  sets             race pattern sets against RegexSet, regex-filtered and regex-automata
  streams          race 64 KiB chunks against one search of the whole text
  lexers           race lexers against logos
  set-build        compare what 1,000 and 10,000 rules add to a build with what regex adds

  --suite DIR      take the rows from a folder in rebar's format, not the built-in ones
  --filter TEXT    only the rows whose names hold TEXT; may be repeated, or be a list: a,b
                   for mutate, ROW~CHANGE picks one mutant, and ~CHANGE one kind
  --with PEERS     also race resharp, or hyperscan (which needs libhs), or both: a,b
  --alone          leave the peers out, as for a profiler
  --pcre2          compile every pattern with `dialect = pcre2`
  --encoding NAME  for speed: search each row's text in this encoding. In utf16 and utf32 the
                   peers are regex after transcoding, and the JIT of the system's libpcre2 of
                   that width. A code page is also compared with the same search of bytes
  --checkout DIR   measure the ctpcre of another checkout
  --quick          take fewer and shorter samples
  --check          only check the counts, unoptimised and on small input (speed and hostile)
  --build-only     build the timed programs, and do not run them
  --runner COMMAND run each row's timed program through COMMAND, such as 'taskset -c 1'
  --save FILE      for speed or mutate: keep every sample, as JSON lines
  --compare FILE   for speed or mutate: compare with the samples that --save kept
  --chart FILE     for speed: draw the ratios as SVG
  --sample N       for mutate: only N of the mutants
  --seed N         for mutate: other mutants, and another sample
  --patterns FILE  for build and set-build: one pattern a line, or JSON lines with a \"pattern\"

The exit status is 1 if anything fails or two counts differ, but not if a target is missed.";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    Speed,
    Hostile,
    Mutate,
    Build,
    Sets,
    Streams,
    Lexers,
    SetBuild,
}

/// How long to measure for. `ctpcre_race` knows the variants by name.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Effort {
    #[default]
    Full,
    Quick,
    Check,
}

#[derive(Debug, Default)]
pub struct Arguments {
    pub parts: Vec<Part>,
    pub suite: Option<PathBuf>,
    filters: Vec<String>,
    pub pcre2: bool,
    pub encoding: Option<Charset>,
    pub effort: Effort,
    pub alone: bool,
    pub extra_peers: Vec<Peer>,
    pub checkout: Option<PathBuf>,
    pub build_only: bool,
    /// A command and its first arguments.
    pub runner: Vec<String>,
    pub save: Option<PathBuf>,
    pub compare: Option<PathBuf>,
    pub sample: Option<usize>,
    pub seed: u64,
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
                "mutate" => arguments.parts.push(Part::Mutate),
                "build" => arguments.parts.push(Part::Build),
                "sets" => arguments.parts.push(Part::Sets),
                "streams" => arguments.parts.push(Part::Streams),
                "lexers" => arguments.parts.push(Part::Lexers),
                "set-build" => arguments.parts.push(Part::SetBuild),
                "--suite" => arguments.suite = Some(value()?.into()),
                "--filter" => arguments.filters.extend(value()?.split(',').map(str::to_owned)),
                "--pcre2" => arguments.pcre2 = true,
                "--encoding" => {
                    let name = value()?;
                    let charset = Charset::all().find(|charset| charset.name() == name);
                    arguments.encoding = Some(charset.ok_or(format!("unknown encoding `{name}`"))?);
                }
                "--quick" => arguments.effort = Effort::Quick,
                "--check" => arguments.effort = Effort::Check,
                "--alone" => arguments.alone = true,
                "--with" => {
                    for name in value()?.split(',') {
                        arguments.extra_peers.push(extra_peer(name)?);
                    }
                }
                "--checkout" => arguments.checkout = Some(value()?.into()),
                "--build-only" => arguments.build_only = true,
                "--runner" => {
                    arguments.runner = value()?.split_whitespace().map(Into::into).collect()
                }
                "--save" => arguments.save = Some(value()?.into()),
                "--compare" => arguments.compare = Some(value()?.into()),
                "--sample" => arguments.sample = Some(number(&word, &value()?)?),
                "--seed" => arguments.seed = number(&word, &value()?)?,
                "--chart" => arguments.chart = Some(value()?.into()),
                "--patterns" => arguments.patterns = Some(value()?.into()),
                _ => return Err(format!("unknown argument `{word}`\n\n{USAGE}").into()),
            }
        }
        if arguments.parts.is_empty() {
            arguments.parts.push(Part::Speed);
            arguments.parts.extend((arguments.effort == Effort::Check).then_some(Part::Hostile));
        }
        let races = [Part::Speed, Part::Mutate].iter().filter(|it| arguments.parts.contains(it));
        if (arguments.save.is_some() || arguments.compare.is_some()) && races.count() != 1 {
            return Err("--save and --compare need either speed or mutate".into());
        }
        if arguments.encoding.is_some() && arguments.parts != [Part::Speed] {
            return Err("--encoding needs speed, and no other part".into());
        }
        Ok(arguments)
    }

    /// Whether the row called `name` is wanted.
    pub fn selects(&self, name: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| holds(name, filter))
    }

    /// Whether the texts are `[u16]` or `[u32]`.
    pub fn is_wide(&self) -> bool {
        matches!(self.encoding, Some(Charset::Utf16 | Charset::Utf32))
    }

    /// The peers that are asked to run each row.
    pub fn peers(&self) -> Vec<Peer> {
        let wanted = |peer: &Peer| peer.is_standard() || self.extra_peers.contains(peer);
        Peer::ALL.into_iter().filter(|peer| !self.alone && wanted(peer)).collect()
    }
}

/// What follows a `~` in a filter bears only on a mutant, whose name has one too.
fn holds(name: &str, filter: &str) -> bool {
    match (name.split_once('~'), filter.split_once('~')) {
        (Some(name), Some(filter)) => name.0.contains(filter.0) && name.1.contains(filter.1),
        (None, Some((row, _))) => name.contains(row),
        (_, None) => name.contains(filter),
    }
}

fn extra_peer(name: &str) -> Result<Peer> {
    let peer = Peer::named(name).filter(|peer| !peer.is_standard());
    Ok(peer.ok_or(format!("--with takes resharp and hyperscan, not `{name}`"))?)
}

fn number<T: std::str::FromStr>(option: &str, value: &str) -> Result<T> {
    Ok(value.parse().map_err(|_| format!("{option} needs a whole number, not `{value}`"))?)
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
    fn a_filter_picks_a_mutant_and_its_row() {
        let arguments = parse("mutate --filter date~lazy").unwrap();
        assert!(arguments.selects("lines/date") && arguments.selects("lines/date~lazy-loop"));
        assert!(!arguments.selects("lines/date~mark") && !arguments.selects("lines/uri~lazy-loop"));
    }

    #[test]
    fn a_check_covers_speed_and_hostile_text() {
        assert_eq!(parse("--check").unwrap().parts, [Part::Speed, Part::Hostile]);
    }

    #[test]
    fn mistakes_are_named() {
        assert_eq!(parse("--suite").unwrap_err().to_string(), "--suite needs a value");
        assert!(parse("--with re2").unwrap_err().to_string().ends_with("not `re2`"));
        assert!(parse("--seed x").unwrap_err().to_string().contains("a whole number"));
        assert!(parse("sped").unwrap_err().to_string().starts_with("unknown argument `sped`"));
    }
}
