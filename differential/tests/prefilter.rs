//! The prefilters and word tables that small random patterns seldom get.

use ctpcre_compiler::lower;
use ctpcre_differential::generate::{self, Random};
use ctpcre_differential::pattern::Pattern;
use ctpcre_differential::trial::Report;
use ctpcre_differential::{checks, reference};

/// Asserts that `text` has a prefilter, which skips no match in haystacks drawn from it.
fn assert_skips_no_match(text: &str, searches: usize, random: &mut Random) {
    assert_agrees("prefilter", text, searches, random);
}

fn assert_agrees(name: &'static str, text: &str, searches: usize, random: &mut Random) {
    let pattern = Pattern { text: text.into(), haystack: Default::default(), options: Vec::new() };
    let hir = lower::parse(&pattern.text, &pattern.compiler_options()).unwrap();
    let queries: Vec<_> = (0..searches).map(|_| generate::query(&hir, random)).collect();
    let check = checks::ALL.iter().find(|check| check.name == name).unwrap();
    let mut report = Report::default();
    report.add_pattern(&[*check], &pattern, &queries);
    assert!(report.differences.is_empty() && report.agreements(name) > 0, "{text}: {report}");
}

#[test]
fn clues_of_each_kind_skip_no_match() {
    let patterns = [
        r"(*UCP)\b\w{7,}\b",
        r"[а-яё]{5}|ZQ",
        r"\p{Han}{6}",
        r"\p{L}{8,13}",
        r"(?i)sky мост",
        r"(?<=\bdef |\bfun )\w+",
        r"(?m)^\w+:",
        r"\b\d+",
        r"[a-z]{3}\s+[\s\S]{0,9}Q\d",
        r"\d{1,3}\.\d{1,3}\.",
        r"[a-c]+@|\d{2,4}#|_[xy]*Z",
        r"(?=\w*_id)\w+",
        r#"(?s)".*ZQJX"#,
        r"(*ANY)\w+$",
        r".bQ|Q",
        r"(?m)[ \t]+$",
        r"(*ANYCRLF)(?m)[;#]{2,}$",
        r"\b\w{12,}\b|zqx",
        r"(?m)(\d{9}|^Q|\s+\z)",
    ];
    reference::with_deep_stack(|| {
        patterns.iter().for_each(|text| assert_skips_no_match(text, 150, &mut Random::new(1)));
    });
}

#[test]
fn word_lists_of_each_size_skip_no_match() {
    let pieces = "a b c d e f g h j m p q r t u v w x y z 0 _ я é [xy]";
    reference::with_deep_stack(|| {
        let random = &mut Random::new(2);
        for (count, shortest) in [(20, 4), (60, 4), (200, 5), (700, 4), (700, 7), (700, 15)] {
            let mut word = |_| -> String {
                (0..shortest + random.below(6)).map(|_| random.word(pieces)).collect()
            };
            let words: Vec<String> = (0..count).map(&mut word).collect();
            assert_skips_no_match(&format!("(?i){}", words.join("|")), 60, random);
        }
    });
}

#[test]
fn gathering_words_into_lists_keeps_their_priority() {
    let shapes = [("", ""), ("", "s?"), (r"\b", r"\b"), ("(?!ab)", "(?:c|ca)"), ("", "a+")];
    reference::with_deep_stack(|| {
        let random = &mut Random::new(3);
        for round in 0..40 {
            let kinds = [*random.pick(&shapes), *random.pick(&shapes)];
            let mut branch = |_| {
                if random.one_in(150) {
                    return random.word(r"\d+ (a)b [ab]c .c").to_string();
                }
                let length = 2 + round % 3 + random.below(3);
                let word: String = (0..length).map(|_| random.word("a b c d e s")).collect();
                let (test, tail) = random.pick(&kinds);
                format!("{test}{word}{tail}")
            };
            let text = (0..250).map(&mut branch).collect::<Vec<_>>().join("|");
            assert_agrees("flow", &text, 60, random);
        }
    });
}
