//! A pattern whose automaton is larger than the address space. It must be refused in words.

#![no_std]
#![no_main]

use ctpcre::pcre;
use ctpcre_test_avr::searches;

searches! {
    "never run": pcre!(b"(?:a|ab){3000}(b+)+c", linear, heapless), b"ab";
}
