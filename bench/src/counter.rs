//! The functions that count with ctpcre, as a user would write them.

use ctpcre_compiler::options::Charset;

use crate::pattern::{Kind, Pattern};
use crate::suite::Model;

/// What a counter does with each text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Task {
    /// What the peers do too.
    Model(Model),
    /// The same through a stream, 64 KiB at a time.
    Stream(Model),
    /// Counts the groups that the first match sets.
    FirstCaptures,
    /// Counts the pieces between matches.
    Split,
    /// Replaces each match by one byte, and counts the bytes of the result.
    ReplaceAll,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Counter {
    pub pattern: Pattern,
    pub task: Task,
}

const COUNT_GROUPS: &str = "
            for group in 0..captures.len() {
                if let Some(found) = captures.get(group) {
                    std::hint::black_box((found.start(), found.end()));
                    count += 1;
                }
            }
        ";

/// A program for `ctpcre_race` that holds `counters`.
pub fn program(counters: &[&Counter], pcre2: bool) -> String {
    let (mut source, mut list) = (String::new(), String::new());
    for (index, counter) in counters.iter().enumerate() {
        let is_unicode = counter.pattern.kind == Kind::Unicode;
        let ours = match counter.pattern.encoding {
            Some(Charset::Utf16) => format!("Utf16 {{ count: count{index}, ucp: {is_unicode} }}"),
            Some(Charset::Utf32) => format!("Utf32 {{ count: count{index}, ucp: {is_unicode} }}"),
            Some(Charset::Page(page)) => {
                let ascii: Vec<u8> = (0..0x80).filter_map(|it| page.byte(it)).collect();
                format!("Page {{ count: count{index}, ascii: &{ascii:?} }}")
            }
            None if counter.pattern.kind == Kind::Bytes => format!("Bytes(count{index})"),
            None => format!("Str(count{index})"),
        };
        source += &counter.function(&format!("count{index}"), pcre2);
        list += &format!("        ctpcre_race::Ours::{ours},\n");
    }
    format!("{source}fn main() {{\n    ctpcre_race::main(&[\n{list}    ]);\n}}\n")
}

fn through_stream(model: Model) -> String {
    let tally = match model {
        Model::Count | Model::Grep => "{ _ = captures; count += 1 }",
        Model::CountSpans => "count += captures.whole().len()",
        Model::CountCaptures | Model::GrepCaptures => &format!("{{{COUNT_GROUPS}}}"),
    };
    format!(
        "let mut stream = regex.stream(std::hint::black_box([0; 16 << 10]));
        for chunk in AsRef::<[u8]>::as_ref(text).chunks(64 << 10) {{
            stream.feed(chunk, |captures, _| {tally}).unwrap();
        }}
        stream.finish(|captures, _| {tally}).unwrap();"
    )
}

impl Counter {
    fn function(&self, name: &str, pcre2: bool) -> String {
        let body = match self.task {
            Task::Model(Model::Count) => "count += regex.find_iter(text).count();",
            Task::Model(Model::CountSpans) => {
                "for found in regex.find_iter(text) { count += found.len(); }"
            }
            Task::Model(Model::Grep) => "count += usize::from(regex.is_match(text));",
            Task::Model(Model::CountCaptures | Model::GrepCaptures) => {
                &format!("for captures in regex.captures_iter(text) {{{COUNT_GROUPS}}}")
            }
            Task::Stream(model) => &through_stream(model),
            Task::FirstCaptures => {
                &format!("if let Some(captures) = regex.captures(text) {{{COUNT_GROUPS}}}")
            }
            Task::Split => "count += regex.split(text).count();",
            Task::ReplaceAll => "count += regex.replace_all(text, \"-\").len();",
        };
        format!(
            "fn {name}(texts: &[&{}]) -> usize {{
    let (regex, mut count) = ({}, 0);
    for &text in texts {{
        {body}
    }}
    count
}}\n\n",
            self.pattern.haystack_type(),
            self.pattern.to_rust(pcre2),
        )
    }
}
