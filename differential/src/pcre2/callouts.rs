//! PCRE2's callouts, which `pcre2-sys` does not declare.

use std::ffi::{c_int, c_void};

use pcre2_sys::pcre2_match_context_8;

use super::{Pcre2, read_mark};
use crate::search::{Ending, GaveUp, Query, Visit, closed_groups};

/// The first fields of a `pcre2_callout_block`.
#[repr(C)]
struct Block {
    version: u32,
    callout_number: u32,
    capture_top: u32,
    capture_last: u32,
    offset_vector: *const usize,
    mark: *const u8,
    subject: *const u8,
    subject_length: usize,
    start_match: usize,
    current_position: usize,
    pattern_position: usize,
    next_item_length: usize,
}

/// Says whether the match goes on.
type Callback<'a> = &'a mut dyn FnMut(Visit) -> bool;

unsafe extern "C" {
    fn pcre2_set_callout_8(
        context: *mut pcre2_match_context_8,
        function: unsafe extern "C" fn(*const Block, *mut c_void) -> c_int,
        data: *mut c_void,
    ) -> c_int;
}

impl Pcre2 {
    /// Searches, and asks `callback` at each callout whether the match goes on.
    pub fn search_with_callouts(
        &self,
        query: &Query,
        mut callback: Callback<'_>,
    ) -> Result<Ending, GaveUp> {
        let data = (&raw mut callback).cast();
        // SAFETY: the context is live, and `callback` outlives the one search that uses it.
        self.search_with(query, |context| _ = unsafe { pcre2_set_callout_8(context, call, data) })
    }
}

/// # Safety
///
/// `block` comes from PCRE2, and `data` points to a [`Callback`] that nothing else is using.
unsafe extern "C" fn call(block: *const Block, data: *mut c_void) -> c_int {
    // SAFETY: as the caller promises. The vector has a pair for each group below `capture_top`.
    let (block, callback, offsets, mark) = unsafe {
        let block = &*block;
        let length = 2 * block.capture_top as usize;
        let offsets = std::slice::from_raw_parts(block.offset_vector, length);
        (block, &mut *data.cast::<Callback<'_>>(), offsets, read_mark(block.mark))
    };
    c_int::from(!callback(Visit {
        number: block.callout_number,
        item: (block.pattern_position, block.pattern_position + block.next_item_length),
        so_far: (block.start_match, block.current_position),
        groups: closed_groups(offsets),
        last_group: block.capture_last as usize,
        mark,
    }))
}
