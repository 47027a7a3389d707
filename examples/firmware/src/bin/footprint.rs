//! Measures flash: built with `PATTERN=n`, this program holds the nth pattern and no other, and
//! without it none. The difference in size is what a first pattern costs, with all that it needs
//! of the runtime.

#![no_std]
#![no_main]

use core::hint::black_box;

use ctpcre::pcre;
use ctpcre_firmware::board;

/// Takes every group of a match, as a real caller would.
macro_rules! captures {
    ($line:expr, $pattern:literal $(, $option:ident)*) => {
        if STREAMS {
            let mut stream = pcre!($pattern $(, $option)*).stream([0; 64]);
            loop {
                let fed = stream.feed(black_box($line), |m, _| _ = black_box(m.groups()));
                black_box(fed.is_ok());
            }
        } else if let Some(m) = pcre!($pattern $(, $option)*).captures($line) {
            black_box(m.groups());
        }
    };
}

/// With `STREAM=1`, the text comes through a stream.
const STREAMS: bool = option_env!("STREAM").is_some();

const PATTERN: u8 = match option_env!("PATTERN") {
    Some(number) => match u8::from_str_radix(number, 10) {
        Ok(number) => number,
        Err(_) => panic!("PATTERN must be a number"),
    },
    None => 0,
};

#[cortex_m_rt::entry]
fn main() -> ! {
    let line: &[u8] = black_box(b"");
    // Any program that reads text has a buffer, and the code that clears it.
    black_box(&mut [0_u8; 64]);
    match PATTERN {
        1 => captures!(line, br"^\$([^*]*)\*([0-9A-F]{2})$"),
        2 => {
            captures!(line, br"^\$GPGGA,(\d{6})[.\d]*,([\d.]+),([NS]),([\d.]+),([EW]),(\d),(\d+),")
        }
        3 => captures!(line, br"^\$G[PN]RMC,(\d{6})[.\d]*,([AV]),(?:[^,]*,){4}([\d.]*),"),
        4 => captures!(line, br"\+CSQ: (\d+),(\d+)"),
        5 => captures!(line, br#"^\+CREG: (\d),(\d)(?:,"([0-9A-F]+)","([0-9A-F]+)")?$"#, caseless),
        6 => captures!(line, br"^(?:OK|ERROR|NO CARRIER|BUSY|\+CM[ES] ERROR: (\d+))$"),
        7 => captures!(line, br"(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})"),
        8 => captures!(line, br"(\w+)=([^;]*)"),
        9 => captures!(line, br#""((?:[^"\\]|\\.)*)""#),
        10 => captures!(line, br"\b(\w+) \1\b"),
        11 => captures!(line, br"\((?:[^()]++|(?R))*\)"),
        12 => captures!(black_box(""), r"\+CSQ: (\d+),(\d+)"),
        // These two are not typical: they bring an automaton, and a Unicode table.
        13 => captures!(line, br#""((?:[^"\\]|\\.)*)""#, linear, heapless),
        14 => captures!(black_box(""), r"(\pL+)"),
        _ => {}
    }
    board::exit(true)
}
