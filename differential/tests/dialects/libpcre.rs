//! The system's PCRE 8, loaded at run time so that nothing else needs it. On Debian: `libpcre3`.

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::mem::transmute;
use std::ptr::null;

use ctpcre_compiler::options::{Haystack, Options};

use crate::Outcome;

type Handle = *const c_void;
type Compile =
    unsafe extern "C" fn(*const c_char, c_int, &mut *const c_char, &mut c_int, Handle) -> Handle;
type Exec = unsafe extern "C" fn(
    Handle,
    Handle,
    *const u8,
    c_int,
    c_int,
    c_int,
    *mut c_int,
    c_int,
) -> c_int;

const RTLD_NOW: c_int = 2;
const EXTRA: c_int = 0x40;
const UTF8: c_int = 0x800;
const JAVASCRIPT_COMPAT: c_int = 0x200_0000;
const NO_MATCH: c_int = -1;

unsafe extern "C" {
    fn dlopen(name: *const c_char, mode: c_int) -> Handle;
    fn dlsym(library: Handle, name: *const c_char) -> Handle;
}

fn function(name: &CStr) -> Handle {
    // SAFETY: both names end in a NUL, and the library is used only if it was found.
    let function = unsafe {
        let library = dlopen(c"libpcre.so.3".as_ptr(), RTLD_NOW);
        assert!(!library.is_null(), "libpcre.so.3 is not installed");
        dlsym(library, name.as_ptr())
    };
    assert!(!function.is_null(), "libpcre has no {name:?}");
    function
}

/// Its answer, with the pattern not studied. Of the options it heeds those that claims use.
pub fn search(pattern: &[u8], options: &Options, haystack: &[u8]) -> Outcome {
    let flags = (UTF8 * c_int::from(options.haystack == Haystack::Str))
        | (EXTRA * c_int::from(options.extra))
        | (JAVASCRIPT_COMPAT * c_int::from(options.javascript_compat));
    let (pattern, mut offsets) = (CString::new(pattern).unwrap(), [0; 30]);
    // SAFETY: the types are those of `pcre.h`, the pattern ends in a NUL, and each length is that
    // of its slice.
    let count = unsafe {
        let compile = transmute::<Handle, Compile>(function(c"pcre_compile"));
        let code = compile(pattern.as_ptr(), flags, &mut null(), &mut 0, null());
        if code.is_null() {
            return Outcome::Refused;
        }
        let (exec, len) = (transmute::<Handle, Exec>(function(c"pcre_exec")), haystack.len());
        exec(code, null(), haystack.as_ptr(), len as c_int, 0, 0, offsets.as_mut_ptr(), 30)
    };
    match count {
        NO_MATCH => Outcome::NoMatch,
        0.. => Outcome::At(offsets[0] as usize, offsets[1] as usize),
        error => panic!("libpcre gives error {error}"),
    }
}
