//! A large alternation of plain words, as a trie held in data.

use ctpcre_formats::words::{ENDS_WORD, NUMBER, read_number};

use super::forms::Form;

/// Words spelt in symbols, each of which stands for a set of characters.
#[derive(Clone, Copy, Debug)]
pub struct Words<'a> {
    /// The symbol of each character that is one code unit below 256, by that unit; or 0.
    pub narrow: &'a [u8; 256],
    /// For each longer character, in order: its code point in 3 bytes, and its symbol.
    pub wide: &'a [u8],
    /// The nodes, in the layout of [`ctpcre_formats::words`].
    pub trie: &'a [u8],
}

impl Words<'_> {
    /// Of the words at `at` whose number is `least` or more, the least number and its end.
    #[inline]
    pub fn first_at<F: Form>(
        &self,
        haystack: &[u8],
        at: usize,
        least: usize,
    ) -> Option<(usize, usize)> {
        let mut best = None;
        self.walk::<F>(haystack, at, least, &mut best);
        best
    }

    /// Follows the haystack down the trie for as long as it can, so it always ends in `None`.
    fn walk<F: Form>(
        &self,
        haystack: &[u8],
        mut at: usize,
        least: usize,
        best: &mut Option<(usize, usize)>,
    ) -> Option<()> {
        let mut node = self.trie;
        loop {
            let (&[stem_len, children], rest) = node.split_first_chunk()?;
            let (stem, mut rest) = rest.split_at_checked(usize::from(stem_len))?;
            for &wanted in stem {
                self.next_symbol::<F>(haystack, &mut at).filter(|&symbol| symbol == wanted)?;
            }
            if children & ENDS_WORD != 0 {
                let (&word, after) = rest.split_first_chunk()?;
                let word = read_number(word) as usize;
                if word >= least && best.is_none_or(|(first, _)| word < first) {
                    *best = Some((word, at));
                }
                rest = after;
            }
            let (symbols, offsets) = rest.split_at_checked(usize::from(children & !ENDS_WORD))?;
            let symbol = self.next_symbol::<F>(haystack, &mut at)?;
            let child = symbols.iter().position(|&known| known == symbol)?;
            node = self
                .trie
                .get(read_number(*offsets.get(NUMBER * child..)?.first_chunk()?) as usize..)?;
        }
    }

    #[inline]
    fn next_symbol<F: Form>(&self, haystack: &[u8], at: &mut usize) -> Option<u8> {
        let unit = F::unit(haystack, *at)?;
        if unit < if F::IS_UTF8 { 0x80 } else { 0x100 } {
            *at += F::UNIT;
            return Some(self.narrow[unit as usize]);
        }
        let code_point;
        (code_point, *at) = F::decode(haystack, *at)?;
        let (wide, _) = self.wide.as_chunks();
        let index = wide.binary_search_by_key(&code_point, |&[a, b, c, _]| read_number([a, b, c]));
        Some(wide.get(index.ok()?)?[3])
    }
}
