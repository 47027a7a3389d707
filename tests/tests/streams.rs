//! Streams: the matches of a text, however it is cut.

use std::io::{self, ErrorKind, Read, Write};
use std::ops::Range;
use std::sync::Mutex;

use ctpcre::StreamErrorKind::{BufferTooSmall, InvalidUtf8, Limit, TooLong};
use ctpcre::{MatchError, Pattern, Regex, Stream, StreamError, StreamErrorKind, pcre, pcre_set};

type Losses = Vec<(StreamErrorKind, Range<u64>)>;

fn placed(range: Range<usize>, base: u64) -> Range<u64> {
    base + range.start as u64..base + range.end as u64
}

/// The spans and the errors of a stream with a buffer of `room` that is fed `size` bytes at a time.
fn streamed<P: Pattern>(
    re: Regex<P>,
    text: &[u8],
    room: usize,
    size: usize,
) -> (Vec<Range<u64>>, Losses) {
    let (mut stream, mut spans, mut errors) = (re.stream(vec![0; room]), Vec::new(), Vec::new());
    for chunk in text.chunks(size) {
        errors.extend(
            stream.feed(chunk, |m, base| spans.push(placed(m.whole().range(), base))).err(),
        );
        assert_eq!(stream.feed(b"", |_, _| panic!("an empty chunk decides nothing")), Ok(()));
    }
    assert_eq!(stream.position(), text.len() as u64);
    errors.extend(stream.finish(|m, base| spans.push(placed(m.whole().range(), base))).err());
    (spans, errors.iter().map(|error| (error.kind(), error.range())).collect())
}

#[track_caller]
fn agrees<P: Pattern<Haystack = str>>(re: Regex<P>, unit: &str) {
    let text = unit.repeat(1 + 600 / unit.len());
    let expected: Vec<_> = re.find_iter(&text).map(|m| placed(m.range(), 0)).collect();
    assert!(!expected.is_empty(), "{re} finds something");
    for size in [1, 2, 3, 7, 50, 200, 1000] {
        assert_eq!(
            streamed(re, text.as_bytes(), 48, size),
            (expected.clone(), vec![]),
            "{re} by {size}"
        );
    }
}

#[test]
fn any_cut_gives_the_matches_of_the_whole() {
    agrees(pcre!(r"\b\w+\b", ucp), "один two 三 ");
    agrees(pcre!(r"(?<=\bé\d\d)x"), "é12x é1x aé12x ");
    agrees(pcre!(r"^\w+$", multiline, newline = anycrlf), "ab\r\ncd\re f\n");
    agrees(pcre!(r"\R|\X"), "e\u{301}\r\n🇩🇪🇫🇷\r");
    agrees(pcre!(r"(?i)\b(\w+) \1\b"), "the The cat ");
    agrees(pcre!(r"\((?:[^()]++|(?R))*\)"), "a (b (c)) ) ");
    agrees(pcre!(r#""[^"]*"(*SKIP)(*F)|\w+"#), r#"a "b c" d "#);
    agrees(pcre!(r"a*|é"), "baaé");
    agrees(pcre!(r"", newline = crlf), "a\r\n");
    agrees(pcre!(r"(?<=\G...)"), "abcd");
    agrees(pcre!(r"(f)(?:(*scs:(2,1)(?<=(.)))){4}", dialect = pcre2), "abcdef");
    agrees(pcre!(r"\Ga|b"), "aab caa");
    agrees(pcre!(r"|(?(DEFINE)(*THEN))"), "1");
    agrees(pcre!(r"\w=\K\d+"), "a=1 b=22 ");
    agrees(pcre!(r"\w\n$"), "a\n");
    agrees(pcre!(r"a*", dialect = regex), "baaé");
}

#[test]
fn a_match_is_reported_by_the_byte_that_makes_it_certain() {
    let mut stream = pcre!(br"\+CSQ: (?<level>\d+),\d+\r\n").stream([0; 16]);
    let mut seen = Vec::new();
    for (index, byte) in b"junk +CSQ: 17,0\r\n+C".iter().enumerate() {
        stream.feed([*byte], |m, _| seen.push((index, m.level.to_vec()))).unwrap();
    }
    assert_eq!(seen, [(16, b"17".to_vec())]);
}

#[test]
fn the_buffer_need_hold_no_more_than_the_match() {
    assert_eq!(streamed(pcre!("abc"), b"xxabcababc", 3, 1), (vec![2..5, 7..10], vec![]));
}

#[test]
fn an_overlong_attempt_is_dropped_and_the_rest_is_searched() {
    for size in [1, 12, 100] {
        let (spans, errors) = streamed(pcre!(r"<[^>]*>|\d;"), b"1; <a 2; bcdefghijklm 3;", 8, size);
        assert_eq!((spans, errors), (vec![0..2, 6..8, 22..24], vec![(TooLong, 3..4)]), "by {size}");
    }
}

#[test]
fn an_endless_run_is_dropped_in_halves_of_the_buffer() {
    let text = [&vec![b'a'; 1 << 20][..], b" b"].concat();
    let (spans, errors) = streamed(pcre!(br"\w+"), &text, 1 << 16, 1000);
    assert_eq!(spans.last(), Some(&(text.len() as u64 - 1..text.len() as u64)));
    assert!(errors.len() <= 32 && errors[0].1.start == 0, "{errors:?}");
    assert_eq!(errors.last().unwrap().1.end, spans[0].start);
}

#[test]
fn invalid_utf_8_is_reported_and_no_match_crosses_it() {
    for size in [1, 2, 100] {
        let found = streamed(pcre!(r"^\d|\d\d"), b"12 3\xFF45", 8, size);
        assert_eq!(found, (vec![0..1, 5..7], vec![(InvalidUtf8, 3..5)]), "by {size}");
        let found = streamed(pcre!("a"), b"a\xE2\x82a", 8, size);
        assert_eq!(found, (vec![0..1, 3..4], vec![(InvalidUtf8, 1..3)]), "by {size}");
        let found = streamed(pcre!("a"), b"aa\xC3", 8, size);
        assert_eq!(found, (vec![0..1, 1..2], vec![(InvalidUtf8, 2..3)]), "by {size}");
        assert_eq!(
            streamed(pcre!("a|é", bytes), b"\xFFa\xC3\xA9\xC3", 8, size),
            (vec![1..2, 2..4], vec![])
        );
    }
}

#[test]
fn invalid_utf_8_is_placed_exactly_in_a_long_chunk() {
    let text = ["я".repeat(100).as_bytes(), b"a\xE2\x82a", "я".repeat(100).as_bytes()].concat();
    let found = streamed(pcre!("a"), &text, 8, text.len());
    assert_eq!(found, (vec![200..201, 203..204], vec![(InvalidUtf8, 201..203)]));
}

#[test]
fn a_buffer_that_is_too_small_is_an_error() {
    assert_eq!(streamed(pcre!("(?<=abc)d"), b"abcd", 3, 4), (vec![], vec![(BufferTooSmall, 0..4)]));
    let endless = pcre!(r"((?<=(?=a|(?1)).))b", dialect = pcre2);
    assert_eq!(streamed(endless, b"a.b", 99, 3), (vec![], vec![(BufferTooSmall, 0..3)]));
    assert_eq!(streamed(pcre!("a"), b"aa", 0, 2), (vec![], vec![(BufferTooSmall, 0..2)]));
    assert_eq!(streamed(pcre!("€"), "€".as_bytes(), 2, 1).1[0].0, BufferTooSmall);
}

#[test]
fn a_spent_budget_is_an_error_and_the_stream_goes_on() {
    let re = pcre!(r"(a+)+\1[bc]|d", match_limit = 1000);
    let text = "a".repeat(40) + " d";
    let (spans, errors) = streamed(re, [&text, "  d"].concat().as_bytes(), 64, text.len());
    assert_eq!(errors[0].0, Limit(MatchError::StepLimit));
    assert_eq!(spans.last(), Some(&(44..45)));
}

/// At the square of this length, these would run for hours.
#[test]
fn a_regular_pattern_takes_linear_time_by_the_byte() {
    let text = [&vec![b'A'; 100_000][..], b"\n"].concat();
    let count = |found: (Vec<_>, Losses)| (found.0.len(), found.1);
    assert_eq!(count(streamed(pcre!(br"\w+="), &text, 1 << 18, 1)), (0, vec![]));
    assert_eq!(count(streamed(pcre!(br"(A+)+$"), &text, 1 << 18, 1)), (1, vec![]));
    assert_eq!(count(streamed(pcre!(br".*x|[A-Z]"), &text, 1 << 18, 1)), (100_000, vec![]));
}

pcre! { const NUMBER: Regex<Number> = r"^(?<digits>\d+)"; }
static NUMBERS: Mutex<Stream<Number<'static>, [u8; 8]>> = Mutex::new(NUMBER.stream([0; 8]));

#[test]
fn a_stream_can_be_static_and_begins_anew_when_finished() {
    let (mut stream, mut seen) = (NUMBERS.lock().unwrap(), Vec::new());
    for text in ["12", "x3", "45"] {
        stream.feed(text, |_, _| panic!("more digits may come")).unwrap();
        stream.finish(|m, base| seen.push((m.digits.to_owned(), base))).unwrap();
    }
    assert_eq!(seen, [("12".to_owned(), 0), ("45".to_owned(), 0)]);
}

#[test]
fn a_code_page_can_be_streamed() {
    let re = pcre!(r"\w+€", encoding = windows_1252, ucp);
    assert_eq!(streamed(re, b"a \xE9b\x80 c\x80", 8, 1), (vec![2..5, 6..8], vec![]));
}

macro_rules! set_agrees {
    ($set:expr, $unit:expr) => {{
        let (set, text) = ($set, $unit.repeat(20));
        let describe = |index, m: ctpcre::AnyCaptures<'_>, base| {
            (index, m.iter().map(|it| it.map(|it| placed(it.range(), base))).collect::<Vec<_>>())
        };
        let expected: Vec<_> = set.captures_iter(&text).map(|(i, m)| describe(i, m, 0)).collect();
        assert!(expected.len() > 1);
        for size in [1, 3, 50, 1000] {
            let (mut stream, mut found) = (set.stream([0; 32]), Vec::new());
            for chunk in text.as_bytes().chunks(size) {
                stream.feed(chunk, |(i, m), base| found.push(describe(i, m, base))).unwrap();
            }
            stream.finish(|(i, m), base| found.push(describe(i, m, base))).unwrap();
            assert_eq!(found, expected, "{set:?} by {size}");
        }
    }};
}

#[test]
fn a_set_is_streamed_through_one_buffer() {
    set_agrees!(
        pcre_set!([r"OK\r\n", r"ERROR(?: (\d+))?\r\n", "O"]),
        "OK\r\nERROR 7\r\nOKERROR\r\n"
    );
    set_agrees!(pcre_set!([r"(\w)\1", r"\d+(?=;)", "^a", "x*"]), "aab 12; 13 é");
    set_agrees!(pcre_set!([r"a\Kb", "aa"]), "aa ab ");
    set_agrees!(pcre_set!([r"<\w*>(*SKIP)(*F)|b", r"\Gc", r"a+\Kd", "ae?"]), "<b>bcc aad c");
}

#[test]
fn a_set_that_sees_its_first_start_goes_on_after_dropping_text() {
    let mut stream = pcre_set!([r"(*NOTEMPTY_ATSTART)(*COMMIT)", "z"]).stream([0; 5]);
    let mut found = Vec::new();
    for byte in b"~~~~~~~~~~~~z~" {
        _ = stream.feed([*byte], |(index, m), base| {
            found.push((index, placed(m.whole().range(), base)));
        });
    }
    _ = stream.finish(|(index, m), base| found.push((index, placed(m.whole().range(), base))));
    assert!(found.contains(&(1, 12..13)), "{found:?}");
}

/// Gives a byte at a time, and is interrupted before each.
struct Trickle<'a>(&'a [u8], bool);

impl Read for Trickle<'_> {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        self.1 = !self.1;
        if self.1 { Err(ErrorKind::Interrupted.into()) } else { self.0.read(&mut room[..1]) }
    }
}

#[test]
fn a_reader_is_copied_with_its_matches_replaced() {
    let (re, text) = (pcre!(r"(?<=\s)(?<word>\pL+)!|x*$"), "a да! no, é! ".repeat(9000));
    let expected = re.replace_all_with(&text, |m| format!("<{}>", m.word.unwrap_or("")));
    let readers: [Box<dyn Read>; 2] =
        [Box::new(text.as_bytes()), Box::new(Trickle(text.as_bytes(), false))];
    for (reader, limit) in readers.into_iter().zip([1 << 20, 16]) {
        let mut out = Vec::new();
        re.replace_reader(reader, &mut out, limit, |m, out| {
            write!(out, "<{}>", m.word.unwrap_or(""))
        })
        .unwrap();
        assert_eq!(String::from_utf8(out).unwrap(), expected);
    }
}

fn read<P: Pattern>(re: Regex<P>, reader: impl Read, limit: usize) -> io::Result<Vec<Range<u64>>> {
    let mut spans = Vec::new();
    re.search_reader(reader, limit, |m, base| {
        spans.push(placed(m.whole().range(), base));
        Ok(())
    })?;
    Ok(spans)
}

#[test]
fn a_readers_buffer_grows_to_its_limit_and_no_further() {
    let loss = |error: io::Error| {
        let error: StreamError = error.downcast().unwrap();
        (error.kind(), error.range().start)
    };
    let text = format!("  {}", "1".repeat(300_000));
    assert_eq!(read(pcre!(r"\d+"), text.as_bytes(), 300_000).unwrap(), [placed(0..300_000, 2)]);
    assert_eq!(loss(read(pcre!(r"\d+"), text.as_bytes(), 299_999).unwrap_err()), (TooLong, 2));
    assert_eq!(loss(read(pcre!("a"), &b"a"[..], 0).unwrap_err()), (BufferTooSmall, 0));
    assert_eq!(loss(read(pcre!("a"), &b"ab\xFFa"[..], 9).unwrap_err()), (InvalidUtf8, 2));
    assert_eq!(loss(read(pcre!("a"), &b"ab\xC3"[..], 9).unwrap_err()), (InvalidUtf8, 2));
}

#[test]
fn an_error_of_the_reader_or_the_closure_ends_the_search() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(ErrorKind::TimedOut.into())
        }
    }
    assert_eq!(read(pcre!("a"), b"a".chain(Broken), 9).unwrap_err().kind(), ErrorKind::TimedOut);
    let refused = pcre!("a").search_reader(&b"aa"[..], 9, |_, _| Err(ErrorKind::BrokenPipe.into()));
    assert_eq!(refused.unwrap_err().kind(), ErrorKind::BrokenPipe);
}
