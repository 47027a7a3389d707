use ctpcre::__private::Dfa;
use ctpcre_compiler::automata;

use super::*;

const PATTERNS: [&str; 18] = [
    "a|ab",
    "(?:ab|a)*?b",
    "(?:b*?(?:a*)*)*",
    ".*",
    ".*a.*",
    "(?s).*é",
    "[^a]*",
    "[^é]*$",
    r"a*\Z",
    r"(?s).*?$\n?",
    r"(?m)^.*$\n^",
    r"^a*\z|\Ab",
    r"\b.+\B",
    r"(*UCP)\w*\b",
    r"(?<![é])[ab]++(?!\n)",
    r"(a+)+$",
    r"\s*$\n",
    r"^[^b]+b",
];

/// Every text of up to four of `pieces`, and each again with its pieces drawn out.
fn texts(pieces: &[&[u8]]) -> Vec<Vec<u8>> {
    let mut texts = Vec::new();
    for length in 0..=4 {
        for number in 0..pieces.len().pow(length) {
            let piece = |place| pieces[number / pieces.len().pow(place) % pieces.len()];
            texts.push((0..length).flat_map(piece).copied().collect());
            if length == 2 {
                texts.push((0..length).flat_map(|place| piece(place).repeat(40)).collect());
            }
        }
    }
    texts
}

fn compare(pattern: &str, haystack: Haystack, pieces: &[&[u8]]) {
    let options = Options { haystack, ..options() };
    let engine = Engine::with(pattern, &options);
    let tables = automata::Dfa::new(&parse(pattern, &options), 1_000_000).expect(pattern);
    let dfa = Dfa::new(tables.bytes());
    for text in texts(pieces) {
        let first = pieces.iter().find(|piece| text.starts_with(piece));
        let second = first.map_or(0, |piece| piece.len());
        for (at, flags) in
            [(0, NO_FLAGS), (0, Flags::NOT_BOL), (second, Flags::NOT_EOL), (second, NO_FLAGS)]
        {
            let search = |flags| engine.run(Query::new(&text, at, at, flags), 1).unwrap().0;
            let context = (pattern, haystack, text.escape_ascii().to_string(), at, flags);
            let end = search(flags.with(Flags::ANCHORED)).map(|slots| slots[1]);
            assert_eq!(dfa.attempt(&text, at, flags).0, end, "{context:?}");
            let earliest = dfa.attempt(&text, at, flags.with(Flags::EARLIEST)).0;
            assert_eq!(earliest.is_some(), end.is_some(), "{context:?}");
        }
    }
}

#[test]
fn the_dfa_agrees_with_the_fallback() {
    let pieces: [&[u8]; 5] = [b"a", b"b", b"\n", "é".as_bytes(), b"\xC3"];
    for pattern in PATTERNS {
        compare(pattern, Haystack::Str, &pieces[..4]);
        compare(pattern, Haystack::Utf8Bytes, &pieces);
        compare(pattern, Haystack::Bytes, &pieces[..4]);
    }
}

#[test]
fn what_is_awkward_or_too_large_is_refused() {
    for pattern in [r"a\Kb", r"\Ga", "(?=ab)", "(*CRLF)a$", r"a\C", "[ab]*a[ab]{20}"] {
        assert!(automata::Dfa::new(&parse(pattern, &options()), 100_000).is_none(), "{pattern}");
    }
}

#[test]
fn an_attempt_says_how_far_it_read() {
    let tables = automata::Dfa::new(&parse("a(?:b*c)?", &options()), 10_000).unwrap();
    assert_eq!(Dfa::new(tables.bytes()).attempt(b"abbbxb", 0, NO_FLAGS), (Some(1), 4));
}
