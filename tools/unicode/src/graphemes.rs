//! The class of each character for `\X`.

use crate::ranges::{intern, members, parse};

const BLOCK: usize = 256;

/// The classes numbered from 1, in the order of the runtime's constants. 0 is any other.
const CLASSES: [&str; 12] = [
    r"[\p{gcb=Control}\r\n]",
    r"\p{gcb=Extend}",
    r"\p{gcb=SpacingMark}",
    r"\u{200D}",
    r"\p{gcb=Prepend}",
    r"\p{gcb=L}",
    r"\p{gcb=V}",
    r"\p{gcb=T}",
    r"\p{gcb=LV}",
    r"\p{gcb=LVT}",
    r"\p{gcb=Regional_Indicator}",
    r"\p{Extended_Pictographic}",
];

/// For each block of 256 characters the number of its leaf, and the leaves: four bits to a
/// character, the low bits first.
pub fn tables() -> (Vec<u8>, Vec<u8>) {
    let mut classes = vec![0; 0x11_0000];
    for (class, number) in CLASSES.iter().zip(1..) {
        members(&parse(class)).for_each(|member| classes[member as usize] = number);
    }
    let last = classes.iter().rposition(|&class| class != 0).expect("some character has a class");
    let (mut index, mut leaves) = (Vec::new(), Vec::<Vec<u8>>::new());
    for block in classes.chunks(BLOCK).take(last / BLOCK + 1) {
        let leaf = block.chunks(2).map(|pair| pair[0] | pair[1] << 4).collect();
        index.push(u8::try_from(intern(&mut leaves, leaf)).expect("at most 256 leaves"));
    }
    (index, leaves.concat())
}
