//! Patterns and searches to test with. A seed decides each of them wholly.

pub mod exhaustive;
mod grammar;
mod haystacks;
mod random;
mod tokens;

use ctpcre_compiler::options::Haystack;
pub use haystacks::query;
pub use random::Random;

use crate::pattern::Pattern;
use grammar::Grammar;

/// Which patterns are generated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Profile {
    /// Classes, groups, alternations, repeats and anchors.
    Regular,
    /// Also lookaround, atomic groups and possessive repeats.
    Lookaround,
    /// Also backreferences, conditions, calls, verbs and the rest.
    Everything,
    /// The same, short and thick with verbs, leading assertions and branches that never run.
    Verbs,
    /// Pieces of syntax in any order, in the `pcre2` dialect.
    Syntax,
}

impl Profile {
    /// Every profile.
    pub const ALL: [Self; 5] =
        [Self::Regular, Self::Lookaround, Self::Everything, Self::Verbs, Self::Syntax];
}

/// Each option, and one in how many patterns has it.
const OPTIONS: [(&str, usize); 12] = [
    ("caseless", 8),
    ("multiline", 6),
    ("dotall", 8),
    ("ungreedy", 16),
    ("dollar_endonly", 16),
    ("anchored", 30),
    ("firstline", 30),
    ("ucp", 10),
    ("bsr = anycrlf", 30),
    ("javascript_compat", 40),
    ("no_auto_possess", 30),
    ("no_start_optimize", 30),
];
const LEADING_SETTINGS: &str = "(*NOTEMPTY) (*NOTEMPTY_ATSTART) (*CRLF) (*UTF) (*UCP)
    (*CASELESS_RESTRICT) (*UTF)(*TURKISH_CASING) (*NO_DOTSTAR_ANCHOR)";

/// A random pattern with random options.
pub fn pattern(profile: Profile, random: &mut Random) -> Pattern {
    use Haystack::{Bytes, Str, Utf8Bytes};
    let haystack = *random.pick(&[Str, Str, Bytes, Utf8Bytes]);
    let pcre2 = profile == Profile::Syntax || random.one_in(2);
    let mut text = match profile {
        Profile::Syntax => tokens::pattern(random),
        _ => {
            Grammar { random, profile, utf8: haystack != Bytes, code_units: haystack != Str, pcre2 }
                .pattern()
        }
    };
    if random.one_in(25) {
        text.insert_str(0, random.word(LEADING_SETTINGS));
    }
    let mut options: Vec<String> = OPTIONS
        .iter()
        .filter(|option| random.one_in(option.1))
        .map(|option| option.0.to_owned())
        .collect();
    if random.one_in(5) {
        options.push(format!("newline = {}", random.word("cr crlf crlf anycrlf any nul")));
    }
    if pcre2 {
        options.push("dialect = pcre2".to_owned());
    }
    Pattern { text: text.into_bytes(), haystack, options }
}
