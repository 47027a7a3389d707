//! One step of a program, while it is built.

use ctpcre_formats::set::records::{NONE, Op, Record, StepFields};

use super::shapes::Text;

/// A step to go on to: in a search for the match, and in one for its existence.
pub type Link = [u16; 2];

/// The fields of a [`StepFields`], which describes each.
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
        let (text, other) = (Text { mask: 0, value: 0 }, [0; 2]);
        // A text lies where the other fields would.
        let wide = if matches!(op, Op::Text) { 0 } else { NONE };
        Self { op, detail: 0, next, argument: 0, text, least: 0, most: 0, wide, guard: 0, other }
    }

    pub fn record(&self) -> Record {
        let Self {
            op, detail, argument, least, most, wide, guard, text: Text { mask, value }, ..
        } = *self;
        let ([next, next_probe], [other, other_probe], code) = (self.next, self.other, op as u8);
        StepFields {
            code,
            detail,
            next,
            next_probe,
            argument,
            mask,
            value,
            least,
            most,
            wide,
            guard,
            other,
            other_probe,
        }
        .record()
    }
}
