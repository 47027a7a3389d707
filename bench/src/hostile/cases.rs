//! The hostile rows: single searches, and whole iterations.

use crate::counter::{Counter, Task};
use crate::pattern::{Kind, Pattern};
use crate::suite::Model;

/// A start, a part to repeat and an end.
type Text = [&'static str; 3];

/// A name; a pattern; a text; and the number of groups that the match sets, group 0 included.
type Search = (&'static str, &'static str, Text, usize);

/// Where it can, a text holds the literals that its pattern needs, so that no filter rejects it.
const SEARCHES: [Search; 17] = [
    ("nested-plus", r"(a+)+$", ["", "a", "!"], 0),
    ("nested-plus-multiline", r"(?m)(a+)+$", ["", "a", "!a\n"], 2),
    ("overlapping-branches", r"(\D+|<\d+>)*[!?]", ["", "a", "1!"], 1),
    ("trailing-space", r"\s+$", ["", " ", "x"], 0),
    ("trailing-space-multiline", r"(?m)\s+$", ["", " ", "x\nx"], 0),
    ("dot-stars", r".*.*=.*;", ["", "x=", "\n=\n;"], 0),
    ("words", r"^(\w+\s?)*$", ["", "word ", "!"], 0),
    ("equal-branches", r"^(a|a|aa)*b", ["", "a", "cb"], 0),
    ("long-string", r#""((?:[^"\\]|\\.)*)""#, ["\"", "ab\\\"", "\""], 2),
    ("lazy-pairs", r"<(.*?)>(.*?)</>", ["</>\n", "<a>", ""], 0),
    ("nested-lookahead", r"(x+x+)+(?=y)", ["", "x", " y"], 0),
    ("scanning-lookahead", r"(?=.*x)a", ["", "a", "\nx"], 0),
    ("succeeding-lookahead", r"(?=(.*)x)(?!.*y)a", ["", "a", "xy"], 0),
    ("possessive", r"a++b", ["", "a", " b"], 0),
    ("atomic-loop", r"(?>(a|b)*)c", ["", "ab", " c"], 1),
    ("lookbehind", r"(?:(?<=aa)a|a)+b", ["", "a", " b"], 0),
    ("tempered-dot", r"(?:(?!ab).)*(?<=c)", ["", "a", "b\nc"], 1),
];

/// A name; a pattern; a part to repeat, all of which is one match; and the groups that it sets.
type Iteration = (&'static str, &'static str, &'static str, usize);

/// In each, a first choice reads to the end of the text and fails, and a short match follows.
/// Searches that share nothing then take quadratic time, though each alone is linear.
const ITERATIONS: [Iteration; 10] = [
    ("far-branch", r".*[^A-Z]|[A-Z]", "A", 1),
    ("label-or-letter", r"(\w+):|\w", "a", 1),
    ("groups-in-both", r"(\w+)(:)|(\w)", "a", 2),
    ("optional-tail", r"(a)(?:\w*:)?", "a", 2),
    ("unclosed-comment", r"(?s)/\*.*?\*/|/\* ", "/* ", 1),
    ("repeated-group", r"(?:(a)|(b))+c|(ab)", "ab", 2),
    ("lookahead-after-run", r"\w+(?=:)|\w", "a", 1),
    ("lookahead-to-the-end", r"(?=\w*$)(\w)", "a", 2),
    ("negative-lookahead", r"\w(?!\w*:)", "a", 1),
    ("atomic-run", r"(?>(\w+)):|\w", "a", 1),
];

/// The rows of [`ITERATIONS`] that go through every method, and not only `find_iter` and
/// `captures_iter`.
const THROUGH_EVERY_METHOD: [&str; 3] = ["far-branch", "label-or-letter", "lookahead-after-run"];

pub struct Case {
    pub name: String,
    pub counter: Counter,
    text: Text,
    /// The right count is the first, and the second for each repeat.
    count: [usize; 2],
}

impl Case {
    fn new(name: String, pattern: &str, task: Task, text: Text, count: [usize; 2]) -> Self {
        Self {
            name,
            counter: Counter { pattern: Pattern::new(pattern, Kind::Bytes), task },
            text,
            count,
        }
    }

    /// A text of about `size` bytes, and the right count on it.
    pub fn text(&self, size: usize) -> (String, usize) {
        let [start, unit, end] = self.text;
        let repeats = size / unit.len();
        ([start, &unit.repeat(repeats), end].concat(), self.count[0] + self.count[1] * repeats)
    }
}

pub fn all() -> Vec<Case> {
    let mut cases = Vec::new();
    for (name, pattern, text, groups) in SEARCHES {
        cases.push(Case::new(
            format!("search/{name}"),
            pattern,
            Task::FirstCaptures,
            text,
            [groups, 0],
        ));
    }
    for (name, pattern, unit, groups) in ITERATIONS {
        let methods = [
            ("find_iter", Task::Model(Model::Count), [0, 1]),
            ("captures_iter", Task::Model(Model::CountCaptures), [0, groups]),
            ("split", Task::Split, [1, 1]),
            ("replace_all", Task::ReplaceAll, [0, 1]),
        ];
        let wanted = if THROUGH_EVERY_METHOD.contains(&name) { methods.len() } else { 2 };
        for &(method, task, count) in &methods[..wanted] {
            let name = format!("iteration/{name}/{method}");
            cases.push(Case::new(name, pattern, task, ["", unit, ""], count));
        }
    }
    cases
}
