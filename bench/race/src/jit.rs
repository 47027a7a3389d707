//! PCRE2's JIT, through its fast path and with its match data reused.

use std::ffi::{c_int, c_void};
use std::marker::PhantomData;
use std::ptr::null_mut;

use pcre2_sys::{
    PCRE2_CASELESS, PCRE2_ERROR_NOMATCH, PCRE2_JIT_COMPLETE, PCRE2_NOTEMPTY_ATSTART, PCRE2_UCP,
    PCRE2_UTF,
};

use crate::Row;
use crate::peer::Peer;

const STACK_BYTES: usize = 64 << 20;

type Handle = *mut c_void;

/// A code unit, with the functions of the library of its width. Each has the library's contract.
pub trait Library: Sized {
    fn encode(text: &str) -> Vec<Self>;
    unsafe fn compile(pattern: &[Self], flags: u32) -> Option<Jit<Self>>;
    unsafe fn search(jit: &Jit<Self>, text: &[Self], at: usize, options: u32) -> c_int;
}

/// Implements [`Library`] for the functions whose names end in `_` and `$bits`.
macro_rules! library {
    ($(#[$link:meta])? $unit:ident, $bits:literal, $encode:expr) => {
        const _: () = {
            $(#[$link])?
            unsafe extern "C" {
                #[link_name = concat!("pcre2_compile_", $bits)]
                fn compile(at: *const $unit, len: usize, flags: u32, error: &mut c_int, offset: &mut usize, context: Handle) -> Handle;
                #[link_name = concat!("pcre2_jit_compile_", $bits)]
                fn jit_compile(code: Handle, options: u32) -> c_int;
                #[link_name = concat!("pcre2_match_data_create_from_pattern_", $bits)]
                fn new_data(code: Handle, context: Handle) -> Handle;
                #[link_name = concat!("pcre2_match_context_create_", $bits)]
                fn new_context(context: Handle) -> Handle;
                #[link_name = concat!("pcre2_jit_stack_create_", $bits)]
                fn new_stack(least: usize, most: usize, context: Handle) -> Handle;
                #[link_name = concat!("pcre2_jit_stack_assign_", $bits)]
                fn assign_stack(context: Handle, callback: Handle, stack: Handle);
                #[link_name = concat!("pcre2_set_match_limit_", $bits)]
                fn set_match_limit(context: Handle, limit: u32) -> c_int;
                #[link_name = concat!("pcre2_get_ovector_pointer_", $bits)]
                fn offsets(data: Handle) -> *const [usize; 2];
                #[link_name = concat!("pcre2_jit_match_", $bits)]
                fn jit_match(code: Handle, text: *const $unit, len: usize, at: usize, options: u32, data: Handle, context: Handle) -> c_int;
            }

            impl Library for $unit {
                fn encode(text: &str) -> Vec<Self> {
                    $encode(text).collect()
                }

                unsafe fn compile(pattern: &[Self], flags: u32) -> Option<Jit<Self>> {
                    let (start, none) = (pattern.as_ptr(), null_mut());
                    // SAFETY: the pointer and length are those of one slice, and each pointer that
                    // PCRE2 returns is checked before it is used.
                    unsafe {
                        let code = compile(start, pattern.len(), flags, &mut 0, &mut 0, none);
                        if code.is_null() || jit_compile(code, PCRE2_JIT_COMPLETE) != 0 {
                            return None;
                        }
                        let (data, context) = (new_data(code, none), new_context(none));
                        let stack = new_stack(32 << 10, STACK_BYTES, none);
                        assert!(![data, context, stack].contains(&none), "out of memory");
                        assign_stack(context, none, stack);
                        set_match_limit(context, u32::MAX);
                        Some(Jit { code, data, context, offsets: offsets(data), unit: PhantomData })
                    }
                }

                #[inline]
                unsafe fn search(jit: &Jit<Self>, text: &[Self], at: usize, options: u32) -> c_int {
                    let Jit { code, data, context, .. } = *jit;
                    // SAFETY: the caller keeps the same contract.
                    unsafe { jit_match(code, text.as_ptr(), text.len(), at, options, data, context) }
                }
            }
        };
    };
}

// `pcre2-sys` links the library that it ships, which has only this width.
library!(u8, 8, str::bytes);
#[cfg(feature = "wide")]
library!(
    #[link(name = "pcre2-16")]
    u16,
    16,
    str::encode_utf16
);
#[cfg(feature = "wide")]
library!(
    #[link(name = "pcre2-32")]
    u32,
    32,
    |text| str::chars(text).map(u32::from)
);

/// A compiled pattern and what its searches work in. None of the pointers is null. A process
/// runs one row, so they are never freed.
pub struct Jit<U> {
    code: Handle,
    data: Handle,
    context: Handle,
    offsets: *const [usize; 2],
    unit: PhantomData<U>,
}

impl<U: Library> Jit<U> {
    /// The JIT's code for the row, unless PCRE2 refuses its pattern.
    pub fn new(row: &Row) -> Option<Self> {
        let flags = if row.unicode { PCRE2_UTF | PCRE2_UCP } else { 0 }
            | if row.caseless { PCRE2_CASELESS } else { 0 };
        // SAFETY: these flags leave the check of the pattern's encoding on.
        unsafe { U::compile(&U::encode(&row.pattern), flags) }
    }

    /// The spans of the first match from `at`, up to the last group that is set.
    #[inline]
    fn search(&mut self, text: &[U], at: usize, options: u32) -> &[[usize; 2]] {
        // SAFETY: `at` is within `text`, and a Unicode row's text is valid and `at` is at one of
        // its characters. PCRE2 returns how many pairs of `offsets` it has written.
        unsafe {
            match U::search(self, text, at, options) {
                PCRE2_ERROR_NOMATCH => &[],
                set @ 1.. => std::slice::from_raw_parts(self.offsets, set as usize),
                error => panic!("error {error}"),
            }
        }
    }

    #[inline]
    fn each_match(&mut self, text: &[U], mut visit: impl FnMut(&[[usize; 2]])) {
        let (mut at, mut options) = (0, 0);
        while let spans @ &[[start, end], ..] = self.search(text, at, options) {
            visit(spans);
            (at, options) = (end, if start == end { PCRE2_NOTEMPTY_ATSTART } else { 0 });
        }
    }
}

impl<U: Library> Peer<U> for Jit<U> {
    fn is_match(&mut self, text: &[U]) -> bool {
        !self.search(text, 0, 0).is_empty()
    }

    fn matches(&mut self, text: &[U], mut visit: impl FnMut(usize, usize)) {
        self.each_match(text, |spans| visit(spans[0][0], spans[0][1]));
    }

    fn groups(&mut self, text: &[U], mut visit: impl FnMut(usize, usize)) {
        self.each_match(text, |spans| {
            let set = spans.iter().filter(|span| span[0] != usize::MAX);
            set.for_each(|&[start, end]| visit(start, end));
        });
    }
}
