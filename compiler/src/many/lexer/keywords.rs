//! Variants that are plain words, and that some other variant also matches.
//!
//! Beside `[a-z]+`, the word `if` can win only where that matches exactly `if`. So the automaton
//! need not know the word, and a perfect hash of the name's text finds it without a branch.
//!
//! The variant that matches in a word's stead is its *host*. On `if(` and on `iffy` the automaton
//! reports the host, and the look-up turns only the first into the keyword. A word stays in the
//! automaton unless every text that starts with it has a match at least as long. So `if` stays
//! beside `[a-z]+\b`, which does not match `if2`.

use ctpcre_formats::keywords::{KeywordFields, LONGEST};

use super::super::automaton::{Automaton, State};
use super::super::shapes::{Shapes, is_bytewise};
use super::super::write::chunks;
use super::perfect_hash::PerfectHash;
use crate::hir::{Hir, Kind, Node, Repeat};
use crate::ordered::{Map, sort};
use crate::sets::{ByteSet, CharSet};
use crate::source::grouped;

/// Fewer words than this cost the automaton less than a look-up costs every name.
const FEWEST: usize = 3;

#[derive(Debug)]
struct Word {
    variant: u16,
    /// The bytes of each place: one, or a letter in both cases.
    places: Vec<ByteSet>,
    /// Whether its `s` and `k` also take the long s and the Kelvin sign.
    has_wide_cases: bool,
}

#[derive(Debug, Default)]
pub struct Keywords {
    /// In order of variant.
    words: Vec<Word>,
    /// The variants of the automaton that can match exactly a word.
    pub hosts: Vec<u16>,
}

/// The long s and the Kelvin sign, with the letters that they are forms of.
const WIDE_CASES: [(u32, u8); 2] = [(0x17F, b's'), (0x212A, b'k')];

impl Word {
    fn of(variant: u16, node: &Node, hir: &Hir, shapes: &mut Shapes) -> Option<Self> {
        let mut word = Self { variant, places: Vec::new(), has_wide_cases: false };
        let mut lacks_wide_cases = false;
        for item in node.as_word()? {
            let Kind::Set(set) = &item.kind else { return None };
            let shape = shapes.of(set, hir.settings.encoding);
            let folded = shapes.class(shape.narrow).folded().filter(|_| !shape.narrow.is_empty());
            let wide_case = WIDE_CASES.iter().find(|wide_case| Some(wide_case.1) == folded);
            if shape.narrow.len() == 2
                && set.len() == 3
                && wide_case.is_some_and(|it| set.contains(it.0))
            {
                word.has_wide_cases = true;
                word.places.push(shape.narrow);
            } else if set.len() == 1 || shape.is_narrow() && folded.is_some() {
                lacks_wide_cases |= wide_case.is_some();
                word.places.extend(shape.places()?);
            } else {
                return None;
            }
        }
        (word.places.len() <= LONGEST && !(word.has_wide_cases && lacks_wide_cases)).then_some(word)
    }

    /// Whether some text starts with both.
    fn overlaps(&self, other: &Self) -> bool {
        self.places.iter().zip(&other.places).all(|(a, b)| a.intersects(*b))
    }

    /// Its bytes, each with the bits of `fold` set.
    fn bytes(&self, fold: u8) -> u128 {
        self.places.iter().rfold(0, |all, it| all << 8 | u128::from(it.first().unwrap_or(0) | fold))
    }

    fn fields(&self) -> KeywordFields {
        let mask = |place: &ByteSet| if place.len() > 1 { 0xDF } else { 0xFF };
        KeywordFields {
            value: self.bytes(0),
            mask: self.places.iter().rfold(0, |all, place| all << 8 | mask(place)),
            variant: self.variant,
            length: self.places.len() as u8,
            has_wide_cases: self.has_wide_cases.into(),
        }
    }

    /// The variants that match exactly this word, unless a text that starts with it may have no
    /// match as long. `unknown` is the answer for a run that ends by asking.
    fn hosts(&self, automaton: &Automaton, unknown: Option<()>) -> Option<Vec<u16>> {
        let mut states: Vec<_> =
            automaton.starts.iter().map(|start| start.1).chain([automaton.first_start]).collect();
        let mut hosts = Vec::new();
        for place in self.places.iter().map(Some).chain([None]) {
            sort(&mut states);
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
        let (fold, count, mut keys) = (self.fold(), self.words.len(), Map::default());
        let fails = |word: &&Word| {
            word.hosts(automaton, None).is_none()
                || std::mem::replace(keys.get_or(&word.bytes(fold), &mut || false), true)
        };
        let dropped: Vec<_> = self.words.iter().filter(fails).map(|word| word.variant).collect();
        self.words.retain(|word| dropped.binary_search(&word.variant).is_err());
        if self.words.len() < FEWEST || self.table().is_none() {
            self.words.clear();
        }
        self.words.len() < count || self.words.iter().any(|word| word.has_wide_cases)
    }

    pub fn find_hosts(&mut self, automaton: &Automaton) {
        self.hosts = self
            .words
            .iter()
            .filter_map(|word| word.hosts(automaton, Some(())))
            .flatten()
            .collect();
        sort(&mut self.hosts);
        self.hosts.dedup();
    }

    pub fn variants(&self) -> impl Iterator<Item = u16> {
        self.words.iter().map(|word| word.variant)
    }

    /// A pattern for the text up to the first wide case of a word, if any word can have one.
    pub fn with_wide_cases(&self, like: &Hir) -> Option<Hir> {
        let places =
            self.words.iter().filter(|word| word.has_wide_cases).flat_map(|word| &word.places);
        let bytes = places.copied().reduce(|all, place| all | place)?;
        let node = |kind| Node::new(kind, like.root.span);
        let mut ranges: Vec<_> =
            (bytes & ByteSet::ASCII).iter().map(|it| (it.into(), it.into())).collect();
        ranges.extend((!bytes.is_subset(ByteSet::ASCII)).then_some((0x80, 0x10_FFFF)));
        let body = node(Kind::Set(CharSet::from_ranges(ranges)));
        let before = node(Kind::Repeat(Box::new(Repeat { body, min: 0, max: None, greedy: true })));
        let wide_case =
            node(Kind::Set(CharSet::from_ranges(WIDE_CASES.map(|it| (it.0, it.0)).into())));
        let mut hir = Hir { root: node(Kind::Concat(vec![before, wide_case])), ..like.clone() };
        hir.settings.encoding = crate::hir::Encoding::LossyUtf8;
        Some(hir)
    }

    fn table(&self) -> Option<PerfectHash> {
        let fold = self.fold();
        PerfectHash::new(&self.words.iter().map(|word| word.bytes(fold)).collect::<Vec<_>>())
    }

    /// The item `KEYWORDS`, if there are any.
    pub fn to_rust(&self) -> Option<String> {
        let PerfectHash { multiplier, displacements, slots } =
            self.table().filter(|_| !self.words.is_empty())?;
        let vacant = KeywordFields { variant: u16::MAX, ..KeywordFields::default() };
        let entries: Vec<_> = slots
            .iter()
            .flat_map(|it| it.map_or(vacant, |word| self.words[word].fields()).record())
            .collect();
        let displacements: Vec<_> = displacements.into_iter().flat_map(u16::to_le_bytes).collect();
        Some(format!(
            "const KEYWORDS: Keywords<'static> = Keywords {{ fold: {}, are_short: {}, multiplier: {}, \
             displacements: {}, \
             entries: {} }};",
            self.fold(),
            self.words.iter().all(|word| word.places.len() <= 8),
            grouped(multiplier),
            chunks(&displacements),
            chunks(&entries)
        ))
    }
}
