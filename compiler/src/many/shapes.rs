//! What sets of characters and of bytes look like, worked out once for all the rules.

use std::rc::Rc;

use ctpcre_formats::set::sieve::code_of;

use crate::analysis::Length;
use crate::hir::Encoding;
use crate::ordered::Map;
use crate::prefilter::share;
use crate::sets::{ByteSet, CharSet};

/// A set with at most this many characters longer than a byte has them spelt out.
const FEW_WIDE: usize = 4;
/// What a byte of a needle is worth, of what it would be if the bytes of text were independent.
/// English has about three bits for each letter of a word, where its frequencies give over four.
const WORTH_OF_BYTE: f32 = 0.7;
/// The same for a class, such as the digits, whose members come in runs.
const WORTH_OF_CLASS: f32 = 0.4;

/// The bytes of one character of a set.
#[derive(Debug)]
pub struct Shape {
    /// The members of one byte.
    pub narrow: ByteSet,
    /// The longer members, unless there are more than a few.
    pub wide: Option<Vec<Vec<u8>>>,
    /// The bytes that can start a member.
    pub first: ByteSet,
    /// The bytes that can end one.
    pub last: ByteSet,
    /// The bytes that can be anywhere in one.
    pub all: ByteSet,
    /// The bytes that one takes.
    pub length: Length,
}

impl Shape {
    fn new(set: &CharSet, encoding: Encoding) -> Self {
        let narrow = encoding.narrow_bytes(set);
        let length = Length { min: 1, max: Some(1) };
        let (first, last, all, wide) = (narrow, narrow, narrow, Some(Vec::new()));
        let mut shape = Self { narrow, wide, first, last, all, length };
        if encoding.is_narrow(set) {
            return shape;
        }
        let width = |character: Option<u32>| encoding.width(character.unwrap_or(0)) as u32;
        shape.length = Length { min: width(set.least()), max: Some(width(set.greatest())) };
        shape.first = encoding.first_bytes(set);
        if set.len() - narrow.len() > FEW_WIDE {
            shape.last |= ByteSet::CONTINUATION;
            return Self { wide: None, all: encoding.all_bytes(set), ..shape };
        }
        let wide: Vec<_> = set.iter().skip(narrow.len()).map(|it| encoding.encode(it)).collect();
        for bytes in &wide {
            shape.last |= ByteSet::single(bytes[bytes.len() - 1]);
            shape.all = bytes.iter().fold(shape.all, |all, &byte| all | ByteSet::single(byte));
        }
        Self { wide: Some(wide), ..shape }
    }

    /// Whether every member is one byte.
    pub fn is_narrow(&self) -> bool {
        self.length.max == Some(1)
    }

    /// The bytes that can stand at each place of a member, if all are spelt out and of one length.
    pub fn places(&self) -> Option<Vec<ByteSet>> {
        let wide = self.wide.as_ref()?;
        if wide.is_empty() {
            return Some(vec![self.narrow]);
        }
        let place = |at| {
            wide.iter().fold(ByteSet::EMPTY, |set, it: &Vec<u8>| set | ByteSet::single(it[at]))
        };
        Some((0..self.length.exact()? as usize).map(place).collect())
    }
}

/// A set of bytes as one place of a needle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Class {
    /// The bits that all members agree on.
    pub mask: u8,
    /// Their values.
    pub value: u8,
    /// Whether every byte with those bits is a member.
    pub is_exact: bool,
    /// A bit for the code of each member: the six bits that the sieve of pairs sees.
    pub codes: u64,
    /// The share of a haystack's bytes that are members.
    pub share: f32,
    /// How many bits of evidence a member is.
    pub worth: f32,
}

impl Class {
    fn new(set: ByteSet) -> Self {
        let (mut ones, mut zeros, mut codes) = (0xFF_u8, 0xFF_u8, 0);
        for byte in set.iter() {
            (ones, zeros) = (ones & byte, zeros & !byte);
            codes |= 1 << code_of(byte);
        }
        let (mask, share) = (ones | zeros, share(set).max(1e-4));
        let worth = -share.log2() * if set.len() > 4 { WORTH_OF_CLASS } else { WORTH_OF_BYTE };
        let is_exact = set.len() == 1 << mask.count_zeros();
        Self { mask, value: ones, is_exact, codes, share, worth }
    }

    /// The member with its case bit set, if that is the same for all.
    pub fn folded(self) -> Option<u8> {
        (self.mask | 0x20 == 0xFF).then_some(self.value | 0x20)
    }
}

/// Up to eight bytes under a mask, first byte lowest.
#[derive(Clone, Copy)]
pub struct Text {
    pub mask: u64,
    pub value: u64,
}

impl Text {
    /// What is known of the first eight of `classes`.
    pub fn of(classes: impl Iterator<Item = Class>) -> Self {
        let mut text = Self { mask: 0, value: 0 };
        for (at, class) in classes.take(8).enumerate() {
            text.mask |= u64::from(class.mask) << (8 * at);
            text.value |= u64::from(class.value) << (8 * at);
        }
        text
    }
}

/// The shapes in one encoding: of any set, and of each ASCII character.
type Known = (Encoding, Map<CharSet, Rc<Shape>>, Vec<Option<Rc<Shape>>>);

/// The shapes and classes met so far.
#[derive(Default)]
pub struct Shapes {
    shapes: Vec<Known>,
    classes: Map<ByteSet, Class>,
    singles: Vec<Class>,
}

impl Shapes {
    pub fn of(&mut self, set: &CharSet, encoding: Encoding) -> Rc<Shape> {
        let place = self.shapes.iter().position(|known| known.0 == encoding).unwrap_or_else(|| {
            self.shapes.push((encoding, Map::default(), vec![None; 128]));
            self.shapes.len() - 1
        });
        let (_, sets, ascii) = &mut self.shapes[place];
        let mut new = || Rc::new(Shape::new(set, encoding));
        match set.as_single() {
            Some(single @ 0..128) => ascii[single as usize].get_or_insert_with(new).clone(),
            _ => sets.get_or(set, &mut new).clone(),
        }
    }

    pub fn class(&mut self, set: ByteSet) -> Class {
        let Some(byte) = set.as_single() else {
            return *self.classes.get_or(&set, &mut || Class::new(set));
        };
        if self.singles.is_empty() {
            self.singles = (0..=255).map(|byte| Class::new(ByteSet::single(byte))).collect();
        }
        self.singles[usize::from(byte)]
    }
}

/// Whether the characters of `encoding` are bytes or UTF-8, which is all that programs, needles
/// and the automaton can read.
pub fn is_bytewise(encoding: Encoding) -> bool {
    encoding.width(u32::from(b'a')) == 1
}
