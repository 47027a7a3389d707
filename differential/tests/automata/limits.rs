use ctpcre_compiler::automata::{HeapReason, UnsupportedReason};

use super::*;

#[test]
fn the_construct_that_rules_out_linear_time_is_blamed() {
    for (pattern, culprit, reason) in [
        (r"(a)\1b", r"\1", UnsupportedReason::Backreference),
        ("(a)?(?(1)b)c", "(?(1)b)", UnsupportedReason::GroupCondition),
        ("a(?R)?b", "(?R)", UnsupportedReason::Call),
        ("a(*PRUNE)b", "(*PRUNE)", UnsupportedReason::Verb),
        ("a(*sr:b+)", "(*sr:b+)", UnsupportedReason::ScriptRun),
        ("(a)(*scs:(1)a)", "(*scs:(1)a)", UnsupportedReason::Scan),
        ("x(?:a{1000}b){1000}", "(?:a{1000}b){1000}", UnsupportedReason::TooLarge),
    ] {
        let refusal = Fallback::new(&parse(pattern, &options()), &options()).unwrap_err();
        let blamed = &pattern[refusal.span.start..refusal.span.end];
        assert_eq!((blamed, refusal.reason), (culprit, reason));
    }
}

#[test]
fn the_construct_that_needs_a_heap_is_blamed() {
    for (pattern, culprit, reason) in [
        ("a(?=bc)(?>a|ab)", "(?=bc)", HeapReason::Assertion),
        ("a(?:b|bc)*+", "(?:b|bc)*+", HeapReason::Atomic),
        (r"a\X", r"\X", HeapReason::Grapheme),
    ] {
        let (span, found) = Engine::new(pattern).fallback.needs_heap().unwrap();
        assert_eq!((&pattern[span.start..span.end], found), (culprit, reason));
    }
}

#[test]
fn the_stack_that_is_asked_for_is_just_enough() {
    let pattern = "x[ab]{1,4000}c";
    let needs = |options| Engine::with(pattern, &options).fallback.needs_heap();
    let Some((span, HeapReason::Stack { needed })) = needs(options()) else { panic!("it fits") };
    assert_eq!(&pattern[span.start..span.end], "[ab]{1,4000}");
    assert_eq!(
        needed,
        2 * ctpcre::__private::pike_cells::<u16>(
            &Program::new(&Engine::new(pattern).fallback.program),
            1
        )
    );
    assert_eq!(needs(Options { stack: Some(needed as u32), ..options() }), None);
    assert!(needs(Options { stack: Some(needed as u32 - 1), ..options() }).is_some());
    assert_eq!(needs(Options { heapless: true, ..options() }), None);
}

#[test]
fn large_counts_are_unrolled() {
    for (pattern, haystack, expected) in [
        ("((a)|b){0,4000}c", "abc", "0..3 1..2 0..1"),
        (r"\pL{1,100}", "1яa", "1..4"),
        (r"(?:[a-z]+\s*){10,100}", "abcde fghij!", "0..11"),
        ("a{1,65535}", "baaa", "1..4"),
        ("(?:(?:){65535}){65535}a", "a", "0..1"),
    ] {
        assert_eq!(Engine::new(pattern).groups(whole(haystack)), expected, "{pattern}");
    }
}

#[test]
fn a_limit_stops_the_search_with_an_error() {
    let text = "a".repeat(5_000);
    let stop = |pattern| Engine::new(pattern).run(whole(&text), 1).err();
    assert_eq!(stop("(*LIMIT_MATCH=100)(a+)+b"), Some(Stop::Steps));
    assert_eq!(stop("(*LIMIT_MATCH=100)(?=a*b)"), Some(Stop::Steps));
    assert_eq!(stop("(*LIMIT_HEAP=4)(?=a*b)"), Some(Stop::Memory));

    let on_heap = |pattern| Engine::new(pattern).run(whole("ab"), 0).map(|run| run.0.is_some());
    assert_eq!(on_heap("(*LIMIT_HEAP=4)(a){1,4000}b"), Err(Stop::Memory));
    assert_eq!(on_heap("(a){1,4000}b"), Ok(true));
}

#[test]
fn the_memo_of_text_that_is_behind_every_start_is_used_again() {
    let engine = Engine::new("(*LIMIT_HEAP=64)(?<=aa|b)(?=(?:a|b){1,3}c)");
    assert_eq!(engine.groups(whole(&("a".repeat(50_000) + "c"))), "49997..49997");
}
