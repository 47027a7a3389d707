//! Thompson's construction, back to front: each node is given the state that follows it.
//!
//! So a node returns only its entry, and no list of loose ends is patched. For `a*b`, state 0 fails
//! and state 1 matches. Then `b` is state 2, which leads to 1. The loop's split is 3, and `a` is 4,
//! which leads back to it. The split prefers 4 to 2, as the loop is greedy, and is the start.
//!
//! A counted repeat is unrolled, from its last iteration to its first. Its body is built once, and
//! the other iterations are copies of those states with their numbers shifted.

use super::nfa::{FAIL, Irregular, KEEP_SLOT, MAX_STATES, Nfa, Op, Scope, State, StateId};
use super::unsupported::{Unsupported, UnsupportedReason};
use super::{one_way, product};
use crate::analysis::{Anchor, Length};
use crate::hir::{Assertion, Behind, Condition, Conditional, Hir, Kind, Look, Node, Repeat, Verb};
use crate::ordered::Map;
use crate::sets::CharSet;
use crate::span::Span;

type Built = Result<StateId, Unsupported>;

/// The automaton of a pattern.
pub fn build(hir: &Hir) -> Result<Nfa, Unsupported> {
    let has_code_unit = hir.root.find(&|kind| matches!(kind, Kind::CodeUnit)).is_some();
    let nfa = Nfa {
        states: Vec::new(),
        start: FAIL,
        sets: Vec::new(),
        settings: hir.settings.clone(),
        irregular: None,
        largest: hir.root.span,
        keeps: false,
        is_anchored: hir.settings.anchored || Anchor::of(&hir.root) >= Anchor::Search,
        bytewise: has_code_unit && hir.settings.encoding.has_sequences(),
        reach: 0,
    };
    let mut builder = Builder {
        nfa,
        set_ids: Map::default(),
        scope: Scope::Top,
        largest_size: 0,
        has_empty_loop: false,
    };
    builder.add(Op::Fail, 0, FAIL);
    let accept = builder.add(Op::Match, 0, FAIL);
    builder.nfa.start = builder.node(&hir.root, Ways::All, accept)?;
    let Builder { mut nfa, has_empty_loop, .. } = builder;
    if has_empty_loop || nfa.keeps {
        product::expand(&mut nfa);
    }
    if nfa.states.len() > MAX_STATES {
        return Err(Unsupported { span: nfa.largest, reason: UnsupportedReason::TooLarge });
    }
    Ok(nfa)
}

/// Which of a node's matches are wanted.
#[derive(Clone, Copy, PartialEq)]
enum Ways {
    All,
    /// Only for a node that passes [`one_way::can_commit`].
    First,
}

/// The states of one iteration of a repeat, from which the others are copied.
struct Template {
    first: StateId,
    end: StateId,
    entry: StateId,
    exit: StateId,
}

/// A repeat that is being unrolled.
struct Unrolling<'a> {
    body: &'a Node,
    span: Span,
    template: Option<Template>,
}

struct Builder {
    nfa: Nfa,
    set_ids: Map<CharSet, u32>,
    scope: Scope,
    largest_size: usize,
    has_empty_loop: bool,
}

impl Builder {
    fn next_id(&self) -> StateId {
        self.nfa.states.len() as StateId
    }

    fn add(&mut self, op: Op, arg: u32, next: StateId) -> StateId {
        self.nfa.states.push(State { op, scope: self.scope, arg, next });
        self.next_id() - 1
    }

    fn either(&mut self, first: StateId, second: StateId) -> StateId {
        self.add(Op::Split, second, first)
    }

    fn add_with_set(&mut self, op: Op, set: &CharSet, next: StateId) -> StateId {
        let id = *self.set_ids.get_or(set, &mut || {
            self.nfa.sets.push(set.clone());
            self.nfa.sets.len() as u32 - 1
        });
        self.add(op, id, next)
    }

    fn note_irregular(&mut self, span: Span, construct: Irregular) {
        if self.nfa.irregular.is_none_or(|(known, _)| span.start <= known.start) {
            self.nfa.irregular = Some((span, construct));
        }
    }

    fn node(&mut self, node: &Node, ways: Ways, next: StateId) -> Built {
        let refuse = |reason| Err(Unsupported { span: node.span, reason });
        match &node.kind {
            Kind::Empty | Kind::Callout(_) => Ok(next),
            Kind::Set(set) => Ok(self.set(set, next)),
            Kind::CodeUnit => Ok(self.add(Op::Byte, 0, next)),
            Kind::Grapheme => {
                self.note_irregular(node.span, Irregular::Grapheme);
                Ok(self.add(Op::Grapheme, 0, next))
            }
            Kind::Look(look) => Ok(self.look(look, next)),
            Kind::Concat(nodes) => self.concat(nodes, ways, next),
            Kind::Alternation(branches) => self.alternation(branches, ways, next),
            Kind::Repeat(repeat) => self.repeat(repeat, node.span, ways, next),
            Kind::Capture(group, body) => {
                let slot = group.start_slot() as u32;
                let close = self.add(Op::Save, slot + 1, next);
                let body = self.node(body, ways, close)?;
                Ok(self.add(Op::Save, slot, body))
            }
            Kind::Atomic(body) => self.atomic(body, node.span, next),
            Kind::Assertion(assertion) => self.assertion(assertion, node.span, next, FAIL),
            Kind::Behind(behind) => self.behind(behind, next),
            Kind::Conditional(conditional) => self.conditional(conditional, node.span, next),
            Kind::Keep => {
                self.nfa.keeps = true;
                Ok(self.add(Op::Save, KEEP_SLOT, next))
            }
            Kind::Backreference(_) => refuse(UnsupportedReason::Backreference),
            Kind::Call { .. } => refuse(UnsupportedReason::Call),
            Kind::ScriptRun(_) => refuse(UnsupportedReason::ScriptRun),
            Kind::Verb(Verb::Name(mark)) => Ok(self.add(Op::Mark, mark.0, next)),
            Kind::Verb(_) => refuse(UnsupportedReason::Verb),
        }
    }

    fn set(&mut self, set: &CharSet, next: StateId) -> StateId {
        if self.nfa.bytewise {
            return self.set_by_bytes(set, next);
        }
        match set.as_single() {
            Some(character) => self.add(Op::Char, character, next),
            None => self.add_with_set(Op::Set, set, next),
        }
    }

    /// Tests the character and then consumes its code units one by one, in step with any `\C`.
    fn set_by_bytes(&mut self, set: &CharSet, next: StateId) -> StateId {
        let (mut entry, mut bytes) = (FAIL, next);
        let lengths: &[_] = match self.nfa.settings.encoding.is_utf8() {
            true => &[(0, 0x7F), (0x80, 0x7FF), (0x800, 0xFFFF), (0x1_0000, 0x10_FFFF)],
            false => &[(0, 0xFFFF), (0x1_0000, 0x10_FFFF)],
        };
        for &(low, high) in lengths {
            if set.overlaps(low, 0x10_FFFF) {
                bytes = self.add(Op::Byte, 0, bytes);
                let members = set.intersection(&CharSet::range(low, high));
                let test = self.add_with_set(Op::Next, &members, bytes);
                entry = if entry == FAIL { test } else { self.either(entry, test) };
            }
        }
        if entry == FAIL { self.add(Op::Fail, 0, FAIL) } else { entry }
    }

    fn look(&mut self, look: &Look, next: StateId) -> StateId {
        let (op, set) = match look {
            Look::Start => (Op::Start, None),
            Look::End => (Op::End, None),
            Look::EndOrFinalNewline => (Op::EndOrFinalNewline, None),
            Look::SearchStart => (Op::SearchStart, None),
            Look::Circumflex => (Op::Circumflex, None),
            Look::LineStart => (Op::LineStart, None),
            Look::Dollar => (Op::Dollar, None),
            Look::DollarEndOnly => (Op::DollarEndOnly, None),
            Look::LineEnd => (Op::LineEnd, None),
            Look::NotBeforeCrLf => (Op::NotBeforeCrLf, None),
            Look::WordBoundary { word, negated: false } => (Op::Boundary, Some(word)),
            Look::WordBoundary { word, negated: true } => (Op::NotBoundary, Some(word)),
            Look::Next { set, negated: false } => (Op::Next, Some(set)),
            Look::Next { set, negated: true } => (Op::NotNext, Some(set)),
            Look::Previous { set, negated: false } => (Op::Previous, Some(set)),
            Look::Previous { set, negated: true } => (Op::NotPrevious, Some(set)),
        };
        match set {
            Some(set) => self.add_with_set(op, set, next),
            None => self.add(op, 0, next),
        }
    }

    fn concat(&mut self, nodes: &[Node], mut ways: Ways, mut next: StateId) -> Built {
        for node in nodes.iter().rev() {
            next = self.node(node, ways, next)?;
            ways = Ways::All;
        }
        Ok(next)
    }

    fn alternation(&mut self, branches: &[Node], ways: Ways, next: StateId) -> Built {
        if ways == Ways::First
            && let Some((pair, single)) = one_way::line_break(branches)
        {
            let pair = self.node(pair, ways, next)?;
            let single = self.node(single, ways, next)?;
            let alone = self.add(Op::NotBeforeCrLf, 0, single);
            return Ok(self.either(pair, alone));
        }
        let mut rest = FAIL;
        for branch in branches.iter().rev() {
            let branch = self.node(branch, ways, next)?;
            rest = if rest == FAIL { branch } else { self.either(branch, rest) };
        }
        Ok(if rest == FAIL { self.add(Op::Fail, 0, FAIL) } else { rest })
    }

    fn repeat(&mut self, repeat: &Repeat, span: Span, ways: Ways, next: StateId) -> Built {
        let Repeat { ref body, mut min, mut max, greedy } = *repeat;
        let before = self.nfa.states.len();
        let mut unrolling = Unrolling { body, span, template: None };
        let mut stop = next;
        if let (Ways::First, Kind::Set(set)) = (ways, &body.kind) {
            if greedy && max != Some(min) {
                stop = self.add_with_set(Op::NotNext, set, next);
            } else {
                max = Some(min);
            }
        }
        let mut entry = next;
        if let Some(max) = max {
            for _ in min..max {
                let more = self.iteration(&mut unrolling, entry)?;
                entry = if greedy { self.either(more, stop) } else { self.either(stop, more) };
                self.check_size(span)?;
            }
        } else {
            let (choice, again) = self.unbounded(&mut unrolling, greedy, stop)?;
            entry = if min == 0 { choice } else { again };
            min = min.saturating_sub(1);
        }
        for _ in 0..min {
            let earlier = self.iteration(&mut unrolling, entry)?;
            if earlier == entry {
                break;
            }
            entry = earlier;
        }
        let size = self.nfa.states.len() - before;
        if max.unwrap_or(min) > 1 && size > self.largest_size {
            (self.largest_size, self.nfa.largest) = (size, span);
        }
        Ok(entry)
    }

    /// A loop: the state that chooses whether to iterate, and the one that iterates.
    fn unbounded(
        &mut self,
        unrolling: &mut Unrolling<'_>,
        greedy: bool,
        stop: StateId,
    ) -> Result<(StateId, StateId), Unsupported> {
        let choice = self.either(stop, stop);
        let again = if Length::of(unrolling.body, self.nfa.settings.encoding).min == 0 {
            self.has_empty_loop = true;
            let leave = self.add(Op::Leave, choice, stop);
            let body = self.iteration(unrolling, leave)?;
            self.add(Op::Enter, 0, body)
        } else {
            self.iteration(unrolling, choice)?
        };
        let state = &mut self.nfa.states[choice as usize];
        *(if greedy { &mut state.next } else { &mut state.arg }) = again;
        Ok((choice, again))
    }

    /// One more iteration, before `next`. Only the first is built from the tree.
    fn iteration(&mut self, unrolling: &mut Unrolling<'_>, next: StateId) -> Built {
        let Some(Template { first, end, entry, exit }) = unrolling.template else {
            let first = self.next_id();
            let entry = self.node(unrolling.body, Ways::All, next)?;
            unrolling.template = Some(Template { first, end: self.next_id(), entry, exit: next });
            return Ok(entry);
        };
        let shift = self.next_id() - first;
        let moved = |id: StateId| match id {
            _ if id >= first => id + shift,
            _ if id == exit => next,
            _ => {
                debug_assert_eq!(id, FAIL, "an iteration is left only by its exit, or by failing");
                id
            }
        };
        let mut id = first;
        while id < end {
            let mut state = self.nfa.states[id as usize];
            state.next = moved(state.next);
            if state.op.branches() {
                state.arg = moved(state.arg);
            }
            self.nfa.states.push(state);
            id += 1;
        }
        self.check_size(unrolling.span)?;
        Ok(moved(entry))
    }

    fn check_size(&self, span: Span) -> Result<(), Unsupported> {
        if self.nfa.states.len() > MAX_STATES {
            return Err(Unsupported { span, reason: UnsupportedReason::TooLarge });
        }
        Ok(())
    }

    /// `body` and then a state of `close`, both in `scope`.
    fn enclosed(&mut self, body: &Node, scope: Scope, close: Op, next: StateId) -> Built {
        let outer = std::mem::replace(&mut self.scope, scope);
        let close = self.add(close, 0, next);
        let entry = self.node(body, Ways::All, close);
        self.scope = outer;
        entry
    }

    fn atomic(&mut self, body: &Node, span: Span, next: StateId) -> Built {
        if one_way::can_commit(body) {
            return self.node(body, Ways::First, next);
        }
        self.note_irregular(span, Irregular::Atomic);
        let body = self.enclosed(body, Scope::Atomic, Op::Commit, next)?;
        Ok(self.add(Op::Atomic, 0, body))
    }

    /// One that is not atomic is built as if it were: nothing here reads a group, so what
    /// follows fails after every match of the body if it fails after the first.
    fn assertion(&mut self, test: &Assertion, span: Span, yes: StateId, no: StateId) -> Built {
        if !test.scanned.is_empty() {
            return Err(Unsupported { span, reason: UnsupportedReason::Scan });
        }
        if let Some(look) = test.as_look(false) {
            let holds = self.look(&look, yes);
            let Some(opposite) = test.as_look(true).filter(|_| no != FAIL) else {
                return Ok(holds);
            };
            let fails = self.look(&opposite, no);
            return Ok(self.either(holds, fails));
        }
        self.note_irregular(span, Irregular::Assertion);
        let scope = Scope::of_assertion(&test.body);
        let body = self.enclosed(&test.body, scope, Op::Succeed, FAIL)?;
        let (matched, failed) = if test.negated { (no, yes) } else { (yes, no) };
        let outcomes = self.add(Op::Outcomes, failed, matched);
        Ok(self.add(Op::Assert, body, outcomes))
    }

    fn behind(&mut self, behind: &Behind, next: StateId) -> Built {
        let Behind { ref body, min, max } = *behind;
        self.nfa.reach = self.nfa.reach.saturating_add(max);
        let end = if min < max { self.add(Op::AtOrigin, 0, next) } else { next };
        let entry = self.node(body, Ways::All, end)?;
        let mut steps = self.add(Op::Back, min, entry);
        for length in min + 1..=max {
            let further = self.add(Op::Back, length, entry);
            steps = self.either(further, steps);
            self.check_size(body.span)?;
        }
        Ok(steps)
    }

    fn conditional(&mut self, conditional: &Conditional, span: Span, next: StateId) -> Built {
        let Conditional { condition, yes, no } = conditional;
        let test = match condition {
            Condition::Constant(holds) => {
                return self.node(if *holds { yes } else { no }, Ways::All, next);
            }
            Condition::Assertion(test) => test,
            _ => return Err(Unsupported { span, reason: UnsupportedReason::GroupCondition }),
        };
        let (yes, no) = (self.node(yes, Ways::All, next)?, self.node(no, Ways::All, next)?);
        if let Kind::Assertion(assertion) = &test.kind {
            return self.assertion(assertion, test.span, yes, no);
        }
        let body = test.clone();
        let assertion = Assertion { body, negated: false, atomic: true, scanned: Vec::new() };
        self.assertion(&assertion, test.span, yes, no)
    }
}
