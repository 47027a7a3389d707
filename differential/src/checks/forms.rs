//! The runtime's engines in each encoding, as generated code would choose them.

use ctpcre::__private::{self as runtime, Bytes, CodePage, Flags, Utf8, Utf16, Utf32};
use ctpcre_compiler::automata::Dfa;
use ctpcre_compiler::hir::Encoding;

/// A type for each code page that random patterns have.
macro_rules! pages {
    ($($name:ident: $line:literal,)*) => {
        $(
            pub enum $name {}

            impl CodePage for $name {
                const CHARACTERS: &'static [u8; 512] = &table($line);
            }
        )*

        /// `fallback`, told of `encoding` if it must be.
        pub fn encoded(fallback: runtime::Fallback<'_>, encoding: Encoding) -> runtime::Fallback<'_> {
            match encoding {
                Encoding::Utf16(_) => fallback.encoded::<Utf16>(),
                Encoding::Utf32(_) => fallback.encoded::<Utf32>(),
                Encoding::Page(page) => match page.name() {
                    $($line => fallback.encoded::<$name>(),)*
                    other => panic!("no type stands for {other}"),
                },
                _ => fallback,
            }
        }
    };
}

pages! {
    Latin1: "latin1",
    Ebcdic037: "ebcdic_037",
    Ebcdic1047: "ebcdic_1047",
    Koi8R: "koi8_r",
    Windows1253: "windows_1253",
    Windows1258: "windows_1258",
}

/// The runtime's table for the page `name`, which must be a constant.
const fn table(name: &str) -> [u8; 512] {
    let mut text = concat!(
        include_str!("../../../compiler/src/unicode/tables/code_pages.txt"),
        include_str!("../../../compiler/src/unicode/tables/ebcdic.txt"),
    );
    loop {
        let mut length = 0;
        while text.as_bytes()[length] != b' ' {
            length += 1;
        }
        let (own, rest) = text.split_at(length);
        let (mut digits, later) = rest.split_at(1).1.split_at(4 * 256 + 1);
        if own.eq_ignore_ascii_case(name) {
            let (mut table, mut at) = ([0; 512], 0);
            while at < table.len() {
                let four;
                (four, digits) = digits.split_at(4);
                let Ok(character) = u16::from_str_radix(four, 16) else { panic!("no number") };
                [table[at], table[at + 1]] = character.to_le_bytes();
                at += 2;
            }
            return table;
        }
        text = later;
    }
}

/// Where the match of `dfa` from `at` ends.
pub fn attempt(
    dfa: &Dfa,
    encoding: Encoding,
    haystack: &[u8],
    at: usize,
    flags: Flags,
) -> Option<usize> {
    let attempt = match encoding {
        Encoding::Utf16(_) => runtime::Dfa::attempt_in::<Utf16>,
        Encoding::Utf32(_) => runtime::Dfa::attempt_in::<Utf32>,
        _ => runtime::Dfa::attempt,
    };
    attempt(&runtime::Dfa::new(dfa.bytes()), haystack, at, flags).0
}

/// The first of `words` at `at` whose number is `least` or more, and its end.
pub fn first_word(
    words: &runtime::Words<'_>,
    encoding: Encoding,
    haystack: &[u8],
    at: usize,
    least: usize,
) -> Option<(usize, usize)> {
    let first_at = match encoding {
        Encoding::Bytes | Encoding::Page(_) => runtime::Words::first_at::<Bytes>,
        Encoding::Utf8 | Encoding::LossyUtf8 => runtime::Words::first_at::<Utf8>,
        Encoding::Utf16(_) => runtime::Words::first_at::<Utf16>,
        Encoding::Utf32(_) => runtime::Words::first_at::<Utf32>,
    };
    first_at(words, haystack, at, least)
}
