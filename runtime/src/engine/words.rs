//! A large alternation of plain words, as a trie held in data.

use super::utf8::decode;

/// Words spelt in symbols, each of which stands for a set of characters.
#[derive(Clone, Copy, Debug)]
pub struct Words<'a> {
    /// The symbol of each one-byte character, or 0.
    pub narrow: &'a [u8; 256],
    /// For each longer character, in order: its code point in 3 bytes, and its symbol.
    pub wide: &'a [u8],
    /// The nodes, root first. A node is: the length of its stem; its number of children, plus
    /// 128 if a word ends after the stem; the stem's symbols; that word's number; a symbol for
    /// each child; and an offset for each child. Numbers take 3 bytes, little-endian.
    pub trie: &'a [u8],
}

const ENDS_WORD: u8 = 0x80;

fn number([a, b, c]: [u8; 3]) -> usize {
    u32::from_le_bytes([a, b, c, 0]) as usize
}

impl Words<'_> {
    /// Of the words at `at` whose number is `least` or more, the least number and its end.
    #[inline]
    pub fn first_at<const UTF8: bool>(
        &self,
        haystack: &[u8],
        at: usize,
        least: usize,
    ) -> Option<(usize, usize)> {
        let mut best = None;
        self.walk(haystack, at, UTF8, least, &mut best);
        best
    }

    /// Follows the haystack down the trie for as long as it can, so it always ends in `None`.
    fn walk(
        &self,
        haystack: &[u8],
        mut at: usize,
        utf8: bool,
        least: usize,
        best: &mut Option<(usize, usize)>,
    ) -> Option<()> {
        let mut node = self.trie;
        loop {
            let (&[stem_len, children], rest) = node.split_first_chunk()?;
            let (stem, mut rest) = rest.split_at_checked(usize::from(stem_len))?;
            for &wanted in stem {
                self.next_symbol(haystack, &mut at, utf8).filter(|&symbol| symbol == wanted)?;
            }
            if children & ENDS_WORD != 0 {
                let (&word, after) = rest.split_first_chunk()?;
                let word = number(word);
                if word >= least && best.is_none_or(|(first, _)| word < first) {
                    *best = Some((word, at));
                }
                rest = after;
            }
            let (symbols, offsets) = rest.split_at_checked(usize::from(children & !ENDS_WORD))?;
            let symbol = self.next_symbol(haystack, &mut at, utf8)?;
            let child = symbols.iter().position(|&known| known == symbol)?;
            node = self.trie.get(number(*offsets.get(3 * child..)?.first_chunk()?)..)?;
        }
    }

    #[inline]
    fn next_symbol(&self, haystack: &[u8], at: &mut usize, utf8: bool) -> Option<u8> {
        let byte = *haystack.get(*at)?;
        if byte < 0x80 || !utf8 {
            *at += 1;
            return Some(self.narrow[usize::from(byte)]);
        }
        let code_point;
        (code_point, *at) = decode(haystack, *at)?;
        let (wide, _) = self.wide.as_chunks();
        let index =
            wide.binary_search_by_key(&(code_point as usize), |&[a, b, c, _]| number([a, b, c]));
        Some(wide.get(index.ok()?)?[3])
    }
}
