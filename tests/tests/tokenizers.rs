//! An iteration over many short matches, whose spans a transducer finds ahead of the code.

use ctpcre::{AnyRegex, Input, pcre};

/// Dense and sparse stretches, characters of every width, and matches that must be taken back.
fn sample() -> String {
    let dense = "I'll say it's 12345 o'clock, don't  wait!\n\n        привет, мир 你好。🙂 'l\t";
    [dense.repeat(30), "=".repeat(700), dense.repeat(9), " ".repeat(3000), dense.repeat(40)]
        .concat()
}

/// Each search made on its own, which is always the code's.
fn one_by_one(regex: AnyRegex, text: &str) -> Vec<(usize, usize)> {
    let mut spans = vec![];
    while let Some(found) =
        regex.find(Input::new(text).start(spans.last().map_or(0, |&(_, end)| end)))
    {
        spans.push((found.start(), found.end()));
    }
    spans
}

macro_rules! assert_same_spans {
    ($($pattern:literal),*) => {$(
        let (regex, text) = (pcre!($pattern, ucp), sample());
        let expected = one_by_one(regex.erase(), &text);
        assert!(expected.len() > 500, "{}", $pattern);
        let spans: Vec<_> = regex.find_iter(&text).map(|it| (it.start(), it.end())).collect();
        assert_eq!(spans, expected, "{}", $pattern);
        let erased = regex.erase();
        let spans: Vec<_> = erased.find_iter(&text).map(|it| (it.start(), it.end())).collect();
        assert_eq!(spans, expected, "{}", $pattern);
    )*};
}

#[test]
fn an_iteration_finds_what_single_searches_do() {
    assert_same_spans!(
        r"\b\w+\b",
        r"\w+|[^\w\s]+",
        r"'ll|'[st]| ?\pL++| ?\pN{1,3}|\s*\n|\s+(?!\S)|\s+$|\S",
        r"(\w+):|(?<!\d)\w"
    );
}
