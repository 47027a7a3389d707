//! Writes an alphabet in the layout of [`ctpcre_formats::automata::classes`].

use ctpcre_formats::automata::classes::{HEADER, HeaderFields, LEAF, run};

use super::alphabet::Alphabet;
use super::nfa::{Nfa, Op};
use crate::hir::Encoding;
use crate::options::Newline;
use crate::ordered::sort;
use crate::sets::CharSet;

/// The code points of one or two bytes, and those of up to three.
pub const TWO_BYTES: u32 = 0x800;
pub const THREE_BYTES: u32 = 0x1_0000;
/// A binary search of so few runs takes no longer than the two look-ups of an index.
const FEW_RUNS: usize = 4;
/// About 50 ms, which a hundred large Unicode classes stay within.
const ALPHABET_WORK: usize = 500_000;

/// The table of `alphabet`. In a UTF, it finds the code points below `near` without a search.
pub fn encode(alphabet: &Alphabet, encoding: Encoding, near: u32) -> Vec<u8> {
    let runs = alphabet.runs_from(0x80);
    let last_cut = runs.iter().map(|run| run.0).rfind(|&first| first < near).unwrap_or(0);
    let end = if runs.len() > FEW_RUNS { (last_cut + 1).next_multiple_of(LEAF as u32) } else { 0 };
    with_index(alphabet, encoding, end)
}

/// The same, with every character of up to three bytes in the index.
pub fn encode_fully(alphabet: &Alphabet, encoding: Encoding) -> Vec<u8> {
    with_index(alphabet, encoding, THREE_BYTES)
}

fn with_index(alphabet: &Alphabet, encoding: Encoding, end: u32) -> Vec<u8> {
    let mut bytes = alphabet.classes_below(0x100);
    let (mut index, mut leaves, mut far) = (Vec::new(), Vec::<u8>::new(), Vec::new());
    if let Encoding::Page(page) = encoding {
        let class = |character| alphabet.runs_from(character)[0].1;
        bytes = (0..=255).map(|byte| page.character(byte).map_or(0, class)).collect();
    } else if encoding != Encoding::Bytes {
        bytes[0x80..].fill(alphabet.len as u8);
        for block in alphabet.classes_below(end).chunks(LEAF) {
            let count = leaves.len() / LEAF;
            let known = leaves.chunks(LEAF).rposition(|leaf| leaf == block);
            let Ok(leaf) = u8::try_from(known.unwrap_or(count)) else { break };
            if known.is_none() {
                leaves.extend_from_slice(block);
            }
            index.push(leaf);
        }
        for &(first, class) in alphabet.runs_from((LEAF * index.len()).max(0x80) as u32) {
            far.extend_from_slice(&run(first, class));
        }
    }
    let header = HeaderFields {
        count: alphabet.len as u8,
        index_len: index.len() as u16,
        leaves_len: leaves.len() as u16,
    };
    [&header.record()[..], &bytes, &index, &leaves, &far].concat()
}

/// What the lazy DFA needs beside the program. The fields are those of the runtime's `Alphabet`.
#[derive(Clone, Debug)]
pub struct LazyAlphabet {
    /// The argument of the runtime's `Classes::new`.
    pub classes: Vec<u8>,
    /// For each class, all that a test of a position can ask of it; then the unknown side.
    pub sides: Vec<u8>,
    /// Whether CR and LF, alone and as a pair, are the last four classes.
    pub pairs_crlf: bool,
}

impl LazyAlphabet {
    /// The alphabet of a regular `nfa`.
    pub(super) fn new(nfa: &Nfa) -> Self {
        let (sets, tested, pairs_crlf) = sets_of(nfa);
        let whole = (!nfa.bytewise).then(|| Alphabet::new(&sets, &mut { ALPHABET_WORK })).flatten();
        let is_whole = whole.is_some();
        let mut alphabet = whole.unwrap_or_else(|| {
            let ascii = CharSet::range(0, 0x7F);
            let sets: Vec<_> = sets.iter().map(|set| set.intersection(&ascii)).collect();
            Alphabet::new(&sets, &mut { usize::MAX }).expect("ASCII has few classes")
        });
        let mut sides = sides(&alphabet, &tested);
        let first_unused = sides.iter().max().map_or(0, |last| last + 1);
        sides.extend((first_unused..).take(if pairs_crlf { 5 } else { 1 }));
        alphabet.len = sides.len() - 1;
        let undecided = alphabet.len as u8;
        if !is_whole {
            alphabet.assign_from(0x80, undecided);
        }
        let mut classes = encode(&alphabet, nfa.settings.encoding, TWO_BYTES);
        if pairs_crlf {
            for half in *b"\r\n" {
                classes[HEADER + usize::from(nfa.settings.encoding.ascii_byte(half))] = undecided;
            }
        }
        Self { classes, sides, pairs_crlf }
    }
}

/// Every set that `nfa` tells apart, the indices of those that tests of a position use, and
/// whether one can tell CRLF from its halves.
fn sets_of(nfa: &Nfa) -> (Vec<CharSet>, Vec<usize>, bool) {
    let (mut characters, mut is_tested) = (Vec::new(), vec![false; nfa.sets.len()]);
    let (mut sees_lines, mut pairs_crlf) = (false, nfa.settings.skips_crlf);
    for state in &nfa.states {
        match state.op {
            Op::Char => characters.push(state.arg),
            Op::Set => {}
            Op::NotBeforeCrLf => pairs_crlf = true,
            op if op.sees_lines() => sees_lines = true,
            op if op.has_set() => is_tested[state.arg as usize] = true,
            _ => {}
        }
    }
    let mut sets = nfa.sets.clone();
    if sees_lines {
        let newline = nfa.settings.newline;
        pairs_crlf |= matches!(newline, Newline::CrLf | Newline::AnyCrLf | Newline::Any);
        sets.push(newline.first_characters());
        is_tested.push(true);
    }
    let tested = (0..sets.len()).filter(|&set| is_tested[set]).collect();
    sort(&mut characters);
    characters.dedup();
    sets.extend(characters.into_iter().map(CharSet::single));
    (sets, tested, pairs_crlf)
}

/// A number for each class, the same for those that are in the same `tested` sets.
fn sides(alphabet: &Alphabet, tested: &[usize]) -> Vec<u8> {
    let mut memberships = vec![Vec::new(); alphabet.len];
    for &set in tested {
        alphabet.members[set].iter().for_each(|&class| memberships[usize::from(class)].push(set));
    }
    let mut distinct = memberships.clone();
    sort(&mut distinct);
    distinct.dedup();
    memberships.iter().map(|own| distinct.partition_point(|other| other < own) as u8).collect()
}
