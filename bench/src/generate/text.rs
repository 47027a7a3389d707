//! Lines that have the look of dialogue or of source code.

use super::dice::Dice;

const COMMON: &str = "the|the|and|to|to|you|I|a|it|is|of|that|in|we|me|this|for|not|have|was|on|\
    what|with|going|nothing|thing|know|here|there|right|about|come|well|think|looking|never";
const RARE: &str = "night|morning|money|Mr. Stone|Mr Reed|level|noon";
const RUSSIAN: &str = "я|не|что|в|и|ты|это|на|с|он|мы|как|вы|да|мне|нет|меня|так|всё|знаю|\
    хорошо|сейчас|почему|спасибо|пожалуйста|сегодня|мои\u{306}|за\u{301}мок";
const NAMES: &str = "self|self.items|name|value|path|result|index|None|data|options|line|key";

/// How many words [`long_word`] knows.
pub const LONG_WORDS: usize = 2663;

/// A line of the kind `name`.
pub fn line(name: &str, dice: &Dice) -> Option<String> {
    match name {
        "prose" => Some(sentence(dice, &|| english_word(dice))),
        "cyrillic" => Some(sentence(dice, &|| dice.pick(RUSSIAN).to_owned())),
        "source" => Some("    ".repeat(dice.roll(0, 3)) + &statement(dice)),
        _ => None,
    }
}

pub fn capitalised(word: &str) -> String {
    let mut characters = word.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}

pub fn invented_word(dice: &Dice) -> String {
    let syllable = || {
        let onset = dice.pick("b|c|d|f|g|h|l|m|n|p|r|s|t|w|st|th|br|pl");
        [onset, dice.pick("a|e|e|i|o|u|ea|ou"), dice.pick("|||n|r|s|t|l")].concat()
    };
    syllable() + &dice.several(2, "", &syllable)
}

/// An invented word of at least 15 letters.
pub fn long_word(index: usize) -> String {
    let (dice, mut word) = (Dice::of(index as u64, "long word"), String::new());
    while word.len() < 15 {
        word += &invented_word(&dice);
    }
    word
}

pub fn english_word(dice: &Dice) -> String {
    if dice.one_in(200) {
        let long = dice.one_in(4).then(|| long_word(dice.roll(0, LONG_WORDS - 1)));
        return long.unwrap_or_else(|| dice.pick(RARE).to_owned());
    }
    match dice.roll(1, 100) {
        1 => dice.roll(1, 2000).to_string(),
        2..=30 => invented_word(dice) + dice.pick("|||||s|ed|ing"),
        _ => dice.pick(COMMON).to_owned(),
    }
}

fn sentence(dice: &Dice, word: &dyn Fn() -> String) -> String {
    let clause = || dice.several(7, " ", word);
    capitalised(&dice.several(2, ", ", &clause)) + dice.pick(".|.|.|?|!|...")
}

fn statement(dice: &Dice) -> String {
    let name = || dice.pick(NAMES).to_owned();
    match dice.roll(1, 12) {
        1 => format!("def {}({}):", invented_word(dice), dice.several(4, ", ", &name)),
        2 | 3 => format!("# {}", sentence(dice, &|| english_word(dice))),
        4 => String::new(),
        5 | 6 => format!("if {} == {}:", name(), expression(dice, 1)),
        7 => format!("return {}", expression(dice, 2)),
        _ => format!("{} = {}", invented_word(dice), expression(dice, 3)),
    }
}

fn expression(dice: &Dice, depth: usize) -> String {
    match dice.roll(1, if depth == 0 { 6 } else { 10 }) {
        1 => dice.roll(0, 300).to_string(),
        2 => {
            let (quote, text) = (dice.pick("\"|'"), dice.several(4, " ", &|| english_word(dice)));
            format!("{quote}{text}{}{quote}", dice.pick(r"||||\n| self"))
        }
        3..=6 => dice.pick(NAMES).to_owned(),
        _ => {
            let arguments = dice.several(3, ", ", &|| expression(dice, depth - 1));
            format!("{}({arguments})", invented_word(dice))
        }
    }
}
