//! What a set adds to a release build, against what `regex` adds.

use crate::arguments::Arguments;
use crate::build_time::{REGEX_PROGRAM, read_patterns};
use crate::error::Result;
use crate::generate;
use crate::report::{self, figure};
use crate::scratch::{Dependency, Profile, Scratch};

/// The sizes of the sets, each with the most that it may add, over what `regex` adds.
const CEILINGS: [(usize, f64); 2] = [(1_000, 1.0), (10_000, 10.0)];

const EMPTY_PROGRAM: &str = "fn main() { println!(); }\n";

pub fn run(arguments: &Arguments) -> Result<()> {
    let mut rules = arguments.patterns.as_deref().map_or(Ok(Vec::new()), read_patterns)?;
    let given = rules.len();
    rules.extend(generate::product_patterns(CEILINGS[1].0));
    let theirs = Scratch::new("with-regex", "with-regex/target", &[Dependency::Regex])?;
    let regex = theirs.build_clean(REGEX_PROGRAM, Profile::Release)?
        - theirs.build(EMPTY_PROGRAM, Profile::Release)?;
    let ctpcre = Dependency::Ctpcre(arguments.checkout.as_deref());
    let ours = Scratch::new("with-set", "target", &[ctpcre])?;
    ours.build("fn main() {}\n", Profile::Release)?;
    let empty = ours.build(EMPTY_PROGRAM, Profile::Release)?;
    let (mut rows, mut verdicts) = (Vec::new(), Vec::new());
    for (count, ceiling) in CEILINGS {
        let file = ours.write(&format!("{count}.txt"), rules[..count].join("\n").as_bytes())?;
        let source = format!(
            "ctpcre::pcre_set! {{ const RULES = file = {file:?}; }}\n\
             fn main() {{\n    for text in std::env::args() {{\n        \
             println!(\"{{:?}} {{:?}}\", RULES.matches(&text), RULES.first(&text));\n    }}\n}}\n"
        );
        let seconds = ours.build(&source, Profile::Release)? - empty;
        let ratio = seconds / regex;
        let description = format!("{count} rules, {ratio:.2} × regex (ceiling {ceiling})");
        verdicts.push((ratio <= ceiling, description));
        let counts = [count, given.min(count)].map(|count| count.to_string());
        rows.push([counts, [seconds, ratio].map(figure)].concat());
    }
    println!("### What a set adds to a release build, where regex adds {} s\n", figure(regex));
    report::table(&["Rules", "From --patterns", "Seconds", "Ratio"], &rows);
    verdicts.iter().for_each(|(met, description)| report::target(*met, description));
    Ok(())
}
