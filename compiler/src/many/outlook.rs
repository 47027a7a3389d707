//! What lies on one side of a point in a pattern.
//!
//! In `(?:ab|c)\d+=`, the outlook backwards from before `=` is a digit, then a digit or one of
//! `bc`, and so on. Each place is a union over all paths, so it says nothing of which go together.

use super::shapes::Shapes;
use crate::analysis::Length;
use crate::hir::{Encoding, Kind, Look, Node, Repeat};
use crate::sets::{ByteSet, CharSet};

/// How far an outlook sees: what a needle has after its first byte.
pub const DEPTH: usize = 5;

/// The way in which a pattern is read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Direction {
    Forward,
    Backward,
}

/// The text from a point to one end of a match, and a little beyond.
#[derive(Clone, Copy, Debug)]
pub struct Outlook {
    /// The bytes that can be at each distance, if the haystack has any there.
    pub places: [ByteSet; DEPTH],
    /// The bytes up to the match's end.
    pub length: Length,
    /// What those can be.
    pub bytes: ByteSet,
}

impl Outlook {
    /// From the end of a match.
    pub const OPEN: Self =
        Self { places: [ByteSet::ALL; DEPTH], length: Length::ZERO, bytes: ByteSet::EMPTY };

    fn or(mut self, other: &Self) -> Self {
        for at in 0..DEPTH {
            self.places[at] |= other.places[at];
        }
        Self { length: self.length.or(other.length), bytes: self.bytes | other.bytes, ..self }
    }

    /// From before some text of `length` that is made of `bytes`.
    fn past(&self, bytes: ByteSet, length: Length) -> Self {
        let (least, most) = (length.min as usize, length.max.map_or(DEPTH, |most| most as usize));
        let mut places = [ByteSet::EMPTY; DEPTH];
        for (at, place) in places.iter_mut().enumerate() {
            if at < most {
                *place = bytes;
            }
            let mut passed = least;
            while passed <= at && passed <= most {
                *place |= self.places[at - passed];
                passed += 1;
            }
        }
        Self { places, length: length.then(self.length), bytes: self.bytes | bytes }
    }
}

/// Works out outlooks in one encoding.
pub struct Viewer<'a> {
    pub shapes: &'a mut Shapes,
    pub encoding: Encoding,
}

impl Viewer<'_> {
    /// The outlook through `node`, given the one from its far side.
    pub fn through(&mut self, node: &Node, far: &Outlook, direction: Direction) -> Outlook {
        match &node.kind {
            Kind::Set(set) => self.run(set, (1, Some(1)), far, direction),
            Kind::Look(look) => {
                let mut outlook = *far;
                outlook.places[0] = far.places[0] & self.allowed(look, direction);
                outlook
            }
            Kind::Concat(nodes) => {
                let step = |far, node| self.through(node, &far, direction);
                match direction {
                    Direction::Forward => nodes.iter().rev().fold(*far, step),
                    Direction::Backward => nodes.iter().fold(*far, step),
                }
            }
            Kind::Alternation(branches) => {
                let each = branches.iter().map(|branch| self.through(branch, far, direction));
                each.reduce(|all, one| all.or(&one)).unwrap_or(*far)
            }
            Kind::Conditional(conditional) => {
                let yes = self.through(&conditional.yes, far, direction);
                yes.or(&self.through(&conditional.no, far, direction))
            }
            Kind::Repeat(repeat) => self.repeat(repeat, far, direction),
            Kind::Capture(_, body) | Kind::Atomic(body) | Kind::ScriptRun(body) => {
                self.through(body, far, direction)
            }
            Kind::CodeUnit | Kind::Grapheme | Kind::Backreference(_) | Kind::Call { .. } => {
                far.past(ByteSet::ALL, Length { min: 0, max: None })
            }
            _ => *far,
        }
    }

    fn run(
        &mut self,
        set: &CharSet,
        (least, most): (u32, Option<u32>),
        far: &Outlook,
        direction: Direction,
    ) -> Outlook {
        let shape = self.shapes.of(set, self.encoding);
        let mut outlook = far.past(shape.all, shape.length.times(least, most));
        if !shape.is_narrow() {
            let near = if direction == Direction::Forward { shape.first } else { shape.last };
            outlook.places[0] = if least == 0 { near | far.places[0] } else { near };
        }
        outlook
    }

    fn repeat(&mut self, repeat: &Repeat, far: &Outlook, direction: Direction) -> Outlook {
        let Repeat { ref body, min, max, .. } = *repeat;
        if let Kind::Set(set) = &body.kind {
            return self.run(set, (min, max), far, direction);
        }
        let mut later = *far;
        if max.is_none_or(|max| max > 1) {
            let more = (min.saturating_sub(1), max.map(|max| max - 1));
            later =
                far.past(self.bytes(body), Length::of(body, self.encoding).times(more.0, more.1));
        }
        let outlook = self.through(body, &later, direction);
        if min == 0 { outlook.or(far) } else { outlook }
    }

    /// The bytes that `node` may consume.
    fn bytes(&mut self, node: &Node) -> ByteSet {
        match &node.kind {
            Kind::Set(set) => self.shapes.of(set, self.encoding).all,
            Kind::CodeUnit | Kind::Grapheme | Kind::Backreference(_) | Kind::Call { .. } => {
                ByteSet::ALL
            }
            Kind::Assertion(_) => ByteSet::EMPTY,
            _ => node.children().into_iter().fold(ByteSet::EMPTY, |all, it| all | self.bytes(it)),
        }
    }

    /// The bytes that can lie just beyond a position where `look` holds.
    pub fn allowed(&mut self, look: &Look, direction: Direction) -> ByteSet {
        match (look, direction) {
            (Look::Next { set, negated }, Direction::Forward)
            | (Look::Previous { set, negated }, Direction::Backward) => {
                let shape = self.shapes.of(set, self.encoding);
                match (negated, direction) {
                    (true, _) => !shape.narrow,
                    (false, Direction::Forward) => shape.first,
                    (false, Direction::Backward) => shape.last,
                }
            }
            (Look::End | Look::DollarEndOnly, Direction::Forward)
            | (Look::Start | Look::Circumflex, Direction::Backward) => ByteSet::EMPTY,
            // No newline starts or ends with a byte that is printable in ASCII.
            (Look::EndOrFinalNewline | Look::Dollar | Look::LineEnd, Direction::Forward)
            | (Look::LineStart, Direction::Backward)
                if self.encoding.encode(u32::from(b'\n')) == b"\n" =>
            {
                !ByteSet::range(b' ', b'~')
            }
            _ => ByteSet::ALL,
        }
    }
}
