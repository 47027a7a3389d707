//! The records of a set's tables, in the layout that the runtime's `many::records` describes.

/// The bytes of one record.
pub type Record = [u8; 24];

/// In a 16-bit field: no such thing, or no bound.
pub const NONE: u16 = u16::MAX;
/// The bit of a step's `detail` that negates its test.
pub const NEGATED: u8 = 0x80;

fn record(parts: &[&[u8]]) -> Record {
    let (mut record, mut at) = ([0; 24], 0);
    for part in parts {
        record[at..at + part.len()].copy_from_slice(part);
        at += part.len();
    }
    record
}

fn words<const N: usize>(numbers: [u16; N]) -> [[u8; 2]; N] {
    numbers.map(u16::to_le_bytes)
}

/// How a rule's matches depend on where the search began.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Past {
    Ignored,
    Narrows,
    Decides,
}

pub struct Rule {
    pub base: u32,
    pub entry: u16,
    pub probe: u16,
    pub non_starts: u16,
    pub gap_bytes: u16,
    pub least_gap: u16,
    pub most_gap: u16,
    pub engine: u16,
    pub place: u16,
    pub last_group: u16,
    pub is_at_start: bool,
    pub is_utf8: bool,
    pub past: Past,
}

impl Rule {
    pub fn record(&self) -> Record {
        let Self { entry, probe, non_starts, gap_bytes, least_gap, most_gap, .. } = *self;
        record(&[
            &self.base.to_le_bytes(),
            words([entry, probe, non_starts, gap_bytes, least_gap, most_gap]).as_flattened(),
            words([self.engine, self.place, self.last_group]).as_flattened(),
            &[u8::from(self.is_at_start) | u8::from(self.is_utf8) << 1, self.past as u8],
        ])
    }
}

/// Eight bytes under a mask.
#[derive(Clone, Copy, Default)]
pub struct Text {
    pub mask: [u8; 8],
    pub value: [u8; 8],
}

pub fn needle(text: Text, rule: u16, [forward, backward]: [u16; 2], offset: u8) -> Record {
    record(&[&text.mask, &text.value, words([rule, forward, backward]).as_flattened(), &[offset]])
}

/// What a step does. The runtime's `Op` has the same order, and describes each.
#[derive(Clone, Copy, PartialEq)]
pub enum Op {
    Text,
    Possessive,
    Greedy,
    Lazy,
    Fork,
    Save,
    Look,
    Assert,
    Atomic,
    Succeed,
    Accept,
    Fail,
}

/// A test of a position. The runtime's `Look` has the same order.
#[derive(Clone, Copy)]
pub enum Test {
    Start,
    End,
    EndOrFinalNewline,
    Circumflex,
    LineStart,
    Dollar,
    DollarEndOnly,
    LineEnd,
    NotBeforeCrLf,
    Next,
    Previous,
    Boundary,
}

/// A step to go on to: in a search for the match, and in one for its existence.
pub type Link = [u16; 2];

#[derive(Clone, Copy)]
pub struct Step {
    pub op: Op,
    pub detail: u8,
    pub next: Link,
    pub argument: u16,
    pub text: Text,
    pub least: u16,
    pub most: u16,
    pub wide: u16,
    pub guard: u16,
    pub other: Link,
}

impl Step {
    pub fn new(op: Op, next: Link) -> Self {
        let (text, other) = (Text { mask: [0; 8], value: [0; 8] }, [0; 2]);
        Self {
            op,
            detail: 0,
            next,
            argument: 0,
            text,
            least: 0,
            most: 0,
            wide: NONE,
            guard: 0,
            other,
        }
    }

    pub fn record(&self) -> Record {
        let head = words([self.next[0], self.next[1], self.argument]);
        let (code, head) = ([self.op as u8, self.detail], head.as_flattened());
        if self.op == Op::Text {
            return record(&[&code, head, &self.text.mask, &self.text.value]);
        }
        let rest =
            words([self.least, self.most, self.wide, self.guard, self.other[0], self.other[1]]);
        record(&[&code, head, rest.as_flattened()])
    }
}
