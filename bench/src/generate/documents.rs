//! Lines that have the look of markup, scripts, settings and a terminal's output.

use super::dice::Dice;
use super::text::{english_word, invented_word};

/// A line of the kind `name`.
pub fn line(name: &str, dice: &Dice) -> Option<String> {
    let word = || invented_word(dice);
    let phrase = || dice.several(9, " ", &|| english_word(dice));
    let url = || format!("{}://{}.example/{}", dice.pick("http|https"), word(), word());
    let indent = || "  ".repeat(dice.roll(0, 5));
    Some(match (name, dice.roll(1, 8)) {
        ("terminal", 1..=3) => {
            format!("\x1b[{}m{}\x1b[0m {}", dice.pick("1|32|1;31|38;5;208"), word(), phrase())
        }
        ("markdown", 1) => format!("{}\n## {}\n", dice.pick("||\n"), phrase()),
        ("markdown", 2) => format!("- [{}]({})", phrase(), url()),
        ("terminal" | "markdown", _) => phrase(),
        ("html", 1) => format!("{}<a href=\"{}\">{}</a>", indent(), url(), phrase()),
        ("html", _) => {
            let (tag, end) = (dice.pick("p|li|td|span"), dice.pick("|||||||| | \t"));
            format!("{}<{tag} class=\"{}\">{}</{tag}>{end}", indent(), word(), phrase())
        }
        ("shell", 1 | 2) => format!("{}{}=\"${{{}}}/{}\"", indent(), word(), word(), word()),
        ("shell", 3) => format!("# {}", phrase()),
        ("shell", _) => format!("{}{} --{} \"${}\"", indent(), word(), word(), word()),
        ("config", 1 | 2) => {
            let [major, minor, patch] = [3, 40, 200].map(|top| dice.roll(0, top));
            format!("version = \"{major}.{minor}.{patch}\"")
        }
        ("config", 3) => format!("{} = {}.{}", word(), dice.roll(0, 999), dice.roll(0, 9)),
        ("config", _) => format!("{} = \"{}\"", word(), word()),
        _ => return None,
    })
}
