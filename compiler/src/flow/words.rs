//! A large alternation of plain words, as a trie held in data.
//!
//! The words are spelt in symbols: the distinct sets among their characters, which must not
//! overlap. [`ctpcre_formats::words`] describes the layout.
//!
//! For `car|card|cat`, the root has the stem `ca` and children for `r` and `t`. The first of those
//! ends a word and has a child for `d`, so two words can match at one position.

use ctpcre_formats::words::{ENDS_WORD, LARGEST_NUMBER, NUMBER, number};

use crate::hir::{Encoding, Kind, Node};
use crate::ordered::{Map, sort};
use crate::sets::CharSet;

/// The fields of the runtime's `Words`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WordTable {
    /// The symbol of each character that is one code unit below 256, by that unit; or 0.
    pub narrow: [u8; 256],
    /// For each longer character, in order: its code point in 3 bytes, and its symbol.
    pub wide: Vec<u8>,
    /// The nodes.
    pub trie: Vec<u8>,
    /// The characters in the longest word.
    pub(super) longest: u32,
    /// The most words that can match at one position.
    pub(super) ways: u32,
}

/// The most characters in all the symbols. Each is listed singly, so this bounds the table and its
/// build time: it admits the letters of many scripts, but no class as large as `\pL`.
const MOST_CHARS: usize = 4096;
/// The length of a stem is one byte, and a stem can be a whole word.
const LONGEST_WORD: usize = 255;

type Word = (Vec<u8>, usize);

impl WordTable {
    /// The table of `branches`, if they are all words and fit the format.
    pub(super) fn new(branches: &[Node], encoding: Encoding) -> Option<Self> {
        let mut alphabet = Alphabet::default();
        let mut words = Vec::with_capacity(branches.len());
        for (index, branch) in branches.iter().enumerate() {
            let items = branch.as_word().filter(|items| items.len() <= LONGEST_WORD)?;
            let symbols = items.iter().map(|item| match &item.kind {
                Kind::Set(set) => alphabet.symbol(set),
                _ => None,
            });
            words.push((symbols.collect::<Option<Vec<u8>>>()?, index));
        }
        sort(&mut words);
        words.dedup_by(|later, first| later.0 == first.0);
        let longest = words.iter().map(|word| word.0.len() as u32).max()?;
        let mut table =
            Self { narrow: [0; 256], wide: Vec::new(), trie: Vec::new(), longest, ways: 0 };
        for &(character, symbol) in alphabet.symbols.iter() {
            if encoding.is_wide() && character < 0x100 {
                table.narrow[character as usize] = symbol;
            } else if let [byte] = encoding.encode(character)[..] {
                table.narrow[usize::from(byte)] = symbol;
            } else {
                table.wide.extend(number(character as usize));
                table.wide.push(symbol);
            }
        }
        table.ways = table.write_node(&words, 0)?;
        (table.trie.len().max(branches.len()) <= LARGEST_NUMBER as usize).then_some(table)
    }

    /// Writes the node of `words`, which agree in their first `depth` symbols. Returns the
    /// most words that end on one path from it.
    fn write_node(&mut self, words: &[Word], depth: usize) -> Option<u32> {
        let (first, last) = (&words.first()?.0, &words.last()?.0);
        // The words are sorted, so what the first and the last share, all do.
        debug_assert!(first <= last && first[..depth] == last[..depth]);
        let shared = first[depth..].iter().zip(&last[depth..]).take_while(|(a, b)| a == b).count();
        let end = depth + shared;
        let ends_word = first.len() == end;
        let children: Vec<&[Word]> =
            words[usize::from(ends_word)..].chunk_by(|a, b| a.0[end] == b.0[end]).collect();
        let count = u8::try_from(children.len()).ok().filter(|&count| count < ENDS_WORD)?;
        self.trie.extend([shared as u8, count | if ends_word { ENDS_WORD } else { 0 }]);
        self.trie.extend_from_slice(&first[depth..end]);
        if ends_word {
            self.trie.extend(number(words[0].1));
        }
        self.trie.extend(children.iter().map(|child| child[0].0[end]));
        let links = self.trie.len();
        self.trie.resize(links + NUMBER * children.len(), 0);
        let mut ways = 0;
        for (index, child) in children.iter().enumerate() {
            let offset = number(self.trie.len());
            self.trie[links + NUMBER * index..][..NUMBER].copy_from_slice(&offset);
            ways = ways.max(self.write_node(child, end + 1)?);
        }
        Some(ways + u32::from(ends_word))
    }
}

#[derive(Default)]
struct Alphabet {
    sets: Vec<CharSet>,
    symbols: Map<u32, u8>,
}

impl Alphabet {
    fn symbol(&mut self, set: &CharSet) -> Option<u8> {
        if let Some(&symbol) = self.symbols.get(&set.least()?) {
            return (self.sets[usize::from(symbol) - 1] == *set).then_some(symbol);
        }
        if self.symbols.len() + set.len() > MOST_CHARS {
            return None;
        }
        self.sets.push(set.clone());
        let symbol = u8::try_from(self.sets.len()).ok()?;
        set.iter()
            .all(|character| self.symbols.insert(character, symbol).is_none())
            .then_some(symbol)
    }
}
