//! Every small pattern over two letters, and every short haystack.

use crate::search::Query;

const ATOMS: [&str; 7] = ["a", "b", ".", "", "$", r"\b", r"\1"];
const WRAPPERS: [(&str, &str); 13] = [
    ("(?:", ")*"),
    ("(?:", ")*?"),
    ("(?:", ")+"),
    ("(?:", ")+?"),
    ("(?:", ")?"),
    ("(?:", ")??"),
    ("(?:", "){2}"),
    ("(?:", "){1,2}"),
    ("(", ")"),
    ("(?>", ")"),
    ("(?=", ")"),
    ("(?!", ")"),
    ("(?<=", ")"),
];

/// Every pattern of at most `size` atoms and operators, smallest first.
pub fn patterns(size: usize) -> Vec<String> {
    let mut by_size: Vec<Vec<String>> = vec![Vec::new(), ATOMS.map(String::from).into()];
    for size in 2..=size {
        let mut patterns = Vec::new();
        for body in &by_size[size - 1] {
            patterns.extend(WRAPPERS.iter().map(|(open, close)| format!("{open}{body}{close}")));
        }
        for left_size in 1..size - 1 {
            for left in &by_size[left_size] {
                for right in &by_size[size - 1 - left_size] {
                    patterns.push(format!("(?:{left}|{right})"));
                    if !left.is_empty() && !right.is_empty() {
                        patterns.push(format!("{left}{right}"));
                    }
                }
            }
        }
        by_size.push(patterns);
    }
    by_size.concat()
}

/// A search of each text of at most three letters, and of two with a newline.
pub fn queries() -> Vec<Query> {
    let mut texts = vec![String::new()];
    for index in 0..7 {
        texts.extend(["a", "b"].map(|letter| texts[index].clone() + letter));
    }
    texts.extend(["a\n", "a\nb"].map(String::from));
    texts.into_iter().map(|text| Query { haystack: text.into(), ..Query::default() }).collect()
}
