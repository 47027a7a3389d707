//! A sketch in the layout of [`ctpcre_formats::outline::sketch`].

use ctpcre_formats::outline::sketch::{self, FIRST_SET, HEADER, PROBES, UNLIMITED};

use super::{Part, Run};
use crate::hir::Encoding;
use crate::ordered::Map;
use crate::prefilter::{Probe, share_in};
use crate::sets::ByteSet;

/// A probe reaches no further into a word.
const PROBED: usize = 64;

/// The bytes of a sketch of `parts`, unless its numbers outgrow their 16 bits.
pub fn table(parts: &[Part], encoding: Encoding) -> Option<Vec<u8>> {
    let mut writer =
        Writer { encoding, words: Vec::new(), sets: Vec::new(), numbers: Map::default() };
    writer.list(sketch::SEQUENCE, parts);
    let Writer { words, sets, .. } = writer;
    u16::try_from(words.len() + usize::from(FIRST_SET)).ok()?;
    let mut table = (sets.len() as u16).to_le_bytes().to_vec();
    for set in sets {
        table.extend_from_slice(&set.nibble_table());
    }
    for word in words {
        table.extend_from_slice(&word.to_le_bytes());
    }
    Some(table)
}

fn limit(most: Option<u32>) -> u16 {
    most.and_then(|most| u16::try_from(most).ok()).unwrap_or(UNLIMITED)
}

struct Writer {
    encoding: Encoding,
    words: Vec<u16>,
    sets: Vec<ByteSet>,
    numbers: Map<ByteSet, usize>,
}

impl Writer {
    fn part(&mut self, kind: u16, contents: &dyn Fn(&mut Self)) {
        let start = self.words.len();
        self.words.extend_from_slice(&[kind; HEADER]);
        contents(self);
        self.words[start + 1] = (self.words.len() - start) as u16;
    }

    fn list(&mut self, kind: u16, parts: &[Part]) {
        match parts {
            [only] if kind == sketch::SEQUENCE => self.add(only),
            _ => self.part(kind, &|this| parts.iter().rev().for_each(|part| this.add(part))),
        }
    }

    fn add(&mut self, part: &Part) {
        match part {
            Part::Run(run) => self.run(*run, &[]),
            Part::Until(bytes, closer) => self.run(Run::of_any(*bytes), closer),
            Part::Word(word) => self.part(sketch::WORD, &|this| this.word(word)),
            Part::Choice(branches) => self.part(sketch::CHOICE, &|this| {
                branches.iter().for_each(|branch| this.list(sketch::SEQUENCE, branch));
            }),
            Part::Loop(body, most) => self.part(sketch::LOOP, &|this| {
                this.words.push(limit(*most));
                body.iter().rev().for_each(|part| this.add(part));
            }),
            Part::Peek(body) => self.list(sketch::PEEK, body),
        }
    }

    fn run(&mut self, run: Run, closer: &[ByteSet]) {
        let ends = self.number(!run.bytes);
        self.part(sketch::RUN, &|this| {
            this.words.extend_from_slice(&[ends, limit(run.most)]);
            if !closer.is_empty() {
                this.word(closer);
            }
        });
    }

    fn word(&mut self, word: &[ByteSet]) {
        let mut rarest = [(f32::MAX, 0); 2];
        for (offset, &bytes) in word.iter().enumerate().take(PROBED) {
            let place = (share_in(bytes, self.encoding), offset);
            if place < rarest[0] {
                rarest = [place, rarest[0]];
            } else if place < rarest[1] {
                rarest[1] = place;
            }
        }
        let [a, b] = rarest.map(|(_, offset)| Probe::new(offset as u8, word[offset]));
        let probes: [[u8; 2]; PROBES] =
            [[a.offset, a.ignored], [a.value, b.offset], [b.ignored, b.value]];
        self.words.extend_from_slice(&probes.map(u16::from_le_bytes));
        for &bytes in word {
            let test = match bytes.as_single() {
                Some(byte) => byte.into(),
                None => self.number(bytes).wrapping_add(FIRST_SET),
            };
            self.words.push(test);
        }
    }

    fn number(&mut self, set: ByteSet) -> u16 {
        let sets = &mut self.sets;
        *self.numbers.get_or(&set, &mut || {
            sets.push(set);
            sets.len() - 1
        }) as u16
    }
}
