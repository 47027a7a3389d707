//! How far back from the end of a text an undecided attempt can have begun.
//!
//! An undecided attempt has read up to the end. So the parts of the pattern's
//! [sketch](ctpcre_formats::outline::sketch) are taken last first, and each turns the earliest place
//! at which it can have ended into the earliest at which it can have begun. A run moves that back as
//! far as it goes. A word moves it forward, to where the word stands or is cut short by the end. An
//! earlier end never gives a later beginning, so one place stands for every way to divide the text.
//!
//! `(?s)<a>.*?</a>` is the word `<a>`, a run in which `</a>` begins nowhere, and that word. In
//! `<a>1</a> <a>2</`, the last word can have begun two bytes from the end. The run goes back from
//! there to just inside the whole `</a>`, and the first word then goes forward to the second `<a>`.

use ctpcre_formats::outline::sketch::{self, FIRST_SET, HEADER, PROBES, UNLIMITED};

use crate::kernels::byte_set::ByteSet;
use crate::kernels::probes::{Probe, Probes};
use crate::kernels::scans::last_in;
use crate::prefilter::generated::Finder;

type Words<'a> = &'a [[u8; 2]];

/// A shorter stretch is not worth a vector scan.
const SHORT: usize = 16;
/// A step of the walk takes as long as a vector scan of so many bytes.
const STEP: usize = 128;
/// The steps that a walk may take for each byte of the text and word of the sketch. A watcher
/// takes longer than that over the byte.
const STEPS_EACH: usize = 4;

/// A position such that every attempt from `from` up to it is decided.
pub fn horizon(sketch: &[u8], text: &[u8], from: usize) -> usize {
    let Some((&count, rest)) = sketch.split_first_chunk() else { return from };
    let (sets, part) = rest.split_at(32 * number(count));
    let (sets, part) = (sets.as_chunks().0, part.as_chunks().0);
    let work_left = (text.len() - from + part.len()).saturating_mul(STEPS_EACH * STEP);
    Walk { sets, text, from, work_left }.over(part, text.len()).unwrap_or(from)
}

fn number(word: [u8; 2]) -> usize {
    u16::from_le_bytes(word).into()
}

fn limit(word: [u8; 2]) -> usize {
    if u16::from_le_bytes(word) == UNLIMITED { usize::MAX } else { number(word) }
}

fn parts(mut words: Words<'_>) -> impl Iterator<Item = Words<'_>> {
    core::iter::from_fn(move || words.split_off(..number(*words.get(1)?)))
}

/// Each method gives `None` once the work is spent, which only a loop can bring about in most texts.
struct Walk<'a> {
    sets: &'a [[u8; 32]],
    text: &'a [u8],
    from: usize,
    work_left: usize,
}

impl Walk<'_> {
    fn pay(&mut self, scanned: usize) -> Option<()> {
        self.work_left = self.work_left.checked_sub(STEP + scanned)?;
        Some(())
    }

    /// The earliest beginning of `part`, if it ends at `at` or later, or is cut short.
    fn over(&mut self, part: Words<'_>, mut at: usize) -> Option<usize> {
        let contents = &part[HEADER..];
        match u16::from_le_bytes(part[0]) {
            sketch::RUN => self.over_run(contents, at),
            sketch::WORD => self.over_word(contents, at),
            sketch::SEQUENCE => self.over_each(contents, at),
            sketch::CHOICE => parts(contents)
                .try_fold(self.text.len(), |least, part| Some(least.min(self.over(part, at)?))),
            sketch::LOOP => {
                for _ in 0..limit(contents[0]) {
                    match self.over_each(&contents[1..], at)? {
                        earlier if earlier < at => at = earlier,
                        _ => break,
                    }
                }
                Some(at)
            }
            kind => {
                debug_assert_eq!(kind, sketch::PEEK);
                Some(at.min(self.over_each(contents, self.text.len())?))
            }
        }
    }

    fn over_each(&mut self, contents: Words<'_>, at: usize) -> Option<usize> {
        parts(contents).try_fold(at, |at, part| self.over(part, at))
    }

    fn over_run(&mut self, run: Words<'_>, end: usize) -> Option<usize> {
        let (ends, closer) = (&self.sets[number(run[0])], &run[2..]);
        let mut floor = end.saturating_sub(limit(run[1])).max(self.from);
        if !closer.is_empty() {
            floor = self.after_last(closer, floor, end)?;
        }
        let (mut at, near) = (end, end.saturating_sub(SHORT).max(floor));
        while at > near && !ByteSet::table_has(ends, self.text[at - 1]) {
            at -= 1;
        }
        if at == near && at > floor {
            let found = (*ends != [0; 32]).then(|| last_in(self.text, floor, at, &ByteSet(*ends)));
            at = found.flatten().map_or(floor, |found| found + 1);
        }
        self.pay(end - at)?;
        Some(at)
    }

    /// Whether the text at `at` passes `tests`, as far as it goes.
    fn agrees(&mut self, tests: Words<'_>, at: usize) -> Option<bool> {
        let passes =
            |&(&test, &byte): &(&[u8; 2], &u8)| match number(test).checked_sub(FIRST_SET.into()) {
                Some(set) => ByteSet::table_has(&self.sets[set], byte),
                None => test[0] == byte,
            };
        let passed = tests.iter().zip(&self.text[at..]).take_while(passes).count();
        self.pay(passed * SHORT)?;
        Some(passed == tests.len() || at + passed == self.text.len())
    }

    /// The first place in `at..end` where all of `word` stands.
    fn first_whole(&mut self, word: Words<'_>, mut at: usize, end: usize) -> Option<Option<usize>> {
        let (probes, tests) = word.split_at(PROBES);
        let text = &self.text[..self.text.len().min(end + tests.len() - 1)];
        let probes = probes.as_flattened().as_chunks().0;
        let finder = Finder::Pair(Probes::new([0, 1].map(|index| {
            let [offset, ignored, value] = probes[index];
            Probe { offset, ignored, value }
        })));
        while at + tests.len() <= text.len() {
            if self.agrees(tests, at)? {
                return Some(Some(at));
            }
            let next = finder.find(text, at + 1).first().unwrap_or(text.len());
            self.pay(next - at)?;
            at = next;
        }
        Some(None)
    }

    /// The first place at which `word` can have begun, if it ends at `end` or later, or is cut short.
    fn over_word(&mut self, word: Words<'_>, end: usize) -> Option<usize> {
        let (tests, len) = (&word[PROBES..], self.text.len());
        let mut at = end.saturating_sub(tests.len()).max(self.from);
        if at + tests.len() < len {
            let whole = self.first_whole(word, at, len)?;
            at = whole.unwrap_or(len - tests.len());
        }
        while !self.agrees(tests, at)? {
            at += 1;
        }
        Some(at)
    }

    /// The place after the last one in `floor..end` where all of `word` stands, or else `floor`. It is
    /// sought forwards, in ever longer stretches from the end.
    fn after_last(&mut self, word: Words<'_>, floor: usize, mut end: usize) -> Option<usize> {
        let mut stretch = STEP;
        while floor < end {
            let start = end.saturating_sub(stretch).max(floor);
            let mut after = start;
            while let Some(found) = self.first_whole(word, after, end)? {
                after = found + 1;
            }
            if after > start {
                return Some(after);
            }
            (end, stretch) = (start, stretch.saturating_mul(4));
        }
        Some(floor)
    }
}
