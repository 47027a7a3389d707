//! The instructions of an outline: sequences, choices and loops.
//!
//! `(?:a|b)*c` is `Split 6, Split 4, Char a, Jump 5, Char b, SplitLazily 1, Char c, Match`. A
//! regular pattern has its repeats unrolled and records no groups, so that a place in the code
//! decides all that can follow. Any other counts in registers, and records the groups it reads.

use ctpcre_formats::outline::{HEADER, Op, register};

use super::Watcher;
use super::rule::{Rule, possessive_run};
use super::scopes::Scope;
use crate::hir::{GroupId, Kind, Look, Node, Repeat};
use crate::options::Newline;
use crate::ordered::Map;
use crate::sets::CharSet;

const FIXED_REGISTERS: u32 = register::FIRST_GROUP as u32;

/// The code of some patterns, as it is written.
#[derive(Default)]
pub struct Code {
    pub words: Vec<u32>,
    pub set_words: Vec<u32>,
    /// Where each set's words begin.
    pub sets: Map<CharSet, u32>,
    pub has_graphemes: bool,
    pub(super) needs_unicode: bool,
    is_regular: bool,
    /// The first of the two registers of each group that is recorded.
    pub(super) groups: Map<GroupId, u32>,
    /// The first register that no enclosing construct uses, and the most that that has been.
    pub(super) free: u32,
    registers: u32,
    /// Each call that has no target yet.
    pub(super) calls: Vec<(usize, GroupId)>,
    pub(super) scope: Scope,
    consumers: usize,
    choices: usize,
    /// How many iterations that may be empty enclose the node, and the most that that has been.
    empty_loops: (usize, usize),
}

impl Code {
    /// One program, in which each rule is a branch.
    pub fn regular(rules: &[Rule<'_>], is_anchored: bool) -> Self {
        let mut code = Self { is_regular: true, free: FIXED_REGISTERS, ..Self::default() };
        code.begin(&rules[0], is_anchored);
        code.branches(rules.len(), &mut |code, index| {
            code.node(&rules[index], rules[index].root())
        });
        code.add(Op::Match, 0);
        code.words[HEADER - 1] = code.here();
        code
    }

    /// A program for each rule. It records every group if `fills_slots`.
    pub fn general(rules: &[Rule<'_>], fills_slots: bool) -> Self {
        let mut code = Self::default();
        if rules.is_empty() {
            // The runtime takes empty data for data that its target could not hold.
            code.words = vec![0, code.set(&CharSet::default()), 0, Op::Fail as u32];
        }
        for rule in rules {
            let all = (1..=rule.hir.groups.len() as u32).map(GroupId);
            let recorded = all.filter(|group| fills_slots || rule.usage.read.contains(group));
            code.groups = recorded.zip((FIXED_REGISTERS..).step_by(2)).collect();
            code.free = FIXED_REGISTERS + 2 * code.groups.len() as u32;
            code.registers = code.registers.max(code.free);
            let header = code.words.len();
            code.begin(rule, rule.is_anchored());
            code.program(rule);
            code.words[header + HEADER - 1] = code.here();
        }
        code
    }

    fn begin(&mut self, rule: &Rule<'_>, is_anchored: bool) {
        let newlines = match rule.hir.settings.newline {
            Newline::CrLf => CharSet::default(),
            newline => newline.first_characters(),
        };
        let header: [u32; HEADER] = [rule.traits(is_anchored), self.set(&newlines), 0];
        self.words.extend(header);
    }

    pub fn watcher(&self) -> Watcher {
        if !self.is_regular {
            let registers = self.registers.max(FIXED_REGISTERS) as usize;
            return Watcher::Backtracker { registers, unicode: self.needs_unicode };
        }
        // One more thread can be stalled. A choice can be open once in each context.
        let contexts = 2 * (self.empty_loops.1 + 1);
        let steps = self.words.len().max(self.choices * contexts);
        Watcher::Threads { threads: self.consumers + 1, steps }
    }

    pub(super) fn here(&self) -> u32 {
        self.words.len() as u32
    }

    /// Adds an instruction, and returns its place.
    pub(super) fn add(&mut self, op: Op, argument: u32) -> usize {
        debug_assert!(argument < 1 << 24, "no pattern that builds is that large");
        self.choices += usize::from(matches!(op, Op::Split | Op::SplitLazily));
        self.words.push(op as u32 | argument << 8);
        self.words.len() - 1
    }

    pub(super) fn add_with(&mut self, op: Op, argument: u32, operands: &[u32]) -> usize {
        let place = self.add(op, argument);
        self.words.extend_from_slice(operands);
        place
    }

    /// Makes the instruction at `place` lead to the next one that is added.
    pub(super) fn land(&mut self, place: usize) {
        self.words[place] |= self.here() << 8;
    }

    /// Takes a register until the node that is being written ends.
    pub(super) fn register(&mut self) -> u32 {
        self.free += 1;
        self.registers = self.registers.max(self.free);
        self.free - 1
    }

    /// Adds an instruction that writes to a new register, and returns that.
    pub(super) fn save(&mut self, op: Op) -> u32 {
        let register = self.register();
        self.add(op, register);
        register
    }

    fn set(&mut self, set: &CharSet) -> u32 {
        if let Some(&place) = self.sets.get(set) {
            return place;
        }
        let (place, words) = (self.set_words.len(), &mut self.set_words);
        let mut ascii = 0_u128;
        words.extend([0; 5]);
        for &(low, high) in set.ranges() {
            if low < 0x80 {
                ascii |= u128::MAX << low & u128::MAX >> (0x7F - high.min(0x7F));
            }
            if high >= 0x80 {
                words.extend_from_slice(&[low, high + 1]);
            }
        }
        let head = [0, 32, 64, 96].map(|shift| (ascii >> shift) as u32);
        words[place..place + 4].copy_from_slice(&head);
        words[place + 4] = (words.len() - place - 5) as u32;
        self.sets.insert(set.clone(), place as u32);
        place as u32
    }

    pub(super) fn node(&mut self, rule: &Rule<'_>, node: &Node) {
        let free = self.free;
        match &node.kind {
            Kind::Empty | Kind::Callout(_) => {}
            Kind::Set(set) => self.character(set),
            Kind::Look(look) => self.look(look),
            Kind::Keep => _ = self.add(Op::Keep, 0),
            Kind::CodeUnit => _ = self.add(Op::Unit, 0),
            Kind::Grapheme => {
                (self.has_graphemes, self.needs_unicode) = (true, true);
                self.add(Op::Grapheme, 0);
            }
            Kind::Concat(nodes) => nodes.iter().for_each(|node| self.node(rule, node)),
            Kind::Alternation(nodes) => self.alternation(rule, nodes),
            Kind::Repeat(repeat) => self.repeat(rule, repeat),
            Kind::Capture(group, body) => self.capture(rule, *group, body),
            Kind::Atomic(body) => match possessive_run(body).filter(|_| self.is_regular) {
                Some(set) => {
                    self.node(rule, body);
                    self.look(&Look::Next { set: set.clone(), negated: true });
                }
                None => self.atomic(rule, body),
            },
            Kind::Assertion(assertion) => match assertion.as_look(false) {
                Some(look) => self.look(&look),
                None => self.assertion(rule, assertion),
            },
            Kind::Behind(behind) => self.behind(rule, behind),
            Kind::Backreference(reference) => self.backreference(reference),
            Kind::Conditional(conditional) => self.conditional(rule, conditional),
            Kind::Call { group, atomic } => {
                let place = self.add_with(Op::Call, 0, &[u32::from(*atomic)]);
                self.calls.push((place, *group));
            }
            Kind::ScriptRun(body) => {
                self.needs_unicode = true;
                let start = self.save(Op::Save);
                self.node(rule, body);
                self.add(Op::ScriptRun, start);
            }
            Kind::Verb(verb) => self.verb(rule, *verb),
        }
        self.free = free;
    }

    fn character(&mut self, set: &CharSet) {
        let (op, argument) = match *set.ranges() {
            [] => (Op::Fail, 0),
            // The runtime reads an argument as a `usize`, which may have 16 bits.
            [(low, high @ ..=0xFFFF)] if low == high => (Op::Char, low),
            _ => (Op::Set, self.set(set)),
        };
        self.consumers += 1;
        self.add(op, argument);
    }

    fn look(&mut self, look: &Look) {
        let mut either = |ops: [Op; 2], set, negated| (ops[usize::from(negated)], self.set(set));
        let (op, set) = match look {
            Look::Start => (Op::Start, 0),
            Look::End => (Op::End, 0),
            Look::EndOrFinalNewline => (Op::EndOrFinalNewline, 0),
            Look::SearchStart => (Op::SearchStart, 0),
            Look::Circumflex => (Op::Circumflex, 0),
            Look::LineStart => (Op::LineStart, 0),
            Look::Dollar => (Op::Dollar, 0),
            Look::DollarEndOnly => (Op::DollarEndOnly, 0),
            Look::LineEnd => (Op::LineEnd, 0),
            Look::NotBeforeCrLf => (Op::NotBeforeCrLf, 0),
            // No character can change the answer, so there is none to wait for.
            Look::Next { set, negated } if set.is_empty() => {
                either([Op::Previous, Op::NotPrevious], set, *negated)
            }
            Look::Next { set, negated } => either([Op::Next, Op::NotNext], set, *negated),
            Look::Previous { set, negated } => {
                either([Op::Previous, Op::NotPrevious], set, *negated)
            }
            Look::WordBoundary { word, negated } => {
                either([Op::Boundary, Op::NotBoundary], word, *negated)
            }
        };
        self.add(op, set);
    }

    pub(super) fn branches(&mut self, count: usize, write: &mut dyn FnMut(&mut Self, usize)) {
        let mut exits = Vec::new();
        for index in 0..count {
            let choice = (index + 1 < count).then(|| self.add(Op::Split, 0));
            write(self, index);
            if let Some(choice) = choice {
                exits.push(self.add(Op::Jump, 0));
                self.land(choice);
            }
        }
        if count == 0 {
            self.add(Op::Fail, 0);
        }
        exits.into_iter().for_each(|exit| self.land(exit));
    }

    fn repeat(&mut self, rule: &Rule<'_>, repeat: &Repeat) {
        let Repeat { ref body, min, max, greedy } = *repeat;
        if let (false, true, Kind::Set(set)) = (self.is_regular, greedy, &body.kind)
            && !set.is_empty()
        {
            let set = self.set(set);
            self.add_with(Op::Run, set, &[min, max.unwrap_or(u32::MAX)]);
            return;
        }
        let [enter, again] =
            if greedy { [Op::Split, Op::SplitLazily] } else { [Op::SplitLazily, Op::Split] };
        let mut exits = Vec::new();
        if !self.is_regular && max.unwrap_or(min) > 1 {
            let count = self.save(Op::Zero);
            let head = self.here();
            let required = self.add_with(Op::IfBelow, 0, &[count, min]);
            if let Some(max) = max {
                self.add_with(Op::IfBelow, self.here() + 4, &[count, max]);
                exits.push(self.add(Op::Jump, 0));
            }
            exits.push(self.add(enter, 0));
            self.land(required);
            self.add(Op::Increment, count);
            let start = self.iteration(rule, body, max.is_none());
            self.add_with(Op::IfBelow, head, &[count, min]);
            exits.extend(start.map(|start| self.add_with(Op::Leave, 0, &[start])));
            self.add(Op::Jump, head);
        } else if let Some(max) = max {
            for done in 0..max {
                exits.extend((done >= min).then(|| self.add(enter, 0)));
                self.node(rule, body);
            }
        } else {
            (1..min).for_each(|_| self.node(rule, body));
            exits.extend((min == 0).then(|| self.add(enter, 0)));
            let head = self.here();
            let start = self.iteration(rule, body, true);
            exits.extend(start.map(|start| self.add_with(Op::Leave, 0, &[start])));
            self.add(again, head);
        }
        exits.into_iter().for_each(|exit| self.land(exit));
    }

    /// Writes a loop's body. If an empty iteration ends the loop, returns where its start is saved.
    fn iteration(&mut self, rule: &Rule<'_>, body: &Node, is_unbounded: bool) -> Option<u32> {
        let start = (is_unbounded && rule.is_nullable(body)).then(|| self.save(Op::Enter));
        let (outer, most) = self.empty_loops;
        let depth = outer + usize::from(start.is_some());
        self.empty_loops = (depth, most.max(depth));
        self.node(rule, body);
        self.empty_loops.0 = outer;
        start
    }
}
