//! Text that makes a plain backtracker hang or overflow, at two sizes.

use crate::Result;
use crate::arguments::{Arguments, Effort};
use crate::pattern::{Kind, Pattern};
use crate::report::{self, figure};
use crate::scratch::Scratch;

/// How many times as long the large text is as the small one, and may take.
const GROWTH: usize = 10;
const MOST_SLOWDOWN: f64 = 15.0;

/// A name; a pattern; a text, as its start, a part to repeat and its end; and the number of
/// groups that the match sets, group 0 included.
type Case = (&'static str, &'static str, [&'static str; 3], usize);

/// Where it can, a text holds the literals that its pattern needs, so that no filter rejects it.
const CASES: [Case; 17] = [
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

pub fn run(arguments: &Arguments) -> Result<()> {
    let cases: Vec<&Case> = CASES.iter().filter(|case| arguments.selects(case.0)).collect();
    if cases.is_empty() {
        return Err("no hostile row is selected".into());
    }
    let small = if arguments.effort == Effort::Check { 5_000 } else { 200_000 };
    let scratch = Scratch::for_race("hostile")?;
    let mut source = "fn main() {\n".to_owned();
    for &&(name, pattern, [start, unit, end], _) in &cases {
        let [small, large] = [small, GROWTH * small].map(|size| {
            let text = [start, &unit.repeat(size / unit.len()), end].concat();
            scratch.write(&format!("haystacks/{name}-{size}"), text.as_bytes())
        });
        source += &format!(
            "    ctpcre_race::grow({name:?}, {:?}, |text| {{
        let found = {}.captures(text);
        found.map_or(0, |found| (0..found.len()).filter_map(|group| found.get(group)).count())
    }}, {});\n",
            [small?, large?],
            Pattern::new(pattern, Kind::Bytes).to_rust(arguments.pcre2),
            arguments.effort.to_rust(),
        );
    }
    source += "}\n";

    let (mut rows, mut worst) = (Vec::new(), (0.0, ""));
    for (samples, &&(name, pattern, _, groups)) in
        scratch.race(&source, arguments.effort)?.iter().zip(&cases)
    {
        if let Some(wrong) = samples.iter().find(|sample| sample.count != groups) {
            return Err(format!("{name}: {} groups are set, not {groups}", wrong.count).into());
        }
        let (small, large) = (samples[0].seconds, samples[1].seconds);
        if large / small > worst.0 {
            worst = (large / small, name);
        }
        let figures = [1e3 * small, 1e3 * large, large / small].map(figure);
        rows.push([&[format!("{name}: `{}`", pattern.replace('|', r"\|"))], &figures[..]].concat());
    }
    if arguments.effort != Effort::Check {
        println!("### Hostile text, on a 64 KiB stack\n");
        report::table(&["Row", "0.2 MB, ms", "2 MB, ms", "Growth"], &rows);
        let (growth, name) = (figure(worst.0), worst.1);
        let description = format!("worst growth, {name}, {growth} (ceiling {MOST_SLOWDOWN})");
        report::target(worst.0 <= MOST_SLOWDOWN, &description);
    }
    println!("\nAll {} hostile rows have the right answer.\n", cases.len());
    Ok(())
}
