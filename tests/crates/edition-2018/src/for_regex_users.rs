//! What a user of the `regex` crate looks for, with `ctpcre` under another name.

#![forbid(clippy::pedantic, clippy::nursery, missing_docs, missing_debug_implementations)]
#![forbid(non_snake_case, unreachable_code, unused_imports, unused_mut, unused_variables)]
#![deny(rust_2018_idioms, trivial_casts, unreachable_pub, unused_qualifications, unused_results)]

use std::borrow::Cow;

use renamed::{AnyRegex, FromPcre, Regex, pcre, template};

pcre! {
    let OCTET = r"(?:25[0-5]|2[0-4]\d|1?\d?\d)";
    /// An address.
    pub const ADDRESS = concat!(OCTET, r"(?:\.", OCTET, "){3}");
    const DATE: Regex<Date> = file = "patterns/date.re", extended;
}

/// A table of rules.
pub static RULES: [AnyRegex; 2] = [ADDRESS.erase(), DATE.erase()];

/// `text` with each key and its value swapped.
#[must_use]
pub fn swapped(text: &str) -> Cow<'_, str> {
    pcre!(r"(?<k>\w+)=(\w+)").substitute_all(text, template!("$2=$k"))
}

/// A month, by a pattern in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, FromPcre)]
#[pcre(crate = renamed, file = "patterns/date.re", extended)]
pub struct Month<'h> {
    /// The year.
    pub y: &'h str,
    /// The month.
    pub mo: u8,
}

/// A line with every kind of field.
#[derive(Debug, PartialEq, Eq, FromPcre)]
#[pcre(crate = renamed, r"(?<month>[\d-]+);(?<sizes>[\d, ]*);(?<note>\w*)(?:;(?<count>\d+))?")]
pub struct Record<'h> {
    /// When it was written.
    #[pcre(nested)]
    pub month: Month<'h>,
    /// A list.
    #[pcre(split = ", *")]
    pub sizes: Vec<u16>,
    /// A field that may be empty.
    #[pcre(empty_as_none)]
    pub note: Option<&'h str>,
    /// A field that may be left out.
    #[pcre(default)]
    pub count: u32,
}

#[test]
fn a_template_expands_names_and_numbers() {
    assert_eq!(swapped("a=b c=d"), "b=a d=c");
    let checked = DATE.template(String::from("${mo}/${1}$d$$")).unwrap();
    assert_eq!(DATE.substitute("in 2026-12", &checked), "in 12/2026$");
    assert_eq!(DATE.template("$day").unwrap_err().range(), 0..4);
    assert_eq!(DATE.replace("2026-12", "$1"), "$1");
}

#[test]
fn patterns_come_in_parts_and_from_files() {
    assert!(ADDRESS.full_match("192.0.2.255").is_some());
    assert!(ADDRESS.full_match("192.0.2.256").is_none());
    assert_eq!(DATE.captures("2026-12").unwrap().fields(), Date { y: "2026", mo: "12", d: None });
}

#[test]
fn captures_are_indexed_and_iterated() {
    let m = DATE.captures("2026-12").unwrap();
    assert_eq!((&m[1], &m["mo"], m.iter().flatten().count()), ("2026", "12", 3));
    assert!(DATE.capture_names().eq(RULES[1].capture_names()));
    assert_eq!((DATE.captures_len(), RULES[1].captures_len()), (4, 4));
    assert_eq!(DATE.replacen("2026-11 2026-12", 1, "then"), "then 2026-12");
    assert_eq!(DATE.replacen_with("2026-11 2026-12", 1, |m| m.mo), "11 2026-12");
}

#[test]
fn a_table_of_rules_gives_captures() {
    let [address, date] = RULES;
    assert_eq!(&date.captures("due 2026-12").unwrap()["y"], "2026");
    assert_eq!(address.captures_iter("1.2.3.4 5.6.7.8").count(), 2);
    assert!(date.full_match("due 2026-12").is_none());
    assert_eq!(date.replace_all_with("2026-12", |m| m[2].to_owned()), "12");
    assert_eq!(date.substitute_all("2026-12", template!("$mo/$y")), "12/2026");
}

#[test]
fn the_derive_has_a_trait_and_attributes_for_fields() {
    fn parse<'h, T: FromPcre<'h>>(text: &'h str) -> Option<T> {
        T::from_pcre(text).ok()
    }
    let month = Month { y: "2026", mo: 12 };
    let record = Record { month, sizes: vec![1, 20], note: None, count: 0 };
    assert_eq!(parse("2026-12;1, 20;"), Some(record));
}
