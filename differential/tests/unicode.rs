//! The Unicode tables and the runtime's Unicode rules, against PCRE2's.

use ctpcre::__private::{Utf8, grapheme_end, is_script_run};
use ctpcre_compiler::options::Options;
use ctpcre_compiler::sets::CharSet;
use ctpcre_compiler::unicode;
use ctpcre_differential::generate::Random;
use ctpcre_differential::pcre2::Pcre2;
use ctpcre_differential::search::{Query, Span};

const BIDI_CLASSES: &str =
    "al an b bn cs en es et fsi l lre lri lro nsm on pdf pdi r rle rli rlo s ws";

fn compile(pattern: &str) -> Pcre2 {
    Pcre2::new(pattern.as_bytes(), &Options::default()).expect(pattern)
}

fn find(pcre2: &Pcre2, text: &str, from: usize) -> Option<Span> {
    let query = Query { haystack: text.into(), from, ..Query::default() };
    pcre2.search(&query).expect("no limit is reached").map(|found| found.span())
}

/// Each property as it is written in `\p{…}`, and its set.
fn properties() -> Vec<(String, CharSet)> {
    let mut all = Vec::new();
    for name in unicode::names() {
        let key = name.replace('_', "").to_lowercase();
        let plain = unicode::general_category(&key).or(unicode::boolean_property(&key));
        let sets = [
            ("", plain),
            ("sc=", unicode::script(&key)),
            ("scx=", unicode::script_extensions(&key)),
        ];
        all.extend(
            sets.into_iter().filter_map(|(kind, set)| Some((format!("{kind}{name}"), set?))),
        );
    }
    let bidi = |name| (format!("bc={name}"), unicode::bidi_class(name).expect(name));
    all.extend(BIDI_CLASSES.split(' ').map(bidi));
    all
}

/// The characters on either side of each edge of each property.
fn edges() -> Vec<char> {
    let ranges = properties().into_iter().flat_map(|(_, set)| set.ranges().to_vec());
    let edges = ranges.flat_map(|(low, high)| [low.wrapping_sub(1), low, high, high + 1]);
    let mut edges: Vec<char> = edges.filter_map(char::from_u32).collect();
    edges.sort_unstable();
    edges.dedup();
    edges
}

#[test]
fn each_property_has_the_members_that_it_has_in_pcre2() {
    let (edges, mut wrong) = (edges(), Vec::new());
    for (name, set) in properties() {
        let (inside, outside): (String, String) =
            edges.iter().partition(|&&c| set.contains(c.into()));
        for (escape, text) in [('P', inside), ('p', outside)] {
            if let Some((start, end)) = find(&compile(&format!(r"\{escape}{{{name}}}")), &text, 0) {
                wrong.push(format!("{name} {}", &text[start..end]));
            }
        }
    }
    // Unicode also counts as mirrored the characters that have no partner to swap with.
    assert_eq!(wrong, ["Bidi_Mirrored ⅀"]);
}

#[test]
fn each_letter_has_the_cases_that_it_has_in_pcre2() {
    let cased = unicode::boolean_property("cased").unwrap();
    let same = compile(r"(?i)^(.)\1*+$");
    for character in cased.iter() {
        let cases = unicode::fold(&CharSet::single(character));
        let text: String = cases.iter().filter_map(char::from_u32).collect();
        assert!(find(&same, &text, 0).is_some(), "{text}");
    }
    // One case of each letter, among which PCRE2 must find no pair.
    let is_least = |&c: &u32| unicode::other_cases(c).iter().all(|&other| other > c);
    let text: String = cased.iter().filter(is_least).filter_map(char::from_u32).collect();
    for (at, letter) in text.char_indices() {
        let others = compile(&format!("(?i){letter}"));
        assert_eq!(find(&others, &text, at + letter.len_utf8()), None, "{letter}");
    }
}

#[test]
fn graphemes_end_where_they_do_in_pcre2() {
    let kinds: Vec<char> =
        "aя\r\n\u{301}\u{903}\u{200D}\u{600}\u{1100}\u{1161}\u{11A8}가각🇩🚀©".chars().collect();
    let (cluster, mut random) = (compile(r"\X"), Random::new(1));
    for edge in edges() {
        let mut pick = || if random.one_in(4) { edge } else { *random.pick(&kinds) };
        let text: String = (0..12).map(|_| pick()).collect();
        for (at, _) in text.char_indices() {
            let expected = find(&cluster, &text, at).map(|span| span.1);
            assert_eq!(grapheme_end::<Utf8>(text.as_bytes(), at), expected, "{text:?} at {at}");
        }
    }
}

#[test]
fn pairs_are_script_runs_where_they_are_in_pcre2() {
    let (run, edges, mut wrong) = (compile(r"(?s)^(*sr:.*)\z"), edges(), Vec::new());
    let east_asian = ["han", "hiragana", "katakana", "hangul", "bopomofo"]
        .map(|name| unicode::script_extensions(name).unwrap());
    for pair in edges.windows(2).flat_map(|two| [[two[0], two[1]], ['a', two[0]], ['1', two[0]]]) {
        // PCRE2 only approximates the mixtures with Han that its manual describes.
        if east_asian.iter().any(|script| script.contains(pair[0].into())) {
            continue;
        }
        let text = String::from_iter(pair);
        if is_script_run::<Utf8>(text.as_bytes()) != find(&run, &text, 0).is_some() {
            wrong.push(text.escape_unicode().to_string());
        }
    }
    assert_eq!(wrong, [""; 0]);
}
