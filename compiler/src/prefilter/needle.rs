//! Needles: short sequences of byte sets.

use std::fmt;

use super::frequency::{given_others, share, share_in, share_of_characters};
use crate::hir::Encoding;
use crate::ordered::sort_by;
use crate::sets::{ByteSet, CharSet};

/// The most bytes that a needle keeps.
pub const LONGEST: usize = 16;

/// One byte of a needle.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    /// What it may be.
    pub bytes: ByteSet,
    /// The share of a haystack's bytes that fit.
    pub share: f32,
}

impl Place {
    /// What every byte fits, and so what lies beyond the end of a needle.
    pub const ANY: Self = Self { bytes: ByteSet::ALL, share: 1.0 };
    /// What no byte fits.
    pub const NONE: Self = Self { bytes: ByteSet::EMPTY, share: 0.0 };

    pub fn new(bytes: ByteSet) -> Self {
        Self { bytes, share: share(bytes) }
    }

    /// A byte that is a whole character.
    pub fn narrow(bytes: ByteSet, encoding: Encoding) -> Self {
        Self { bytes, share: share_in(bytes, encoding) }
    }

    /// What fits either.
    pub fn or(self, other: Self) -> Self {
        if other.bytes == self.bytes || other.bytes.is_subset(self.bytes) {
            return Self { bytes: self.bytes, share: self.share.max(other.share) };
        }
        let overlap = other.bytes.intersects(self.bytes);
        let added = if overlap { share(other.bytes & !self.bytes) } else { 1.0 };
        Self {
            bytes: self.bytes | other.bytes,
            share: (self.share + other.share.min(added)).min(1.0),
        }
    }
}

/// What some text starts with.
#[derive(Clone, Debug, Default)]
pub struct Needle(pub Vec<Place>);

impl Needle {
    pub fn place(&self, offset: usize) -> Place {
        if offset < self.0.len() { self.0[offset] } else { Place::ANY }
    }

    /// A needle that fits wherever one of `needles` does.
    pub fn covering(needles: &[Self]) -> Self {
        let Some((first, others)) = needles.split_first() else { return Self(vec![Place::NONE]) };
        let mut places = first.0.clone();
        for other in others {
            places.truncate(other.0.len());
            for (offset, place) in places.iter_mut().enumerate() {
                *place = place.or(other.0[offset]);
            }
        }
        Self(places)
    }

    /// How often the four rarest of the first `window` places fit, for each byte of haystack.
    pub fn rate(&self, window: usize) -> f32 {
        let [mut a, mut b, mut c, mut d] = [1.0f32; 4];
        let mut previous = 1.0f32;
        for place in &self.0[..window.min(self.0.len())] {
            // The high bytes of a wide unit say nothing, and part no run.
            if place.share == 1.0 && place.bytes != ByteSet::ALL && place.bytes.len() < 16 {
                continue;
            }
            // Digits, capitals and the like come in runs.
            let share = if place.share == previous { previous.sqrt() } else { place.share };
            previous = place.share;
            if share < d {
                (a, b, c, d) = match () {
                    () if share < a => (share, a, b, c),
                    () if share < b => (a, share, b, c),
                    () if share < c => (a, b, share, c),
                    () => (a, b, c, share),
                };
            }
        }
        a * given_others(b * c * d, false)
    }

    /// The first offset at which the two differ, if both are that long.
    fn first_difference(&self, other: &Self) -> Option<usize> {
        (0..self.0.len().min(other.0.len())).find(|&at| self.0[at].bytes != other.0[at].bytes)
    }
}

/// Needles of which one fits. If there is none, the text cannot occur.
#[derive(Clone, Debug)]
pub struct Needles(pub Vec<Needle>);

impl Needles {
    /// What fits any text.
    pub fn unknown() -> Self {
        Self(vec![Needle::default()])
    }

    /// Whether they fit any text.
    pub fn is_unknown(&self) -> bool {
        self.0.iter().any(|needle| needle.0.is_empty())
    }

    /// Puts `places` in front of each needle.
    pub fn prepend(&mut self, places: &[Place]) {
        for needle in &mut self.0 {
            let places = &places[..places.len().min(LONGEST)];
            let mut joined = Vec::with_capacity(LONGEST);
            joined.extend_from_slice(places);
            joined.extend_from_slice(&needle.0[..needle.0.len().min(LONGEST - places.len())]);
            needle.0 = joined;
        }
    }

    /// Adds the needles of `other` as alternatives.
    pub fn add(&mut self, mut other: Self) {
        self.0.append(&mut other.0);
    }

    /// How often some needle fits, judged by its first `window` places.
    pub fn rate(&self, window: usize) -> f32 {
        let mut rate = 0.0;
        for needle in &self.0 {
            rate += needle.rate(window);
        }
        // Needles that are much alike mostly fit at the same positions.
        if rate > 0.01 && (2..=32).contains(&self.0.len()) {
            rate = rate.min(Needle::covering(&self.0).rate(window));
        }
        rate.min(1.0)
    }

    /// One needle that covers them all, if the first and the last begin with the same word.
    pub fn stem(&self) -> Option<Needle> {
        /// One more than the places that a rate is judged by, so that those can all be in it.
        const WORD: usize = 5;
        let [first, .., last] = &self.0[..] else { return None };
        let shared = first.first_difference(last).unwrap_or(first.0.len().min(last.0.len()));
        (shared >= WORD).then(|| Needle::covering(&self.0))
    }

    /// Cuts the needles to `length`, sorts them, and drops those that cannot fit or that start
    /// with another.
    pub fn tidy(&mut self, length: usize) {
        self.0.retain(|needle| needle.0.iter().all(|place| !place.bytes.is_empty()));
        self.0.iter_mut().for_each(|needle| needle.0.truncate(length));
        sort_by(&mut self.0, &|a, b| match a.first_difference(b) {
            Some(at) => a.0[at].bytes.cmp(&b.0[at].bytes),
            None => a.0.len().cmp(&b.0.len()),
        });
        self.0.dedup_by(|later, kept| kept.first_difference(later).is_none());
    }

    /// Gives up detail until there are no more than `most` needles.
    pub fn limit(&mut self, most: usize) {
        if self.0.len() > most && most > 1 {
            self.tidy(LONGEST / 2);
        }
        if self.0.len() > most {
            self.0 = self.0.chunks(self.0.len().div_ceil(most)).map(Needle::covering).collect();
        }
    }
}

impl fmt::Display for Needles {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 6;
        for (index, needle) in self.0.iter().take(SHOWN).enumerate() {
            f.write_str(if index == 0 { "`" } else { ", `" })?;
            for place in &needle.0 {
                match place.bytes.as_single() {
                    Some(byte) => write!(f, "{}", byte.escape_ascii())?,
                    None => write!(f, "{:?}", place.bytes)?,
                }
            }
            f.write_str("`")?;
        }
        match self.0.len().saturating_sub(SHOWN) {
            0 => Ok(()),
            others => write!(f, " and {others} more"),
        }
    }
}

/// The bytes of one character of a set, for each width that it can have.
pub struct Spellings {
    /// The spellings that are known to their end.
    pub whole: Vec<Vec<Place>>,
    /// How the others start.
    pub leads: Option<Vec<Place>>,
}

impl Spellings {
    /// How much less likely a character is if its set has a narrower one: `ſ` beside `s`, say.
    const WIDER: f32 = 0.1;

    pub fn of(set: &CharSet, encoding: Encoding) -> Self {
        if encoding.is_wide() {
            return Self::of_wide(set, encoding);
        }
        let narrow = encoding.narrow_bytes(set);
        let mut whole = Vec::new();
        if !narrow.is_empty() {
            whole.push(vec![Place::narrow(narrow, encoding)]);
        }
        if encoding.is_narrow(set) {
            return Self { whole, leads: None };
        }
        let lead = |bytes, first: bool| Place {
            bytes,
            share: share(bytes) * if first { 1.0 } else { Self::WIDER },
        };
        if set.ranges().len() > 16 || set.len() > 128 {
            let leads = lead(encoding.first_bytes(set) & !narrow, whole.is_empty());
            return Self { whole, leads: Some(vec![leads]) };
        }
        let mut by_width = [[ByteSet::EMPTY; 4]; 5];
        for bytes in
            set.iter().filter(|&member| member > 0x7F).map(|member| encoding.encode(member))
        {
            for (offset, &byte) in bytes.iter().enumerate() {
                by_width[bytes.len()][offset] |= ByteSet::single(byte);
            }
        }
        for (width, sets) in by_width.iter().enumerate().filter(|(_, sets)| !sets[0].is_empty()) {
            let mut places = vec![lead(sets[0], whole.is_empty())];
            places.extend(sets[1..width].iter().map(|&bytes| Place::new(bytes)));
            whole.push(places);
        }
        Self { whole, leads: None }
    }

    /// The lowest byte of a unit tells the characters of a script apart. The others are much the
    /// same all through a text, except in the large scripts of East Asia.
    fn of_wide(set: &CharSet, encoding: Encoding) -> Self {
        /// The share of each high byte in those scripts, and of a surrogate's in any text.
        const HIGH_BYTES: (f32, f32) = (0.05, 1e-3);
        let unit = |set: &CharSet, high_share: f32| -> Vec<Place> {
            let low_share = share_of_characters(set);
            let place = |(index, bytes): (usize, ByteSet)| match index.abs_diff(encoding.low_byte())
            {
                0 => Place { bytes, share: low_share },
                1 => Place { bytes, share: (high_share * bytes.len() as f32).min(1.0) },
                _ => Place { bytes, share: 1.0 },
            };
            encoding.byte_columns(set).into_iter().enumerate().map(place).collect()
        };
        let last_single = if encoding.has_sequences() { 0xFFFF } else { u32::MAX - 1 };
        let singles = set.intersection(&CharSet::range(0, last_single));
        let (pairs, mut whole, mut leads) = (set.difference(&singles), Vec::new(), None);
        if let Some(least) = singles.least() {
            whole.push(unit(&singles, if least < 0x3400 { 1.0 } else { HIGH_BYTES.0 }));
        }
        if let Some(character) = pairs.as_single() {
            let bytes = encoding.encode(character).into_iter().map(ByteSet::single);
            whole.push(bytes.map(|bytes| Place { bytes, share: HIGH_BYTES.0 }).collect());
        } else if !pairs.is_empty() {
            leads = Some(unit(&pairs, HIGH_BYTES.1));
        }
        Self { whole, leads }
    }

    /// The spelling, if there is just one.
    pub fn only(&self) -> Option<&[Place]> {
        match (&self.whole[..], &self.leads) {
            ([places], None) => Some(places),
            _ => None,
        }
    }

    /// What the character followed by `rest` starts with. At most about `most` needles.
    pub fn before(&self, mut rest: Needles, most: usize) -> Needles {
        if let Some(places) = self.only() {
            rest.prepend(places);
            return rest;
        }
        rest.limit((most / self.whole.len().max(1)).max(1));
        let mut needles = Needles(self.leads.iter().cloned().map(Needle).collect());
        for places in &self.whole {
            let mut spelt = rest.clone();
            spelt.prepend(places);
            needles.add(spelt);
        }
        needles
    }
}
