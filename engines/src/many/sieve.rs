//! Finding the needles of a set.
//!
//! A sieve passes a few positions of the haystack. A hash of the bytes there leads to a short list
//! of needles, and each of those is compared under its mask.

use ctpcre_formats::set::records::{Needle, Record};
use ctpcre_formats::set::sieve::{LEAD, gram_hash, hash, may_have_gram, pair_index};

use crate::kernels::pairs::{Indexes, PairSweep, PairTable, word_at};

/// How a sieve passes positions.
#[derive(Debug)]
pub enum SieveKind<'a> {
    /// By the table. Its needles start three bytes before a hit, and are listed by their pair there.
    Pairs(Option<&'a PairTable>),
    /// By sampling. A needle is listed under each of its first `stride` grams, so that one of them
    /// is sure to be sampled.
    Grams {
        /// Two bits of one byte for each listed gram. Its length is a power of two.
        filter: &'a [u8],
        /// The bytes in a gram: 8 at most.
        length: u8,
        /// The distance between samples.
        stride: u8,
    },
}

impl<'a> SieveKind<'a> {
    /// Bare metal drops the table, and looks up every position.
    pub const fn pairs(table: &'a PairTable) -> Self {
        Self::Pairs(if cfg!(target_os = "none") { None } else { Some(table) })
    }
}

/// Finds some of a set's needles.
#[derive(Debug)]
pub struct Sieve<'a> {
    /// How.
    pub kind: SieveKind<'a>,
    /// Where each list starts, and the last one ends. There is a power of two of lists.
    pub lists: &'a [[u8; 4]],
    /// In each entry, the low byte is the gram's offset in the needle, and the rest its number.
    pub entries: &'a [[u8; 4]],
}

/// Takes a needle and where it was seen, and gives the end of the hits that are still wanted.
pub(super) type Visit<'v> = dyn FnMut(Needle<'_>, usize) -> usize + 'v;

/// The bytes that each of several sieves sweeps in its first turn, and at most.
const TURNS: (usize, usize) = (256, 8192);

/// Visits the hits in `from..end`, roughly in order, and perhaps a few beyond.
#[inline(always)]
pub(super) fn sweep<const DATA: bool>(
    (sieves, needles): (&[Sieve<'_>], &[Record]),
    haystack: &[u8],
    (mut from, mut end): (usize, usize),
    visit: &mut Visit<'_>,
) {
    // Sieves take turns, so that none runs far past a match that another would find.
    let mut turn = if sieves.len() == 1 { usize::MAX } else { TURNS.0 };
    while DATA && from < end && !sieves.is_empty() {
        let turn_end = from.saturating_add(turn);
        for sieve in sieves {
            let mut pass = Pass { sieve, needles, haystack, visit, end };
            match sieve.kind {
                SieveKind::Pairs(table) => pass.pairs::<DATA>(table, from, turn_end),
                SieveKind::Grams { filter, length, stride } => {
                    pass.grams::<DATA>(filter, (length, stride.max(1).into()), from, turn_end);
                }
            }
            end = pass.end;
        }
        (from, turn) = (turn_end, turn.saturating_mul(2).min(TURNS.1));
    }
}

struct Pass<'a, 'v> {
    sieve: &'a Sieve<'a>,
    needles: &'a [Record],
    haystack: &'a [u8],
    visit: &'a mut Visit<'v>,
    end: usize,
}

impl Pass<'_, '_> {
    #[inline(never)]
    fn pairs<const DATA: bool>(&mut self, table: Option<&PairTable>, mut from: usize, end: usize) {
        let Some(table) = table.filter(|_| !cfg!(target_os = "none")) else {
            while from < end.min(self.end) {
                self.pair_at(from);
                from += 1;
            }
            return;
        };
        let mut indexes = Indexes::NEW;
        let mut sweep = PairSweep::new(table, self.haystack, from, &mut indexes);
        while let Some(mut hits) = sweep.next(end.min(self.end)) {
            while let Some(at) = hits.first().filter(|&at| at < end.min(self.end)) {
                self.pair_at(at);
                hits.bits &= hits.bits - 1;
            }
        }
    }

    #[inline(always)]
    fn pair_at(&mut self, at: usize) {
        let before = LEAD.saturating_sub(at);
        let window = word_at(self.haystack, at + before - LEAD) << (8 * before);
        for entry in self.list(hash(pair_index((window >> (8 * LEAD)) as u16).into())) {
            self.compare(u32::from_le_bytes(*entry), window, at);
        }
    }

    #[inline(never)]
    fn grams<const DATA: bool>(
        &mut self,
        filter: &[u8],
        (length, stride): (u8, usize),
        from: usize,
        end: usize,
    ) {
        if filter.is_empty() {
            return;
        }
        let haystack = self.haystack;
        let hash_of = |word: u64| gram_hash(word, length);
        let is_listed = |hash: u32| may_have_gram(filter, hash);
        let mut sample = from + stride - 1;
        loop {
            let limit = end.min(self.end).saturating_add(stride - 1);
            let whole = limit.min(haystack.len().saturating_sub(7));
            while sample < whole
                && let Some(word) = haystack[sample..].first_chunk()
                && !is_listed(hash_of(u64::from_le_bytes(*word)))
            {
                sample += stride;
            }
            if sample >= limit {
                return;
            }
            let hash = hash_of(word_at(haystack, sample));
            for entry in if is_listed(hash) { self.list(hash) } else { &[] } {
                let at = sample.saturating_sub(entry[0].into());
                self.compare(u32::from_le_bytes(*entry), word_at(haystack, at), at);
            }
            sample += stride;
        }
    }

    #[inline(always)]
    fn compare(&mut self, entry: u32, window: u64, at: usize) {
        if let Some(needle) = self.needles.get((entry >> 8) as usize).map(Needle)
            && window & needle.mask() == needle.value()
        {
            self.end = self.end.min((self.visit)(needle, at));
        }
    }
}

impl<'a> Pass<'a, '_> {
    #[inline(always)]
    fn list(&self, hash: u32) -> &'a [[u8; 4]] {
        let Sieve { lists, entries, .. } = *self.sieve;
        let Some([start, end, ..]) = lists.get(hash as usize & lists.len().wrapping_sub(2)..)
        else {
            return &[];
        };
        let [start, end] = [start, end].map(|bound| u32::from_le_bytes(*bound) as usize);
        entries.get(start..end).unwrap_or(&[])
    }
}
