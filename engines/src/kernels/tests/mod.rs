//! Each kernel, with each instruction set that the processor has, against a naive version.

extern crate std;

mod fence;
mod finders;
mod scans;

use std::vec::Vec;

use super::byte_set::ByteSet;
use fence::Fenced;

/// More than three of the widest vectors and a needle's reach, so that every loop runs.
const LONGEST: usize = 340;

fn set_of(test: impl Fn(u8) -> bool) -> ByteSet {
    let mut table = [0; 32];
    for byte in (0..=255).filter(|&byte| test(byte)) {
        table[usize::from(byte & 15) + 16 * usize::from(byte >> 7)] |= 1 << (byte >> 4 & 7);
    }
    ByteSet(table)
}

/// Calls `check` with haystacks of every length and alignment, each against unreadable memory
/// at one end or the other, and with a start. They repeat `filler`, with `needle` planted at a
/// moving place or cut short by the end.
fn for_each_haystack(filler: &[u8], needle: &[u8], check: &mut dyn FnMut(&[u8], usize)) {
    let mut page = Fenced::new();
    for length in 0..=LONGEST {
        let places = [0, length / 3, length * 7 % 131, length.saturating_sub(needle.len())];
        for (round, place) in places.into_iter().chain([length.max(1) - 1, length]).enumerate() {
            let mut text: Vec<u8> = filler.iter().copied().cycle().take(length).collect();
            text.iter_mut().skip(place).zip(needle).for_each(|(byte, planted)| *byte = *planted);
            check(page.at_end(&text), 0);
            check(page.at_start(&text), (length * 5 + round) % 67);
        }
    }
    for from in [LONGEST, LONGEST + 1, usize::MAX - 64, usize::MAX] {
        check(page.at_end(&[needle[0]; LONGEST]), from);
    }
}
