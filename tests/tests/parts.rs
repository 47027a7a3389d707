//! Patterns in parts and in files, and constants without a type.

use ctpcre::{AnyRegex, FromPcre, pcre};

mod network {
    ctpcre::pcre! {
        let DIGIT = r"\d";
        /// Parts name earlier parts.
        let NUMBER = concat!(DIGIT, "+");
        pub const PORT = concat!(":(?<port>", NUMBER, ")");
        pub(crate) static ALONE = NUMBER, anchored;
        let NUMBER = concat!("0x", NUMBER);
        pub const SHADOWED: Regex<Shadowed> = NUMBER;
        #[cfg(not(test))]
        pub const ELSEWHERE = file = "no/such/file";
    }
}

#[test]
fn a_constant_without_a_type_keeps_its_fields() {
    static TABLE: [AnyRegex; 2] = [network::PORT.erase(), network::ALONE.erase()];
    assert_eq!(network::PORT.captures("host:80").unwrap().port, "80");
    assert_eq!(TABLE.map(|regex| regex.is_match("a:1")), [true, false]);
}

#[test]
fn a_later_part_shadows_an_earlier_one() {
    assert_eq!((network::ALONE.as_str(), network::SHADOWED.as_str()), (r"\d+", r"0x\d+"));
}

#[test]
fn a_constant_may_have_the_name_of_a_struct_of_fields() {
    pcre! {
        const A: Regex<B> = "a";
        const B = "b";
    }
    assert!(A.is_match("a") && B.is_match("b"));
}

#[test]
fn a_part_that_is_a_byte_string_makes_the_pattern_one() {
    pcre! {
        let HIGH = b"\xA9";
        const PAIR = concat!(".", HIGH);
    }
    assert_eq!(PAIR.find("é").unwrap().as_bytes(), "é".as_bytes());
}

#[test]
fn macro_rules_can_forward_parts_and_paths() {
    macro_rules! define {
        ($part:ident, $use:expr, $path:literal, $name:ident) => {
            pcre! { let $part = file = $path; const $name = concat!($use, "!"); }
        };
    }
    define!(file, file, "patterns/word.re", SHOUT);
    assert_eq!(SHOUT.captures("a hey!").unwrap().word, "hey");
}

#[test]
fn a_file_stands_wherever_a_pattern_does() {
    pcre! { const WORD: Regex<Word> = file = "patterns/word.re", caseless; }

    #[derive(Debug, PartialEq, FromPcre)]
    enum Line<'h> {
        #[pcre(caseless, file = "patterns/word.re")]
        Word { word: &'h str },
        #[pcre(concat!("#(", file = "patterns/windows.re", ")"))]
        Number(u8),
        #[pcre("(.*)")]
        List(#[pcre(split = file = "patterns/separator.re")] Vec<&'h str>),
    }

    assert_eq!(WORD.captures("1 Ab").unwrap().fields(), Word { word: "Ab" });
    assert_eq!(pcre!(file = "patterns/word.re").captures("1 Ab").unwrap().word, "b");
    assert!(pcre!(file = "patterns/word.re", bytes).is_match(b"\xFFa"));
    assert_eq!(Line::from_pcre("Ab"), Ok(Line::Word { word: "Ab" }));
    assert_eq!(Line::from_pcre("#7"), Ok(Line::Number(7)));
    assert_eq!(Line::from_pcre("a ; b"), Ok(Line::List(vec!["a", "b"])));
}

#[test]
fn a_file_loses_its_byte_order_mark_and_one_line_end() {
    assert_eq!(pcre!(file = "patterns/windows.re").as_str(), r"\d+");
    assert_eq!(pcre!(file = "patterns/two-line-ends.re").as_str(), "a\n");
    assert_eq!(pcre!(file = "patterns/empty.re").as_str(), "");
}

#[test]
fn a_file_may_hold_any_bytes_for_a_byte_string() {
    assert!(pcre!(concat!(b"", file = "patterns/latin-1.re")).is_match(b"caf\xE9"));
}

/// Cargo rebuilds a crate when a file that rustc lists beside the executable changes.
#[test]
fn a_file_counts_among_the_sources_of_the_crate() {
    let listing = std::env::current_exe().unwrap().with_extension("d");
    let sources = std::fs::read_to_string(listing).unwrap();
    for name in ["word.re", "windows.re", "empty.re", "separator.re"] {
        assert!(sources.contains(name), "{name} is not among {sources}");
    }
}
