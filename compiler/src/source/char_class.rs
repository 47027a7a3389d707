use super::byte_string;
use crate::sets::CharSet;

/// The fields of the runtime's `CharClass`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CharClassTables {
    /// For each block of 64 code points, the number of its leaf.
    pub index: Vec<u8>,
    /// Bitmaps of 8 bytes each.
    pub leaves: Vec<u8>,
    /// The code points at which membership flips, 3 bytes each.
    pub bounds: Vec<u8>,
}

/// A set with more ranges than this beyond two-byte characters gets a bitmap for all of the Basic
/// Multilingual Plane.
const FEW_RANGES: usize = 3;

impl CharClassTables {
    /// The tables of `set`.
    pub fn new(set: &CharSet) -> Self {
        let end = match set.ranges().iter().filter(|range| range.1 >= 0x800).count() {
            0..=FEW_RANGES => 0x800,
            _ => 0x1_0000,
        };
        let last_flip =
            set.ranges().iter().flat_map(|&(low, high)| [low, high]).rfind(|&c| c < end);
        let blocks = bitmap(set, last_flip.unwrap_or(0).max(0x7F) / 64 + 1);
        let (mut index, mut leaves) = (Vec::new(), Vec::<u64>::new());
        for block in blocks {
            let leaf = leaves.iter().position(|&known| known == block).unwrap_or(leaves.len());
            let Ok(number) = u8::try_from(leaf) else { break };
            if leaf == leaves.len() {
                leaves.push(block);
            }
            index.push(number);
        }
        let indexed = 64 * index.len() as u32;
        let mut bounds = Vec::new();
        for &(low, high) in set.ranges().iter().filter(|range| range.1 >= indexed) {
            bounds.extend_from_slice(&low.to_le_bytes()[..3]);
            bounds.extend_from_slice(&(high + 1).to_le_bytes()[..3]);
        }
        Self { index, leaves: leaves.iter().flat_map(|leaf| leaf.to_le_bytes()).collect(), bounds }
    }

    /// An expression of type `CharClass<'static>`.
    pub fn to_rust(&self) -> String {
        let [index, leaves, bounds] =
            [&self.index, &self.leaves, &self.bounds].map(|t| byte_string(t));
        format!("CharClass {{ index: {index}, leaves: {leaves}, bounds: {bounds} }}")
    }
}

fn bitmap(set: &CharSet, block_count: u32) -> Vec<u64> {
    let mut blocks = vec![0; block_count as usize];
    for &(low, high) in set.ranges() {
        for block in low / 64..(high / 64 + 1).min(block_count) {
            let (first, last) = (low.max(block * 64) % 64, high.min(block * 64 + 63) % 64);
            blocks[block as usize] |= u64::MAX << first & u64::MAX >> (63 - last);
        }
    }
    blocks
}
