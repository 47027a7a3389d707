//! Which engines the planner chooses, and how much code they take.

use ctpcre_compiler::flow::{Starts, Test};
use ctpcre_compiler::options::Options;
use ctpcre_compiler::plan::{Allowance, Builds, Plan};

fn compile(pattern: &str) -> ctpcre_compiler::Compiled {
    ctpcre_compiler::compile(pattern.as_bytes(), &Options::default()).unwrap()
}

fn plan(pattern: &str) -> Plan {
    compile(pattern).plan
}

fn blocks(pattern: &str) -> usize {
    plan(pattern).search.flow.unwrap().blocks.len()
}

#[test]
fn code_that_is_proven_linear_counts_no_steps() {
    for pattern in [
        r"^(\S+) (\d+)$",
        r"\b\w+\b",
        r"(\w+)=(\S*)",
        r"\+CSQ: (\d+),(\d+)",
        r#"^"(?:[^"\\]|\\.)*""#,
        r"^(?=.*\d).{8,}$",
    ] {
        let plan = plan(pattern);
        assert_eq!((plan.search.budget, plan.fallback.is_some()), (None, false), "{pattern}");
    }
}

#[test]
fn code_that_can_rescan_has_a_fallback() {
    for pattern in [r"(a+)+$", r"a.*b", r"a\w+!", r"^.*a.*b", r"(?=.*x)a", r"(?:ab)+c"] {
        let plan = plan(pattern);
        let share = plan.search.budget.map(|budget| budget.with_fallback);
        assert!(matches!(share, Some(Allowance::BeforeDfa | Allowance::BeforeNfa)), "{pattern}");
        assert!(plan.fallback.is_some(), "{pattern}");
    }
}

#[test]
fn a_loop_whose_iterations_read_far_ahead_has_no_proof() {
    for pattern in [r"x(?:[ab]++c|a)*+", r"^#(?:\w+:|.)*+$", r"^(?:a(?=a*b)|a)*+"] {
        let search = plan(pattern).search;
        assert!(search.bound.is_none() && search.budget.is_some(), "{pattern}");
    }
}

#[test]
fn a_match_that_reads_far_ahead_has_a_fallback_for_iteration() {
    for pattern in [r"\w+\d", "a(?:a*b)?"] {
        let plan = plan(pattern);
        assert!(plan.search.bound.is_some() && plan.search.iteration_bound.is_none(), "{pattern}");
        assert_eq!(plan.search.recovery, Some(Builds::WithHeap), "{pattern}");
    }
}

#[test]
fn a_mark_costs_no_engine() {
    let plan = plan(r"(*MARK:m)(?:a|ab|b)+needle");
    assert!(plan.dfa.is_some() && plan.fallback.is_some() && !plan.prefilters.is_empty());
}

#[test]
fn an_assertion_can_rescan_where_no_match_starts() {
    for pattern in [r"(?=a+)\PL", r"(?=я+n)Я", r"(?!b+c)x"] {
        assert!(plan(pattern).search.budget.is_some(), "{pattern}");
    }
    assert_eq!(plan(r"x(?!b+c)y").search.budget, None);
}

#[test]
fn a_verb_can_fail_a_loop_that_has_come_far() {
    for pattern in ["(?:(*PRUNE)a)+", "a+(?:(*THEN)^)?"] {
        assert_eq!(plan(pattern).guarantees.linear, None, "{pattern}");
    }
}

#[test]
fn what_no_automaton_can_match_has_a_budget() {
    let plan = plan(r"(\w+) \1");
    assert_eq!(plan.search.budget.unwrap().alone, Allowance::Generous);
    assert_eq!((plan.guarantees.linear, plan.guarantees.heapless), (None, true));
}

#[test]
fn starts_come_from_an_anchor_a_literal_or_the_first_byte() {
    let starts = |pattern| plan(pattern).search.strategy.starts;
    assert!(starts(r"^a|\Ab").is_first());
    assert!(matches!(starts(r"\w+@example"), Starts::Prefilter { .. }));
    assert!(matches!(starts(r"\w+"), Starts::Bytes { .. }));
    assert_eq!(starts(r"x*"), Starts::Every);
}

#[test]
fn a_call_that_does_not_recurse_is_inlined() {
    assert!(plan(r"(?(DEFINE)(?<n>\d+))(?&n),(?&n)").search.flow.unwrap().stacked.is_none());
}

#[test]
fn an_ambiguous_group_gets_a_dfa() {
    assert!(plan(r"(?:a|ab|b)+c").dfa.is_some());
}

#[test]
fn a_count_does_not_unroll() {
    assert!(blocks(r"((a)|b){0,4000}c") < 40);
    assert!(blocks(r"\pL{1,1000}") < 40);
}

#[test]
fn many_words_become_a_table() {
    let words: Vec<String> = (0..3000).map(|number| format!("w{}x", number * 7919)).collect();
    let flow = plan(&words.join("|")).search.flow.unwrap();
    assert!(flow.tests().any(|test| matches!(test, Test::Word { .. })));
    assert!(flow.blocks.len() < 30);
}

#[test]
fn code_never_nests_deeply() {
    for pattern in ["(a)?".repeat(400), "(?:a+?b?)".repeat(200) + "c", r"(.)\1".repeat(400)] {
        let source = compile(&pattern).matcher.source;
        let code = source.split("static ").next().unwrap();
        let depths = code.bytes().scan(0, |depth, byte| {
            *depth += i32::from(byte == b'{') - i32::from(byte == b'}');
            Some(*depth)
        });
        assert!(depths.max().unwrap() < 200);
    }
}

#[test]
fn code_that_is_too_large_gives_way_to_an_automaton_or_is_refused() {
    let nested = "(".repeat(240) + "a" + &")*".repeat(240);
    assert!(plan(&nested).search.flow.is_none());
    let refused = ctpcre_compiler::compile((nested + r"\1").as_bytes(), &Options::default());
    assert!(refused.unwrap_err().message.starts_with("the pattern is too complex"));
}

#[test]
fn the_guarantees_end_where_the_manual_says() {
    for pattern in ["^(*sr:(a|aa)+)b", "^(?:(?:a|aa){1,1000}){1,1000}b"] {
        assert_eq!(plan(pattern).guarantees.linear, None, "{pattern}");
    }
    assert_eq!(plan("a.*b").guarantees.linear, Some(Builds::UnlessTight));
    assert_eq!(plan("(?=.*x)a").guarantees.linear, Some(Builds::WithHeap));
    assert!(plan(r"^(x)(?:[ab]++c|a)*+\1").to_string().contains("by the step budget alone"));
    let needs_heap = |pattern| plan(pattern).fallback.unwrap().needs_heap().is_some();
    assert_eq!([needs_heap("a.{1,2900}b.*c"), needs_heap("a.{1,3100}b.*c")], [false, true]);
}

#[test]
fn skipping_starts_for_a_verb_costs_no_proof() {
    assert!(plan(".*?(?1)(*THEN)(a|b)").guarantees.heapless);
    assert!(plan(".*?(?>(?1)(*COMMIT)|(?<!a(a|b)))").guarantees.heapless);
    assert!(plan(".*?((*COMMIT)){0}a.*b").guarantees.linear.is_some());
}

#[test]
fn words_with_tests_or_tails_are_matched_from_a_table() {
    let word = |number: usize| format!("w{number}x");
    for (test, tail) in [("", "s?"), (r"\b", r"\b"), ("(?<!-)", r"\d+")] {
        let mut branches: Vec<_> = (0..900).map(|it| format!("{test}{}{tail}", word(it))).collect();
        branches.insert(450, r"\d+!".into());
        assert!(blocks(&branches.join("|")) < 100, "{test} {tail}");
    }
}

#[test]
fn branches_of_different_kinds_have_a_prefilter_each() {
    assert_eq!(plan(r"\b\w{12,}\b|zqx").prefilters.len(), 2);
    assert_eq!(plan(r"error|warning").prefilters.len(), 1);
}

#[test]
fn only_patterns_of_many_short_matches_have_a_tokenizer() {
    assert!(plan(r" ?\pL++| ?\d+|\s+(?!\S)|.").tokenizer.is_some());
    for pattern in [r"\d+", r"^\w+", r"\w*", r"(\w)\1|."] {
        assert!(plan(pattern).tokenizer.is_none(), "{pattern}");
    }
}

#[test]
fn a_loop_that_its_neighbour_covers_keeps_no_choice() {
    for pattern in [r"^(.*).*=", r"^.*.*?=", r"^\w+(\d+)=", r"^\d*?\w*="] {
        assert!(plan(pattern).search.bound.is_some(), "{pattern}");
    }
}
