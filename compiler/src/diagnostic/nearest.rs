//! Guesses which name was meant.

/// The first of the candidates closest to `name`, if it is close enough to be a likely slip.
/// Case is ignored.
pub fn nearest<'a>(name: &str, candidates: &[&'a str]) -> Option<&'a str> {
    let lowered = |text: &str| text.to_lowercase().chars().collect::<Vec<char>>();
    let name = lowered(name);
    let (mut best, mut limit) = (None, (name.len() / 3).clamp(1, 4) + 1);
    for &candidate in candidates {
        let letters = lowered(candidate);
        if letters.len().abs_diff(name.len()) < limit {
            let edits = distance(&name, &letters, limit);
            if edits < limit && edits < name.len().max(letters.len()) {
                (best, limit) = (Some(candidate), edits);
            }
        }
    }
    best
}

/// The insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`, or
/// at least `limit` if there are that many.
fn distance(a: &[char], b: &[char], limit: usize) -> usize {
    match (a, b) {
        _ if limit == 0 => 0,
        ([], rest) | (rest, []) => rest.len(),
        ([x, a_rest @ ..], [y, b_rest @ ..]) if x == y => {
            let shared = a_rest.iter().zip(b_rest).take_while(|(x, y)| x == y).count();
            distance(&a_rest[shared..], &b_rest[shared..], limit)
        }
        ([x, a_rest @ ..], [y, b_rest @ ..]) => {
            let after = |a, b| 1 + distance(a, b, limit - 1);
            let edits = after(a_rest, b_rest).min(after(a_rest, b)).min(after(a, b_rest));
            if a_rest.first() == Some(y) && b_rest.first() == Some(x) {
                return edits.min(after(&a_rest[1..], &b_rest[1..]));
            }
            edits
        }
    }
}
