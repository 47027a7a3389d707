//! The ways to write a pattern, and the places where one can stand.

use ctpcre::{AnyRegex, Captures, Pattern, Regex, pcre};

#[test]
fn the_literal_decides_what_a_character_is() {
    assert_eq!(pcre!(".").find("é").unwrap().as_str(), "é");
    assert_eq!(pcre!(b".").find("é").unwrap().as_bytes(), [0xC3]);
    assert_eq!(pcre!(b"(*UTF).").find("é").unwrap().len(), 2);
    assert_eq!(pcre!(".+", bytes).find(b"\xFF\xC3\xA9\xC3").unwrap().range(), 1..3);
    assert_eq!(pcre!(b"\xFF\\xFE").find(b"a\xFF\xFE").unwrap().range(), 1..3);
}

#[test]
fn concat_joins_every_kind_of_literal() {
    let regex = pcre!(::core::concat!("a", '{', 0x2, r"}", concat!(-1, 2.5, true), stringify!(z),));
    assert_eq!(regex.as_str(), "a{2}-12.5truez");
    assert!(regex.is_match("aa-12.5truez"));
}

#[test]
fn concat_makes_a_byte_string_if_any_part_is_one() {
    assert_eq!(pcre!(concat!("^.", b"\xA9", b'$')).find("é").unwrap().as_bytes(), b"\xC3\xA9");
}

#[test]
fn macro_rules_can_forward_the_pattern_and_the_options() {
    macro_rules! forward {
        ($literal:literal, $expr:expr, $flag:ident, $newline:expr, $limit:expr) => {
            (
                pcre!($literal, $flag, match_limit = $limit),
                pcre!($expr, multiline, newline = $newline),
                pcre!(concat!($literal, $expr)),
            )
        };
    }
    let (first, second, both) = forward!("(?<x>a)", concat!("b", "$"), caseless, cr, 1_000);
    assert_eq!(first.captures("A").unwrap().x, "A");
    assert!(second.is_match("b\rc") && !second.is_match("b\nc"));
    assert_eq!(both.as_str(), "(?<x>a)b$");
}

#[test]
fn every_flag_reaches_the_compiler() {
    assert!(pcre!("a", caseless,).is_match("A"));
    assert!(pcre!("^b", multiline).is_match("a\nb"));
    assert!(pcre!("a.", dotall).is_match("a\n"));
    assert!(pcre!("a b # c", extended).is_match("ab"));
    assert_eq!(pcre!("a+", ungreedy).find("aa").unwrap().len(), 1);
    assert_eq!(pcre!("(?<x>a)|(?<x>b)", dupnames).captures("b").unwrap().x, "b");
    assert!(!pcre!("a$", dollar_endonly).is_match("a\n"));
    assert!(!pcre!("b", anchored).is_match("ab"));
    assert!(!pcre!("b", firstline).is_match("a\nb"));
    assert_eq!(pcre!("(a)", no_auto_capture, extra).captures("a").unwrap().len(), 1);
    assert!(pcre!(r"\w", ucp).is_match("é"));
    assert!(pcre!(r"\u0041[^]", javascript_compat).is_match("A\n"));
    assert!(!pcre!("(*COMMIT)b", no_start_optimize, no_auto_possess).is_match("ab"));
    assert!(!pcre!(r"\R", bsr = anycrlf).is_match("\x0B"));
    assert!(pcre!("^a{,2}$", dialect = pcre2).is_match("aa"));
}

#[test]
fn a_later_value_replaces_an_earlier_one() {
    assert!(pcre!("a.", newline = any, newline = nul).is_match("a\n"));
}

#[test]
fn a_regex_is_a_zero_sized_constant() {
    fn assert_traits<T: Copy + Send + Sync + Unpin + std::panic::UnwindSafe + 'static>(_: T) {}
    fn generic<T: AsRef<str>>(text: T) -> bool {
        pcre!("a").is_match(&text)
    }
    const SOURCE: &str = pcre!("a+").as_str();
    static ERASED: AnyRegex<[u8]> = pcre!(b"a").erase();

    assert_traits(pcre!("(?<x>a)"));
    assert_traits(ERASED);
    assert_eq!((size_of_val(&const { pcre!("(?<x>a)") }), SOURCE), (0, "a+"));
    assert!(generic(String::from("a")) && ERASED.is_match("a"));
    assert_eq!(["a", "b"].iter().filter(|text| pcre!("a").is_match(text)).count(), 1);
}

#[test]
fn a_pattern_prints_as_it_was_written() {
    assert_eq!(format!("{0} {0:?} {0:>5}", pcre!(r"\d+")), r#"\d+ Regex("\\d+")   \d+"#);
    assert_eq!(format!("{0} {0:?}", pcre!("é").erase()), r#"é AnyRegex("é")"#);
    assert_eq!(pcre!(b"a\xFF").as_str(), r"a\xFF");
}

mod dates {
    ctpcre::pcre! {
        /// A calendar month.
        pub const MONTH: Regex<Month> = r"(?<y>\d{4}) - (?<mo>\d\d)", extended;
        pub(super) static DAY: ctpcre::Regex<Day<'static>> = br"(?<d>\d+)(?<suffix>th)?";
        #[cfg(test)]
        pub(crate) const EITHER: Regex<Either> = "tested";
        #[cfg(not(test))]
        pub(crate) const EITHER: Regex<Either> = "not( tested"
    }
}

#[test]
fn a_named_pattern_can_stand_in_signatures_and_structs() {
    use dates::{MONTH, Month};

    struct Parser {
        regex: Regex<Month<'static>>,
    }
    fn month(text: &str) -> Option<Month<'_>> {
        MONTH.captures(text).map(|m| m.fields())
    }
    fn captures(text: &str) -> Option<Captures<'_, Month<'_>>> {
        MONTH.captures(text)
    }
    fn year<'h>(m: &Captures<'h, Month>) -> &'h str {
        m.y
    }

    let text = String::from("due 2026-12");
    assert_eq!(month(&text), Some(Month { y: "2026", mo: "12" }));
    assert_eq!(year(&captures(&text).unwrap()), "2026");
    assert!(Parser { regex: MONTH }.regex.is_match(&text));
    assert_eq!(format!("{:?}", month(&text).unwrap()), r#"Month { y: "2026", mo: "12" }"#);
}

#[test]
fn named_patterns_keep_their_visibility_and_attributes() {
    let day = dates::DAY.captures("the 4th").unwrap().fields();
    assert_eq!(day, dates::Day { d: b"4", suffix: Some(b"th") });
    assert_eq!(dates::EITHER.as_str(), "tested");
}

#[test]
fn macro_rules_can_forward_a_named_pattern() {
    macro_rules! define {
        ($(#[$attribute:meta])* $visibility:vis $name:ident $fields:ident $pattern:expr) => {
            pcre! { $(#[$attribute])* $visibility const $name: Regex<$fields> = $pattern; }
        };
    }
    define!(A Letter "(?<x>a)");
    define!(#[cfg(test)] pub(crate) B Other concat!("(?<x>", "b)"));
    assert_eq!((A.captures("a").unwrap().x, B.captures("b").unwrap().x), ("a", "b"));
}

#[test]
fn a_function_can_take_any_pattern() {
    fn all<P: Pattern<Haystack = str>>(regex: Regex<P>, text: &str) -> Vec<P::Groups<'_>> {
        regex.captures_iter(text).map(|m| m.groups()).collect()
    }
    assert_eq!(all(pcre!(r"(\w)(\d)?"), "a1 b"), [("a", Some("1")), ("b", None)]);
}
