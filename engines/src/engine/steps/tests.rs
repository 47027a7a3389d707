use super::*;

/// The steps that `budget` allows where each start takes `each`, in a text of `length` bytes.
fn allowed(budget: &Budget, each: u64, length: usize) -> u64 {
    const BATCH: u64 = 1 << 10;
    let (mut meter, mut taken) = (Meter::NEW, 0);
    let mut steps = meter.open(budget);
    loop {
        let start = ((taken / each) as usize).min(length);
        steps.pay((BATCH as Work - 1) * STEP);
        if !steps.take(&mut meter, budget, &[], start, start) {
            return taken;
        }
        taken += BATCH;
    }
}

#[track_caller]
fn assert_near(found: u64, expected: u64) {
    assert!(found.abs_diff(expected) <= expected / 100 + (1 << 13), "{found}, not {expected}");
}

#[test]
fn one_start_has_less_than_the_whole_search() {
    assert_near(allowed(&Budget::GENEROUS, u64::MAX, 0), 1 << 26);
    assert_near(allowed(&Budget::GENEROUS, 1 << 20, 2000), 1 << 30);
}

#[test]
fn each_byte_that_is_passed_adds_to_a_budget() {
    assert_near(allowed(&Budget::GENEROUS, 256, 2_000_000), (1 << 26) + 256 * 2_000_000);
    assert_near(allowed(&Budget::BEFORE_NFA, 16, 100_000), (1 << 14) + 16 * 100_000);
    assert_near(
        allowed(&Budget::before_dfa(false, |_, _| true), 2, 1_000_000),
        (1 << 12) + 2 * 1_000_000,
    );
}

#[test]
fn only_an_attempt_that_matches_has_steps_for_its_groups() {
    let allowed = |budget: Budget| {
        let mut meter = Meter::NEW;
        let mut steps = meter.open(&budget);
        (0..).take_while(|_| steps.take(&mut meter, &budget, &[], 0, 100_000)).count() as u64
    };
    assert_near(allowed(Budget::before_dfa(true, |_, _| true)), (1 << 12) + 16 * 100_000);
    assert_near(allowed(Budget::before_dfa(true, |_, _| false)), (1 << 12) + 2 * 100_000);
}

#[test]
fn an_easy_search_has_steps_in_hand_when_its_first_slice_is_gone() {
    let (budget, mut meter) = (&Budget::before_dfa(false, |_, _| true), Meter::NEW);
    let mut steps = meter.open(budget);
    let starts = (0..4100).map(|attempt| 20 * attempt).chain([82_000; 1000]);
    assert!(starts.into_iter().all(|start| steps.take(&mut meter, budget, &[], start, start)));
}

#[test]
fn a_limit_holds_whatever_the_text() {
    assert_near(allowed(&Budget::exactly(5_000_000), 1, usize::MAX - 1), 5_000_000);
    assert_near(allowed(&Budget::BEFORE_NFA.at_most(5_000_000), 1, usize::MAX - 1), 5_000_000);
}

#[test]
fn a_hopeless_search_gets_only_its_first_slice() {
    assert!(allowed(&Budget::GENEROUS.unless_hopeless(|_, _| None), 1, 100) <= 1 << 12);
}
