//! PCRE2 10.46's interpreter, as the judge of what a pattern means.
//!
//! Its optimisations are off, except that it skips starts as usual where a verb could tell.

mod callouts;

use std::ptr::{NonNull, null_mut};

use ctpcre::__private::Flags;
use ctpcre_compiler::options::{Bsr, Haystack, Newline, Options};
use pcre2_sys::*;

use crate::search::{Answer, Ending, Found, GaveUp, Query};

const MATCH_LIMIT: u32 = 300_000;

/// A pattern that PCRE2 has compiled.
pub struct Pcre2 {
    code: NonNull<pcre2_code_8>,
}

/// The version of the library that is linked, such as `10.46`.
pub fn version() -> String {
    let mut buffer = [0u8; 64];
    // SAFETY: the version takes at most 24 bytes.
    unsafe { pcre2_config_8(PCRE2_CONFIG_VERSION, buffer.as_mut_ptr().cast()) };
    buffer.iter().take_while(|&&byte| byte > b' ').map(|&byte| char::from(byte)).collect()
}

/// PCRE2's answer to a partial search.
#[derive(Clone, Copy, Debug)]
pub enum Beginning {
    /// There is a whole match.
    Match,
    /// The attempt at this start has reached the end.
    Partial(usize),
    /// There is neither.
    NoMatch,
}

impl Pcre2 {
    /// Compiles `pattern`, or gives PCRE2's message.
    pub fn new(pattern: &[u8], options: &Options) -> Result<Self, String> {
        let (mut error, mut offset) = (0, 0);
        let bsr = if options.bsr == Bsr::AnyCrLf { PCRE2_BSR_ANYCRLF } else { PCRE2_BSR_UNICODE };
        let (pattern, flags) = (Terminated::new(pattern), compile_flags(pattern, options));
        // SAFETY: the context is checked before its use and freed after it, and the pattern's
        // pointer and length come from one slice.
        let code = unsafe {
            let context = pcre2_compile_context_create_8(null_mut());
            assert!(!context.is_null());
            pcre2_set_newline_8(context, newline_code(options.newline));
            pcre2_set_bsr_8(context, bsr);
            let (start, length) = pattern.parts();
            let code = pcre2_compile_8(start, length, flags, &mut error, &mut offset, context);
            pcre2_compile_context_free_8(context);
            code
        };
        NonNull::new(code).map(|code| Self { code }).ok_or_else(|| message(error))
    }

    /// Whether PCRE2 tries the first start alone, by an option or by its own reasoning.
    pub fn is_anchored(&self) -> bool {
        self.info(PCRE2_INFO_ALLOPTIONS) & PCRE2_ANCHORED != 0
    }

    /// Whether PCRE2 tries only the first start and those of lines.
    pub fn starts_at_lines(&self) -> bool {
        self.info(PCRE2_INFO_FIRSTCODETYPE) == 2
    }

    /// Whether PCRE2 holds that no match starts at the start of `text`, because that is too short
    /// or lacks a last byte.
    pub fn rules_out(&self, text: &[u8]) -> bool {
        let length = str::from_utf8(text).map_or(text.len(), |text| text.chars().count());
        let last = self.info(PCRE2_INFO_LASTCODEUNIT) as u8;
        let mut after_first = text.iter().skip((self.info(PCRE2_INFO_FIRSTCODETYPE) == 1).into());
        length < self.info(PCRE2_INFO_MINLENGTH) as usize
            || self.info(PCRE2_INFO_LASTCODETYPE) == 1 && after_first.all(|&byte| byte != last)
    }

    /// `what` must be one of the facts that are a `uint32_t`.
    fn info(&self, what: u32) -> u32 {
        let mut value = 0u32;
        // SAFETY: the code is live, and each caller asks for a fact of the size of `value`.
        unsafe { pcre2_pattern_info_8(self.code.as_ptr(), what, (&raw mut value).cast()) };
        value
    }

    /// The first match. PCRE2 gives up on invalid UTF-8.
    pub fn search(&self, query: &Query) -> Answer {
        self.search_with(query, |_| {}).map(|ending| ending.ok())
    }

    /// What `PCRE2_PARTIAL_HARD` makes of a haystack that more may follow.
    pub fn search_beginning(&self, query: &Query) -> Result<Beginning, GaveUp> {
        self.run(
            query,
            PCRE2_PARTIAL_HARD,
            |_| {},
            |code, data| match code {
                PCRE2_ERROR_NOMATCH => Ok(Beginning::NoMatch),
                PCRE2_ERROR_PARTIAL => {
                    // SAFETY: the match data is live.
                    Ok(Beginning::Partial(unsafe { pcre2_get_startchar_8(data) }))
                }
                1.. => Ok(Beginning::Match),
                _ => Err(GaveUp),
            },
        )
    }

    /// As [`search`](Self::search), with a match context that `configure` has seen.
    fn search_with(
        &self,
        query: &Query,
        configure: impl FnOnce(*mut pcre2_match_context_8),
    ) -> Result<Ending, GaveUp> {
        // SAFETY: the match data is live, and PCRE2 has said how many of its pairs are set.
        self.run(query, 0, configure, |code, data| unsafe {
            match code {
                PCRE2_ERROR_NOMATCH => Ok(Err(read_mark(pcre2_get_mark_8(data)))),
                set @ 1.. => Ok(Ok(read_match(data, set as usize))),
                _ => Err(GaveUp),
            }
        })
    }

    /// Searches, and lets `read` see the result and the match data.
    fn run<T>(
        &self,
        query: &Query,
        options: u32,
        configure: impl FnOnce(*mut pcre2_match_context_8),
        read: impl FnOnce(i32, *mut pcre2_match_data_8) -> T,
    ) -> T {
        // PCRE2's own check hides text from a nested lookbehind when the search starts late.
        let valid =
            str::from_utf8(&query.haystack).is_ok_and(|text| text.is_char_boundary(query.from));
        let flags = options | match_flags(query.flags) | union(&[(valid, PCRE2_NO_UTF_CHECK)]);
        let haystack = Terminated::new(&query.haystack);
        // SAFETY: the code is live; the match data and the context are checked before their use
        // and freed after it; the haystack's pointer and length come from one slice; the check
        // of UTF-8 is skipped only if it would pass.
        unsafe {
            let data = pcre2_match_data_create_from_pattern_8(self.code.as_ptr(), null_mut());
            let context = pcre2_match_context_create_8(null_mut());
            assert!(!data.is_null() && !context.is_null());
            pcre2_set_match_limit_8(context, MATCH_LIMIT);
            configure(context);
            let (code, (start, length)) = (self.code.as_ptr(), haystack.parts());
            let answer =
                read(pcre2_match_8(code, start, length, query.from, flags, data, context), data);
            pcre2_match_context_free_8(context);
            pcre2_match_data_free_8(data);
            answer
        }
    }
}

impl Drop for Pcre2 {
    fn drop(&mut self) {
        // SAFETY: the code came from `pcre2_compile_8`, and only this value holds it.
        unsafe { pcre2_code_free_8(self.code.as_ptr()) }
    }
}

/// Text with a zero after it, since PCRE2 may look at the byte past the end, even of nothing.
struct Terminated(Vec<u8>);

impl Terminated {
    fn new(text: &[u8]) -> Self {
        Self([text, &[0]].concat())
    }

    fn parts(&self) -> (*const u8, usize) {
        (self.0.as_ptr(), self.0.len() - 1)
    }
}

/// # Safety
///
/// `data` holds a match of code that is still live, in which no group from `set` on is set.
unsafe fn read_match(data: *mut pcre2_match_data_8, set: usize) -> Found {
    // SAFETY: the vector has as many pairs as PCRE2 says, and the code holds the mark.
    let (offsets, mark) = unsafe {
        let pairs = pcre2_get_ovector_count_8(data) as usize;
        (
            std::slice::from_raw_parts(pcre2_get_ovector_pointer_8(data), 2 * pairs),
            read_mark(pcre2_get_mark_8(data)),
        )
    };
    let span = |(group, pair): (usize, &[usize])| {
        (group < set && pair[0] != usize::MAX).then(|| (pair[0], pair[1]))
    };
    Found { groups: offsets.chunks(2).enumerate().map(span).collect(), mark }
}

/// # Safety
///
/// `mark` is null, or a mark of code that is still live.
unsafe fn read_mark(mark: *const u8) -> Option<Vec<u8>> {
    // SAFETY: a mark's length is in the byte before it.
    (!mark.is_null())
        .then(|| unsafe { std::slice::from_raw_parts(mark, (*mark.sub(1)).into()) }.into())
}

fn message(error: i32) -> String {
    let mut buffer = [0; 256];
    // SAFETY: PCRE2 writes no more than the length it is given.
    let length = unsafe { pcre2_get_error_message_8(error, buffer.as_mut_ptr(), buffer.len()) };
    String::from_utf8_lossy(&buffer[..length.max(0) as usize]).into_owned()
}

fn union(flags: &[(bool, u32)]) -> u32 {
    flags.iter().filter(|flag| flag.0).fold(0, |union, flag| union | flag.1)
}

fn compile_flags(pattern: &[u8], options: &Options) -> u32 {
    let text = String::from_utf8_lossy(pattern);
    let starts_show = ["(*COMMIT", "(*SKIP", "(*THEN"].iter().any(|verb| text.contains(verb));
    let is_watched = options.no_start_optimize && (options.auto_callout || text.contains("(?C"));
    let javascript = PCRE2_ALT_BSUX | PCRE2_ALLOW_EMPTY_CLASS | PCRE2_MATCH_UNSET_BACKREF;
    union(&[
        (true, PCRE2_NO_AUTO_POSSESS),
        (!starts_show && !is_watched, PCRE2_NO_START_OPTIMIZE | PCRE2_NO_DOTSTAR_ANCHOR),
        (options.no_start_optimize, PCRE2_NO_START_OPTIMIZE),
        (options.haystack != Haystack::Bytes, PCRE2_UTF),
        (options.haystack == Haystack::Str, PCRE2_NEVER_BACKSLASH_C),
        (options.anchored, PCRE2_ANCHORED),
        (options.auto_callout, PCRE2_AUTO_CALLOUT),
        (options.caseless, PCRE2_CASELESS),
        (options.dollar_endonly, PCRE2_DOLLAR_ENDONLY),
        (options.dotall, PCRE2_DOTALL),
        (options.dupnames, PCRE2_DUPNAMES),
        (options.extended, PCRE2_EXTENDED),
        (options.firstline, PCRE2_FIRSTLINE),
        (options.javascript_compat, javascript),
        (options.multiline, PCRE2_MULTILINE),
        (options.no_auto_capture, PCRE2_NO_AUTO_CAPTURE),
        (options.ucp, PCRE2_UCP),
        (options.ungreedy, PCRE2_UNGREEDY),
    ])
}

fn match_flags(flags: Flags) -> u32 {
    union(&[
        (flags.has(Flags::ANCHORED), PCRE2_ANCHORED),
        (flags.has(Flags::NOT_BOL), PCRE2_NOTBOL),
        (flags.has(Flags::NOT_EOL), PCRE2_NOTEOL),
        (flags.has(Flags::NOT_EMPTY), PCRE2_NOTEMPTY),
        (flags.has(Flags::NOT_EMPTY_AT_START), PCRE2_NOTEMPTY_ATSTART),
        (flags.has(Flags::TO_END), PCRE2_ENDANCHORED),
    ])
}

fn newline_code(newline: Newline) -> u32 {
    match newline {
        Newline::Lf => PCRE2_NEWLINE_LF,
        Newline::Cr => PCRE2_NEWLINE_CR,
        Newline::CrLf => PCRE2_NEWLINE_CRLF,
        Newline::AnyCrLf => PCRE2_NEWLINE_ANYCRLF,
        Newline::Any => PCRE2_NEWLINE_ANY,
        Newline::Nul => PCRE2_NEWLINE_NUL,
    }
}
