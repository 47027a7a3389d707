//! Simple case folding. Both tables are sorted pairs of little-endian `u32`.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::ranges::{members, parse};

/// Each character that has another case, and the next of its cases in a cycle through them all.
pub fn cycles() -> Vec<u8> {
    pairs(|character, cases| {
        let next = cases.iter().find(|&&case| case > character);
        Some(*next.unwrap_or(&cases[0]))
    })
}

/// Each character that has a lesser case, and the least of them.
pub fn folds() -> Vec<u8> {
    pairs(|character, cases| (cases[0] < character).then_some(cases[0]))
}

fn pairs(partner: fn(char, &[char]) -> Option<char>) -> Vec<u8> {
    let mut table = Vec::new();
    for character in members(&parse(r"[\p{Cased}\p{Changes_When_Casemapped}]")) {
        let mut cases = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
        cases.case_fold_simple();
        let cases: Vec<char> = members(&cases).collect();
        if cases.len() > 1
            && let Some(partner) = partner(character, &cases)
        {
            table.extend([character, partner].iter().flat_map(|&c| u32::from(c).to_le_bytes()));
        }
    }
    table
}
