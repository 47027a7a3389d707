//! Input made from a fixed seed, so that every run measures the same.

mod dice;
mod documents;
mod lines;
mod text;

pub use dice::Dice;

/// The haystack called `name`, of `count` lines.
pub fn haystack(name: &str, count: usize) -> Option<String> {
    let dice = Dice::default();
    let line =
        || [text::line, lines::line, documents::line].iter().find_map(|line| line(name, &dice));
    (0..count).map(|_| Some(line()? + "\n")).collect()
}

/// The list of words called `name`, one a line.
pub fn word_list(name: &str) -> Option<String> {
    let words = (0..text::LONG_WORDS).map(|index| text::long_word(index) + "\n");
    (name == "long-words").then(|| words.collect())
}

/// Patterns of the kind that pick a product and its version out of a user agent.
pub fn product_patterns(count: usize) -> Vec<String> {
    let dice = Dice::default();
    let name = || text::capitalised(&text::invented_word(&dice));
    let names = |most| dice.several(most, "|", &name);
    let pattern = |index: usize| match index % 8 {
        0 => format!(r"({})/(\d+)\.(\d+)(?:\.(\d+)|)", names(3)),
        1 => format!(r"; *({}[ _][^;/]{{1,100}}?)(?: Build|\) {})", name(), name()),
        2 => format!(r"^({}).{{0,200}}{}/(\d+)\.(\d+)", name(), name()),
        3 => format!(r"; *(?:{})[ _\-]?([^;]+?)(?: Build|\))", names(4)),
        4 => format!(r"\b({})(?:[ /]v?(\d+)(?:\.(\d+)|)|)", names(20)),
        5 => format!(r"(?i)({}) ?([A-Z]\d{{3,4}}[a-z]?)[;)]", names(2)),
        6 => format!(r"{}/.{{1,50}} \(({}); .{{0,100}}OS (\d+)_(\d+)", name(), names(3)),
        _ => format!(r"({} {})", name(), name()),
    };
    (0..count).map(pattern).collect()
}
