use super::*;

#[track_caller]
fn check(regular: bool, cases: &[(&str, &str, &str)]) {
    for &(pattern, haystack, expected) in cases {
        let engine = Engine::new(pattern);
        assert_eq!(engine.fallback.is_regular(), regular, "{pattern}");
        assert_eq!(engine.groups(whole(haystack)), expected, "{pattern} on {haystack:?}");
    }
}

#[test]
fn branches_and_repeats_keep_their_priority() {
    check(
        true,
        &[
            ("abc|a|abd", "abd", "0..1"),
            ("(a|ab)(c|bcd)(d*)", "abcd", "0..4 0..1 1..4 4..4"),
            ("(a{1,3}?)(a{2})b", "aaaaaab", "1..7 1..4 4..6"),
            ("((a)|b){0,4}c", "abc", "0..3 1..2 0..1"),
            (r"(\w+)?@", "@", "0..1 unset"),
            ("(a){0}b", "ab", "1..2 unset"),
        ],
    );
}

#[test]
fn a_loop_ends_after_one_empty_iteration() {
    check(
        true,
        &[
            ("(?:b*?(?:a*)*)*", "ab", "0..1"),
            ("(?:(?:a|b*?)?)*", "ab", "0..1"),
            ("(a*)*", "aab", "0..2 2..2"),
            ("(|a)+b", "aab", "0..3 2..2"),
            ("(a|){3,}b", "ab", "0..2 1..1"),
        ],
    );
    check(false, &[("(?:(?>a|ab|)c?)*", "acab", "0..3"), ("(?:(?=(ab))|a)*", "ab", "0..0 0..2")]);
}

#[test]
fn atomic_groups_with_one_way_to_match_are_regular() {
    check(
        true,
        &[
            ("a++a", "aaa", "none"),
            ("a{1,2}+a", "aaa", "0..3"),
            ("(?>a+?)a", "aa", "0..2"),
            ("(?>x(a*)|b+)[ab]", "xaab", "0..4 1..3"),
            (r"\R\n", "\r\n", "none"),
            ("(?<!a)b(?=c)", "abc bc", "4..5"),
            ("(?(?=a)ab|.c)", "ac bc", "3..5"),
        ],
    );
}

#[test]
fn a_remembered_success_brings_its_groups() {
    check(
        false,
        &[
            (r"\Aa*(?=a*)a\z", "a", "0..1"),
            ("(?=(a*)(x))ax", "aaax", "2..4 2..3 3..4"),
            ("(?=(?:(a)|(b))*c)bc", "abbc", "2..4 unset 2..3"),
            ("(?=(?>(a)|(b)|ab)*c)bac", "abbac", "2..5 3..4 2..3"),
            ("(?>(a|ab)*)c", "abaac", "2..5 3..4"),
            ("(?!(a)b)a.", "abac", "2..4 unset"),
            ("(*napla:(a+|b))ab", "aab", "1..3 1..2"),
        ],
    );
}

#[test]
fn a_variable_lookbehind_ends_where_it_began() {
    check(
        false,
        &[
            ("(?<=(a{1,3})b?)c", "aaaabc", "5..6 1..4"),
            ("(?<=x(?:a|aa){1,2})b", "xaaaaab xaaab", "12..13"),
            ("(?:a|ab?)(?<=(?:a|ba)b?)c", "abc", "0..3"),
        ],
    );
}

#[test]
fn characters_are_read_in_each_encoding() {
    check(true, &[(r"(?i)k+é", "K\u{212A}É", "0..6"), (r"\C(\C|é)x", "ééx", "2..5 3..4")]);
    check(false, &[(r"\Xb", "ae\u{301}b", "1..5"), ("(?<=éé).", "éaééb", "7..8")]);
    assert_eq!(Engine::new(".+").groups(whole(b"\xC3a\xC3\xA9\xA9")), "1..4");
    assert_eq!(Engine::new(r"\B(?<!^)").groups(whole("éa")), "none");
    let bytes = Options { haystack: Haystack::Bytes, ..options() };
    assert_eq!(Engine::with(r"\xA9.", &bytes).groups(whole("éé")), "1..3");
}

/// Each case runs through both engines: the lookahead that is put first always holds.
#[test]
fn flags_and_settings_are_heeded() {
    let cases = [
        ("", "a*", "ba", 0, Flags::NOT_EMPTY, "1..2"),
        ("", "a*", "bba", 1, Flags::NOT_EMPTY_AT_START, "2..3"),
        ("", r"(?:a\K|a)", "a", 0, Flags::NOT_EMPTY, "0..1"),
        ("", r"a\Kb", "ab", 0, NO_FLAGS, "1..2"),
        ("", "(?:2|20)", "20", 0, Flags::ANCHORED.with(Flags::TO_END), "0..2"),
        ("", "b", "ab", 0, Flags::ANCHORED, "none"),
        ("", r"\Gb", "abb", 1, NO_FLAGS, "1..2"),
        ("", "(?m)^a", "a\na", 0, Flags::NOT_BOL, "2..3"),
        ("", "a$", "a\n", 0, Flags::NOT_EOL, "none"),
        ("(*NOTEMPTY)", "a*", "ba", 0, NO_FLAGS, "1..2"),
        ("(*CRLF)", r"[^ab\x0b-\x0e]c", "a\r\nc", 0, NO_FLAGS, "none"),
        ("(*ANY)", "(?m)^b", "a\u{2028}b", 0, NO_FLAGS, "4..5"),
    ];
    for (setting, pattern, haystack, from, flags, expected) in cases {
        for prefix in ["", "(?=..|)"] {
            let engine = Engine::new(&format!("{setting}{prefix}{pattern}"));
            let query = Query::new(haystack.as_bytes(), from, from, flags);
            assert_eq!(engine.groups(query), expected, "{prefix}{pattern}");
        }
    }
    let firstline = Engine::with(r"\s?b", &Options { firstline: true, ..options() });
    assert_eq!(firstline.groups(whole("a\nb")), "1..3");
    assert_eq!(firstline.groups(whole("a\nab")), "none");
}

#[test]
fn a_long_cluster_ends_where_its_start_says() {
    let text = format!("👩{}\u{200D}🚀x", "\u{301}".repeat(100));
    let (rocket, end) = (text.len() - 5, text.len());
    check(
        false,
        &[
            (r"\Xx", &text, &format!("0..{end}")),
            (r"\X🚀", &text, &format!("4..{}", rocket + 4)),
            (r"^.*(?=\Xx)(?<!\x{200D})", &text, "0..0"),
        ],
    );
}

#[test]
fn a_position_beyond_one_cell_is_found_digit_by_digit() {
    let text = format!("x{}b{}c", "a".repeat(70_000), "a".repeat(70_000));
    check(true, &[("x(a+)(b)(a+)c", &text, "0..140003 1..70001 70001..70002 70002..140002")]);
}

#[test]
fn a_lazy_dfa_that_outgrows_its_cache_goes_on() {
    let mut bits = 1u32;
    let mut letter = || {
        bits = bits.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        if bits >> 31 == 0 { 'a' } else { 'b' }
    };
    let text = (0..30_000).map(|_| letter()).collect::<String>() + "abbbbbbbbbbbbbbbbc";
    for pattern in ["[ab]*a[ab]{16}c", "(*LIMIT_HEAP=0)[ab]*a[ab]{16}c"] {
        check(true, &[(pattern, &text, "0..30018"), (pattern, &text[..30_017], "none")]);
    }
}
