//! Searches drawn from a pattern, so that they often match or nearly do.

use ctpcre::__private::Flags;
use ctpcre_compiler::hir::{Encoding, Hir, Kind, Node};
use ctpcre_compiler::sets::CharSet;

use super::random::Random;
use crate::search::{INPUT_FLAGS, Query};
use crate::text::Text;

const PLAIN: &str = "aaabbbcA1 \n\r-x";
const UNUSUAL: &str =
    "kKsSiIİı_\0\t\u{b}\u{85}\u{a0}éÉÿſяЯλ\u{301}٣\u{200d}\u{2028}\u{212a}語か한🦀🇩🇪";
const INVALID: [&[u8]; 6] = [b"\x80", b"\xFF", b"\xC3", b"\xE8\xAA", b"\xED\xA0\x80", b"\xC0\x80"];
/// Characters whose wide units hold the bytes of `a`, `b`, a space or a newline.
const LOOKALIKES: [u32; 8] = [0x161, 0x6100, 0x6162, 0x10A, 0xA00, 0xA0D, 0x2020, 0x1_0061];

/// The most bytes drawn from the pattern in one go.
const LONGEST_SAMPLE: usize = 150;

/// A search for `hir`.
pub fn query(hir: &Hir, random: &mut Random) -> Query {
    let mut writer = Writer { hir, random, text: Vec::new(), spans: Vec::new(), calls_left: 6 };
    writer.haystack();
    let (haystack, mut flags) = (writer.text, Flags::default());
    let mut from = if random.one_in(6) { random.below(haystack.len() + 1) } else { 0 };
    while Text::new(&haystack, &hir.settings).is_inside_character(from) {
        from -= 1;
    }
    while random.one_in(5) {
        flags = flags.with(random.pick(&INPUT_FLAGS).1);
    }
    if random.one_in(8) {
        flags = flags.with(Flags::ANCHORED).with(Flags::TO_END);
    }
    Query { haystack, from, flags }
}

struct Writer<'a> {
    hir: &'a Hir,
    random: &'a mut Random,
    text: Vec<u8>,
    /// The text written for each group so far.
    spans: Vec<Vec<u8>>,
    calls_left: usize,
}

impl Writer<'_> {
    fn haystack(&mut self) {
        match self.random.below(16) {
            0 | 1 => self.noise(8),
            2..=4 => self.sample(),
            5..=11 => self.mixture(),
            // Long enough to put a match on either side of a vector's edge.
            12..=14 => {
                self.padding(140);
                self.mixture();
                self.padding(70);
            }
            // Many near misses, which use up the budget of a backtracking search.
            _ => {
                self.sample();
                self.damage();
                self.text = self.text.repeat(1 + self.random.below(400) / (self.text.len() + 1));
                self.mixture();
            }
        }
    }

    fn mixture(&mut self) {
        for _ in 0..1 + self.random.below(3) {
            self.noise(3);
            self.sample();
            if self.random.one_in(3) {
                self.damage();
            }
        }
        self.noise(3);
    }

    fn padding(&mut self, limit: usize) {
        if self.random.one_in(2) {
            return self.noise(limit);
        }
        let filler = self.hir.settings.encoding.encode((*self.random.pick(b"~~ ab1")).into());
        self.text.extend(filler.repeat(self.random.below(limit)));
    }

    /// Adds a unit that is no character, though two of them can make one in UTF-16.
    fn stray_unit(&mut self) {
        match self.hir.settings.encoding {
            Encoding::Utf16(_) => {
                self.text
                    .extend(self.random.pick(&[0xD83E_u16, 0xDD80, 0xD861, 0xDC0A]).to_ne_bytes());
            }
            Encoding::Utf32(_) => {
                let units = [0xD800_u32, 0xDC61, 0x11_0000, 0x100_0061, u32::MAX];
                self.text.extend(self.random.pick(&units).to_ne_bytes());
            }
            other => self.text.push(*self.random.pick(&Vec::from_iter(other.stray_bytes().iter()))),
        }
    }

    fn noise(&mut self, limit: usize) {
        let encoding = self.hir.settings.encoding;
        for _ in 0..self.random.below(limit) {
            match self.random.below(24) {
                0 => self.text.extend([0x0D, 0x0A].into_iter().flat_map(|it| encoding.encode(it))),
                1 if encoding == Encoding::LossyUtf8 => {
                    self.text.extend(*self.random.pick(&INVALID));
                }
                1 if !encoding.stray_bytes().is_empty() => self.stray_unit(),
                2 if encoding.is_wide() => {
                    self.text.extend(encoding.encode(*self.random.pick(&LOOKALIKES)))
                }
                _ => self.member(&encoding.universe()),
            }
        }
    }

    /// Removes one of the last few characters.
    fn damage(&mut self) {
        let text = Text::new(&self.text, &self.hir.settings);
        let at = self.text.len().saturating_sub(self.random.below(4) * text.unit());
        if let Some((_, start)) = text.previous(at) {
            self.text.drain(start..at);
        }
    }

    fn member(&mut self, set: &CharSet) {
        let list = if self.random.one_in(6) { UNUSUAL } else { PLAIN };
        let known: Vec<u32> = list.chars().map(u32::from).filter(|&c| set.contains(c)).collect();
        let character = if !known.is_empty() && !self.random.one_in(8) {
            *self.random.pick(&known)
        } else if !set.is_empty() {
            let &(low, high) = self.random.pick(set.ranges());
            let inside = low + self.random.below((high - low) as usize + 1) as u32;
            *self.random.pick(&[low, high, inside])
        } else {
            return;
        };
        self.text.extend(self.hir.settings.encoding.encode(character));
    }

    fn sample(&mut self) {
        self.spans = vec![Vec::new(); self.hir.groups.len() + 1];
        self.node(&self.hir.root, self.text.len() + LONGEST_SAMPLE);
    }

    fn node(&mut self, node: &Node, limit: usize) {
        let start = self.text.len();
        match &node.kind {
            _ if start > limit => {}
            Kind::Set(set) => self.member(set),
            Kind::CodeUnit | Kind::Grapheme => self.noise(3),
            Kind::Alternation(branches) => {
                let branch = self.random.pick(branches);
                self.node(branch, limit);
            }
            Kind::Repeat(repeat) => {
                let extra = *self.random.pick(&[0, 0, 0, 1, 1, 1, 1, 2, 2, 3, 5, 18, 67]);
                for _ in 0..(repeat.min + extra).min(repeat.max.unwrap_or(u32::MAX)) {
                    let before = self.text.len();
                    self.node(&repeat.body, limit);
                    if self.text.len() == before && self.random.one_in(2) {
                        break;
                    }
                }
            }
            Kind::Capture(group, body) => {
                self.node(body, limit);
                self.spans[group.0 as usize] = self.text[start..].to_vec();
            }
            Kind::Backreference(reference) => {
                self.text.extend(&self.spans[self.random.pick(&reference.groups).0 as usize]);
            }
            Kind::Call { group, .. } if self.calls_left > 0 => {
                self.calls_left -= 1;
                let root = &self.hir.root;
                let called = root.find(&|kind| matches!(kind, Kind::Capture(id, _) if id == group));
                self.node(called.unwrap_or(root), limit);
            }
            Kind::Conditional(conditional) => {
                let branch = *self.random.pick(&[&conditional.yes, &conditional.no]);
                self.node(branch, limit);
            }
            Kind::Assertion(_) if self.random.one_in(2) => {}
            _ => node.children().into_iter().for_each(|child| self.node(child, limit)),
        }
    }
}
