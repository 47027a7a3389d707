//! Hyperscan in block mode. It reports every end of a match, so its count is often another.

use std::ffi::{CString, c_char, c_int, c_uint, c_void};
use std::ptr::{null, null_mut};

use crate::peer::Peer;
use crate::{Model, Row};

const CASELESS: c_uint = 1;
pub const SINGLE_MATCH: c_uint = 8;
const UTF8_AND_UCP: c_uint = 32 | 64;
pub const LEFTMOST_START: c_uint = 256;
const BLOCK_MODE: c_uint = 1;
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
}

/// A database and its scratch space. They last as long as the process, which runs one row.
pub struct Hyperscan {
    database: Handle,
    scratch: Handle,
}

impl Hyperscan {
    /// The database for the row, unless Hyperscan refuses its pattern.
    pub fn new(row: &Row) -> Option<Self> {
        let flags = if row.unicode { UTF8_AND_UCP } else { 0 }
            | if row.caseless { CASELESS } else { 0 }
            | match row.model {
                Model::Grep => SINGLE_MATCH,
                Model::CountSpans => LEFTMOST_START,
                _ => 0,
            };
        Self::of_rules(&[&row.pattern], flags)
    }

    /// The database for several patterns, unless Hyperscan refuses one.
    pub fn of_rules(rules: &[&str], flags: c_uint) -> Option<Self> {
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
                BLOCK_MODE,
                null(),
                &mut database,
                &mut error,
            ) == 0
                && hs_alloc_scratch(database, &mut scratch) == 0
        };
        made.then_some(Self { database, scratch })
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
        let (Self { database, scratch }, context) = (&*self, (&raw mut stops).cast());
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
