//! An enum picks the same variant as trying each pattern in turn would, though it reads a
//! haystack's start only once to rule most of them out.

use ctpcre::__private::Candidates;
use ctpcre::{FromPcre, pcre};
use ctpcre_compiler::interface::dispatch_table;
use ctpcre_compiler::lower;
use ctpcre_compiler::options::Options;

macro_rules! variants {
    ($($variant:ident($($pattern:tt)*),)*) => {
        #[derive(Debug, PartialEq, FromPcre)]
        enum Kind {
            $(#[pcre($($pattern)*)] $variant,)*
        }

        /// Each variant that matches, in order.
        fn matching(text: &str) -> impl Iterator<Item = Kind> {
            [$(pcre!($($pattern)*).full_match(text).map(|_| Kind::$variant)),*].into_iter().flatten()
        }

        const COUNT: usize = [$(Kind::$variant),*].len();
    };
}

variants! {
    Empty(""),
    Literal("ab"),
    Longer("abk"),
    Folded("bk", caseless),
    Wide("é[é-ü]"),
    Counted("1{2,3}"),
    Spaced(r"\d+ \ a", extended),
    SharedStart(r"\d+ b"),
    Twice(r"([ab]+) \1"),
    Accepted("ka(*ACCEPT)b"),
    Committed("kb(*COMMIT)a|kbb"),
    AfterCommit("kbb"),
    Nested("a(?R)?1"),
    Chosen("(a)?(?(1)é|é1)"),
    Ahead("(?=.*1)k(?<!a).+"),
    Kept(r"b\K\X "),
    Ending(".*é "),
    Lazy("(?:b|ba)+?"),
}

#[test]
fn every_short_text_gets_the_first_variant_that_matches() {
    let alphabet = ['a', 'b', 'k', '1', ' ', 'é', '\u{212A}'];
    let mut texts = vec![String::new()];
    let mut winners = Vec::new();
    for _ in 0..=5 {
        for text in &texts {
            let expected = matching(text).next();
            assert_eq!(Kind::from_pcre(text).ok(), expected, "{text:?}");
            winners.extend(expected.filter(|kind| !winners.contains(kind)));
        }
        texts =
            texts.iter().flat_map(|text| alphabet.map(|next| format!("{text}{next}"))).collect();
    }
    assert_eq!(winners.len(), COUNT, "only {winners:?} were reached");
}

/// The variants that an enum with these patterns tries on `text`.
fn tried(patterns: &[String]) -> impl Fn(&str) -> Vec<usize> + use<> {
    let parse = |pattern: &String| lower::parse(pattern.as_bytes(), &Options::default()).unwrap();
    let parsed: Vec<_> = patterns.iter().map(parse).collect();
    let table = dispatch_table(&parsed.iter().collect::<Vec<_>>()).unwrap();
    move |text| {
        let mut candidates = Candidates::new(&table, text.as_bytes());
        std::iter::from_fn(|| candidates.pop()).collect()
    }
}

#[test]
fn thirty_variants_come_down_to_two_at_most() {
    for (pattern, text) in [
        (r"\+CMD#: (.*)", "+CMD#: 1"),
        (r"(?i)(\S+) \d+ app#: (\w+)", "höst 12 APP#: up"),
        (r".*: (\d+) #", "höst: 1 #"),
        (r"(.+) app#: .*", "höst 12 app#: up"),
    ] {
        let numbered = |text: &str, index: usize| text.replace('#', &(index * 37).to_string());
        let tried = tried(&(0..30).map(|index| numbered(pattern, index)).collect::<Vec<_>>());
        for index in 0..30 {
            let variants = tried(&numbered(text, index));
            assert!(variants.contains(&index) && variants.len() <= 2, "{pattern}: {variants:?}");
        }
    }
}

#[test]
fn patterns_too_tangled_to_tell_apart_are_all_still_tried() {
    let patterns = ["[ab]*a[ab]{15}1", "[ab]*b[ab]{14}2", "(?:(?:[ab]{16}){16}){16}3|[ab]*3"];
    let tried = tried(&patterns.map(String::from));
    let start = "abaabbbababbbbaaaabab".repeat(3);
    assert!(tried(&format!("{start}a{}1", "b".repeat(15))).contains(&0));
    assert!(tried(&format!("{start}b{}2", "a".repeat(14))).contains(&1));
    assert!(tried(&format!("{start}3")).contains(&2));
}
