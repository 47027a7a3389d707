//! The Pike VM, which takes over when the stack or the steps run out.

#![no_std]
#![no_main]

use ctpcre::pcre;
use ctpcre_test_avr::{searches, text};

searches! {
    "message": pcre!(br#"\+CMGR: "((?:[^"]|\\.)*)""#, linear, heapless),
        text::<300>("+CMGR: \"", "ab", "\"");
    "many states": pcre!(br"^(\w|\w\w)*(\d{20})(?:-(\d{20}))?;", linear, heapless),
        text::<300>("", "a1", "01234567890123456789;");
    "runaway": pcre!(br"^(a|aa)+(b)", linear, heapless), text::<60>("", "a", "cb");
}
