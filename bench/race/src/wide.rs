//! The race on UTF-16 and UTF-32, where `regex` must first have its text transcoded.

use std::hint::black_box;

use crate::clock::{Contestant, Effort, Field};
use crate::jit::{Jit, Library};
use crate::peer::Peer;
use crate::peers::{Regex, contestant};
use crate::{Model, Row, transcoded, valid};

/// A code unit of more than a byte.
pub trait Wide: Library + Copy + 'static {
    /// Writes `text` as UTF-8 in the quickest way, and gives the length. It takes at most four
    /// bytes for each unit.
    fn to_utf8(text: &[Self], buffer: &mut [u8]) -> usize;
}

impl Wide for u16 {
    fn to_utf8(text: &[Self], buffer: &mut [u8]) -> usize {
        encoding_rs::mem::convert_utf16_to_utf8(text, buffer)
    }
}

impl Wide for u32 {
    fn to_utf8(text: &[Self], buffer: &mut [u8]) -> usize {
        let characters = text.iter().filter_map(|&unit| char::from_u32(unit));
        characters.fold(0, |at, character| at + character.encode_utf8(&mut buffer[at..]).len())
    }
}

/// Times `count` on `texts` in units of `U`, and with it those of the peers `names` that can.
pub fn race<U: Wide>(
    effort: Effort,
    count: fn(&[&[U]]) -> usize,
    row: &Row,
    texts: &[&[u8]],
    names: &[&str],
) {
    let texts = &transcoded(texts, |text| U::encode(valid(text)))[..];
    let mut field = Field::new(effort);
    field.enter("ctpcre", || Some(Contestant::new(move || count(black_box(texts)))));
    for &name in names {
        field.enter(name, || match name {
            "regex" if !row.pattern.contains("(?R)") => {
                let buffer = vec![0; 4 * texts.iter().map(|text| text.len()).max()?];
                let measures = row.unicode && row.model == Model::CountSpans;
                let peer = Transcoding { regex: Regex::new(row)?, buffer, measures };
                Some(contestant(peer, row.model, texts))
            }
            "PCRE2-JIT" => Some(contestant(Jit::<U>::new(row)?, row.model, texts)),
            _ => None,
        });
    }
    field.run();
}

/// `regex` on a copy in a buffer that is reused. Its offsets are left as they are.
struct Transcoding {
    regex: Regex,
    buffer: Vec<u8>,
    /// Whether the length of a match is wanted in units, and may not be that in bytes.
    measures: bool,
}

impl<U: Wide> Peer<U> for Transcoding {
    fn is_match(&mut self, text: &[U]) -> bool {
        let length = U::to_utf8(text, &mut self.buffer);
        self.regex.is_match(&self.buffer[..length])
    }

    fn matches(&mut self, text: &[U], mut visit: impl FnMut(usize, usize)) {
        let length = U::to_utf8(text, &mut self.buffer);
        let units = |byte: &u8| match byte {
            0x80..0xC0 => 0,
            0xF0.. => 4 / size_of::<U>(),
            _ => 1,
        };
        let (copy, measures) = (&self.buffer[..length], self.measures);
        self.regex.matches(copy, |start, end| match measures {
            true => visit(0, copy[start..end].iter().map(units).sum()),
            false => visit(start, end),
        });
    }

    fn groups(&mut self, text: &[U], visit: impl FnMut(usize, usize)) {
        let length = U::to_utf8(text, &mut self.buffer);
        self.regex.groups(&self.buffer[..length], visit);
    }
}
