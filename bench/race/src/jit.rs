//! PCRE2's JIT, through its fast path and with its match data reused.

use std::ptr::null_mut;

use pcre2_sys::*;

use crate::Row;
use crate::peers::Peer;

const STACK_BYTES: usize = 64 << 20;

/// A compiled pattern and what its searches work in. None of the pointers is null.
pub struct Jit {
    code: *mut pcre2_code_8,
    data: *mut pcre2_match_data_8,
    context: *mut pcre2_match_context_8,
    stack: *mut pcre2_jit_stack_8,
    offsets: *const [usize; 2],
}

impl Jit {
    /// The JIT's code for the row, unless PCRE2 refuses its pattern.
    pub fn new(row: &Row) -> Option<Self> {
        let flags = if row.unicode { PCRE2_UTF | PCRE2_UCP } else { 0 }
            | if row.caseless { PCRE2_CASELESS } else { 0 };
        let (pattern, length) = (row.pattern.as_ptr(), row.pattern.len());
        // SAFETY: the pattern's pointer and length are those of one string, and each pointer
        // that PCRE2 returns is checked before it is used.
        unsafe {
            let code = pcre2_compile_8(pattern, length, flags, &mut 0, &mut 0, null_mut());
            if code.is_null() {
                return None;
            }
            let data = pcre2_match_data_create_from_pattern_8(code, null_mut());
            let context = pcre2_match_context_create_8(null_mut());
            let stack = pcre2_jit_stack_create_8(32 << 10, STACK_BYTES, null_mut());
            assert!(!(data.is_null() || context.is_null() || stack.is_null()), "out of memory");
            pcre2_jit_stack_assign_8(context, None, stack.cast());
            pcre2_set_match_limit_8(context, u32::MAX);
            let offsets = pcre2_get_ovector_pointer_8(data).cast();
            let jit = Self { code, data, context, stack, offsets };
            (pcre2_jit_compile_8(code, PCRE2_JIT_COMPLETE) == 0).then_some(jit)
        }
    }

    /// The spans of the first match from `at`, up to the last group that is set.
    #[inline]
    fn search(&mut self, text: &[u8], at: usize, options: u32) -> &[[usize; 2]] {
        let Self { code, data, context, offsets, .. } = *self;
        // SAFETY: `at` is within `text`, and a Unicode row's text is valid and `at` is at one of
        // its characters. PCRE2 returns how many pairs of `offsets` it has written.
        unsafe {
            match pcre2_jit_match_8(code, text.as_ptr(), text.len(), at, options, data, context) {
                PCRE2_ERROR_NOMATCH => &[],
                set @ 1.. => std::slice::from_raw_parts(offsets, set as usize),
                error => panic!("error {error}"),
            }
        }
    }

    #[inline]
    fn each_match(&mut self, text: &[u8], mut visit: impl FnMut(&[[usize; 2]])) {
        let (mut at, mut options) = (0, 0);
        while let spans @ &[[start, end], ..] = self.search(text, at, options) {
            visit(spans);
            (at, options) = (end, if start == end { PCRE2_NOTEMPTY_ATSTART } else { 0 });
        }
    }
}

impl Peer for Jit {
    fn is_match(&mut self, text: &[u8]) -> bool {
        !self.search(text, 0, 0).is_empty()
    }

    fn matches(&mut self, text: &[u8], mut visit: impl FnMut(usize, usize)) {
        self.each_match(text, |spans| visit(spans[0][0], spans[0][1]));
    }

    fn groups(&mut self, text: &[u8], mut visit: impl FnMut(usize, usize)) {
        self.each_match(text, |spans| {
            let set = spans.iter().filter(|span| span[0] != usize::MAX);
            set.for_each(|&[start, end]| visit(start, end));
        });
    }
}

impl Drop for Jit {
    fn drop(&mut self) {
        // SAFETY: each was made in `new` and is freed only here.
        unsafe {
            pcre2_match_context_free_8(self.context);
            pcre2_jit_stack_free_8(self.stack);
            pcre2_match_data_free_8(self.data);
            pcre2_code_free_8(self.code);
        }
    }
}
