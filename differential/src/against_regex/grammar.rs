//! Random patterns in the syntax of `regex`.

use ctpcre_compiler::options::Haystack;

use crate::generate::Random;
use crate::pattern::Pattern;

/// The option that every pattern here has.
pub const DIALECT: &str = "dialect = regex";

const LITERALS: &str = r"a a a a b b b c A k s 1 - x \x20 \n \r \. \- é É ſ я 語 🦀 \u{212A} \xE9 \v
    \U0001F980 \u00DF \x00";
const CLASSES: &str = r". . \w \W \d \D \s \S [ab] [^a] [a-c] [^\n] [^\r\n] \pL \p{Lu} \P{Greek}
    \p{sc=Cyrillic} \p{gc!=Ll} [\w&&[^b]] [a-z--[aeiou]] [a-c~~b-x] [[:alpha:]] [[:^upper:]1]
    [a[bc]] [\d\s] [é-ÿ] [^\w\s] [a&&b] [\s\S] []a] [\pL--\p{Lu}]";
const ASCII_ONLY: &str = r"(?-u:\w) (?-u:\d) (?-u:\s) (?-u:[a-c]) (?i-u:k) (?-u:é)";
const BYTES: &str = r"(?-u:.) (?s-u:.) (?-u:\xFF) (?-u:\xC3) (?-u:\xA9) (?-u:[^a]) (?-u:\W)
    (?-u:[\x80-\xBF])";
const ANCHORS: &str = r"^ ^ $ $ \A \z \b \b \B \< \> \b{start} \b{end} \b{start-half} \b{end-half}
    (?m:^) (?m:$) (?mR:^) (?mR:$) (?-u:\b) (?-u:\B) (?-u:\<) (?-u:\>) (?-u:\b{start-half})
    (?-u:\b{end-half})";
const QUANTIFIERS: &str = "* * * * + + + ? ? ? {2} {0} {1} {0,2} {1,3} {2,} {0,} {1,}";
const FLAGS: &str = "i m s U R x -u u -i mR i-u -m";
const NAMES: &str = "n type self é a.b x[0] _";
const SCRAPS: &str = r"( ) [ ] { } \ * ? | (? (?= \1 \p \p{Nope} {2,1} [b-a] (?P< \b{ # \K {1,
    \x{D800}";
const OPTIONS: [(&str, usize); 5] =
    [("caseless", 8), ("multiline", 6), ("dotall", 8), ("ungreedy", 16), ("extended", 30)];

/// A random pattern with random options. A few are not valid.
pub fn pattern(random: &mut Random) -> Pattern {
    use Haystack::{Bytes, Str, Utf8Bytes};
    let haystack = *random.pick(&[Str, Str, Str, Bytes, Utf8Bytes]);
    let is_plain = random.one_in(3);
    let has_bytes = haystack != Str && random.one_in(2);
    let mut writer = Writer { random, is_plain, has_bytes, groups: 0, text: String::new() };
    writer.alternation(3);
    let text = writer.text.into_bytes();
    let chosen = OPTIONS.iter().filter(|option| random.one_in(option.1));
    let mut options: Vec<String> = chosen.map(|option| option.0.to_owned()).collect();
    if random.one_in(8) {
        options.push(format!("newline = {}", random.word("cr crlf anycrlf nul")));
    }
    options.push(DIALECT.into());
    Pattern { text, haystack, options }
}

struct Writer<'a> {
    random: &'a mut Random,
    /// Two letters, in many groups and repeats: then it is priorities that are tested.
    is_plain: bool,
    has_bytes: bool,
    groups: usize,
    text: String,
}

impl Writer<'_> {
    fn alternation(&mut self, depth: usize) {
        self.branch(depth);
        while self.random.one_in(4) {
            self.text.push('|');
            self.branch(depth);
        }
    }

    fn branch(&mut self, depth: usize) {
        for _ in 0..*self.random.pick(&[0, 1, 1, 1, 2, 2, 2, 3, 3, 4]) {
            self.atom(depth);
            let mut odds = if self.is_plain { 2 } else { 3 };
            while self.random.one_in(odds) {
                self.word(QUANTIFIERS);
                if self.random.one_in(4) {
                    self.text.push('?');
                }
                odds = 12;
            }
        }
    }

    fn atom(&mut self, depth: usize) {
        match self.random.below(40) {
            0..12 if depth > 1 || depth > 0 && self.is_plain => self.group(depth - 1),
            _ if self.is_plain => self.word(r"a a a a a b b b b . [ab] \b $"),
            12..17 => self.word(ANCHORS),
            17..25 => self.word(CLASSES),
            25 => self.word(ASCII_ONLY),
            26..30 if self.has_bytes => self.word(BYTES),
            30 => self.text += &format!("(?{})a", self.random.word(FLAGS)),
            31 if self.random.one_in(4) => self.word(SCRAPS),
            32 if self.random.one_in(2) => self.text.push(' '),
            _ => self.word(LITERALS),
        }
    }

    fn group(&mut self, depth: usize) {
        self.groups += 1;
        let number = if self.random.one_in(2) { String::new() } else { self.groups.to_string() };
        self.text += &match self.random.below(12) {
            0..4 => "(?:".to_owned(),
            4 => format!("(?{}:", self.random.word(FLAGS)),
            5 => format!("({}{}{number}>", self.random.word("?< ?P<"), self.random.word(NAMES)),
            _ => "(".to_owned(),
        };
        self.alternation(depth);
        self.text.push(')');
    }

    fn word(&mut self, list: &'static str) {
        self.text += self.random.word(list);
    }
}
