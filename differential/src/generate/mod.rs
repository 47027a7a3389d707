//! Patterns and searches to test with. A seed decides each of them wholly.

pub mod exhaustive;
mod grammar;
mod haystacks;
mod profile;
mod random;
mod tokens;

use ctpcre_compiler::options::Haystack;
pub use haystacks::query;
pub use profile::Profile;
pub use random::Random;

use crate::pattern::Pattern;
use grammar::Grammar;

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
/// Among the pages, `windows_1253` has bytes that are no character, and `windows_1258` has marks.
const ENCODINGS: &str = "utf16 utf16 utf16 utf16 utf32 utf32 latin1 ebcdic_037 ebcdic_1047 koi8_r
    windows_1253 windows_1258";

/// A random pattern with random options.
pub fn pattern(profile: Profile, random: &mut Random) -> Pattern {
    use Haystack::{Bytes, Str, Utf8Bytes};
    let is_encoded = profile == Profile::Encoded;
    let (profile, haystack) = match is_encoded {
        true => (*random.pick(&Profile::ALL[..4]), Str),
        false => (profile, *random.pick(&[Str, Str, Bytes, Utf8Bytes])),
    };
    let code_units = haystack != Str || is_encoded;
    let pcre2 = profile == Profile::Syntax || random.one_in(2);
    let mut text = match profile {
        Profile::Syntax => tokens::pattern(random),
        _ => Grammar { random, profile, utf8: haystack != Bytes, code_units, pcre2 }.pattern(),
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
    if is_encoded {
        options.push(format!("encoding = {}", random.word(ENCODINGS)));
    }
    Pattern { text: text.into_bytes(), haystack, options }
}
