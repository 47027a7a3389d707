//! Actions and tests as statements and conditions.
//!
//! Generated code calls the haystack `h`, the position `p`, the attempt's start `at`, and its
//! locals `v0`, `v1` and so on, or `v[0]`, `v[1]` if they are many.
//!
//! A test becomes a [`Condition`], since the layout chooses only later which answer goes in braces.
//! The test for `px` is `if has_text(h, p, b"px") { … }` or its negation. One that moves the
//! position yields an `Option`, and is either `if let Some(q) = after_char(…) { p = q; … }` or
//! `let Some(q) = after_char(…) else { … }; p = q;`.
//!
//! Where steps are counted, a scan pays for what it passes: `p = end` becomes
//! `p = steps.pass(p, end)`.

use super::byte_tests::{byte_literal, byte_sequence, one_byte, scan, scan_again, scan_back};
use super::locals::{Local, Locals, condition};
use super::tables::Tables;
use crate::flow::{Action, Test, Value, Var, Verdict, WordTable};
use crate::hir::{Case, Encoding, Settings};
use crate::plan::{Builds, Search};
use crate::sets::{ByteSet, CharSet};
use crate::source::size;

/// A bounded scan of at most this many bytes is spelt as that many tests. They need no branch and
/// no vector, but each waits for the one before it.
const LONGEST_UNROLLED_SCAN: u32 = 2;
/// A scan of at most this many bytes is paid for by the step that leads to it. That is one inlined
/// vector, and so a constant amount of work.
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
    pub search: &'a Search,
    pub words: &'a [WordTable],
    pub tables: &'a mut Tables,
    pub locals: Locals<'a>,
    /// Whether the haystack is ever cut short.
    pub cuts_haystack: bool,
    /// Whether [`Action::PrepareScans`] makes a scanner. Without one, scans are plain calls.
    pub has_scanner: bool,
}

/// The expression that lets the fallback finish the search, from the start `at` on.
pub(super) fn take_over(at: &str) -> String {
    format!(
        "FALLBACK.take_over(ENGINE, (h, from, {at}, flags), slots, &mut state.net[0], &mut state.starts)"
    )
}

impl Speller<'_> {
    pub fn read(&mut self, var: Var) -> String {
        match var {
            Var::Position => "p".into(),
            Var::Start => "at".into(),
            Var::End => "h.len()".into(),
            Var::Slot(slot) => format!("slots.read({slot})"),
            Var::Local(local) => self.locals.name(Local::Word(local)),
            Var::Kept => "state.kept[0]".into(),
        }
    }

    fn write(&mut self, var: Var, value: &str) -> String {
        match var {
            Var::End => {
                format!("h = head({}, {value}); {}", self.whole_haystack(), self.prepare_scans())
            }
            Var::Slot(slot) => format!("slots.write({slot}, {value});"),
            _ => format!("{} = {value};", self.read(var)),
        }
    }

    fn value(&mut self, value: Value) -> String {
        match value {
            Value::Of(var) | Value::Plus(var, 0) => self.read(var),
            Value::Plus(var, offset) => format!("{} + {}", self.read(var), size(offset.into())),
            Value::Minus(var, offset) => format!("{} - {}", self.read(var), size(offset.into())),
            Value::Number(number) => size(number.into()),
            Value::Unset => "UNSET".into(),
            Value::From => "from".into(),
            Value::Height => format!("{}.height()", self.stack()),
            Value::FirstNewline => format!("{}.first_from(h, from)", self.newline()),
        }
    }

    pub fn action(&mut self, action: &Action) -> String {
        match action {
            Action::Set(var, Value::Plus(same, offset @ 1..)) if var == same => {
                format!("{} += {};", self.read(*var), size((*offset).into()))
            }
            Action::Set(var, Value::Minus(same, offset)) if var == same => {
                format!("{} -= {};", self.read(*var), size((*offset).into()))
            }
            Action::Set(var, value) => {
                let value = self.value(*value);
                self.write(*var, &value)
            }
            Action::Pop(vars) => self.unpack("pop", "", vars),
            Action::Load(height, vars) => {
                let height = self.read(*height);
                self.unpack("below", &height, vars)
            }
            Action::Truncate(height) => {
                format!("{}.truncate({});", self.stack(), self.read(*height))
            }
            Action::ClearSlots => "*slots = S::EMPTY;".into(),
            Action::ScanBytes(set, limit) => self.scan_bytes(*set, *limit),
            Action::ScanChars(set, max) => self.scan_chars(set, *max),
            Action::PrepareScans => self.prepare_scans(),
            Action::RetreatUpTo(count) if self.settings.encoding.has_sequences() => {
                format!("p = {}(h, p, {});", self.reader("retreat_up_to"), size((*count).into()))
            }
            Action::RetreatUpTo(count) => {
                let bytes = u64::from(*count) * self.settings.encoding.unit() as u64;
                format!("p -= lesser(p, {});", size(bytes))
            }
        }
    }

    fn scanner(&mut self) -> Option<String> {
        self.scans_bytes().then(|| self.locals.name(Local::Scanner))
    }

    fn scans_bytes(&self) -> bool {
        self.has_scanner && !self.settings.encoding.is_wide()
    }

    /// Whether `action` has no statement.
    pub fn is_needless(&self, action: &Action) -> bool {
        matches!(action, Action::PrepareScans) && !self.scans_bytes()
    }

    fn prepare_scans(&mut self) -> String {
        self.scanner()
            .map_or(String::new(), |scanner| format!("{scanner} = Scanner::new(h, &mut copy);"))
    }

    fn stack(&mut self) -> String {
        self.locals.name(Local::Stack)
    }

    /// The count of steps, if one is kept.
    fn steps(&mut self) -> Option<String> {
        self.search.budget.map(|_| self.locals.name(Local::Steps))
    }

    fn unpack(&mut self, method: &str, argument: &str, vars: &[Var]) -> String {
        let mut text =
            format!("let frame = {}.{method}::<{}>({argument});", self.stack(), vars.len());
        for (index, &var) in vars.iter().enumerate() {
            text += &self.write(var, &format!("frame[{index}]"));
        }
        text
    }

    /// Moves to `end`, and pays for the bytes passed by the count's `method`.
    fn move_to(&mut self, method: &str, end: &str) -> String {
        match self.steps() {
            Some(steps) => format!("p = {steps}.{method}(p, {end});"),
            None => format!("p = {end};"),
        }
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
        let scanner = self.scanner();
        let often = self
            .search
            .layout
            .often_scanned
            .iter()
            .position(|&often| often == set && limit.is_none());
        let known = often.zip(scanner.as_ref()).and_then(|(index, scanner)| {
            scan_again(set, scanner, &mut || self.locals.name(Local::RunEnds(index)), self.tables)
        });
        let end = known.unwrap_or_else(|| scan(set, limit.as_deref(), scanner, self.tables));
        if most <= LONGEST_FREE_SCAN { format!("p = {end};") } else { self.move_to("pass", &end) }
    }

    /// An expression whose type implements `Class`.
    fn class(&mut self, set: &CharSet) -> String {
        if self.settings.encoding.is_wide() {
            return self.wide_run_class(set);
        }
        match self.settings.encoding.run_bytes(set).filter(|bytes| bytes.contains(0x80)) {
            Some(bytes) => self.tables.byte_set(bytes),
            None => self.tables.class(set),
        }
    }

    /// The ASCII part of the run is scanned as bytes, which often is all of it.
    fn scan_chars(&mut self, set: &CharSet, max: Option<u32>) -> String {
        let plain_end = self.settings.encoding.is_wide().then(|| self.scan_units(set, max));
        if let Some(end) = plain_end.as_ref().filter(|_| set.greatest() < Some(0x80)) {
            return self.move_to("pass", end);
        }
        let class = self.class(set);
        let ascii = self.settings.encoding.narrow_bytes(set);
        let max = max.map(|max| size(max.into()));
        let limit = max.as_ref().map(|max| format!("p + {max}"));
        let ascii_end = match ascii.is_empty() {
            true => plain_end.unwrap_or("p".into()),
            false => scan(ascii, limit.as_deref(), self.scanner(), self.tables),
        };
        let scan = self.reader(if max.is_some() { "scan_chars_up_to" } else { "scan_chars" });
        let rest = |ascii_end: &str| match &max {
            Some(max) => format!("{scan}(h, p, {ascii_end}, {max}, {class})"),
            None => format!("{scan}(h, {ascii_end}, {class})"),
        };
        let Some(steps) = self.steps() else { return format!("p = {};", rest(&ascii_end)) };
        format!("let q = {steps}.pass(p, {ascii_end}); p = {steps}.decode(q, {});", rest("q"))
    }

    /// A test that moves to `option`, and pays for the characters passed.
    fn passes(&mut self, option: String) -> Condition {
        Condition::Yields { option, pattern: "q", then: self.move_to("decode", "q") }
    }

    pub fn test(&mut self, test: &Test) -> Condition {
        let encoding = self.settings.encoding;
        Condition::Holds(match test {
            Test::Bytes(sets) => return Condition::All(byte_sequence(sets, self.tables)),
            Test::Chars(set, 1) => {
                let class = if encoding.is_wide() { self.wide_class(set) } else { self.class(set) };
                return Condition::moves_to(format!(
                    "{}(h, p, {class})",
                    self.reader("after_char")
                ));
            }
            Test::Chars(set, count) => {
                let (class, count) = (self.class(set), size((*count).into()));
                let after = self.reader("after_chars");
                return self.passes(format!("{after}(h, p, {count}, {class})"));
            }
            Test::Grapheme => {
                let form = self.form();
                return self.passes(format!("grapheme_end::<{form}>(h, p)"));
            }
            Test::Retreat(count) => {
                return Condition::moves_to(format!(
                    "{}(h, p, {})",
                    self.reader("retreat"),
                    size((*count).into())
                ));
            }
            Test::GiveBack { set, low, high } => return self.give_back(*set, *low, *high),
            Test::GiveBackToEcho { of, low, high } => {
                let (of, low, high) = (self.read(*of), self.value(*low), self.read(*high));
                let byte = format!("byte({}, {of})", self.whole_haystack());
                return Condition::moves_to(format!("last_echo(h, {low}, {high}, {byte})"));
            }
            Test::Repeats(slot, case) => return self.backreference(*slot, *case),
            Test::Word { table, next } => {
                let (words, next) = (self.tables.words(&self.words[*table]), self.read(*next));
                let form =
                    if matches!(encoding, Encoding::Page(_)) { "Bytes" } else { self.form() };
                let option = format!("{words}.first_at::<{form}>(h, p, {next})");
                let then = format!("p = q; {next} = word + 1;");
                return Condition::Yields { option, pattern: "(word, q)", then };
            }
            Test::Look(look) => return self.look(look),
            Test::ScriptRun(start) => self.script_run(*start),
            Test::Equal(a, b) => return Condition::Equal(self.value(*a), self.value(*b)),
            Test::Less(a, b) => return Condition::Less(self.value(*a), self.value(*b)),
            Test::Push(vars) => {
                let words: Vec<String> = vars.iter().map(|&var| self.read(var)).collect();
                format!("{}.push([{}])", self.stack(), words.join(", "))
            }
            Test::Remembers(words) => format!("{}.remembers({words})", self.stack()),
            Test::Respills => format!("{}.restart_spilling::<S>()", self.stack()),
            Test::Step => {
                format!("{}.take(meter, budget, h, at, p)", self.locals.name(Local::Steps))
            }
            Test::InCredit => {
                format!("{}.resume(meter, budget, h, at)", self.locals.name(Local::Steps))
            }
            Test::Callout(callout, start) => {
                format!("call_out(callout, {}, {}, p, slots)?", callout.0, self.read(*start))
            }
            Test::RefusedEmpty(start) => {
                format!("flags.refuse_empty(from, {}, p)", self.read(*start))
            }
            Test::MayEnd => "flags.accept_end(h, p)".into(),
            Test::Anchored => "flags.has(Flags::ANCHORED)".into(),
            Test::ToEnd => "flags.has(Flags::TO_END)".into(),
            Test::InsideChar if encoding.is_wide() => {
                format!("{}::is_inside_char(h, p)", self.form())
            }
            Test::InsideChar => "is_inside_char(h, p)".into(),
            Test::InsideCrLf if encoding.keeps_ascii() => "is_inside_crlf(h, p)".into(),
            Test::InsideCrLf => format!("{}.is_inside_crlf(h, p)", self.newline()),
            Test::Candidate => {
                let next = "next_start(&PREFILTERS, &mut state.starts, h, p)";
                return Condition::moves_to(match encoding.is_wide() {
                    true => format!("{}({next})", self.reader("aligned")),
                    false => next.into(),
                });
            }
            Test::Dfa => {
                let steps = self.locals.name(Local::Steps);
                let form = if encoding.is_wide() {
                    format!("_in::<{}>", self.form())
                } else {
                    String::new()
                };
                return Condition::moves_to(format!(
                    "{steps}.settle(p, DFA.attempt{form}(h, p, flags))"
                ));
            }
            Test::SpanOnly => "S::SPAN_ONLY".into(),
        })
    }

    fn give_back(&mut self, set: ByteSet, low: Value, high: Var) -> Condition {
        let (low, high) = (self.value(low), self.read(high));
        if self.settings.encoding.is_wide() {
            let (reader, table) = (self.reader("last_unit"), self.tables.byte_set(set));
            return Condition::moves_to(format!("{reader}(h, {low}, {high}, {table})"));
        }
        Condition::moves_to(scan_back(set, &low, &high, self.scanner(), self.tables))
    }

    fn text(&mut self, haystack: &str, start: Var, end: Var) -> String {
        format!("between({haystack}, {}, {})", self.read(start), self.read(end))
    }

    fn whole_haystack(&mut self) -> String {
        if self.cuts_haystack { self.locals.name(Local::Whole) } else { "h".into() }
    }

    fn script_run(&mut self, start: Var) -> String {
        let (start, form) = (self.read(start), self.form());
        let end = self.steps().map_or("p".into(), |steps| format!("{steps}.decode({start}, p)"));
        format!("is_script_run::<{form}>(between(h, {start}, {end}))")
    }

    fn backreference(&mut self, slot: u32, case: Case) -> Condition {
        let haystack = self.whole_haystack();
        let mut text = self.text(&haystack, Var::Slot(slot), Var::Slot(slot + 1));
        if let Some(steps) = self.steps() {
            let method = if case == Case::Exact { "compare" } else { "compare_folded" };
            text = format!("{steps}.{method}(h, p, {text})");
        }
        let mut folded = |folding| {
            format!("folded_repeat_end::<{}>(h, p, {text}, Folding::{folding})", self.form())
        };
        Condition::moves_to(match case {
            Case::Exact => format!("after_text(h, p, {text})"),
            Case::Ascii => format!("after_text_in_any_case(h, p, {text})"),
            Case::Unicode => folded("Unicode"),
            Case::Restricted => folded("Restricted"),
            Case::Turkish => folded("Turkish"),
        })
    }

    pub fn verdict(&mut self, verdict: Verdict) -> String {
        let recovery = self.search.recovery;
        let (mut text, stop, also) = match verdict {
            Verdict::Match => {
                let steps = recovery.and_then(|_| self.steps());
                let save =
                    steps.map_or(String::new(), |steps| format!("meter.save({steps}, budget);"));
                return save + "return Ok(true);";
            }
            Verdict::NoMatch => return "return Ok(false);".into(),
            Verdict::OutOfSteps => {
                let hopeless = self
                    .steps()
                    .map(|steps| format!("if {steps}.are_hopeless() {{ return Ok(false); }}"));
                (hopeless.unwrap_or_default(), "Stop::Steps".into(), None)
            }
            Verdict::OutOfStack => {
                let stop = format!("{}.stop()", self.stack());
                let not_too_deep =
                    self.search.stack.most_words.map(|_| format!("{stop} != Stop::Depth"));
                (String::new(), stop, not_too_deep)
            }
        };
        if let Some(recovery) = recovery {
            let in_build = (recovery != Builds::All).then(|| condition(recovery));
            let conditions: Vec<&str> = in_build.into_iter().chain(also.as_deref()).collect();
            if conditions.is_empty() {
                return format!("{text} return {};", take_over("at"));
            }
            text += &format!("if {} {{ return {}; }}", conditions.join(" && "), take_over("at"));
        }
        format!("{text} return Err({stop});")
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
