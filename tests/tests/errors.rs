//! Searches that fail: each `try_` method returns the error, and each plain one panics with it.

use std::cell::Cell;
use std::panic::{self, UnwindSafe};

use ctpcre::{AnyRegex, Input, MatchError, pcre};

pcre! { const RUNAWAY: Regex<Runaway> = r"^x|(a+)+\1b", match_limit = 100; }

/// One match, and then a search that takes exponential time.
const HOSTILE: &str = "xaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa-b";

fn panic_message<T>(search: impl FnOnce() -> T + UnwindSafe) -> &'static str {
    let Err(payload) = panic::catch_unwind(search) else { panic!("the search did not panic") };
    payload.downcast_ref::<&str>().expect("the message is static")
}

#[test]
fn every_try_method_returns_a_limit() {
    let (text, mut out) = (&HOSTILE[1..], String::new());
    let errors = [
        RUNAWAY.try_is_match(text).err(),
        RUNAWAY.try_find(text).err(),
        RUNAWAY.try_captures(text).err(),
        RUNAWAY.try_full_match(text).err(),
        RUNAWAY.try_replace(text, "").err(),
        RUNAWAY.try_replace_all(HOSTILE, "").err(),
        RUNAWAY.try_replace_with(text, |_| "").err(),
        RUNAWAY.try_replace_all_with(HOSTILE, |_| "").err(),
        RUNAWAY.try_replace_into(text, &mut out, |_, _| Ok(())).err(),
        RUNAWAY.try_replace_all_into(HOSTILE, &mut out, |_, _| Ok(())).err(),
        RUNAWAY.erase().try_find(text).err(),
    ];
    assert_eq!(errors, [Some(MatchError::StepLimit); 11]);
}

#[test]
fn a_try_iterator_yields_the_error_once_and_ends() {
    let expected = [None, Some(MatchError::StepLimit)];
    assert!(RUNAWAY.try_find_iter(HOSTILE).map(Result::err).eq(expected));
    assert!(RUNAWAY.try_captures_iter(HOSTILE).map(Result::err).eq(expected));
    assert!(RUNAWAY.try_split(HOSTILE).map(Result::err).eq(expected));
    let past_the_end = Input::new("").start(1);
    assert!(RUNAWAY.try_splitn(past_the_end, 1).eq([Err(MatchError::StartPastEnd)]));
}

#[test]
fn a_search_that_is_not_needed_is_not_run() {
    assert_eq!(RUNAWAY.replace(HOSTILE, ""), HOSTILE[1..]);
    assert_eq!(RUNAWAY.splitn(HOSTILE, 2).last(), Some(&HOSTILE[1..]));
}

#[test]
fn every_plain_method_panics_with_the_limit_and_its_remedy() {
    let text = &HOSTILE[1..];
    let messages = [
        panic_message(|| RUNAWAY.is_match(text)),
        panic_message(|| RUNAWAY.find(text)),
        panic_message(|| RUNAWAY.captures(text)),
        panic_message(|| RUNAWAY.full_match(text)),
        panic_message(|| RUNAWAY.find_iter(HOSTILE).count()),
        panic_message(|| RUNAWAY.captures_iter(HOSTILE).count()),
        panic_message(|| RUNAWAY.split(HOSTILE).count()),
        panic_message(|| RUNAWAY.replace_all(HOSTILE, "")),
        panic_message(|| RUNAWAY.replace_all_with(HOSTILE, |_| "")),
    ];
    let error: &dyn std::error::Error = &MatchError::StepLimit;
    assert_eq!(messages, [error.to_string().as_str(); 9]);
    assert!(messages[0].contains("step limit") && messages[0].contains("`match_limit`"));
}

#[test]
fn a_panic_points_at_the_caller() {
    thread_local!(static IS_HERE: Cell<Option<bool>> = const { Cell::new(None) });
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        IS_HERE.set(info.location().map(|location| location.file() == file!()));
        report(info);
    }));
    let input = Input::new("").start(1);
    let searches: [fn(Input<'_>); 5] = [
        |input| drop(RUNAWAY.replace(input, "")),
        |input| _ = RUNAWAY.erase().find(input),
        |input| _ = RUNAWAY.full_match(input),
        |input| _ = RUNAWAY.find_iter(input).next(),
        |input| _ = RUNAWAY.split(input).next(),
    ];
    for search in searches {
        assert!(panic_message(|| search(input)).contains("past the end"));
        assert_eq!(IS_HERE.take(), Some(true));
    }
}

#[test]
fn only_a_valid_sequence_has_an_inside() {
    let from_one = |bytes| Input::<[u8]>::new::<[u8]>(bytes).start(1);
    let inside = Err(MatchError::StartInsideCharacter);
    assert_eq!(pcre!("", bytes).try_is_match(from_one(b"\xC3\xA9")), inside);
    assert_eq!(pcre!("", bytes).erase().try_is_match(from_one(b"\xC3\xA9")), inside);
    assert_eq!(pcre!("", bytes).try_is_match(from_one(b"a\xA9")), Ok(true));
    assert_eq!(pcre!(b"").try_is_match(from_one(b"\xC3\xA9")), Ok(true));
}

/// Patterns that step back, skip ahead or match nothing, which is how a character gets split.
static RESTLESS: [AnyRegex; 14] = [
    pcre!("").erase(),
    pcre!(r"\B").erase(),
    pcre!(r"\b|\B", ucp).erase(),
    pcre!("(?<!a)(?<=..)").erase(),
    pcre!("(?<=.{1,2})(?!€)", dialect = pcre2).erase(),
    pcre!("(?s).*?").erase(),
    pcre!("[^a]{2}$").erase(),
    pcre!(r"\W+\W").erase(),
    pcre!(r"(.*)*\K.").erase(),
    pcre!(r"(.)\1?", caseless).erase(),
    pcre!(r"\X\R?").erase(),
    pcre!("^|$", multiline, newline = any).erase(),
    pcre!(".(*SKIP)(*F)|").erase(),
    pcre!("k|.😀", caseless, firstline).erase(),
];

#[test]
fn no_input_makes_a_str_pattern_panic_or_split_a_character() {
    type Builder = fn(Input<'static>) -> Input<'static>;
    let builders: [Builder; 5] = [
        Input::anchored,
        Input::not_bol,
        Input::not_eol,
        Input::not_empty,
        Input::not_empty_at_start,
    ];
    for text in ["", "é", "aé€😀", "😀\u{212A}k\u{85}\r\n\u{2028}e\u{301}Å"] {
        for (start, flags) in (0..text.len() + 2).flat_map(|at| (0..32).map(move |set| (at, set))) {
            let chosen = builders.iter().enumerate().filter(|(bit, _)| flags >> bit & 1 == 1);
            let input = chosen.fold(Input::new(text).start(start), |input, (_, set)| set(input));
            RESTLESS.iter().for_each(|regex| check_spans(regex, input, text, start));
        }
        check_spans(&RESTLESS[0], Input::new(text).start(usize::MAX), text, usize::MAX);
    }
}

fn check_spans(regex: &AnyRegex, input: Input<'_>, text: &str, start: usize) {
    let found: Result<Vec<_>, _> = regex.try_find_iter(input).collect();
    if start > text.len() {
        assert_eq!(found, Err(MatchError::StartPastEnd));
    } else if !text.is_char_boundary(start) {
        assert_eq!(found, Err(MatchError::StartInsideCharacter));
    } else {
        for m in found.unwrap() {
            assert!(m.start() >= start && text.get(m.range()).is_some(), "{regex} on {input:?}");
        }
    }
}
