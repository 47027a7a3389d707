use super::*;

/// Patterns, and the unit of a text on which a plain backtracker is quadratic or worse.
const HOSTILE: [(&str, &str); 17] = [
    (r"(a+)+$", "a"),
    (r"(\D+|<\d+>)*[!?]", "a"),
    (r"\s+$", " "),
    (r".*.*=.*;", "x="),
    (r"((a*)*)*b", "a"),
    (r"a++b", "a"),
    (r"(x+x+)+(?=y)", "x"),
    (r"(x+x+)+(?=yy)", "x"),
    (r"(?=.*x)a", "a"),
    (r"(?=(.*)(1))b", "a"),
    (r".*(?=(?:(a)|(b))*1)c", "ab"),
    (r"(?>(a|ab|b)*)c", "ab"),
    (r"(?:(?=(?>a|aa)*1)a)*b", "a"),
    (r"(?(?!.*1)a|.*b)", "c"),
    (r"(?<=(?:a|a){1,20}(?=.*1))b", "a"),
    (r"\Xy", "\u{301}"),
    (r".*\Xy", "\u{1100}"),
];

#[test]
fn ten_times_the_text_takes_ten_times_the_steps() {
    for (pattern, unit) in HOSTILE {
        let engine = Engine::new(pattern);
        let [small, large] = [400, 4_000].map(|count| {
            let (found, steps) = engine.run(whole(&(unit.repeat(count) + "1")), 1).unwrap();
            assert_eq!(found, None, "{pattern}");
            steps
        });
        assert!(small >= 400 && large <= 11 * small, "{pattern}: {small} and then {large}");
    }
}

#[test]
fn groups_are_recovered_in_linear_time() {
    let engine = Engine::new(r#""((?:([^"\\])|\\(.))*)""#);
    let [small, large] = [400, 4_000].map(|count| {
        let text = format!("\"{}\"", r#"a\""#.repeat(count));
        let (found, steps) = engine.run(whole(&text), 1).unwrap();
        let end = text.len();
        assert_eq!(found.unwrap(), [0, end, 1, end - 1, end - 4, end - 3, end - 2, end - 1]);
        steps
    });
    assert!(large <= 11 * small, "{small} and then {large}");
}

#[test]
fn an_iteration_does_not_read_the_same_failing_tail_again() {
    for (pattern, unit) in [
        (".*[^A-Z]|[A-Z]", "A"),
        (r"(\w+):|\w", "a"),
        (r"a(?=a*b)|a", "a"),
        ("(?>a+|b)c|a", "a"),
        ("a(?:a*b)?", "a"),
    ] {
        let engine = Engine::new(pattern);
        let [small, large] = [400, 4_000].map(|count| {
            let (text, mut net) = (unit.repeat(count), SafetyNet::NEW);
            let search = |from| {
                let query = Query::new(text.as_bytes(), from, from, NO_FLAGS);
                let (found, steps) = engine.run_with(query, 2, &mut net).unwrap();
                assert_eq!(found.unwrap()[..2], [from, from + 1], "{pattern}");
                steps
            };
            (0..count).map(search).sum::<u64>()
        });
        assert!(large <= 11 * small, "{pattern}: {small} and then {large}");
    }
}
