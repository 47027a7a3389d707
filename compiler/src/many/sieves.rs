//! The tables that find a set's needles.
//!
//! The sieve of pairs takes classes and short literals, but fills up at some hundred needles. That
//! of grams takes any number of literals, and is the quicker if all are long.
//!
//! A gram is a piece of a literal. If every literal has 8 bytes or more, as `password` has, the
//! filter holds three grams of 6 for each: `passwo`, `asswor` and `ssword`. Wherever the word lies,
//! a sample at every third byte meets one, whose entry names the needle and the gram's offset.
//!
//! The sieve of pairs has eight buckets, each of which passes any mixture of its needles' pairs. So
//! each needle goes to the bucket whose share of the text it is estimated to raise the least.

use ctpcre_formats::set::sieve::{LEAD, PAIRS, add_gram, gram_hash, hash, index_of_codes};

use super::needles::{Needle, WINDOW};
use super::shapes::{Class, Text};
use crate::ordered::sort;

/// A bucket is a bit in each byte of the table of pairs.
const BUCKETS: usize = 8;
/// The pairs of neighbouring bytes in a needle's window.
const LANES: usize = WINDOW - 1;
/// With more needles than this, the sieve of pairs passes one position in some twenty of text.
const MOST_PAIRED: usize = 400;
/// If every literal is this long, grams are sampled at every third byte or less, and beat pairs.
const LONG: usize = 7;
/// The shortest gram that is rare enough in text.
const SHORTEST: usize = 4;
/// The most bytes of a literal that are cut into grams. They are read as one `u128`.
const LONGEST: usize = 15;
/// The bits of the filter for each gram, so that one sample in some 200 passes by chance.
const BITS_PER_GRAM: usize = 48;
/// The filter's most bytes. More would fall out of the nearer caches.
const LARGEST_FILTER: usize = 1 << 16;
/// How much more often two bytes stand together in text than chance would have it, if they are
/// a pair of some needle.
const AFFINITY: f32 = 3.0;

/// How a sieve passes positions. The runtime's type of this name describes it.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "the runtime describes each")]
pub enum SieveKind {
    Pairs(Vec<u8>),
    Grams { filter: Vec<u8>, length: u8, stride: u8 },
}

/// The fields of the runtime's `Sieve`.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "the runtime describes each")]
pub struct Sieve {
    pub kind: SieveKind,
    pub lists: Vec<u8>,
    pub entries: Vec<u8>,
    /// The number of its needles.
    pub needles: usize,
}

fn pair_index(first: usize, second: usize) -> usize {
    index_of_codes(first as u8, second as u8).into()
}

fn members(mut codes: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let code = (codes != 0).then_some(codes.trailing_zeros() as usize)?;
        codes &= codes - 1;
        Some(code)
    })
}

/// Where the rarest `length` places of the literal start that are each one byte, case aside.
fn plain_run(needle: &Needle<'_>, length: usize) -> Option<usize> {
    let (classes, mut best, mut run, mut worth) = (&needle.classes[LEAD..], None, 0, 0.0);
    let literal = needle.classes.len() + 1 - WINDOW;
    for (at, class) in classes.iter().enumerate() {
        (run, worth) =
            if class.folded().is_some() { (run + 1, worth + class.worth) } else { (0, 0.0) };
        if run > length {
            worth -= classes[at - length].worth;
        }
        if run >= length && at + 1 - length < literal && best.is_none_or(|(_, best)| worth > best) {
            best = Some((at + 1 - length, worth));
        }
    }
    best.map(|best| best.0)
}

fn longest_plain_run(needle: &Needle<'_>) -> usize {
    let literal = &needle.classes[LEAD..needle.classes.len() + LEAD + 1 - WINDOW];
    literal.split(|class| class.folded().is_none()).map(<[Class]>::len).max().unwrap_or(0)
}

/// Builds the sieves, moves the keys of the needles to suit them, and gives what each needle
/// compares at a hit.
pub fn build(needles: &mut [&mut Needle<'_>]) -> (Vec<Sieve>, Vec<Text>) {
    let runs: Vec<_> = needles.iter().map(|needle| longest_plain_run(needle)).collect();
    let usual: Vec<_> =
        runs.iter().zip(&*needles).filter(|it| !it.1.is_wide_case).map(|it| *it.0).collect();
    let shortest = runs.iter().copied().min().unwrap_or(0).min(LONGEST);
    let few_are_shorter =
        |&run: &usize| usual.iter().filter(|&&it| it < run).count() <= MOST_PAIRED / 2;
    let run = match usual.len() {
        _ if shortest >= LONG => shortest,
        0..=MOST_PAIRED => usize::MAX,
        _ => (SHORTEST..=LONGEST).rev().find(few_are_shorter).unwrap_or(SHORTEST),
    };
    let (mut sampled, mut paired, mut texts) = (Vec::new(), Vec::new(), Vec::new());
    for (index, needle) in needles.iter_mut().enumerate() {
        let classes = match plain_run(needle, run).filter(|_| runs[index] >= run) {
            Some(key) => {
                needle.key = key;
                sampled.push((index, &needle.classes[LEAD + key..]));
                &needle.classes[LEAD + key..]
            }
            None => {
                paired.push((index, needle.window()));
                needle.window()
            }
        };
        texts.push(Text::of(classes.iter().copied()));
    }
    let mut sieves = Vec::new();
    sieves.extend((!sampled.is_empty()).then(|| grams(&sampled, run)));
    sieves.extend((!paired.is_empty()).then(|| pairs(&paired)));
    (sieves, texts)
}

/// Lists each entry under its hash.
fn listed(kind: SieveKind, mut entries: Vec<(u32, u32)>, needles: usize) -> Sieve {
    let count = (2 * entries.len()).next_power_of_two().clamp(16, 1 << 16);
    entries.iter_mut().for_each(|entry| entry.0 &= count as u32 - 1);
    let mut starts = vec![0_u32; count + 1];
    entries.iter().for_each(|entry| starts[entry.0 as usize + 1] += 1);
    for list in 0..count {
        starts[list + 1] += starts[list];
    }
    let lists = starts.iter().flat_map(|start| start.to_le_bytes()).collect();
    let mut bytes = vec![[0; 4]; entries.len()];
    for (list, entry) in entries {
        let list = list as usize;
        bytes[starts[list] as usize] = entry.to_le_bytes();
        starts[list] += 1;
    }
    Sieve { kind, lists, entries: bytes.into_flattened(), needles }
}

/// The sieve of needles that each start with `run` plain bytes.
fn grams(needles: &[(usize, &[Class])], run: usize) -> Sieve {
    debug_assert!((SHORTEST..=LONGEST).contains(&run), "a run holds a gram, and fits a `u128`");
    // Longer grams are rarer in text, and shorter ones allow a longer stride.
    let length = (run / 2 + 2).clamp(SHORTEST, 8).min(run);
    let stride = run - length + 1;
    let size = (needles.len() * stride * BITS_PER_GRAM / 8).next_power_of_two().min(LARGEST_FILTER);
    let (mut filter, mut entries) = (vec![0; size], Vec::new());
    for &(index, classes) in needles {
        let bytes = classes[..run].iter().rfold(0, |all, it| all << 8 | u128::from(it.value));
        for offset in 0..stride {
            let hash = gram_hash((bytes >> (8 * offset)) as u64, length as u8);
            add_gram(&mut filter, hash);
            entries.push((hash, (index << 8 | offset) as u32));
        }
    }
    let kind = SieveKind::Grams { filter, length: length as u8, stride: stride as u8 };
    listed(kind, entries, needles.len())
}

/// What one bucket allows.
#[derive(Clone)]
struct Bucket {
    /// For each lane and each code of a pair's second byte, the codes of its first.
    allowed: [[u64; 64]; LANES],
    /// For each lane, the share of text that it passes.
    shares: [f32; LANES],
}

impl Bucket {
    /// The shares once it also has `window`.
    fn with(&self, window: &[Class]) -> [f32; LANES] {
        let mut shares = self.shares;
        for (lane, share) in shares.iter_mut().enumerate() {
            let (first, second) = (&window[lane], &window[lane + 1]);
            let sample = second.codes.trailing_zeros() as usize & 63;
            if first.codes & !self.allowed[lane][sample] != 0 || second.codes.count_ones() > 1 {
                let own =
                    (first.share * second.share * AFFINITY).min(first.share).min(second.share);
                // Wide classes mostly overlap, and single pairs do not.
                *share =
                    if own > 0.05 { own.max(*share) + 0.1 * own.min(*share) } else { *share + own };
                *share = share.min(1.0);
            }
        }
        shares
    }
}

/// The share of positions that a bucket passes. Neighbouring lanes have a byte in common, so each
/// counts for about half.
fn passed(shares: &[f32; LANES]) -> f32 {
    shares.iter().product::<f32>().sqrt()
}

fn pairs(needles: &[(usize, &[Class])]) -> Sieve {
    let mut buckets = vec![Bucket { allowed: [[0; 64]; LANES], shares: [0.0; LANES] }; BUCKETS];
    // The weakest come first, and so get buckets of their own kinds.
    let worth = |window: &[Class]| window.iter().map(|class| class.worth).sum::<f32>();
    let mut order =
        Vec::from_iter((0..needles.len()).map(|at| ((worth(needles[at].1) * 64.0) as usize, at)));
    sort(&mut order);
    let (mut entries, mut last) = (Vec::new(), None);
    for (_, at) in order {
        let (index, window) = needles[at];
        for first in members(window[LEAD].codes) {
            let hashes =
                members(window[LEAD + 1].codes).map(|it| hash(pair_index(first, it) as u64));
            entries.extend(hashes.map(|hash| (hash, (index << 8) as u32)));
        }
        if last.replace(window) == Some(window) {
            continue;
        }
        let growth = |bucket: &Bucket| passed(&bucket.with(window)) - passed(&bucket.shares);
        let growths = buckets.iter().map(growth).enumerate();
        let best = growths.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |best| best.0);
        buckets[best].shares = buckets[best].with(window);
        for (lane, allowed) in buckets[best].allowed.iter_mut().enumerate() {
            members(window[lane + 1].codes)
                .for_each(|second| allowed[second] |= window[lane].codes);
        }
    }
    let mut table = vec![0xFF; LANES * PAIRS];
    for (number, bucket) in buckets.iter().enumerate() {
        for (lane, allowed) in bucket.allowed.iter().enumerate() {
            for (second, &firsts) in allowed.iter().enumerate() {
                for first in members(firsts) {
                    table[LANES * pair_index(first, second) + LANES - 1 - lane] &= !(1 << number);
                }
            }
        }
    }
    listed(SieveKind::Pairs(table), entries, needles.len())
}
