//! A set: its sieves, its programs and a rule that is code.

#![no_std]
#![no_main]

use core::hint::black_box;

use ctpcre::pcre_set;
use ctpcre_test_avr::{halt, report, text};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let replies = pcre_set!([
        br"\+CSQ: (\d+),\d+",
        br"\+CM[ES] ERROR: \d{1,65535}",
        br"(?i)no carrier",
        br"\w+@\w+",
        br"\b(\w+) \1\b",
        br"RING",
        br"\d+ms",
    ]);
    let haystack = text::<400>("+CSQ: 21,99 ", "ab cd ", " me@host No Carrier +CME ERROR: 30");
    let haystack = black_box(&haystack[..]);
    report("rules", &mut |span| {
        replies.try_matches(haystack)?.for_each(|rule| span(Some([rule, rule])));
        Ok(Some(()))
    });
    report("matches", &mut |span| {
        for found in replies.try_find_iter(haystack) {
            let (_, found) = found?;
            span(Some([found.start(), found.end()]));
        }
        Ok(Some(()))
    });
    halt()
}
