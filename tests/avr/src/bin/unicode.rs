//! Tables that are indexed by code point. Those of `\X` are larger than this processor's RAM.

#![no_std]
#![no_main]

use ctpcre::pcre;
use ctpcre_test_avr::searches;

searches! {
    "caseless backreference": pcre!(r"(?i)(..)\1"), "aя𐐀Я𐐨";
    "property": pcre!(r"\p{Greek}+"), "a\u{103B1}α\u{10140}b";
}
