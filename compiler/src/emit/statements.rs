//! Actions and tests as statements and conditions.
//!
//! Generated code calls the haystack `h`, the position `p`, the attempt's start `at`, and its
//! locals `v0`, `v1` and so on, or `v[0]`, `v[1]` if they are many.

use std::collections::BTreeSet;

use super::byte_tests::{byte_literal, one_byte, scan, scan_again, scan_back, stretch};
use super::tables::Tables;
use crate::flow::{Action, Test, Value, Var, Verdict, WordTable};
use crate::hir::{Case, Settings};
use crate::sets::{ByteSet, CharSet};

/// A bounded scan of at most this many bytes is spelt as that many tests.
const LONGEST_UNROLLED_SCAN: u32 = 2;
/// A scan of at most this many bytes is paid for by the step that leads to it.
const LONGEST_FREE_SCAN: u32 = 16;

/// A test, ready to stand before braces.
pub(super) enum Condition {
    Holds(String),
    Fails(String),
    All(Vec<String>),
    Equal(String, String),
    Unequal(String, String),
    Less(String, String),
    /// An `Option` whose content is bound to a pattern, and the statements that use it.
    Yields {
        option: String,
        pattern: &'static str,
        then: String,
    },
}

impl Condition {
    fn moves_to(option: String) -> Self {
        Self::Yields { option, pattern: "q", then: "p = q;".into() }
    }

    pub fn negated_if(self, negated: bool) -> Self {
        match self {
            Self::Holds(call) if negated => Self::Fails(call),
            Self::Equal(a, b) if negated => Self::Unequal(a, b),
            other => other,
        }
    }

    /// The text before and after code that runs if the answer is `answer`.
    pub fn around(self, answer: bool) -> (String, String) {
        let test = match (self, answer) {
            (Self::Yields { option, pattern, then }, true) => {
                return (format!("if let Some({pattern}) = {option} {{ {then}"), "}".into());
            }
            (Self::Yields { option, pattern, then }, false) => {
                return (format!("let Some({pattern}) = {option} else {{"), format!("}}; {then}"));
            }
            (Self::Holds(call), true) | (Self::Fails(call), false) => call,
            (Self::Holds(call), false) | (Self::Fails(call), true) => format!("!{call}"),
            (Self::All(calls), true) => calls.join(" && "),
            (Self::All(calls), false) => format!("!{}", calls.join(" || !")),
            (Self::Equal(a, b), true) | (Self::Unequal(a, b), false) => format!("{a} == {b}"),
            (Self::Equal(a, b), false) | (Self::Unequal(a, b), true) => format!("{a} != {b}"),
            (Self::Less(a, b), true) => format!("{a} < {b}"),
            (Self::Less(a, b), false) => format!("{a} >= {b}"),
        };
        (format!("if {test} {{"), "}".into())
    }
}

/// Spells the operations of one function.
pub(super) struct Speller<'a> {
    pub settings: &'a Settings,
    pub words: &'a [WordTable],
    pub tables: &'a mut Tables,
    pub counts_steps: bool,
    /// The condition on which the fallback takes over a search that has stopped.
    pub recovers: Option<&'static str>,
    /// Whether the haystack is ever cut short, so that `whole` must stand for all of it.
    pub cuts_haystack: bool,
    pub compact: bool,
    pub locals_in_memory: bool,
    /// Whether there is a `scanner`.
    pub scans: bool,
    /// The sets whose runs' ends are remembered, each in the local `ends` of its index.
    pub often_scanned: Vec<ByteSet>,
    /// The locals that have been named.
    pub locals: BTreeSet<u32>,
}

impl Speller<'_> {
    pub fn read(&mut self, var: Var) -> String {
        match var {
            Var::Position => "p".into(),
            Var::Start => "at".into(),
            Var::End => "h.len()".into(),
            Var::Slot(slot) => format!("slots.read({slot})"),
            Var::Local(local) => {
                self.locals.insert(local);
                if self.locals_in_memory { format!("v[{local}]") } else { format!("v{local}") }
            }
        }
    }

    fn write(&mut self, var: Var, value: &str) -> String {
        match var {
            Var::End => format!("h = head(whole, {value}); {}", self.prepare_scans()),
            Var::Slot(slot) => format!("slots.write({slot}, {value});"),
            _ => format!("{} = {value};", self.read(var)),
        }
    }

    fn value(&mut self, value: Value) -> String {
        match value {
            Value::Of(var) | Value::Plus(var, 0) => self.read(var),
            Value::Plus(var, offset) => format!("{} + {offset}", self.read(var)),
            Value::Minus(var, offset) => format!("{} - {offset}", self.read(var)),
            Value::Number(number) => number.to_string(),
            Value::Unset => "UNSET".into(),
            Value::From => "from".into(),
            Value::Height => "stack.height()".into(),
            Value::FirstNewline => format!("{}.first_from(h, from)", self.newline()),
        }
    }

    pub fn action(&mut self, action: &Action) -> String {
        match action {
            Action::Set(var, Value::Plus(same, offset @ 1..)) if var == same => {
                format!("{} += {offset};", self.read(*var))
            }
            Action::Set(var, Value::Minus(same, offset)) if var == same => {
                format!("{} -= {offset};", self.read(*var))
            }
            Action::Set(var, value) => {
                let value = self.value(*value);
                self.write(*var, &value)
            }
            Action::Pop(vars) => self.unpack("stack.pop", "", vars),
            Action::Load(height, vars) => {
                let height = self.read(*height);
                self.unpack("stack.below", &height, vars)
            }
            Action::Truncate(height) => format!("stack.truncate({});", self.read(*height)),
            Action::ScanBytes(set, limit) => self.scan_bytes(*set, *limit),
            Action::ScanChars(set, max) => self.scan_chars(set, *max),
            Action::PrepareScans => self.prepare_scans().into(),
            Action::RetreatUpTo(count) if self.settings.encoding.is_utf8() => {
                format!("p = retreat_up_to(h, p, {count});")
            }
            Action::RetreatUpTo(count) => format!("p -= lesser(p, {count});"),
        }
    }

    fn prepare_scans(&self) -> &'static str {
        if self.scans { "scanner = Scanner::new(h, &mut copy);" } else { "" }
    }

    fn unpack(&mut self, method: &str, argument: &str, vars: &[Var]) -> String {
        let mut text = format!("let frame = {method}::<{}>({argument});", vars.len());
        for (index, &var) in vars.iter().enumerate() {
            text += &self.write(var, &format!("frame[{index}]"));
        }
        text
    }

    /// Moves to `end`, and pays for the bytes passed.
    fn move_to(&self, end: &str) -> String {
        if self.counts_steps { format!("p = steps.pass(p, {end});") } else { format!("p = {end};") }
    }

    fn scan_bytes(&mut self, set: ByteSet, limit: Option<Value>) -> String {
        let most = match limit {
            Some(Value::Plus(Var::Position, most)) => most,
            _ => u32::MAX,
        };
        if most <= LONGEST_UNROLLED_SCAN {
            return format!("p += {} as usize;", one_byte(set, "p", self.tables))
                .repeat(most as usize);
        }
        let limit = limit.map(|limit| self.value(limit));
        let known = self.often_scanned.iter().position(|&often| often == set && limit.is_none());
        let end = known
            .and_then(|index| scan_again(set, &format!("ends{index}"), self.tables))
            .unwrap_or_else(|| scan(set, limit.as_deref(), self.compact, self.tables));
        if most <= LONGEST_FREE_SCAN { format!("p = {end};") } else { self.move_to(&end) }
    }

    /// An expression whose type implements `Class`.
    fn class(&mut self, set: &CharSet) -> String {
        match self.settings.encoding.run_bytes(set).filter(|bytes| bytes.contains(0x80)) {
            Some(bytes) => self.tables.byte_set(bytes),
            None => self.tables.class(set),
        }
    }

    /// The ASCII part of the run is scanned as bytes, which often is all of it.
    fn scan_chars(&mut self, set: &CharSet, max: Option<u32>) -> String {
        let class = self.class(set);
        let ascii = self.settings.encoding.narrow_bytes(set);
        let limit = max.map(|max| format!("p + {max}"));
        let ascii_end = if ascii.is_empty() {
            "p".into()
        } else {
            scan(ascii, limit.as_deref(), self.compact, self.tables)
        };
        self.move_to(&match max {
            Some(max) => format!("scan_chars_up_to(h, p, {ascii_end}, {max}, {class})"),
            None => format!("scan_chars(h, {ascii_end}, {class})"),
        })
    }

    /// A test that moves to `option`, and pays for the bytes passed.
    fn passes(&self, option: String) -> Condition {
        Condition::Yields { option, pattern: "q", then: self.move_to("q") }
    }

    pub fn test(&mut self, test: &Test) -> Condition {
        let utf8 = self.settings.encoding.is_utf8();
        Condition::Holds(match test {
            Test::Bytes(sets) => return Condition::All(stretch(sets, self.tables)),
            Test::Chars(set, 1) => {
                return Condition::moves_to(format!("after_char(h, p, {})", self.class(set)));
            }
            Test::Chars(set, count) => {
                let class = self.class(set);
                return self.passes(format!("after_chars(h, p, {count}, {class})"));
            }
            Test::Grapheme => return self.passes(format!("grapheme_end::<{utf8}>(h, p)")),
            Test::Retreat(count) => return Condition::moves_to(format!("retreat(h, p, {count})")),
            Test::GiveBack { set, low, high } => return self.give_back(*set, *low, *high),
            Test::GiveBackToEcho { of, low, high } => {
                let (of, low, high) = (self.read(*of), self.value(*low), self.read(*high));
                let byte = format!("byte({}, {of})", self.whole_haystack());
                return Condition::moves_to(format!("last_echo(h, {low}, {high}, {byte})"));
            }
            Test::Repeats(slot, case) => return self.backreference(*slot, *case),
            Test::Word { table, next } => {
                let (words, next) = (self.tables.words(&self.words[*table]), self.read(*next));
                let option = format!("{words}.first_at::<{utf8}>(h, p, {next})");
                let then = format!("p = q; {next} = word + 1;");
                return Condition::Yields { option, pattern: "(word, q)", then };
            }
            Test::Look(look) => return self.look(look),
            Test::ScriptRun(start) => {
                let text = self.text("h", *start, Var::Position);
                format!("is_script_run::<{utf8}>({text})")
            }
            Test::Equal(a, b) => return Condition::Equal(self.value(*a), self.value(*b)),
            Test::Less(a, b) => return Condition::Less(self.value(*a), self.value(*b)),
            Test::Push(vars) => {
                let words: Vec<String> = vars.iter().map(|&var| self.read(var)).collect();
                format!("stack.push([{}])", words.join(", "))
            }
            Test::Step => "steps.take(p, &BUDGET)".into(),
            Test::Callout(callout, start) => {
                format!("call_out(callout, {}, {}, p, slots)?", callout.0, self.read(*start))
            }
            Test::RefusedEmpty(start) => {
                format!("flags.refuse_empty(from, {}, p)", self.read(*start))
            }
            Test::MayEnd => "flags.accept_end(h, p)".into(),
            Test::Anchored => "flags.has(Flags::ANCHORED)".into(),
            Test::ToEnd => "flags.has(Flags::TO_END)".into(),
            Test::InsideChar => "is_inside_char(h, p)".into(),
            Test::InsideCrLf => "is_inside_crlf(h, p)".into(),
            Test::Candidate => return Condition::moves_to("starts.next(&PREFILTER, h, p)".into()),
            Test::Dfa => {
                return Condition::moves_to("steps.settle(p, DFA.attempt(h, p, flags))".into());
            }
            Test::SpanOnly => "S::SPAN_ONLY".into(),
        })
    }

    fn give_back(&mut self, set: ByteSet, low: Value, high: Var) -> Condition {
        let (low, high) = (self.value(low), self.read(high));
        Condition::moves_to(scan_back(set, &low, &high, self.compact, self.tables))
    }

    /// The text between two positions, paid for.
    fn text(&mut self, haystack: &str, start: Var, end: Var) -> String {
        let text = format!("between({haystack}, {}, {})", self.read(start), self.read(end));
        if self.counts_steps { format!("steps.read({text})") } else { text }
    }

    fn whole_haystack(&self) -> &'static str {
        if self.cuts_haystack { "whole" } else { "h" }
    }

    fn backreference(&mut self, slot: u32, case: Case) -> Condition {
        let text = self.text(self.whole_haystack(), Var::Slot(slot), Var::Slot(slot + 1));
        let utf8 = self.settings.encoding.is_utf8();
        let folded =
            |folding| format!("folded_repeat_end::<{utf8}>(h, p, {text}, Folding::{folding})");
        Condition::moves_to(match case {
            Case::Exact => format!("after_text(h, p, {text})"),
            Case::Ascii => format!("after_text_in_any_case(h, p, {text})"),
            Case::Unicode => folded("Unicode"),
            Case::Restricted => folded("Restricted"),
            Case::Turkish => folded("Turkish"),
        })
    }

    pub fn verdict(&self, verdict: Verdict) -> String {
        let stop = match verdict {
            Verdict::Match => return "return Ok(true);".into(),
            Verdict::NoMatch => return "return Ok(false);".into(),
            Verdict::OutOfSteps => "Stop::Steps",
            Verdict::OutOfStack => "stack.stop()",
        };
        let hand_over = format!("return hand_over(recover, h, from, at, flags, slots, {stop});");
        match self.recovers {
            Some("true") => hand_over,
            Some(condition) => format!("if {condition} {{ {hand_over} }} return Err({stop});"),
            None => format!("return Err({stop});"),
        }
    }
}

/// A pattern that matches the bytes of `set`.
pub(super) fn byte_pattern(set: ByteSet) -> String {
    let spell = |(low, high)| match low == high {
        true => byte_literal(low),
        false => format!("{}..={}", byte_literal(low), byte_literal(high)),
    };
    set.ranges().into_iter().map(spell).collect::<Vec<_>>().join(" | ")
}
