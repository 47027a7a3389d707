//! Counts and lengths that overflow 16 bits, alone or when added to a position.

#![no_std]
#![no_main]

use ctpcre::pcre;
use ctpcre_test_avr::{searches, text};

searches! {
    "bounded run": pcre!(b"a{1,65535}b"), b"xxaaab";
    "bounded lazy run": pcre!(b"<.{0,65535}?>"), b"xx<ab>>";
    "bounded characters": pcre!("[aé]{2,65535}!"), "xxaéa!";
    "long run": pcre!(b"x(?:a{65535,}|a)"), b"xxxaaa";
    "long group": pcre!(b"x(?:(?:abc){30000}|abc)"), b"xxabcabc";
    "long lookbehind": pcre!("(?<!語{30000})b"), "語語b";
    "long distance": pcre!(b"(?s).{65535}.{65535}needle"), text::<300>("", "needle", "");
    "automaton left out": pcre!(b"^(?:a|aa){1,9000}c"), text::<301>("", "a", "c");
    "large stack": pcre!(b"^(a|ab)*c", stack = 1000), b"aabac";
}
