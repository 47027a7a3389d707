//! A DFA, which makes the attempts of an ambiguous pattern that has no groups.

#![no_std]
#![no_main]

use ctpcre::pcre;
use ctpcre_test_avr::{searches, text};

searches! {
    "bytes": pcre!(b"(?:a|ab|bc)*d"), text::<300>("x", "abc", "abd");
    "characters": pcre!("(?:é|éb|b🦀)+d"), "xéb🦀éd";
    "astral twin of a letter": pcre!("(?:é|éb|b🦀)+d"), "é\u{100E9}d";
}
