//! A pattern's own code, and the prefilters.

#![no_std]
#![no_main]

use ctpcre::pcre;
use ctpcre_test_avr::{searches, text};

searches! {
    "fields": pcre!(br"^\+CSQ: (\d+),(\d+)(x)?$"), b"+CSQ: 21,99";
    "literal": pcre!(b"NO CARRIER"), text::<700>("", "NO CARRIE", "NO CARRIER");
    "literals": pcre!(b"ERROR|BUSY|RING"), text::<400>("", "ERRO BUS ", "RING");
    "inner literal": pcre!(br"(\w+)@(\w+)"), text::<400>("", "ab ", " me@host");
    "backreference": pcre!(br"(?i)\b(\w+) \1\b"), b"it is The the end";
    "verbs": pcre!(br#""[^"]*"(*SKIP)(*F)|\d+"#), br#""12" 34"#;
    "astral class": pcre!("[a-zé🦀]+"), "\u{10061}\u{100E9}é🦀a";
}
