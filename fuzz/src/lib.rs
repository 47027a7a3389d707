//! Reads a fuzzer's input as a macro invocation: four bytes of options, then the pattern.

use ctpcre_compiler::options::{Bsr, Dialect, Haystack, Newline, Options};

/// The pattern and its options. A pattern that is not UTF-8 is a byte string.
pub fn invocation(input: &[u8]) -> Option<(&[u8], Options)> {
    use Newline::{Any, AnyCrLf, Cr, CrLf, Lf, Nul};
    let (header, pattern) = input.split_first_chunk()?;
    let mut bits = u32::from_le_bytes(*header) as usize;
    let mut take = |count: usize| {
        let taken = bits % (1 << count);
        bits >>= count;
        taken
    };
    let haystack = [Haystack::Str, Haystack::Bytes, Haystack::Utf8Bytes, Haystack::Str][take(2)];
    let mut options = Options {
        haystack: if str::from_utf8(pattern).is_ok() { haystack } else { Haystack::Bytes },
        dialect: [Dialect::Pcre, Dialect::Pcre2][take(1)],
        newline: [Lf, Cr, CrLf, AnyCrLf, Any, Nul, Lf, Lf][take(3)],
        bsr: [Bsr::Unicode, Bsr::AnyCrLf][take(1)],
        match_limit: [None, Some(0), Some(1000), Some(u64::MAX)][take(2)],
        stack: [None, Some(0), Some(256), Some(1 << 20)][take(2)],
        ..Options::default()
    };
    for switch in [
        &mut options.caseless,
        &mut options.multiline,
        &mut options.dotall,
        &mut options.extended,
        &mut options.ungreedy,
        &mut options.dupnames,
        &mut options.dollar_endonly,
        &mut options.anchored,
        &mut options.firstline,
        &mut options.extra,
        &mut options.no_auto_capture,
        &mut options.ucp,
        &mut options.javascript_compat,
        &mut options.no_start_optimize,
        &mut options.no_auto_possess,
        &mut options.linear,
        &mut options.heapless,
    ] {
        *switch = take(1) == 1;
    }
    Some((pattern, options))
}
