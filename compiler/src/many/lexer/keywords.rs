//! Variants that are plain words, and that some other variant also matches.
//!
//! Beside `[a-z]+`, the word `if` can win only where that matches exactly `if`. So the automaton
//! need not know the word, and a perfect hash of the name's text finds it without a branch.

use super::super::automaton::{Automaton, State};
use super::super::shapes::{Shapes, is_bytewise};
use crate::hir::{Hir, Kind, Node, Repeat};
use crate::sets::{ByteSet, CharSet};
use crate::source::byte_string;

/// The bytes that the runtime compares at once.
const LONGEST: usize = 16;
/// Fewer words than this cost the automaton less than a look-up costs every name.
const FEWEST: usize = 3;

#[derive(Debug)]
struct Word {
    variant: u16,
    /// The bytes of each place: one, or a letter in both cases.
    places: Vec<ByteSet>,
    /// Whether its `s` and `k` also take the long s and the Kelvin sign.
    has_strays: bool,
}

#[derive(Debug, Default)]
pub struct Keywords {
    /// In order of variant.
    words: Vec<Word>,
    /// The variants of the automaton that can match exactly a word.
    pub hosts: Vec<u16>,
}

/// The long s and the Kelvin sign, with the letters that they are forms of.
const STRAYS: [(u32, u8); 2] = [(0x17F, b's'), (0x212A, b'k')];

impl Word {
    fn of(variant: u16, node: &Node, hir: &Hir, shapes: &mut Shapes) -> Option<Self> {
        let mut word = Self { variant, places: Vec::new(), has_strays: false };
        let mut lacks_strays = false;
        for item in node.as_word()? {
            let Kind::Set(set) = &item.kind else { return None };
            let shape = shapes.of(set, hir.settings.encoding);
            let folded = shapes.class(shape.narrow).folded().filter(|_| !shape.narrow.is_empty());
            let stray = STRAYS.iter().find(|stray| Some(stray.1) == folded);
            if shape.narrow.len() == 2
                && set.len() == 3
                && stray.is_some_and(|it| set.contains(it.0))
            {
                word.has_strays = true;
                word.places.push(shape.narrow);
            } else if set.len() == 1 || shape.is_narrow() && folded.is_some() {
                lacks_strays |= stray.is_some();
                word.places.extend(shape.places()?);
            } else {
                return None;
            }
        }
        (word.places.len() <= LONGEST && !(word.has_strays && lacks_strays)).then_some(word)
    }

    /// Whether some text starts with both.
    fn overlaps(&self, other: &Self) -> bool {
        self.places.iter().zip(&other.places).all(|(a, b)| a.intersects(*b))
    }

    /// Its bytes, each with the bits of `fold` set.
    fn bytes(&self, fold: u8) -> u128 {
        self.places.iter().rfold(0, |all, it| all << 8 | u128::from(it.first().unwrap_or(0) | fold))
    }

    /// The variants that match exactly this word, unless a text that starts with it may have no
    /// match as long. `unknown` is the answer for a run that ends by asking.
    fn hosts(&self, automaton: &Automaton, unknown: Option<()>) -> Option<Vec<u16>> {
        let mut states: Vec<_> =
            automaton.starts.iter().map(|start| start.1).chain([automaton.first_start]).collect();
        let mut hosts = Vec::new();
        for place in self.places.iter().map(Some).chain([None]) {
            states.sort_unstable();
            states.dedup();
            for state in std::mem::take(&mut states) {
                let State::Live { edges, at_end } = &automaton.states[state] else {
                    unknown?;
                    continue;
                };
                let edges =
                    edges.iter().filter(|edge| place.is_none_or(|it| it.intersects(edge.0)));
                for edge in edges.map(|edge| &edge.1).chain(place.is_none().then_some(at_end)) {
                    states.push(edge.target);
                    if place.is_none() {
                        // A run that asks about a wider character may yet match exactly the word.
                        hosts.extend(edge.accept.map(Some).or(unknown.map(|()| None))?);
                    }
                }
            }
        }
        Some(hosts)
    }
}

impl Keywords {
    /// Every variant that is a word, or a choice of words.
    pub fn among(hirs: &[Hir], shapes: &mut Shapes) -> Self {
        let mut keywords = Self::default();
        for (variant, hir) in (0..).zip(hirs).filter(|it| is_bytewise(it.1.settings.encoding)) {
            let mut root = &hir.root;
            while let Kind::Capture(_, body) = &root.kind {
                root = body;
            }
            let branches = if let Kind::Alternation(all) = &root.kind {
                &all[..]
            } else {
                std::slice::from_ref(root)
            };
            let words: Option<Vec<_>> =
                branches.iter().map(|it| Word::of(variant, it, hir, shapes)).collect();
            // In `in|int` the second word never matches.
            let is_plain = |words: &Vec<Word>| {
                let hides = |a: &Word, b: &Word| a.places.len() <= b.places.len() && a.overlaps(b);
                !words
                    .iter()
                    .enumerate()
                    .any(|(at, word)| words[..at].iter().any(|it| hides(it, word)))
            };
            keywords.words.extend(words.filter(is_plain).into_iter().flatten());
        }
        keywords
    }

    pub fn has(&self, variant: u16) -> bool {
        self.words.binary_search_by_key(&variant, |word| word.variant).is_ok()
    }

    fn fold(&self) -> u8 {
        if self.words.iter().flat_map(|word| &word.places).any(|place| place.len() > 1) {
            0x20
        } else {
            0
        }
    }

    /// Keeps the variants whose every word `automaton` matches, and that the hash can tell apart.
    /// It says whether the automaton must be built again.
    pub fn keep_hosted(&mut self, automaton: &Automaton) -> bool {
        let (fold, count, mut keys) =
            (self.fold(), self.words.len(), std::collections::BTreeSet::new());
        let fails = |word: &&Word| {
            word.hosts(automaton, None).is_none() || !keys.insert(key(word.bytes(fold)))
        };
        let dropped: Vec<_> = self.words.iter().filter(fails).map(|word| word.variant).collect();
        self.words.retain(|word| dropped.binary_search(&word.variant).is_err());
        if self.words.len() < FEWEST || self.table().is_none() {
            self.words.clear();
        }
        self.words.len() < count || self.words.iter().any(|word| word.has_strays)
    }

    pub fn find_hosts(&mut self, automaton: &Automaton) {
        self.hosts = self
            .words
            .iter()
            .filter_map(|word| word.hosts(automaton, Some(())))
            .flatten()
            .collect();
        self.hosts.sort_unstable();
        self.hosts.dedup();
    }

    pub fn variants(&self) -> impl Iterator<Item = u16> {
        self.words.iter().map(|word| word.variant)
    }

    /// A pattern for the text up to the first stray of a word, if any word can have one.
    pub fn with_strays(&self, like: &Hir) -> Option<Hir> {
        let places = self.words.iter().filter(|word| word.has_strays).flat_map(|word| &word.places);
        let bytes = places.copied().reduce(|all, place| all | place)?;
        let node = |kind| Node::new(kind, like.root.span);
        let mut ranges: Vec<_> =
            (bytes & ByteSet::ASCII).iter().map(|it| (it.into(), it.into())).collect();
        ranges.extend((!bytes.is_subset(ByteSet::ASCII)).then_some((0x80, 0x10_FFFF)));
        let body = node(Kind::Set(CharSet::from_ranges(ranges)));
        let before = node(Kind::Repeat(Box::new(Repeat { body, min: 0, max: None, greedy: true })));
        let stray = node(Kind::Set(CharSet::from_ranges(STRAYS.map(|it| (it.0, it.0)).into())));
        let mut hir = Hir { root: node(Kind::Concat(vec![before, stray])), ..like.clone() };
        hir.settings.encoding = crate::hir::Encoding::LossyUtf8;
        Some(hir)
    }

    /// For each group of keys its displacement, and for each slot its word.
    fn table(&self) -> Option<(Vec<u16>, Vec<Option<&Word>>)> {
        let (size, fold) = ((2 * self.words.len()).next_power_of_two(), self.fold());
        let mut groups = vec![Vec::new(); size];
        for word in &self.words {
            let hash = key(word.bytes(fold));
            groups[(hash >> 48) as usize & (size - 1)].push(((hash >> 32) as u32 as usize, word));
        }
        let mut order: Vec<_> = (0..size).filter(|&group| !groups[group].is_empty()).collect();
        order.sort_by_key(|&group| std::cmp::Reverse(groups[group].len()));
        let (mut shifts, mut slots) = (vec![0; size], vec![None; size]);
        for group in order {
            let place = |hash: usize, shift: u16| {
                (hash >> (shift & 7)).wrapping_add((shift >> 3).into()) & (size - 1)
            };
            let fits = |&shift: &u16| {
                let places: Vec<_> =
                    groups[group].iter().map(|member| place(member.0, shift)).collect();
                places
                    .iter()
                    .enumerate()
                    .all(|(at, it)| slots[*it].is_none() && !places[..at].contains(it))
            };
            shifts[group] = (0..=u16::MAX).take(8 * size).find(fits)?;
            groups[group]
                .iter()
                .for_each(|&(hash, word)| slots[place(hash, shifts[group])] = Some(word));
        }
        Some((shifts, slots))
    }

    /// The item `KEYWORDS`, if there are any.
    pub fn to_rust(&self) -> Option<String> {
        let (shifts, slots) = self.table().filter(|_| !self.words.is_empty())?;
        let mut entries = Vec::new();
        for word in slots {
            let (mut entry, places) = ([0; 36], word.map_or(&[][..], |word| &word.places));
            for (at, place) in places.iter().enumerate() {
                entry[at] = place.first().unwrap_or(0);
                entry[LONGEST + at] = if place.len() > 1 { 0xDF } else { 0xFF };
            }
            entry[32..34]
                .copy_from_slice(&word.map_or(u16::MAX, |word| word.variant).to_le_bytes());
            entry[34..].copy_from_slice(&[
                places.len() as u8,
                word.is_some_and(|it| it.has_strays).into(),
            ]);
            entries.extend(entry);
        }
        let shifts: Vec<_> = shifts.into_iter().flat_map(u16::to_le_bytes).collect();
        Some(format!(
            "const KEYWORDS: Keywords<'static> = Keywords {{ fold: {}, shifts: {}.as_chunks().0, \
             entries: {}.as_chunks().0 }};",
            self.fold(),
            byte_string(&shifts),
            byte_string(&entries)
        ))
    }
}

/// The runtime's hash of a word.
fn key(bytes: u128) -> u64 {
    let mixed = bytes as u64 ^ ((bytes >> 64) as u64).wrapping_mul(0xC2B2_AE3D_27D4_EB4F);
    (mixed ^ mixed >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}
