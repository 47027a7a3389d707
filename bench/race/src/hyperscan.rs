//! Hyperscan in block or streaming mode. It reports every end of a match, so its count is often another.

use std::ffi::{CString, c_char, c_int, c_uint, c_void};
use std::ptr::{null, null_mut};

use crate::peer::Peer;
use crate::{Model, Row};

const CASELESS: c_uint = 1;
pub const SINGLE_MATCH: c_uint = 8;
const UTF8_AND_UCP: c_uint = 32 | 64;
pub const LEFTMOST_START: c_uint = 256;
const BLOCK_MODE: c_uint = 1;
const STREAM_MODE: c_uint = 2;
/// Lets a stream report a start however far back.
const ANY_START: c_uint = 1 << 24;
const CHUNK: usize = 64 << 10;
const SCAN_TERMINATED: c_int = -3;

type Handle = *mut c_void;
type OnMatch = unsafe extern "C" fn(c_uint, u64, u64, c_uint, *mut c_void) -> c_int;

#[link(name = "hs")]
unsafe extern "C" {
    fn hs_compile_multi(
        patterns: *const *const c_char,
        flags: *const c_uint,
        numbers: *const c_uint,
        count: c_uint,
        mode: c_uint,
        platform: *const c_void,
        database: &mut Handle,
        error: &mut Handle,
    ) -> c_int;
    fn hs_alloc_scratch(database: Handle, scratch: &mut Handle) -> c_int;
    fn hs_scan(
        database: Handle,
        text: *const u8,
        length: c_uint,
        flags: c_uint,
        scratch: Handle,
        on_match: OnMatch,
        context: *mut c_void,
    ) -> c_int;
    fn hs_open_stream(database: Handle, flags: c_uint, stream: &mut Handle) -> c_int;
    fn hs_scan_stream(
        stream: Handle,
        text: *const u8,
        length: c_uint,
        flags: c_uint,
        scratch: Handle,
        on_match: OnMatch,
        context: *mut c_void,
    ) -> c_int;
    fn hs_close_stream(
        stream: Handle,
        scratch: Handle,
        on_match: OnMatch,
        context: *mut c_void,
    ) -> c_int;
}

/// A database and its scratch space. They last as long as the process, which runs one row.
pub struct Hyperscan {
    database: Handle,
    scratch: Handle,
    mode: c_uint,
}

impl Hyperscan {
    /// The database for the row, unless Hyperscan refuses its pattern.
    pub fn new(row: &Row) -> Option<Self> {
        Self::of_rules(&[&row.pattern], Self::flags(row))
    }

    /// The same for texts that it is fed in chunks.
    pub fn streaming(row: &Row) -> Option<Self> {
        let starts = if row.model == Model::CountSpans { ANY_START } else { 0 };
        Self::in_mode(&[&row.pattern], Self::flags(row), STREAM_MODE | starts)
    }

    fn flags(row: &Row) -> c_uint {
        let characters = if row.unicode { UTF8_AND_UCP } else { 0 };
        characters
            | if row.caseless { CASELESS } else { 0 }
            | match row.model {
                Model::Grep => SINGLE_MATCH,
                Model::CountSpans => LEFTMOST_START,
                _ => 0,
            }
    }

    /// The database for several patterns, unless Hyperscan refuses one.
    pub fn of_rules(rules: &[&str], flags: c_uint) -> Option<Self> {
        Self::in_mode(rules, flags, BLOCK_MODE)
    }

    fn in_mode(rules: &[&str], flags: c_uint, mode: c_uint) -> Option<Self> {
        let rules: Option<Vec<_>> = rules.iter().map(|&rule| CString::new(rule).ok()).collect();
        let patterns: Vec<_> = rules.as_ref()?.iter().map(|rule| rule.as_ptr()).collect();
        let count = c_uint::try_from(patterns.len()).ok()?;
        let (flags, numbers) = (vec![flags; patterns.len()], Vec::from_iter(0..count));
        let [mut database, mut scratch, mut error] = [null_mut(); 3];
        // SAFETY: each list has `count` items, each pattern ends in a NUL, and the database is
        // used only if it was made.
        let made = unsafe {
            hs_compile_multi(
                patterns.as_ptr(),
                flags.as_ptr(),
                numbers.as_ptr(),
                count,
                mode,
                null(),
                &mut database,
                &mut error,
            ) == 0
                && hs_alloc_scratch(database, &mut scratch) == 0
        };
        made.then_some(Self { database, scratch, mode })
    }

    /// Calls `stops` with each match, and gives whether it asked to stop.
    fn scan(&mut self, text: &[u8], mut stops: impl FnMut(usize, usize) -> bool) -> bool {
        self.scan_rules(text, |_, start, end| stops(start, end))
    }

    /// As `scan`, with the pattern's index before each span.
    pub fn scan_rules<F>(&mut self, text: &[u8], mut stops: F) -> bool
    where
        F: FnMut(usize, usize, usize) -> bool,
    {
        unsafe extern "C" fn on_match<F: FnMut(usize, usize, usize) -> bool>(
            pattern: c_uint,
            start: u64,
            end: u64,
            _flags: c_uint,
            context: *mut c_void,
        ) -> c_int {
            // SAFETY: the context is `stops`, which outlives the scan.
            let stops = unsafe { &mut *context.cast::<F>() };
            stops(pattern as usize, start as usize, end as usize).into()
        }
        let length = text.len().try_into().expect("a haystack should be under 4 GiB");
        let (Self { database, scratch, mode }, context) = (&*self, (&raw mut stops).cast());
        if *mode != BLOCK_MODE {
            let mut stream = null_mut();
            // SAFETY: as below; the stream is used only between its opening and its closing.
            unsafe {
                assert_eq!(hs_open_stream(*database, 0, &mut stream), 0);
                for chunk in text.chunks(CHUNK) {
                    let (start, length) = (chunk.as_ptr(), chunk.len() as c_uint);
                    let error =
                        hs_scan_stream(stream, start, length, 0, *scratch, on_match::<F>, context);
                    assert_eq!(error, 0, "a stream is never asked to stop");
                }
                assert_eq!(hs_close_stream(stream, *scratch, on_match::<F>, context), 0);
            }
            return false;
        }
        // SAFETY: both handles were made in `new`, and a Unicode row's text is valid UTF-8.
        match unsafe {
            hs_scan(*database, text.as_ptr(), length, 0, *scratch, on_match::<F>, context)
        } {
            0 => false,
            SCAN_TERMINATED => true,
            error => panic!("error {error}"),
        }
    }
}

impl Peer for Hyperscan {
    fn is_match(&mut self, text: &[u8]) -> bool {
        self.scan(text, |_, _| true)
    }

    fn matches(&mut self, text: &[u8], mut visit: impl FnMut(usize, usize)) {
        self.scan(text, |start, end| {
            visit(start, end);
            false
        });
    }
}
