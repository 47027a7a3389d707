//! The memoising backtracker, which takes a runaway with an assertion over.

#![no_std]
#![no_main]

use ctpcre::pcre;
use ctpcre_test_avr::{searches, text};

searches! {
    "lookahead": pcre!(br"(x+x+)+(?=yz)"), text::<50>("", "x", " xxyz");
    "atomic": pcre!(br"^(?:(?>a|ab)|a)+(b)c"), text::<40>("", "a", "bbc");
}
