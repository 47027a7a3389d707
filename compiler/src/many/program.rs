//! A rule as a program for the runtime's backtracker.
//!
//! It is built from its end, so that each step knows what can follow it: a run that nothing could
//! be given back to is possessive, and a fork tests the next byte before it opens a choice.
//!
//! A second program reads the part before the needles backwards. Both can be entered at a needle's
//! pivot. Each link also has a short cut for a search that only asks whether there is a match: it
//! passes over the recording of groups, and ends as soon as all that is left is optional.

use ctpcre_formats::set::records::{NEGATED, NONE, Op, Test};

use super::outlook::{Direction, Outlook, Viewer};
use super::shapes::{Shapes, Text};
use super::step::{Link, Step};
use super::tables::Tables;
use crate::analysis::Length;
use crate::hir::{Assertion, Hir, Kind, Look, Node, Repeat, Verb};
use crate::ordered::Map;
use crate::sets::{ByteSet, CharSet};

/// The most steps in a program, whose links have 16 bits.
const MOST_STEPS: usize = 60_000;
/// The most steps that copies of a repeated group may add to a program.
const MOST_COPIED: usize = 2_000;

const FAIL: u16 = 0;
const SUCCEED: u16 = 1;
const ACCEPT: u16 = 2;

/// The programs of one rule.
pub struct Program {
    pub steps: Vec<Step>,
    pub entry: Link,
    /// The bytes with which a match can start.
    pub first: ByteSet,
    /// For each pivot, by its address, the step to go forwards from and that to go backwards from.
    pivots: Map<*const Node, [u16; 2]>,
    /// Whether it ever keeps a choice.
    pub has_choice: bool,
}

impl Program {
    /// The programs of `hir`, if the backtracker has all that it uses.
    pub fn new<'a>(
        hir: &Hir,
        pivots: impl Iterator<Item = &'a Node>,
        shapes: &mut Shapes,
        tables: &mut Tables,
    ) -> Option<Self> {
        let mut steps = Map::default();
        pivots.for_each(|pivot| _ = steps.get_or(&&raw const *pivot, &mut || [NONE; 2]));
        let (count, pivots) = (steps.entries().len(), steps);
        let mut builder = Builder {
            viewer: Viewer { shapes, encoding: hir.settings.encoding },
            newline: tables.newline(&hir.settings),
            tables,
            steps: [Op::Fail, Op::Succeed, Op::Accept].map(|op| Step::new(op, [FAIL; 2])).into(),
            unseen: count,
            pivots,
            direction: Direction::Forward,
            scope: Scope::Top,
            has_choice: false,
            copied: 0,
        };
        let start = builder.node(&hir.root, Entry { link: [ACCEPT, SUCCEED], ..Entry::END })?;
        let (length, has_choice) = (builder.steps.len(), builder.has_choice);
        (builder.direction, builder.unseen) = (Direction::Backward, count);
        if builder.unseen > 0 && builder.node(&hir.root, Entry::END).is_none() {
            builder.steps.truncate(length);
            builder.pivots.entries().iter_mut().for_each(|(_, steps)| steps[1] = NONE);
        }
        let Builder { steps, pivots, .. } = builder;
        let has_choice = has_choice || steps[length..].iter().any(|step| step.op == Op::Lazy);
        Some(Self { steps, entry: start.link, first: start.first, pivots, has_choice })
    }

    /// The steps that go forwards and backwards from a pivot.
    pub fn at(&self, pivot: Option<&Node>) -> [u16; 2] {
        pivot.and_then(|pivot| self.pivots.get(&&raw const *pivot)).copied().unwrap_or([NONE; 2])
    }
}

/// A way into the part of a program that is built.
#[derive(Clone, Copy)]
struct Entry {
    link: Link,
    /// The bytes ahead with which it can succeed.
    first: ByteSet,
    /// The rarest bytes that it needs at a fixed distance, going forwards, with that distance.
    landmark: Option<(u8, ByteSet)>,
}

impl Entry {
    const END: Self = Self { link: [SUCCEED; 2], first: ByteSet::ALL, landmark: None };
}

#[derive(Clone, Copy, PartialEq)]
enum Scope {
    Top,
    Assertion,
    /// Where the end of a match counts, so that there is no short cut.
    Atomic,
}

struct Builder<'a> {
    viewer: Viewer<'a>,
    tables: &'a mut Tables,
    newline: u16,
    steps: Vec<Step>,
    pivots: Map<*const Node, [u16; 2]>,
    /// The pivots that this direction has not reached.
    unseen: usize,
    direction: Direction,
    scope: Scope,
    has_choice: bool,
    copied: usize,
}

impl Builder<'_> {
    fn add(&mut self, step: Step, first: ByteSet) -> Option<Entry> {
        let id = self.steps.len();
        self.steps.push(step);
        (id < MOST_STEPS).then_some(Entry { link: [id as u16; 2], first, landmark: None })
    }

    fn is_backward(&self) -> bool {
        self.direction == Direction::Backward
    }

    /// Whether a search for existence has nothing left to do at `entry`.
    fn is_sure(&self, entry: Entry) -> bool {
        entry.link[1] == SUCCEED && self.scope != Scope::Atomic
    }

    fn node(&mut self, node: &Node, next: Entry) -> Option<Entry> {
        match &node.kind {
            Kind::Concat(nodes) => self.sequence(nodes, next),
            _ => self.sequence(std::slice::from_ref(node), next),
        }
    }

    fn sequence(&mut self, mut nodes: &[Node], mut next: Entry) -> Option<Entry> {
        while !nodes.is_empty() {
            if self.is_backward() {
                self.note_pivot(&nodes[0], next);
                if self.unseen == 0 {
                    break;
                }
            }
            let (count, entry) = match self.text(nodes, next)? {
                (0, _) => (
                    1,
                    self.item(&nodes[if self.is_backward() { 0 } else { nodes.len() - 1 }], next)?,
                ),
                text => text,
            };
            next = entry;
            if self.is_backward() {
                nodes = &nodes[count..];
            } else {
                self.note_pivot(&nodes[nodes.len() - count], next);
                nodes = &nodes[..nodes.len() - count];
            }
        }
        Some(next)
    }

    fn note_pivot(&mut self, node: &Node, entry: Entry) {
        let side = usize::from(self.is_backward());
        if let Some(steps) = self.pivots.get_mut(&&raw const *node) {
            self.unseen -= usize::from(steps[side] == NONE);
            steps[side] = entry.link[1];
        }
    }

    /// Compares as many of the far `nodes` as one mask can, and gives their number.
    fn text(&mut self, nodes: &[Node], next: Entry) -> Option<(usize, Entry)> {
        let (mut places, mut count) = (Vec::new(), 0);
        while count < nodes.len() {
            let node = &nodes[if self.is_backward() { count } else { nodes.len() - 1 - count }];
            let Kind::Set(set) = &node.kind else { break };
            let shape = self.viewer.shapes.of(set, self.viewer.encoding);
            let fits = |more: &Vec<ByteSet>| {
                places.len() + more.len() <= 8
                    && more.iter().map(|place| place.len()).product::<usize>() == set.len()
            };
            let Some(mut more) = shape.places().filter(fits) else { break };
            if !more.iter().all(|&place| self.viewer.shapes.class(place).is_exact) {
                break;
            }
            if !self.is_backward() {
                more.reverse();
            }
            places.extend(more);
            count += 1;
        }
        let Some(&first) = places.last() else { return Some((0, next)) };
        if !self.is_backward() {
            places.reverse();
        }
        let text = Text::of(places.iter().map(|&place| self.viewer.shapes.class(place)));
        let step = Step { detail: places.len() as u8, text, ..Step::new(Op::Text, next.link) };
        let landmark = self.landmark(&places, next);
        Some((count, Entry { landmark, ..self.add(step, first)? }))
    }

    /// The landmark before `places`, which `next` follows.
    fn landmark(&mut self, places: &[ByteSet], next: Entry) -> Option<(u8, ByteSet)> {
        let later =
            next.landmark.and_then(|it| Some((it.0.checked_add(places.len() as u8)?, it.1)));
        let all = (0..).zip(places.iter().copied()).chain(later);
        all.min_by_key(|it| self.viewer.shapes.class(it.1).share.to_bits())
    }

    fn item(&mut self, node: &Node, next: Entry) -> Option<Entry> {
        match &node.kind {
            Kind::Empty | Kind::Verb(Verb::Name(_)) => Some(next),
            Kind::Set(set) => self.run(set, (1, Some(1)), Op::Possessive, next),
            Kind::Look(look) => self.look(look, next),
            Kind::Concat(nodes) => self.sequence(nodes, next),
            Kind::Alternation(branches) => {
                let mut rest = None;
                for branch in branches.iter().rev() {
                    let branch = self.node(branch, next)?;
                    rest = Some(rest.map_or(Some(branch), |rest| self.fork(branch, rest))?);
                }
                rest
            }
            Kind::Repeat(repeat) => self.repeat(repeat, next),
            Kind::Capture(..) if self.scope != Scope::Top => None,
            Kind::Capture(_, body) if self.is_backward() => self.node(body, next),
            Kind::Capture(group, body) => {
                let slot = u16::try_from(group.start_slot() + 1).ok()?;
                let close = self.save(slot, next)?;
                let body = self.node(body, close)?;
                self.save(slot - 1, body)
            }
            Kind::Atomic(body) => self.atomic(body, next),
            Kind::Assertion(assertion) => self.assertion(assertion, next),
            _ => None,
        }
    }

    fn save(&mut self, slot: u16, next: Entry) -> Option<Entry> {
        let entry =
            self.add(Step { argument: slot, ..Step::new(Op::Save, next.link) }, next.first)?;
        Some(Entry { link: [entry.link[0], next.link[1]], ..next })
    }

    fn fork_step(&mut self, first: Entry, second: Entry) -> Step {
        self.has_choice |= first.first.intersects(second.first) || !self.is_backward();
        let [argument, guard] = [first, second].map(|way| self.tables.byte_set(way.first));
        Step { argument, guard, other: second.link, ..Step::new(Op::Fork, first.link) }
    }

    fn fork(&mut self, first: Entry, second: Entry) -> Option<Entry> {
        let step = self.fork_step(first, second);
        let mut entry = self.add(step, first.first | second.first)?;
        if self.is_sure(first) || self.is_sure(second) {
            entry.link[1] = SUCCEED;
        }
        Some(entry)
    }

    fn with_set(&mut self, set: &CharSet, step: Step) -> Step {
        let shape = self.viewer.shapes.of(set, self.viewer.encoding);
        let wide = if shape.is_narrow() { NONE } else { self.tables.class(set) };
        Step { argument: self.tables.byte_set(shape.narrow), wide, ..step }
    }

    fn run(
        &mut self,
        set: &CharSet,
        (min, max): (u32, Option<u32>),
        op: Op,
        next: Entry,
    ) -> Option<Entry> {
        let count = |count: u32| u16::try_from(count).ok().filter(|&count| count != NONE);
        let (least, most) = (count(min)?, max.map_or(Some(NONE), count)?);
        let shape = self.viewer.shapes.of(set, self.viewer.encoding);
        let near = if self.is_backward() { shape.last } else { shape.first };
        let op = if least == most || !near.intersects(next.first) { Op::Possessive } else { op };
        let landmark = next.landmark.filter(|_| op == Op::Greedy && shape.is_narrow());
        let guard = match op {
            Op::Lazy => shape.narrow & !next.first,
            Op::Greedy if !shape.is_narrow() => next.first & !ByteSet::CONTINUATION,
            Op::Greedy => landmark.map_or(next.first, |it| it.1),
            _ => shape.narrow,
        };
        self.has_choice |= op != Op::Possessive;
        let step =
            Step { least, most, guard: self.tables.byte_set(guard), ..Step::new(op, next.link) };
        let step = self.with_set(set, Step { detail: landmark.map_or(0, |it| it.0), ..step });
        let mut entry = self.add(step, if min == 0 { near | next.first } else { near })?;
        if shape.is_narrow() && (least, most) == (1, 1) {
            entry.landmark = self.landmark(&[shape.narrow], next);
        }
        if self.is_sure(next) && least != most {
            let shortest = Step { op: Op::Possessive, most: least, ..step };
            entry.link[1] = if least == 0 { SUCCEED } else { self.add(shortest, near)?.link[1] };
        }
        Some(entry)
    }

    fn repeat(&mut self, repeat: &Repeat, next: Entry) -> Option<Entry> {
        let Repeat { ref body, min, max, greedy } = *repeat;
        // Backwards only existence is asked, which the shortest way proves soonest.
        let greedy = greedy && !self.is_backward();
        if let Kind::Set(set) = &body.kind {
            return self.run(set, (min, max), if greedy { Op::Greedy } else { Op::Lazy }, next);
        }
        let ordered = |more, stop| if greedy { (more, stop) } else { (stop, more) };
        let (mut entry, mut copies) = (next, min);
        if let Some(max) = max {
            for count in min..max {
                let (first, second) = ordered(self.copy(body, entry, count > 0)?, next);
                entry = self.fork(first, second)?;
            }
        } else {
            if Length::of(body, self.viewer.encoding).min == 0 {
                return None;
            }
            let opening = self.viewer.through(body, &Outlook::OPEN, self.direction).places[0];
            let mut choice = self.add(Step::new(Op::Fail, [FAIL; 2]), opening | next.first)?;
            let id = usize::from(choice.link[0]);
            if self.is_sure(next) {
                choice.link[1] = SUCCEED;
            }
            let again = self.node(body, choice)?;
            let (first, second) = ordered(again, next);
            self.steps[id] = self.fork_step(first, second);
            (entry, copies) = if min == 0 { (choice, 0) } else { (again, min - 1) };
        }
        (0..copies).try_fold(entry, |entry, count| self.copy(body, entry, count > 0))
    }

    fn copy(&mut self, body: &Node, next: Entry, is_extra: bool) -> Option<Entry> {
        let before = self.steps.len();
        let entry = self.node(body, next)?;
        self.copied += if is_extra { 1 + self.steps.len() - before } else { 0 };
        (self.copied <= MOST_COPIED).then_some(entry)
    }

    fn look(&mut self, look: &Look, next: Entry) -> Option<Entry> {
        let (test, set) = match look {
            Look::Start => (Test::Start, None),
            Look::End => (Test::End, None),
            Look::EndOrFinalNewline => (Test::EndOrFinalNewline, None),
            Look::SearchStart => return None,
            Look::Circumflex => (Test::Circumflex, None),
            Look::LineStart => (Test::LineStart, None),
            Look::Dollar => (Test::Dollar, None),
            Look::DollarEndOnly => (Test::DollarEndOnly, None),
            Look::LineEnd => (Test::LineEnd, None),
            Look::NotBeforeCrLf => (Test::NotBeforeCrLf, None),
            Look::WordBoundary { word, negated } => (Test::Boundary, Some((word, negated))),
            Look::Next { set, negated } => (Test::Next, Some((set, negated))),
            Look::Previous { set, negated } => (Test::Previous, Some((set, negated))),
        };
        let mut step =
            Step { detail: test as u8, argument: self.newline, ..Step::new(Op::Look, next.link) };
        if let Some((set, &negated)) = set {
            step = self.with_set(set, step);
            step.detail |= if negated { NEGATED } else { 0 };
        }
        let first = next.first & self.viewer.allowed(look, self.direction);
        self.add(step, first)
    }

    /// A body that is run forwards by itself.
    fn enclosed(&mut self, body: &Node, scope: Scope) -> Option<Entry> {
        let outer = (self.scope, self.direction);
        (self.scope, self.direction, self.has_choice) = (scope, Direction::Forward, true);
        let entry = self.node(body, Entry::END);
        (self.scope, self.direction) = outer;
        entry
    }

    fn atomic(&mut self, body: &Node, next: Entry) -> Option<Entry> {
        if let Kind::Repeat(repeat) = &body.kind
            && let Repeat { body: Node { kind: Kind::Set(set), .. }, min, max, greedy: true } =
                &**repeat
        {
            if !self.is_backward() {
                return self.run(set, (*min, *max), Op::Possessive, next);
            } else if max.is_none() {
                let run = self.run(set, (*min, None), Op::Lazy, next)?;
                return self.look(&Look::Next { set: set.clone(), negated: true }, run);
            }
        }
        if self.is_backward() {
            return None;
        }
        let body = self.enclosed(body, Scope::Atomic)?;
        self.add(Step { other: body.link, ..Step::new(Op::Atomic, next.link) }, body.first)
    }

    fn assertion(&mut self, assertion: &Assertion, next: Entry) -> Option<Entry> {
        let Assertion { body, negated, scanned, .. } = assertion;
        let branches = match &body.kind {
            _ if !scanned.is_empty() => return None,
            Kind::Alternation(all) if all.iter().all(|it| matches!(it.kind, Kind::Behind(_))) => {
                &all[..]
            }
            _ => std::slice::from_ref(body),
        };
        let mut all = None;
        for branch in branches {
            let (body, back) = match &branch.kind {
                Kind::Behind(behind) if behind.min == behind.max => (&behind.body, behind.min),
                _ => (branch, 0),
            };
            // A negated one must fail in each branch, and any other succeed in one.
            let after = all.filter(|_| *negated).unwrap_or(next);
            let step = Step {
                detail: if *negated { NEGATED } else { 0 },
                argument: back.try_into().ok()?,
                wide: if self.viewer.encoding.is_utf8() { 0 } else { NONE },
                other: self.enclosed(body, Scope::Assertion)?.link,
                ..Step::new(Op::Assert, after.link)
            };
            let entry = self.add(step, next.first)?;
            all = Some(all.filter(|_| !negated).map_or(Some(entry), |all| self.fork(entry, all))?);
        }
        all
    }
}
