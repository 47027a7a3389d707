//! Reads rows in the format of rebar's `benchmarks` folder.

use std::fs;
use std::path::{Path, PathBuf};

use toml::{Table, Value};

use crate::arguments::{Arguments, Effort};
use crate::error::Result;
use crate::generate;
use crate::pattern::{Kind, Pattern};

const BUILT_IN: [(&str, &str); 5] = [
    ("cliffs", include_str!("../definitions/cliffs.toml")),
    ("lines", include_str!("../definitions/lines.toml")),
    ("pcre-only", include_str!("../definitions/pcre-only.toml")),
    ("real/everyday", include_str!("../definitions/everyday.toml")),
    ("spans", include_str!("../definitions/spans.toml")),
];

/// What is counted. The variants are those of `ctpcre_race::Model`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Model {
    Count,
    CountSpans,
    CountCaptures,
    Grep,
    GrepCaptures,
}

#[derive(Debug)]
pub struct Row {
    /// The definition's path without its extension, and then the row's own name.
    pub name: String,
    pub model: Model,
    pub pattern: Pattern,
    /// If the pattern is a list of words with something around each, the words alone.
    pub plain: Option<Pattern>,
    haystack: Value,
}

/// The rows that the arguments select. Those with several patterns, or a model that does not
/// search, are left out.
pub fn rows(arguments: &Arguments) -> Result<Vec<Row>> {
    let mut definitions = Vec::new();
    match &arguments.suite {
        Some(folder) => collect(&folder.join("definitions"), "", &mut definitions)?,
        None => definitions.extend(BUILT_IN.map(|(group, text)| (group.into(), text.into()))),
    }
    let mut rows = Vec::new();
    for (group, text) in definitions {
        let table: Table = text.parse().map_err(|error| format!("{group}.toml: {error}"))?;
        for bench in table.get("bench").and_then(Value::as_array).into_iter().flatten() {
            let name = text_of(bench, "name").ok_or(format!("{group}.toml: a row has no name"))?;
            let name = format!("{group}/{name}");
            if arguments.selects(&name) {
                let row = Row::read(&name, bench, arguments.suite.as_deref());
                rows.extend(row.map_err(|error| format!("{name}: {error}"))?);
            }
        }
    }
    Ok(rows)
}

/// The name and text of each definition file under `folder`, in order.
fn collect(folder: &Path, prefix: &str, definitions: &mut Vec<(String, String)>) -> Result<()> {
    let entries = fs::read_dir(folder).map_err(|error| unreadable(folder, &error))?;
    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    for path in paths {
        let name = format!("{prefix}{}", path.file_stem().unwrap_or_default().display());
        if path.is_dir() {
            collect(&path, &format!("{name}/"), definitions)?;
        } else if path.extension().is_some_and(|extension| extension == "toml") {
            definitions.push((name, read_text(&path)?));
        }
    }
    Ok(())
}

impl Row {
    fn read(name: &str, bench: &Value, folder: Option<&Path>) -> Result<Option<Self>> {
        let model = match text_of(bench, "model").ok_or("it has no model")? {
            "count" => Model::Count,
            "count-spans" => Model::CountSpans,
            "count-captures" => Model::CountCaptures,
            "grep" => Model::Grep,
            "grep-captures" => Model::GrepCaptures,
            _ => return Ok(None),
        };
        let regex = bench.get("regex").ok_or("it has no regex")?;
        let Ok([text]) = <[String; 1]>::try_from(patterns(regex, folder)?) else { return Ok(None) };
        let kind = if is_set(bench, "unicode") { Kind::Unicode } else { Kind::Bytes };
        let caseless = is_set(bench, "case-insensitive");
        let pattern = Pattern { text, kind, caseless, encoding: None };
        let plain = plain_list(regex, folder)?.map(|text| Pattern { text, ..pattern.clone() });
        let haystack = bench.get("haystack").ok_or("it has no haystack")?.clone();
        Ok(Some(Self { name: name.to_owned(), model, pattern, plain, haystack }))
    }

    /// The text to search.
    pub fn haystack(&self, arguments: &Arguments) -> Result<Vec<u8>> {
        let spec = &self.haystack;
        let bytes = match (spec.as_str().or(text_of(spec, "contents")), text_of(spec, "path")) {
            (Some(contents), _) => contents.into(),
            (None, Some(path)) => match &arguments.suite {
                Some(folder) => read(&folder.join("haystacks").join(path))?,
                None => {
                    let lines = if arguments.effort == Effort::Check { 500 } else { 20_000 };
                    generate::haystack(path, lines).ok_or(format!("no generator of {path}"))?.into()
                }
            },
            (None, None) => return Err("its haystack has neither `contents` nor `path`".into()),
        };
        let bytes = shape(bytes, spec);
        if self.pattern.kind == Kind::Unicode {
            str::from_utf8(&bytes)
                .map_err(|error| format!("its haystack is not UTF-8: {error}"))?;
        }
        Ok(bytes)
    }
}

/// Applies a haystack's options.
fn shape(mut bytes: Vec<u8>, spec: &Value) -> Vec<u8> {
    let number = |key| spec.get(key).and_then(Value::as_integer).map(|n| n.max(0) as usize);
    if is_set(spec, "utf8-lossy") {
        bytes = String::from_utf8_lossy(&bytes).into_owned().into();
    }
    let whole = if is_set(spec, "trim") { bytes.trim_ascii() } else { &bytes };
    let lines = whole.split_inclusive(|&byte| byte == b'\n');
    let lines = lines.take(number("line-end").unwrap_or(usize::MAX));
    let lines: Vec<&[u8]> = lines.skip(number("line-start").unwrap_or(0)).collect();
    let [before, after] = affixes(spec).map(str::as_bytes);
    [before, &lines.concat().repeat(number("repeat").unwrap_or(1)), after].concat()
}

fn patterns(spec: &Value, folder: Option<&Path>) -> Result<Vec<String>> {
    let per_line = text_of(spec, "per-line");
    let mut texts: Vec<String> = match text_of(spec, "path") {
        Some(path) => {
            let text = match folder {
                Some(folder) => read_text(&folder.join("regexes").join(path))?,
                None => generate::word_list(path).ok_or(format!("no generator of {path}"))?,
            };
            match per_line {
                Some(_) => text.lines().map(str::to_owned).collect(),
                None => vec![text.trim().to_owned()],
            }
        }
        None => match spec.get("patterns").unwrap_or(spec) {
            Value::String(text) => vec![text.clone()],
            Value::Array(texts) => texts.iter().filter_map(Value::as_str).map(Into::into).collect(),
            _ => return Err("its regex has neither `patterns` nor `path`".into()),
        },
    };
    let [before, after] = affixes(spec);
    for text in &mut texts {
        let body = if is_set(spec, "literal") { escape(text) } else { text.clone() };
        *text = format!("{before}{body}{after}");
    }
    Ok(if per_line == Some("alternate") { vec![texts.join("|")] } else { texts })
}

fn plain_list(spec: &Value, folder: Option<&Path>) -> Result<Option<String>> {
    let is_list = text_of(spec, "per-line") == Some("alternate") && is_set(spec, "literal");
    let Some(mut bare) = spec.as_table().filter(|_| is_list && affixes(spec) != ["", ""]).cloned()
    else {
        return Ok(None);
    };
    bare.retain(|key, _| key != "prepend" && key != "append");
    Ok(patterns(&Value::Table(bare), folder)?.pop())
}

fn escape(literal: &str) -> String {
    let mut escaped = String::new();
    for character in literal.chars() {
        escaped.extend(r"\.+*?()|[]{}^$#".contains(character).then_some('\\'));
        escaped.push(character);
    }
    escaped
}

fn affixes(spec: &Value) -> [&str; 2] {
    ["prepend", "append"].map(|key| text_of(spec, key).unwrap_or(""))
}

fn text_of<'a>(table: &'a Value, key: &str) -> Option<&'a str> {
    table.get(key)?.as_str()
}

fn is_set(table: &Value, key: &str) -> bool {
    table.get(key).and_then(Value::as_bool) == Some(true)
}

fn read(path: &Path) -> Result<Vec<u8>> {
    Ok(fs::read(path).map_err(|error| unreadable(path, &error))?)
}

pub fn read_text(path: &Path) -> Result<String> {
    Ok(fs::read_to_string(path).map_err(|error| unreadable(path, &error))?)
}

fn unreadable(path: &Path, error: &std::io::Error) -> String {
    format!("cannot read {}: {error}", path.display())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spec(text: &str) -> Value {
        Value::Table(text.parse().unwrap())
    }

    #[test]
    fn a_haystack_is_cut_repeated_and_framed() {
        let options = spec("line-start = 1\nline-end = 3\nrepeat = 2\nappend = '!'");
        assert_eq!(shape(b"a\nb\nc\nd\n".into(), &options), b"b\nc\nb\nc\n!");
    }

    #[test]
    fn literals_are_escaped_and_joined() {
        let options = spec("patterns = ['a.b', 'c']\nliteral = true\nper-line = 'alternate'");
        assert_eq!(patterns(&options, None).unwrap(), [r"a\.b|c"]);
    }

    #[test]
    fn a_framed_list_has_a_plain_twin() {
        let list = "patterns = ['a', 'b']\nliteral = true\nper-line = 'alternate'\n";
        let framed = spec(&format!("{list}append = 's?'"));
        assert_eq!(plain_list(&framed, None).unwrap().as_deref(), Some("a|b"));
        assert_eq!(plain_list(&spec(list), None).unwrap(), None);
    }

    #[test]
    fn every_built_in_row_has_a_haystack() {
        let arguments = Arguments::parse(vec!["--check".into()]).unwrap();
        let rows = rows(&arguments).unwrap();
        assert_eq!(rows.len(), 56);
        for row in rows {
            assert!(row.haystack(&arguments).unwrap().len() > 4_000, "{}", row.name);
        }
    }

    #[test]
    fn a_missing_folder_is_named() {
        let arguments = Arguments::parse(vec!["--suite".into(), "nowhere".into()]).unwrap();
        assert!(rows(&arguments).unwrap_err().to_string().starts_with("cannot read nowhere"));
    }
}
