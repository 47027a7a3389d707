//! An interpreter of the control-flow graph.

use ctpcre::__private::{self as runtime, Flags, Outcome, Stop, UNSET};
use ctpcre_compiler::flow::{self, Action, Exit, Flow, Label, Test, Value, Var};
use ctpcre_compiler::plan::{Plan, Search};
use ctpcre_compiler::sets::ByteSet;

use super::forms;
use crate::reference::STEPS;
use crate::search::Query;
use crate::text::Text;

/// More blocks than this with no step counted mean a cycle, or a false claim of linear time.
const BLOCKS_WITHOUT_STEP: usize = 400 * STEPS;

/// What one search leaves for the next.
pub struct State {
    pub starts: Vec<runtime::Starts>,
    pub kept: usize,
    pub net: runtime::SafetyNet,
}

pub struct Machine<'a> {
    plan: &'a Plan,
    flow: &'a Flow,
    prefilters: &'a [runtime::Prefilter<'a>],
    query: &'a Query,
    text: Text<'a>,
    position: usize,
    pub start: usize,
    locals: Vec<usize>,
    slots: &'a mut [usize],
    state: &'a mut State,
    stack: Vec<usize>,
    /// The words below its last frame that the stack keeps, if it is one that forgets.
    pub memory: usize,
    forgotten: usize,
    pub steps_left: usize,
    blocks_without_step: usize,
    /// The jumps backwards, and the bytes that have been moved over.
    pub work: usize,
    /// The work at which it gives up.
    pub most_work: usize,
    /// The most words that the stack has held.
    pub deepest: usize,
    /// Answers the callouts. Without it, each lets the match go on.
    pub callout: Option<&'a mut dyn FnMut(runtime::CalloutVisit<'_>) -> bool>,
}

impl<'a> Machine<'a> {
    pub fn new(
        (plan, search): (&'a Plan, &'a Search),
        prefilters: &'a [runtime::Prefilter<'a>],
        query: &'a Query,
        slots: &'a mut [usize],
        state: &'a mut State,
    ) -> Self {
        let flow = search.flow.as_ref().expect("the search has code");
        Self {
            plan,
            flow,
            prefilters,
            query,
            text: Text::new(&query.haystack, &plan.settings),
            position: UNSET,
            start: query.from,
            locals: vec![0; flow.locals as usize],
            slots,
            state,
            stack: Vec::new(),
            memory: usize::MAX,
            forgotten: 0,
            steps_left: 4 * STEPS,
            blocks_without_step: 0,
            work: 0,
            most_work: usize::MAX,
            deepest: 0,
            callout: None,
        }
    }

    pub fn run(&mut self) -> Outcome {
        let mut label = Label(0);
        while self.work <= self.most_work {
            let block = &self.flow.blocks[label.0];
            self.blocks_without_step += usize::from(self.most_work == usize::MAX);
            assert!(self.blocks_without_step < BLOCKS_WITHOUT_STEP, "it runs on without a budget");
            block.actions.iter().for_each(|action| self.act(action));
            let next = match &block.exit {
                Exit::Goto(next) => next,
                Exit::Branch(test, yes, no) => {
                    if self.test(test) {
                        yes
                    } else {
                        no
                    }
                }
                Exit::OnByte(arms, rest) => {
                    let arm = arms.iter().find(|arm| self.has_byte(self.position, arm.0));
                    arm.map_or(rest, |arm| &arm.1)
                }
                Exit::OnVar(var, arms) => &arms[self.read(*var)],
                Exit::Return(flow::Verdict::Match) => return Ok(true),
                Exit::Return(flow::Verdict::NoMatch) => return Ok(false),
                Exit::Return(_) => return Err(Stop::Steps),
            };
            self.work += usize::from(*next <= label);
            label = *next;
        }
        Err(Stop::Steps)
    }

    fn has_byte(&self, at: usize, set: ByteSet) -> bool {
        self.text.bytes.get(at).is_some_and(|&byte| set.contains(byte))
    }

    fn read(&self, var: Var) -> usize {
        match var {
            Var::Position => self.position,
            Var::Start => self.start,
            Var::End => self.text.bytes.len(),
            Var::Local(index) => self.locals[index as usize],
            Var::Kept => self.state.kept,
            Var::Slot(slot) => self.slots.get(slot as usize).copied().unwrap_or(UNSET),
        }
    }

    fn write(&mut self, var: Var, value: usize) {
        match var {
            Var::Position => self.position = value,
            Var::Start => self.start = value,
            Var::End => self.text.bytes = &self.query.haystack[..value],
            Var::Local(index) => self.locals[index as usize] = value,
            Var::Kept => self.state.kept = value,
            Var::Slot(slot) => self.slots.get_mut(slot as usize).map_or((), |slot| *slot = value),
        }
    }

    fn value(&self, value: Value) -> usize {
        match value {
            Value::Of(var) => self.read(var),
            Value::Plus(var, offset) => self.read(var).strict_add(offset as usize),
            Value::Minus(var, offset) => self.read(var).strict_sub(offset as usize),
            Value::Number(number) => number as usize,
            Value::Unset => UNSET,
            Value::From => self.query.from,
            Value::Height => self.stack.len(),
            Value::FirstNewline => self.text.first_newline(self.query.from),
        }
    }

    /// Reads the words below `height` into `vars`, and returns the height below them.
    fn load(&mut self, height: usize, vars: &[Var]) -> usize {
        let base = height.strict_sub(vars.len());
        (base..).zip(vars).for_each(|(index, &var)| self.write(var, self.stack[index]));
        base
    }

    /// The position, and each one after it that `step` leads to.
    fn walk<F>(&self, step: F) -> impl Iterator<Item = usize> + use<'a, F>
    where
        F: Fn(Text<'a>, usize) -> Option<usize>,
    {
        let text = self.text;
        std::iter::successors(Some(self.position), move |&at| step(text, at))
    }

    fn act(&mut self, action: &Action) {
        match action {
            Action::Set(var, value) => self.write(*var, self.value(*value)),
            Action::Pop(vars) => {
                let base = self.load(self.stack.len(), vars);
                self.truncate(base);
            }
            Action::Load(height, vars) => _ = self.load(self.read(*height), vars),
            Action::Truncate(height) => self.truncate(self.read(*height)),
            Action::ClearSlots => self.slots.fill(UNSET),
            Action::ScanBytes(set, limit) => {
                let limit = limit.map_or(usize::MAX, |limit| self.value(limit));
                while self.position < limit && self.has_byte(self.position, *set) {
                    self.position += 1;
                    self.work += 1;
                }
            }
            Action::ScanChars(set, most) => {
                let ends = self.walk(|text, at| text.member_end(set, at)).skip(1);
                self.move_to(ends.take(most.unwrap_or(u32::MAX) as usize).last());
            }
            Action::PrepareScans => {}
            Action::RetreatUpTo(most) => {
                self.move_to(self.walk(Text::step_back).take(*most as usize + 1).last());
            }
        }
    }

    fn truncate(&mut self, height: usize) {
        self.stack.truncate(height);
        self.forgotten = self.forgotten.min(height);
    }

    fn move_to(&mut self, position: Option<usize>) -> bool {
        self.work += position.map_or(0, |position| position.abs_diff(self.position));
        self.position = position.unwrap_or(self.position);
        position.is_some()
    }

    fn give_back(&mut self, low: Value, high: Var, stops: &dyn Fn(u8) -> bool) -> bool {
        let (low, high) = (self.value(low), self.read(high));
        let found = (low..high).rfind(|&at| stops(self.text.bytes[at]));
        self.work += high - found.unwrap_or(low);
        self.position = found.unwrap_or(self.position);
        found.is_some()
    }

    fn test(&mut self, test: &Test) -> bool {
        let (text, at, &Query { from, flags, .. }) = (self.text, self.position, self.query);
        match test {
            Test::Bytes(sets) => (at..).zip(sets).all(|(at, &set)| self.has_byte(at, set)),
            Test::Chars(set, count) => {
                self.move_to(self.walk(|text, at| text.member_end(set, at)).nth(*count as usize))
            }
            Test::Grapheme => self.move_to(text.grapheme_end(at)),
            Test::Retreat(count) => self.move_to(self.walk(Text::step_back).nth(*count as usize)),
            Test::GiveBack { set, low, high } => {
                self.give_back(*low, *high, &|byte| set.contains(byte))
            }
            Test::GiveBackToEcho { of, low, high } => {
                let echo = self.query.haystack.get(self.read(*of)).copied();
                self.give_back(*low, *high, &|byte| Some(byte) == echo)
            }
            Test::Repeats(slot, case) => {
                let span = self.read(Var::Slot(*slot))..self.read(Var::Slot(slot + 1));
                let wanted = self.query.haystack.get(span).unwrap_or_default();
                self.move_to(text.repeat_end(at, wanted, *case))
            }
            Test::Word { table, next } => self.word(&self.flow.words[*table], *next),
            Test::Look(look) => text.holds(look, at, from, flags),
            Test::ScriptRun(start) => text.is_script_run(self.read(*start), at),
            Test::Equal(left, right) => self.value(*left) == self.value(*right),
            Test::Less(left, right) => self.value(*left) < self.value(*right),
            Test::Push(vars) => {
                self.forgotten = self.forgotten.max(self.stack.len().saturating_sub(self.memory));
                vars.iter().for_each(|&var| self.stack.push(self.read(var)));
                self.deepest = self.deepest.max(self.stack.len());
                true
            }
            Test::Remembers(words) => self.stack.len() >= self.forgotten + words,
            Test::Respills => {
                self.truncate(0);
                self.slots.len() > 2
                    && std::mem::replace(&mut self.memory, usize::MAX) != usize::MAX
            }
            Test::Step => {
                self.blocks_without_step = 0;
                self.steps_left.checked_sub(1).map(|left| self.steps_left = left).is_some()
            }
            Test::Callout(callout, start) => {
                let (index, start, slots) = (callout.0 as usize, self.read(*start), &*self.slots);
                let visit = runtime::CalloutVisit { index, start, position: at, slots };
                self.callout.as_mut().is_none_or(|callout| callout(visit))
            }
            Test::InCredit => self.steps_left > 0,
            Test::RefusedEmpty(start) => flags.refuse_empty(from, self.read(*start), at),
            Test::MayEnd => flags.accept_end(text.bytes, at),
            Test::Anchored => flags.has(Flags::ANCHORED),
            Test::ToEnd => flags.has(Flags::TO_END),
            Test::InsideChar => text.is_inside_character(at),
            Test::InsideCrLf => text.is_inside_crlf(at),
            Test::Candidate => {
                assert!(!self.prefilters.is_empty(), "no prefilter is planned");
                let candidate =
                    runtime::next_start(self.prefilters, &mut self.state.starts, text.bytes, at);
                self.move_to(candidate.map(|at| at.next_multiple_of(text.unit())))
            }
            Test::Dfa => {
                let dfa = self.plan.dfa.as_ref().expect("a DFA is planned");
                self.move_to(forms::attempt(
                    dfa,
                    self.plan.settings.encoding,
                    text.bytes,
                    at,
                    flags,
                ))
            }
            Test::SpanOnly => self.slots.len() == 2,
        }
    }

    fn word(&mut self, table: &flow::WordTable, next: Var) -> bool {
        let words = runtime::Words { narrow: &table.narrow, wide: &table.wide, trie: &table.trie };
        let encoding = self.plan.settings.encoding;
        let found =
            forms::first_word(&words, encoding, self.text.bytes, self.position, self.read(next));
        found.inspect(|&(number, _)| self.write(next, number + 1));
        self.move_to(found.map(|(_, end)| end))
    }
}
