//! An enum picks the same variant as trying each pattern in turn would, though it reads a
//! haystack's start only once to rule most of them out.

use ctpcre::{FromPcre, pcre};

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
