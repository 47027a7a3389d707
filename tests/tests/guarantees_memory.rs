//! Call-stack use that the haystack cannot raise, and matching with no heap.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use ctpcre::{CalloutAction, MatchError, pcre};

thread_local! {
    static HEAP_CLOSED: Cell<bool> = const { Cell::new(false) };
    static REQUESTS: Cell<usize> = const { Cell::new(0) };
}

/// Refuses, and counts, what a thread asks for while its heap is closed.
struct Gate;

// SAFETY: it passes everything on to `System`, or reports failure.
unsafe impl GlobalAlloc for Gate {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if HEAP_CLOSED.get() {
            REQUESTS.set(REQUESTS.get() + 1);
            return std::ptr::null_mut();
        }
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the block came from `System`.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static GATE: Gate = Gate;

fn on_small_stack<T: Send>(search: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(64 << 10);
        thread.spawn_scoped(scope, search).unwrap().join().unwrap()
    })
}

/// The search's result on a small stack with no heap, and whether it asked for any.
fn without_heap<T: Send>(search: impl FnOnce() -> T + Send) -> (T, bool) {
    on_small_stack(|| {
        HEAP_CLOSED.set(true);
        let result = search();
        HEAP_CLOSED.set(false);
        (result, REQUESTS.get() > 0)
    })
}

fn nested(depth: usize) -> String {
    "(".repeat(depth) + &")".repeat(depth)
}

#[test]
fn a_long_string_literal_needs_no_heap() {
    let haystack = format!("\"{}\"", "some text, \\\" and more of it".repeat(360_000));
    let regex = pcre!(r#""(?<text>(?:[^"\\]|\\.)*)""#, linear, heapless);
    let found = without_heap(|| regex.captures(&haystack).map(|m| m.text.len()));
    assert_eq!(found, (Some(haystack.len() - 2), false));
}

#[test]
fn an_ambiguous_regular_pattern_needs_no_heap_for_its_groups() {
    let haystack = "ab".repeat(20_000) + "abc";
    let regex = pcre!(r"^(?<last>a|ab|b)*(?<tail>abc)$");
    let found = without_heap(|| regex.captures(&haystack).map(|m| (m.last, m.tail)));
    assert_eq!(found, (Some((Some("b"), "abc")), false));
}

#[test]
fn deep_nesting_is_answered_on_a_small_stack() {
    let haystack = nested(100_000);
    let atomic = on_small_stack(|| pcre!(r"^(\((?:[^()]|(?1))*\))$").try_is_match(&haystack));
    assert_eq!(atomic, Ok(true));
    let regex = pcre!(r"^(\((?:[^()]|(?1))*\))$", dialect = pcre2);
    assert_eq!(on_small_stack(|| regex.try_is_match(&haystack)), Ok(true));
}

#[test]
fn deep_nesting_that_never_closes_ends() {
    let haystack = "(".repeat(100_000) + ")";
    let regex = pcre!(r"\((?:[^()]|(?R))*\)", match_limit = 3_000_000);
    assert_eq!(on_small_stack(|| regex.try_is_match(&haystack)), Err(MatchError::StepLimit));
}

#[test]
fn a_failed_allocation_is_an_error() {
    let haystack = nested(5000);
    let found = without_heap(|| pcre!(r"^(\((?1)?\))$").try_is_match(&haystack));
    assert_eq!(found, (Err(MatchError::MemoryLimit), true));
}

#[test]
fn the_stack_option_sets_what_fits_without_the_heap() {
    let haystack = nested(300);
    let roomy = without_heap(|| pcre!(r"^(\((?1)?\))$", stack = 24_000).try_is_match(&haystack));
    assert_eq!(roomy, (Ok(true), false));
    let tight = without_heap(|| pcre!(r"^(\((?1)?\))$", stack = 256).try_is_match(&haystack));
    assert_eq!(tight, (Err(MatchError::MemoryLimit), true));
}

#[test]
fn settings_limit_the_depth_and_the_heap() {
    let shallow = pcre!(r"(*LIMIT_RECURSION=50)^(\((?1)?\))$");
    assert_eq!(shallow.try_is_match(&nested(50)), Ok(true));
    assert_eq!(shallow.try_is_match(&nested(52)), Err(MatchError::DepthLimit));
    let small = pcre!(r"(*LIMIT_HEAP=64)^(\((?1)?\))$");
    assert_eq!(small.try_is_match(&nested(1000)), Ok(true));
    assert_eq!(small.try_is_match(&nested(10_000)), Err(MatchError::MemoryLimit));
}

#[test]
fn a_search_that_calls_back_may_spill() {
    let haystack = format!("\"{}\"", r"ab\n".repeat(1000));
    let regex = pcre!(r#""(?:[^"]|\\.)*"(?C)"#, linear, heapless);
    let found = regex.try_captures_with_callouts(&haystack, |_| CalloutAction::Continue);
    assert_eq!(found.map(|m| m.map(|m| m.whole().len())), Ok(Some(haystack.len())));
    assert_eq!(without_heap(|| regex.try_is_match(&haystack)), (Ok(true), false));
}

#[test]
fn large_counts_fit_a_small_stack() {
    let haystack = "a1".repeat(1_600) + "x";
    let regex = pcre!(r"(\w{1,1000})\d{1,1000}\w{1,1000}x", heapless);
    let found =
        without_heap(|| regex.captures(&haystack).map(|m| (m.whole().start(), m.groups().0.len())));
    assert_eq!(found, (Some((1199, 1000)), false));
}

#[test]
fn a_long_list_that_matches_needs_no_heap() {
    let haystack = "12,".repeat(100_000) + "345";
    let found =
        without_heap(|| pcre!(r"^((?:\d+,)+)(\d+)$").captures(&haystack).map(|m| m.groups().1));
    assert_eq!(found, (Some("345"), false));
}

#[test]
fn a_choice_that_was_forgotten_is_found_again_with_or_without_the_heap() {
    let haystack = String::from("a,b=") + &"cd,".repeat(5_000);
    let regex = pcre!(r"^(?:([\w=]+?),?)*?(?:[\w=]+,)*(\w)=(.*)");
    let search = || regex.captures(&haystack).map(|m| (m.groups().1, m.groups().2.len()));
    assert_eq!(search(), Some(("b", 15_000)));
    assert_eq!(without_heap(search), (Some(("b", 15_000)), true));
}

#[test]
fn only_an_iteration_that_is_not_heapless_keeps_its_cache_on_the_heap() {
    let haystack = "A".repeat(3_000);
    let count = || pcre!(".*[^A-Z]|[A-Z]").find_iter(&haystack).count();
    assert_eq!(without_heap(count), (3_000, true));
    let count = || pcre!(".*[^A-Z]|[A-Z]", heapless).find_iter(&haystack[..600]).count();
    assert_eq!(without_heap(count), (600, false));
}

#[test]
fn a_loop_that_reads_far_ahead_is_linear_without_the_heap() {
    let haystack = String::from("x") + &"a".repeat(20_000);
    let regex = pcre!(r"x(?:[ab]++c|(a))*+", linear, heapless, match_limit = 1_000_000);
    let found = without_heap(|| {
        regex.try_captures(&haystack).map(|m| m.and_then(|m| m.get(1)).map(|m| m.range()))
    });
    assert_eq!(found, (Ok(Some(20_000..20_001)), false));
}

#[test]
fn lookaround_takes_the_heap_when_it_must_and_says_so_if_there_is_none() {
    let haystack = "a".repeat(40) + "!1";
    let hostile = || pcre!(r"^(?:(?=aa)a|a)+\d").try_is_match(&haystack);
    assert_eq!(hostile(), Ok(false));
    assert_eq!(without_heap(hostile), (Err(MatchError::MemoryLimit), true));
}

#[test]
fn a_call_that_does_not_recurse_a_mark_and_simple_tests_count_as_regular() {
    let haystack = "a".repeat(3_000) + "\r\nbc";
    let regex = pcre!(r"(?(DEFINE)(a))(*:m)(?:(?1)|aa)+\b\R\K(?=b)b++(?<!a)c$", linear, heapless);
    let found = without_heap(|| regex.captures(&haystack).map(|m| (m.whole().as_str(), m.mark())));
    assert_eq!(found, (Some(("bc", Some("m"))), false));
    assert!(pcre!(r"^(\w)\1", linear, heapless).is_match("aa"));
}
