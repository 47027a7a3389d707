//! Random patterns that are nearly always valid, over few letters so that their parts overlap.

use super::profile::Profile;
use super::random::Random;

const CLASSES: &str = r". . . [ab] [ab] [^a] [^b] [a-c] [^ab] [bc] \w \w \W \d \D \s \S \N \h \V
    [^\n] [\s\S] [a\d] [[:alpha:]] [[:^lower:]] [^\W1] [a-z] [A-Z] \R \n \r [\r\n] [^\x00-`]";
const WIDE_CLASSES: &str = r"\pL \PL \p{Nd} \p{Xwd} \p{sc=Latin} \p{sc=Cyrillic} [а-я] [^я] [aé語]
    [\x{80}-\x{7ff}] [^\x{800}-\x{ffff}] \x{212a} [k-s] [b-🦀] \v \H";
const HIGH_BYTE_CLASSES: &str = r"\xe9 \xc9 [\x80-\xff] [^\xe9] \x85 \xff \x00 \pL \v \C";
const MANY_LETTERS: &str = r"a b c d e x y z Q 1 2 - @ = \x20";
/// More words than Teddy takes.
const DICTIONARY: usize = 700;
const LOOKS: &str = r"^ ^ $ $ \b \b \B \A \z \Z \G";
const SETTINGS: &str = "(?i) (?i) (?-i) (?s) (?m) (?U) (?^)";
const COUNTS: &str = "* * * * + + + + ? ? ? {2} {3} {0} {1} {0,2} {1,2} {1,3} {2,} {2,4} {0,1}";
const LARGE_COUNTS: &str = "{5} {8} {4,9} {12,} {17} {0,20} {16,33} {33,} {1,70}";
const VERBS: &str = "(*ACCEPT) (*COMMIT) (*PRUNE) (*SKIP) (*THEN) (*THEN) (*F) (*:m) (*:m) (*:n)
    (*SKIP:m) (*PRUNE:n) (*THEN:m) (*COMMIT:m) (*ACCEPT:n)";
/// What can decide which starts are tried, or stand between a verb and what does.
const OPENINGS: &str = r"(*COMMIT) (*COMMIT) (*COMMIT) (*COMMIT:m) (*COMMIT:m) (*SKIP) .* .*? (?s:.*?)
    (?=a) (?=.(*SKIP)) (?=\w(*COMMIT)b) (?<=(*COMMIT).) (?<=.(*COMMIT)) (?m:^) [Aa] [a] [ab] a? \d";
/// What nothing gets past, or is never entered, so that code around it is dead.
const DEAD_ENDS: &str = r"(*F) (?!) (*ACCEPT) (*SKIP)| (*COMMIT)| (*PRUNE)| (*ACCEPT)| (*SKIP)(*F)|
    |(.*x) |\w+?b |(?:a|b+)*c [^\s\S] \b\B (?:.*x){0} (?(DEFINE)a+b) (?(VERSION>=99).*x) \z.+";

/// Stands for a group's number until the count of groups is known.
const SOME_GROUP: char = '\u{1}';

/// What is being written, and with what.
pub struct Grammar<'a> {
    /// The source of choices.
    pub random: &'a mut Random,
    /// Which constructs may be used.
    pub profile: Profile,
    /// Whether a character is a code point.
    pub utf8: bool,
    /// Whether `\C` is allowed.
    pub code_units: bool,
    /// Whether the dialect is `pcre2`.
    pub pcre2: bool,
}

struct Writer<'a> {
    grammar: Grammar<'a>,
    letters: &'static str,
    beyond_ascii: bool,
    has_verbs: bool,
    /// How many more items may be written.
    room: usize,
    assertions_open: usize,
    groups: usize,
    text: String,
}

impl Grammar<'_> {
    /// A pattern.
    pub fn pattern(self) -> String {
        let beyond_ascii = self.random.one_in(4);
        let letters = match self.random.below(4) {
            _ if beyond_ascii && self.utf8 => "a a b i k s é я Я 語 🦀",
            0 => "a a b",
            1 => MANY_LETTERS,
            _ => "a a a b b c A 1",
        };
        let rooms = [3, 4, 6, 6, 8, 8, 12, 12, 20, 32];
        let for_verbs = self.profile == Profile::Verbs;
        let room = *self.random.pick(if for_verbs { &rooms[..6] } else { &rooms });
        let has_verbs = self.random.one_in(2) || for_verbs;
        let (assertions_open, groups, text) = (0, 0, String::new());
        let grammar = self;
        Writer { grammar, letters, beyond_ascii, has_verbs, room, assertions_open, groups, text }
            .finish()
    }
}

impl Writer<'_> {
    fn finish(mut self) -> String {
        self.branches();
        if self.groups == 0 && self.text.contains(SOME_GROUP) {
            let rest = std::mem::take(&mut self.text);
            self.room = 3;
            self.capture();
            self.text += &rest;
        }
        let (random, groups) = (self.grammar.random, self.groups.min(9));
        let mut resolve = |c| match c {
            SOME_GROUP => char::from(b'1' + random.below(groups) as u8),
            _ => c,
        };
        self.text.chars().map(&mut resolve).collect()
    }

    fn has_everything(&self) -> bool {
        matches!(self.grammar.profile, Profile::Everything | Profile::Verbs)
    }

    fn below(&mut self, limit: usize) -> usize {
        self.grammar.random.below(limit)
    }

    fn word(&mut self, list: &'static str) {
        self.text += self.grammar.random.word(list);
    }

    fn branches(&mut self) {
        self.sequence();
        while self.room > 0 && self.below(3) == 0 {
            self.text.push('|');
            self.sequence();
        }
    }

    fn sequence(&mut self) {
        let length = *self.grammar.random.pick(&[0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 4, 6]);
        for _ in 0..length {
            if self.room > 0 {
                self.room -= 1;
                self.item();
            }
        }
    }

    fn item(&mut self) {
        if self.grammar.profile == Profile::Verbs {
            match self.below(if self.text.is_empty() { 4 } else { 10 }) {
                0 | 1 => return self.word(OPENINGS),
                2 => return self.word(VERBS),
                3 => return self.word(DEAD_ENDS),
                _ => {}
            }
        }
        let kinds = match self.grammar.profile {
            Profile::Regular => 24,
            Profile::Lookaround => 30,
            _ => 42,
        };
        match self.below(kinds) {
            0..=11 => {
                self.character();
                return self.maybe_repeat(2, true);
            }
            12 if self.below(2) == 0 => return self.idiom(),
            12 | 13 => return self.literals(),
            14 | 15 => return self.word(LOOKS),
            16 if self.below(3) == 0 => return self.word(SETTINGS),
            16..=19 => self.capture(),
            20..=23 => self.group("(?: (?: (?: (?: (?: (?i: (?s: (?|"),
            24 | 25 => self.group("(?>"),
            26..=29 => return self.assertion(),
            30 | 31 => self.word("\\\u{1} \\\u{1} \\g{\u{1}} (?i:\\\u{1})"),
            32 | 33 => self.word("(?\u{1}) (?\u{1}) (?\u{1}) \\g<\u{1}> (?R)"),
            34 if self.text.contains("<n>") => self.word(r"\k<n> (?&n) (?(<n>)a|b) (?(R&n)a|b)"),
            34 | 35 => self.conditional(),
            36 => return self.rarity(),
            _ if self.has_verbs => return self.word(VERBS),
            _ => self.capture(),
        }
        self.maybe_repeat(2, false);
    }

    fn character(&mut self) {
        match self.below(5) {
            0..=2 => self.word(self.letters),
            3 if self.beyond_ascii && self.grammar.utf8 => self.word(WIDE_CLASSES),
            3 if self.beyond_ascii => self.word(HIGH_BYTE_CLASSES),
            _ => self.word(CLASSES),
        }
    }

    /// A loop and what follows it, in a shape that gets code of its own.
    fn idiom(&mut self) {
        if self.text.is_empty() && self.below(4) == 0 {
            return self.word(r"^.*a.*Q@ \A.+?b*(?:zx|=Q)");
        }
        if self.below(4) == 0 {
            return self.delimited();
        }
        let echoes = self.has_everything() && self.below(2) == 0;
        if echoes {
            self.groups += 1;
            self.word(r"(.) (\w+) (a|b) (\S{2})");
        }
        self.word(r". . \w [ab] \S [^b] (?:ab) (?:\w.) (?:[ab]{2})");
        self.maybe_repeat(1, true);
        if echoes {
            return self.word("\\\u{1} \\b\\\u{1} (\\\u{1})");
        }
        (0..self.below(3)).for_each(|_| self.word(self.letters));
        self.word(r"\b $ - \s b \n?!");
    }

    /// Text that runs to a closing word, which a stream's horizon looks for.
    fn delimited(&mut self) {
        self.word(self.letters);
        self.word(r"(?s:.*?) (?s:.*?) (?s:.+?) .*? [^1]{2,}? (?s:.*?b){2} (?:[^b1]|1.)* (?:[^a]|a+[^ab])*");
        if self.grammar.profile != Profile::Regular && self.below(2) == 0 {
            self.word(r"(?:(?!ab)[\s\S])* (?:(?!a\d|b).)+ (?=ab) (?=b\w)b (?!a) (?=[ab]|\z)");
        }
        (0..self.below(3)).for_each(|_| self.word(self.letters));
    }

    /// A word or a list of words, which is what prefilters and tries feed on.
    fn literals(&mut self) {
        let count = match self.below(100) {
            0 => 100 + self.below(300),
            1 if self.text.is_empty() => DICTIONARY,
            _ => *self.grammar.random.pick(&[1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 3, 5, 12, 70]),
        };
        self.text += if count > 1 { "(?:" } else { "" };
        let shortest = 1 + self.below(4) + count / 100;
        let letters = if count == DICTIONARY { MANY_LETTERS } else { self.letters };
        for index in 0..count {
            self.text += if index > 0 { "|" } else { "" };
            for _ in 0..shortest + self.below(4) {
                self.word(letters);
            }
        }
        self.text += if count > 1 { ")" } else { "" };
    }

    fn maybe_repeat(&mut self, odds: usize, is_character: bool) {
        if self.below(odds) != 0 {
            return;
        }
        let large = self.below(if is_character { 10 } else { 40 }) == 0;
        self.word(if large { LARGE_COUNTS } else { COUNTS });
        match self.below(8) {
            0 | 1 => self.text.push('?'),
            2 if self.grammar.profile != Profile::Regular => self.text.push('+'),
            _ => {}
        }
    }

    fn group(&mut self, openers: &'static str) {
        self.word(openers);
        self.branches();
        self.text.push(')');
    }

    fn capture(&mut self) {
        self.groups += 1;
        let is_everything = self.has_everything();
        self.group(if is_everything { "( ( ( ( ( ( ( (?J)(?<n>" } else { "(" });
    }

    fn assertion(&mut self) {
        self.assertions_open += 1;
        match self.below(5) {
            0..=2 => self.group("(?= (?!"),
            3 if self.grammar.pcre2 => self.lookbehind("(?<= (?<!", true),
            _ => self.lookbehind("(?<= (?<!", false),
        }
        self.assertions_open -= 1;
    }

    fn lookbehind(&mut self, openers: &'static str, variable: bool) {
        self.word(openers);
        for branch in 0..1 + self.below(4) / 2 {
            self.text += if branch > 0 { "|" } else { "" };
            for _ in 0..1 + self.below(3) {
                self.bounded_item(variable);
            }
        }
        self.text.push(')');
    }

    fn bounded_item(&mut self, variable: bool) {
        match self.below(12) {
            0 => return self.word(LOOKS),
            1 if self.room > 0 => {
                self.room -= 1;
                return self.assertion();
            }
            2 if self.has_verbs && self.has_everything() => {
                return self.word(VERBS);
            }
            3 | 4 => {
                self.groups += 1;
                self.word(r"(.) (a|b) (\w) (ab|.a)");
            }
            5 | 6 => self.word(r". \w [ab] [^a] \s \D"),
            _ => self.word(self.letters),
        }
        if self.below(3) == 0 {
            self.word(if variable { "? ?? {1,2} {0,3} {1,3}? {0,2}+" } else { "{2} {1}" });
        }
    }

    fn conditional(&mut self) {
        self.text += "(?";
        if self.below(2) == 0 {
            self.assertion();
        } else {
            self.word("(\u{1}) (\u{1}) (\u{1}) (\u{1}) (R) (R\u{1})");
        }
        self.sequence();
        if self.below(4) != 0 {
            self.text.push('|');
            self.sequence();
        }
        self.text.push(')');
    }

    fn rarity(&mut self) {
        match self.below(8) {
            0 | 1 if self.assertions_open == 0 => self.text += r"\K",
            2 if self.grammar.code_units && self.below(2) == 0 => self.word(r"\C \C+ \C*? \C{2}"),
            0..=2 => self.word(r"\X \X+ \X*? \X{2} (?C1) [[:<:]] [[:>:]]"),
            3 => self.group("(*sr: (*asr:"),
            4 => {
                self.text += "(?(DEFINE)";
                self.capture();
                self.text.push(')');
            }
            kind => {
                self.assertions_open += 1;
                match kind {
                    5 => self.group("(*napla:"),
                    6 => self.lookbehind("(*naplb:", self.grammar.pcre2),
                    _ => self.group("(*scs:(\u{1})"),
                }
                self.assertions_open -= 1;
            }
        }
    }
}
