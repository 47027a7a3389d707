//! The peers of pattern sets, and the race of two lexers.

use std::hint::black_box;

use regex_automata::util::syntax;

use crate::clock::{Contestant, Effort, Field};
use crate::{Ours, lines, read};

/// Room for the peers' automata, so that none is held back by a default limit.
const ROOM: usize = 1 << 28;

/// Times `ours` and its peers, as the arguments say:
///
/// ```text
/// EFFORT MODEL RULES_FILE HAYSTACK_FILE [PEER]...
/// ```
///
/// `Matches` sums the numbers, from 1, of the rules that match each line. `First` adds to that of
/// the first such rule the lengths of its groups. `Count` and `CountSpans` search the whole text.
pub fn race_set(ours: Ours) {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [effort, model, rules, haystack, peers @ ..] = &arguments[..] else {
        panic!("too few arguments")
    };
    let rules = String::from_utf8(read(rules)).expect("rules are UTF-8");
    let rules: Vec<&str> = rules.lines().collect();
    let haystack = read(haystack);
    let by_line = model == "Matches" || model == "First";
    let texts = &if by_line { lines(&haystack) } else { vec![&haystack[..]] };
    let valid = |text: &&'_ [u8]| String::from_utf8_lossy(text).into_owned();
    let strings: Vec<String> = texts.iter().map(valid).collect();
    let strings: &Vec<&str> = &strings.iter().map(String::as_str).collect();
    let mut field = Field::new(Effort::named(effort));
    field.enter("ctpcre", || {
        Some(match ours {
            Ours::Bytes(count) => Contestant::new(move || count(black_box(texts))),
            Ours::Str(count) => Contestant::new(move || count(black_box(strings))),
            _ => panic!("sets race on bytes and on str"),
        })
    });
    for peer in peers {
        field.enter(peer, || match peer.as_str() {
            "RegexSet" => regex_set(&rules, texts),
            "regex-filtered" => filtered(&rules, model == "First", strings),
            "regex-automata" => automata(&rules, model == "CountSpans", texts),
            #[cfg(feature = "hyperscan")]
            "Hyperscan" => hyperscan(&rules, model, texts),
            _ => panic!("unknown peer"),
        });
    }
    field.run();
}

/// Times two lexers that each give a digest of their tokens. The arguments are `EFFORT FILE`.
pub fn race_lexers(ours: fn(&str) -> usize, logos: fn(&str) -> usize) {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [effort, source] = &arguments[..] else { panic!("expected an effort and a file") };
    let source = &String::from_utf8(read(source)).expect("source text is UTF-8");
    let mut field = Field::new(Effort::named(effort));
    for (name, lex) in [("ctpcre", ours), ("logos", logos)] {
        field.enter(name, || Some(Contestant::new(move || lex(black_box(source)))));
    }
    field.run();
}

fn regex_set<'a>(rules: &[&str], texts: &'a [&[u8]]) -> Option<Contestant<'a>> {
    let mut builder = regex::bytes::RegexSetBuilder::new(rules);
    let set = builder.unicode(false).size_limit(ROOM).dfa_size_limit(ROOM).build().ok()?;
    let numbers = move |text: &&[u8]| set.matches(text).iter().map(|it| it + 1).sum::<usize>();
    Some(Contestant::new(move || texts.iter().map(&numbers).sum()))
}

fn filtered<'a>(rules: &[&str], first: bool, texts: &'a [&str]) -> Option<Contestant<'a>> {
    let rules = rules.iter().map(|rule| with_ascii_classes(rule));
    let set = regex_filtered::Builder::new().push_all(rules).ok()?.build().ok()?;
    let mut groups: Vec<_> = set.regexes().iter().map(regex::Regex::capture_locations).collect();
    let mut digest = move |text: &&str| {
        if !first {
            return set.matching(text).map(|(index, _)| index + 1).sum();
        }
        let Some((index, rule)) = set.matching(text).next() else { return 0 };
        let groups = &mut groups[index];
        rule.captures_read(groups, text);
        let spans = (0..groups.len()).filter_map(|group| groups.get(group));
        index + 1 + spans.map(|(start, end)| end - start).sum::<usize>()
    };
    Some(Contestant::new(move || texts.iter().map(&mut digest).sum()))
}

/// `regex-filtered` has no switch for Unicode, whose classes would be larger and slower.
fn with_ascii_classes(rule: &str) -> String {
    let (mut ascii, mut characters) = (String::new(), rule.chars());
    while let Some(character) = characters.next() {
        match (character, (character == '\\').then(|| characters.next()).flatten()) {
            (_, Some('d')) => ascii += "[0-9]",
            (_, Some('w')) => ascii += "[0-9A-Za-z_]",
            (_, Some('s')) => ascii += "[[:space:]]",
            (_, Some(boundary @ ('b' | 'B'))) => ascii += &format!(r"(?-u:\{boundary})"),
            (_, escaped) => ascii.extend([Some(character), escaped].into_iter().flatten()),
        }
    }
    ascii
}

fn automata<'a>(rules: &[&str], spans: bool, texts: &'a [&[u8]]) -> Option<Contestant<'a>> {
    use regex_automata::meta::Regex;
    let config = Regex::config().utf8_empty(false).nfa_size_limit(None).hybrid_cache_capacity(ROOM);
    let syntax = syntax::Config::new().unicode(false).utf8(false);
    let regex = Regex::builder().configure(config).syntax(syntax).build_many(rules).ok()?;
    Some(Contestant::new(move || {
        let matches = texts.iter().flat_map(|text| regex.find_iter(text));
        matches.map(|found| if spans { found.len() } else { 1 }).sum()
    }))
}

#[cfg(feature = "hyperscan")]
fn hyperscan<'a>(rules: &[&str], model: &str, texts: &'a [&[u8]]) -> Option<Contestant<'a>> {
    use crate::hyperscan::{Hyperscan, LEFTMOST_START, SINGLE_MATCH};
    let flags = match model {
        "Matches" => SINGLE_MATCH,
        "CountSpans" => LEFTMOST_START,
        _ => 0,
    };
    let mut engine = Hyperscan::of_rules(rules, flags)?;
    Some(Contestant::new(move || {
        let mut sum = 0;
        for text in texts {
            engine.scan_rules(text, |rule, start, end| {
                sum += match flags {
                    SINGLE_MATCH => rule + 1,
                    LEFTMOST_START => end - start,
                    _ => 1,
                };
                false
            });
        }
        sum
    }))
}
