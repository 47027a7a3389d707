//! What can lie between the start of a match and a later point in it.
//!
//! For a code page and for wide units, a gap is reckoned in the bytes that the same text has in
//! UTF-8, whose frequencies are known. [`Stretch::encoded`] turns them into the haystack's.

use super::frequency::share;
use crate::analysis::Length;
use crate::hir::Encoding;
use crate::sets::{ByteSet, CharSet};

/// Each stretch costs a scan at run time, so any beyond these are merged.
const MOST_STRETCHES: usize = 4;
/// How far back a stretch that nothing stops is taken to reach.
const FAR: f32 = 400.0;

/// Some bytes of one set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stretch {
    /// What it can hold.
    pub bytes: ByteSet,
    /// Its greatest length, if it has one.
    pub longest: Option<u32>,
}

/// The bytes by which a gap knows the members of `set`.
pub fn bytes_of(set: &CharSet, encoding: Encoding) -> ByteSet {
    if encoding == Encoding::Bytes { encoding } else { Encoding::Utf8 }.all_bytes(set)
}

impl Stretch {
    /// This stretch of a gap, for a walk back in `encoding`. In wide units, only an ASCII character
    /// other than NUL ends the walk, and the runtime checks that the byte is one.
    pub(super) fn encoded(self, encoding: Encoding) -> Self {
        let has_others = self.bytes.intersects(!ByteSet::ASCII);
        let bytes = match encoding {
            Encoding::Page(page) => {
                let fits = |byte: &u8| match page.character(*byte) {
                    Some(ascii @ ..0x80) => self.bytes.contains(ascii as u8),
                    _ => has_others,
                };
                (0..=255).filter(fits).fold(ByteSet::EMPTY, |all, byte| all | ByteSet::single(byte))
            }
            _ if encoding.is_wide() => self.bytes | ByteSet::single(0) | !ByteSet::ASCII,
            _ => self.bytes,
        };
        Self { bytes, ..self }
    }
}

/// Text that is a series of stretches, any of which may be empty.
#[derive(Clone, Debug)]
pub struct Gap {
    pub length: Length,
    /// The last comes first.
    pub stretches: Vec<Stretch>,
}

impl Gap {
    pub const EMPTY: Self = Self { length: Length::ZERO, stretches: Vec::new() };

    /// Text of this length, made of `bytes`.
    pub fn of(bytes: ByteSet, length: Length) -> Self {
        if length == Length::ZERO {
            return Self::EMPTY;
        }
        Self { length, stretches: vec![Stretch { bytes, longest: length.max }] }
    }

    /// Any text at all.
    pub fn unknown() -> Self {
        Self::of(ByteSet::ALL, Length { min: 0, max: None })
    }

    /// Puts `earlier` in front.
    pub fn prepend(&mut self, earlier: &Self) {
        self.length = self.length.then(earlier.length);
        for &stretch in &earlier.stretches {
            let merge = self.stretches.last().is_some_and(|&first| merge_cheaply(first, stretch));
            self.push(stretch, merge);
        }
    }

    /// Admits `other` as an alternative.
    pub fn add(&mut self, other: &Self) {
        self.length = self.length.or(other.length);
        // Each of the other's stretches widens one of these, in order. A short one is kept out of
        // an unbounded one if it can be, since that would let a walk run on.
        let mut next = 0;
        for &stretch in &other.stretches {
            let suits = |own: &Stretch| match (own.longest, stretch.longest) {
                (None, Some(_)) => stretch.bytes.is_subset(own.bytes),
                (own, other) => own.is_some() == other.is_some(),
            };
            let Some(skipped) = self.stretches[next..].iter().position(suits) else {
                self.push(stretch, false);
                next = self.stretches.len();
                continue;
            };
            let own = &mut self.stretches[next + skipped];
            own.bytes |= stretch.bytes;
            own.longest = own.longest.zip(stretch.longest).map(|(a, b)| a.max(b));
            next += skipped + 1;
        }
    }

    /// Puts `stretch` in front, and merges it with the first if that is wanted or there is no room.
    fn push(&mut self, stretch: Stretch, merge: bool) {
        let full = self.stretches.len() == MOST_STRETCHES;
        match self.stretches.last_mut() {
            Some(first) if full || merge => {
                first.bytes |= stretch.bytes;
                first.longest =
                    first.longest.zip(stretch.longest).and_then(|(a, b)| a.checked_add(b));
            }
            _ => self.stretches.push(stretch),
        }
    }

    /// Whether a walk back always reaches the start of the search.
    pub fn is_endless(&self) -> bool {
        self.stretches
            .iter()
            .any(|each| each.longest.is_none() && ByteSet::ASCII.is_subset(each.bytes))
    }

    /// From `min` to `max` of these in a row.
    pub fn repeated(&self, min: u32, max: Option<u32>) -> Self {
        let length = self.length.times(min, max);
        if max == Some(1) {
            return Self { length, stretches: self.stretches.clone() };
        }
        Self::of(self.stretches.iter().fold(ByteSet::EMPTY, |all, each| all | each.bytes), length)
    }

    /// How many starts one anchor is likely to give.
    pub fn starts(&self) -> f32 {
        1.0 + match self.length.max {
            Some(max) if max == self.length.min => 0.0,
            Some(max) => self.walk().min((max - self.length.min) as f32),
            None => self.walk(),
        }
    }

    /// How far a walk back is likely to get.
    pub fn walk(&self) -> f32 {
        let mut walked = 0.0;
        for stretch in &self.stretches {
            let inside = share(stretch.bytes & ByteSet::ASCII).max(0.5 * share(stretch.bytes));
            let longest = stretch.longest.map_or(FAR, |longest| longest as f32);
            walked += longest.min(inside / (1.0 - inside).max(1.0 / FAR));
        }
        walked.min(FAR)
    }
}

/// Whether one stretch in place of the two admits little more.
fn merge_cheaply(a: Stretch, b: Stretch) -> bool {
    match (a.longest, b.longest) {
        (Some(_), Some(_)) => true,
        (None, Some(_)) => b.bytes.is_subset(a.bytes),
        (Some(_), None) => a.bytes.is_subset(b.bytes),
        (None, None) => a.bytes.is_subset(b.bytes) || b.bytes.is_subset(a.bytes),
    }
}
