//! The backward pass, which runs lookahead and atomic groups with no heap.

#![no_std]
#![no_main]

use ctpcre::pcre;
use ctpcre_test_avr::{searches, text};

searches! {
    "possessive loop": pcre!(br"x(?:[ab]++c|(a))*+", linear, heapless), text::<3000>("x", "a", "!");
}
