//! The command line.

use ctpcre_compiler::interface::{OptionError, set_option};
use ctpcre_compiler::options::{Haystack, Options};

use crate::stage::Stage;

pub const USAGE: &str = "\
usage: explain [--stage STAGE] [--byte-string] [--] PATTERN [OPTION]...
       explain (--set | --lexer) PATH [--byte-string] [OPTION]...

Prints the fields of PATTERN, how it is searched for and why, and what is proven of it.
Each OPTION is one of pcre!'s, as in `caseless` or `newline=crlf`.

  --byte-string   read the pattern as b\"...\", where a character is a byte
  --file PATH     read the pattern from a file, in place of PATTERN
  --set PATH      show how the patterns on the lines of a file are split as a set
  --lexer PATH    the same, as the variants of a lexer
  --stage STAGE   print one stage instead:
      syntax      the pattern as written
      hir         as meant: options applied, names resolved
      rewritten   after the rewrites that keep its meaning
      plan        every choice of the planner, with its tables
      flow        the graph of the search
      rust        the generated code, with names and comments for a reader";

/// What to print, and of which pattern.
pub struct Request {
    pub stage: Stage,
    pub pattern: Vec<u8>,
    pub options: Options,
}

impl Request {
    pub fn parse(arguments: &[String]) -> Result<Self, String> {
        let (mut stage, mut options, mut pattern) = (Stage::Summary, Options::default(), None);
        let mut words = Vec::new();
        let mut arguments = arguments.iter().map(String::as_str);
        while let Some(argument) = arguments.next() {
            let mut value = || arguments.next().ok_or(format!("`{argument}` needs a value"));
            match argument {
                "--stage" => stage = Stage::named(value()?)?,
                "--file" => pattern = Some(read_pattern(value()?)?),
                "--set" => (stage, pattern) = (Stage::Set, Some(read_pattern(value()?)?)),
                "--lexer" => (stage, pattern) = (Stage::Lexer, Some(read_pattern(value()?)?)),
                "--byte-string" => options.haystack = Haystack::Bytes,
                "--" => words.extend(&mut arguments),
                _ if argument.starts_with("--") => {
                    return Err(format!("unknown flag `{argument}`\n\n{USAGE}"));
                }
                _ => words.push(argument),
            }
        }
        let mut words = words.into_iter();
        let pattern = pattern.or_else(|| words.next().map(Vec::from));
        let pattern = pattern.ok_or(format!("no pattern was given\n\n{USAGE}"))?;
        for word in words {
            let (name, value) = word.split_once('=').map_or((word, None), |(n, v)| (n, Some(v)));
            set_option(&mut options, name.trim(), value.map(str::trim))
                .map_err(|(OptionError::Name(message) | OptionError::Value(message))| message)?;
        }
        if options.haystack != Haystack::Bytes && str::from_utf8(&pattern).is_err() {
            return Err("the pattern is not UTF-8, which only `--byte-string` allows".into());
        }
        Ok(Self { stage, pattern, options })
    }
}

/// The contents of a file, without a byte-order mark or a final newline.
fn read_pattern(path: &str) -> Result<Vec<u8>, String> {
    let text = std::fs::read(path).map_err(|error| format!("cannot read {path}: {error}"))?;
    let text = text.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&text);
    Ok(text.strip_suffix(b"\r\n").or(text.strip_suffix(b"\n")).unwrap_or(text).to_vec())
}
