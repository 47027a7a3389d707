//! The explicit stack, which spills to the heap if there is one.

#![no_std]
#![no_main]

use ctpcre::pcre;
use ctpcre_test_avr::{searches, text};

searches! {
    "shallow": pcre!(br"\((?:[^()]++|(?R))*\)"), b"f(a(b)c)";
    "deep": pcre!(br"\((?:[^()]++|(?R))*\)"), [[b'('; 100], [b')'; 100]].as_flattened();
    "long loop": pcre!(br"^(a|ab)*\1c"), text::<301>("", "ab", "c");
    "too deep for any heap": pcre!(br"^(a|ab)*\1c"), text::<6001>("", "ab", "c");
}
