//! UTF-16, UTF-32 and EBCDIC.

#![no_std]
#![no_main]

use ctpcre::pcre;
use ctpcre_test_avr::searches;

searches! {
    "utf16": pcre!("([a-zя🦀]+)=(.)", encoding = utf16),
        [0xD800_u16, 0xDC61, 0x44F, 0xD83E, 0xDD80, 0x3D, 0xD83E, 0xDD80];
    "utf32": pcre!("[a-z]+$", encoding = utf32), [0x1_0061_u32, 0x61, 0x62, 0xA];
    "ebcdic": pcre!(r"^[A-Z]+ (\d+)$", encoding = ebcdic_037), b"\xC9\xC4\x40\xF4\xF2\x25";
}
