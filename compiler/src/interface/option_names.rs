//! Options by the names that users write.

use std::fmt::Display;
use std::str::FromStr;

use crate::diagnostic::{Diagnostic, ErrorKind, nearest};
use crate::options::{Bsr, Charset, Dialect, Haystack, Newline, Options};
use crate::span::Span;

/// Why an option was refused, and which half of `name = value` is to blame.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum OptionError {
    /// The name is unknown, or lacks a value.
    Name(String),
    /// The value is wrong, or is not wanted.
    Value(String),
}

type Flag = fn(&mut Options) -> &mut bool;

const FLAGS: [(&str, Flag); 19] = [
    ("caseless", |options| &mut options.caseless),
    ("multiline", |options| &mut options.multiline),
    ("dotall", |options| &mut options.dotall),
    ("extended", |options| &mut options.extended),
    ("ungreedy", |options| &mut options.ungreedy),
    ("dupnames", |options| &mut options.dupnames),
    ("dollar_endonly", |options| &mut options.dollar_endonly),
    ("anchored", |options| &mut options.anchored),
    ("firstline", |options| &mut options.firstline),
    ("extra", |options| &mut options.extra),
    ("no_auto_capture", |options| &mut options.no_auto_capture),
    ("ucp", |options| &mut options.ucp),
    ("javascript_compat", |options| &mut options.javascript_compat),
    ("no_start_optimize", |options| &mut options.no_start_optimize),
    ("no_auto_possess", |options| &mut options.no_auto_possess),
    ("auto_callout", |options| &mut options.auto_callout),
    ("last_mark", |options| &mut options.last_mark),
    ("linear", |options| &mut options.linear),
    ("heapless", |options| &mut options.heapless),
];

const OTHERS: [&str; 7] =
    ["bytes", "newline", "bsr", "dialect", "encoding", "match_limit", "stack"];

/// What other engines call an option, in lower case, and its name here.
const FOREIGN_NAMES: [(&str, &str); 23] = [
    ("i", "caseless"),
    ("case_insensitive", "caseless"),
    ("ignorecase", "caseless"),
    ("ignore_case", "caseless"),
    ("m", "multiline"),
    ("multi_line", "multiline"),
    ("s", "dotall"),
    ("dot_matches_new_line", "dotall"),
    ("singleline", "dotall"),
    ("x", "extended"),
    ("verbose", "extended"),
    ("ignore_whitespace", "extended"),
    ("swap_greed", "ungreedy"),
    ("u", "ucp"),
    ("utf16", "encoding = utf16"),
    ("utf32", "encoding = utf32"),
    ("latin1", "encoding = latin1"),
    ("unicode", "ucp"),
    ("n", "no_auto_capture"),
    ("crlf", "newline = crlf"),
    ("pcre2", "dialect = pcre2"),
    ("regex", "dialect = regex"),
    ("backtrack_limit", "match_limit"),
];

const NEWLINES: [(&str, Newline); 6] = [
    ("lf", Newline::Lf),
    ("cr", Newline::Cr),
    ("crlf", Newline::CrLf),
    ("anycrlf", Newline::AnyCrLf),
    ("any", Newline::Any),
    ("nul", Newline::Nul),
];
const BSRS: [(&str, Bsr); 2] = [("unicode", Bsr::Unicode), ("anycrlf", Bsr::AnyCrLf)];
const DIALECTS: [(&str, Dialect); 3] =
    [("pcre", Dialect::Pcre), ("pcre2", Dialect::Pcre2), ("regex", Dialect::Regex)];

/// Applies `name`, or `name = value`, to `options`. A later value replaces an earlier one.
///
/// `options.haystack` must already say whether the pattern is a byte string.
pub fn set_option(
    options: &mut Options,
    name: &str,
    value: Option<&str>,
) -> Result<(), OptionError> {
    match name {
        "newline" => options.newline = choice(name, value, &NEWLINES)?,
        "bsr" => options.bsr = choice(name, value, &BSRS)?,
        "dialect" => options.dialect = choice(name, value, &DIALECTS)?,
        "encoding" => options.encoding = Some(charset(value)?),
        "match_limit" => options.match_limit = Some(number(name, value, u64::MAX)?),
        "stack" => options.stack = Some(number(name, value, u32::MAX)?),
        "bytes" if options.haystack == Haystack::Bytes => {
            return Err(OptionError::Name(
                "a byte-string pattern already searches bytes\nhelp: drop `bytes`, or write the \
                 pattern as a string to search bytes by code point"
                    .into(),
            ));
        }
        "bytes" => {
            no_value(name, value)?;
            options.haystack = Haystack::Utf8Bytes;
        }
        _ => {
            let (_, flag) =
                FLAGS.iter().find(|flag| flag.0 == name).ok_or_else(|| unknown(name))?;
            no_value(name, value)?;
            *flag(options) = true;
        }
    }
    if options.encoding.is_some() && options.haystack != Haystack::Str {
        return Err(OptionError::Name(
            "`encoding` already says what the haystack is\nhelp: write the pattern as a string, \
             without `bytes`: it means characters, and `\\xE9` is `é` in every encoding"
                .into(),
        ));
    }
    if options.dialect == Dialect::Regex { check_for_regex(options) } else { Ok(()) }
}

/// Refuses `dialect = regex` without its feature, or with an option that only PCRE has.
fn check_for_regex(options: &Options) -> Result<(), OptionError> {
    if !cfg!(feature = "regex-dialect") {
        let Diagnostic { message, help, .. } =
            ErrorKind::RegexDialectIsOff.at(Span::default()).describe(b"");
        return Err(OptionError::Value(format!("{message}\nhelp: {help}")));
    }
    let only_in_pcre = [
        (options.dupnames, "dupnames", "give each group a name of its own"),
        (options.no_auto_capture, "no_auto_capture", "write `(?:...)` for a group to ignore"),
        (options.firstline, "firstline", "search only the first of the haystack's lines"),
        (options.extra, "extra", "remove it: unknown escapes are always refused"),
        (options.javascript_compat, "javascript_compat", "keep only one of the two"),
        (options.auto_callout, "auto_callout", "trace the pattern in a PCRE dialect"),
        (options.bsr != Bsr::default(), "bsr", r"remove it: there is no `\R`"),
        (
            options.newline == Newline::Any,
            "newline = any",
            "write `crlf` for its CRLF mode, or `lf`, `cr` or `nul` for its line terminator",
        ),
    ];
    match only_in_pcre.iter().find(|(is_given, ..)| *is_given) {
        Some((_, name, help)) => Err(OptionError::Name(format!(
            "`{name}` has no meaning under `dialect = regex`\nhelp: {help}"
        ))),
        None => Ok(()),
    }
}

fn unknown(name: &str) -> OptionError {
    let known: Vec<&str> = FLAGS.iter().map(|flag| flag.0).chain(OTHERS).collect();
    let lower_case = name.to_ascii_lowercase();
    let foreign = FOREIGN_NAMES.iter().find(|entry| entry.0 == lower_case).map(|entry| entry.1);
    let help = match foreign.or_else(|| nearest(&lower_case, &known)) {
        Some(near) => format!("did you mean `{near}`?"),
        None => format!("the options are `{}`", known.join("`, `")),
    };
    OptionError::Name(format!("unknown option `{name}`\nhelp: {help}"))
}

fn charset(value: Option<&str>) -> Result<Charset, OptionError> {
    let known: Vec<_> = Charset::all().map(|charset| (charset.name(), charset)).collect();
    // The name that is nearest in spelling is most often another page.
    choice("encoding", value, &known).map_err(|error| {
        let Some(value) = value else { return error };
        let names: Vec<&str> = known.iter().map(|entry| entry.0).collect();
        OptionError::Value(format!(
            "unknown encoding `{value}`\nhelp: the encodings are `{}`; without the option it is UTF-8",
            names.join("`, `")
        ))
    })
}

fn no_value(name: &str, value: Option<&str>) -> Result<(), OptionError> {
    match value {
        None => Ok(()),
        Some(_) => Err(OptionError::Value(format!(
            "`{name}` takes no value\nhelp: write `{name}` alone to set it, or leave it out"
        ))),
    }
}

fn choice<T: Copy>(
    name: &str,
    value: Option<&str>,
    choices: &[(&str, T)],
) -> Result<T, OptionError> {
    if let Some(chosen) = choices.iter().find(|choice| Some(choice.0) == value) {
        return Ok(chosen.1);
    }
    let words: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
    let all = format!("write `{name} = …` with one of `{}`", words.join("`, `"));
    let Some(value) = value else {
        return Err(OptionError::Name(format!("`{name}` needs a value\nhelp: {all}")));
    };
    let bare = value.trim_matches('"').to_ascii_lowercase();
    let near = nearest(&bare, &words);
    let help = near.map_or(all, |near| format!("did you mean `{name} = {near}`?"));
    Err(OptionError::Value(format!("`{value}` is no value of `{name}`\nhelp: {help}")))
}

fn number<T: FromStr>(
    name: &str,
    value: Option<&str>,
    max: impl Display,
) -> Result<T, OptionError> {
    let help = format!("help: write a literal, as in `{name} = 4096`");
    let value =
        value.ok_or_else(|| OptionError::Name(format!("`{name}` needs a value\n{help}")))?;
    value.parse().map_err(|_| {
        OptionError::Value(format!("`{name}` must be a whole number from 0 to {max}\n{help}"))
    })
}
