//! Changes that make a text unfriendly to a pattern's shortcuts. Each keeps UTF-8 valid.

/// About how many bytes lie between two copies of a literal that is everywhere.
const GAP: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Change {
    /// The pattern's literal never comes, so that every attempt fails late.
    Absent,
    /// It comes every few bytes, so that looking for it rules nothing out.
    Everywhere,
    /// No newline stops a `.`.
    OneLine,
}

impl Change {
    pub const ALL: [Self; 3] = [Self::Absent, Self::Everywhere, Self::OneLine];

    /// The changed text, unless the change does nothing to it.
    pub fn apply(self, text: &[u8], literal: Option<&[u8]>) -> Option<Vec<u8>> {
        let changed = match self {
            Self::Absent => without(text, literal?),
            Self::Everywhere => strewn(text, literal?),
            Self::OneLine => text
                .iter()
                .map(|&byte| if matches!(byte, b'\r' | b'\n') { b' ' } else { byte })
                .collect(),
        };
        (changed != text).then_some(changed)
    }
}

/// At most `size` bytes from the start of `text`: whole lines, or else whole characters.
pub fn start(text: &[u8], size: usize) -> &[u8] {
    if text.len() <= size {
        return text;
    }
    let line_end = text[..size].iter().rposition(|&byte| byte == b'\n').map(|at| at + 1);
    &text[..line_end.or(text[..=size].iter().rposition(starts_character)).unwrap_or(size)]
}

fn starts_character(byte: &u8) -> bool {
    byte & 0xC0 != 0x80
}

/// Spoils the last byte of each copy, in either case, so that near misses remain.
fn without(text: &[u8], literal: &[u8]) -> Vec<u8> {
    let mut text = text.to_vec();
    for end in literal.len()..=text.len() {
        if text[end - literal.len()..end].eq_ignore_ascii_case(literal) {
            text[end - 1] ^= 1;
        }
    }
    text
}

fn strewn(text: &[u8], literal: &[u8]) -> Vec<u8> {
    let (mut strewn, mut since) = (Vec::new(), 0);
    for byte in text {
        if since >= GAP && starts_character(byte) {
            strewn.extend(literal);
            since = 0;
        }
        strewn.push(*byte);
        since += 1;
    }
    strewn
}

#[cfg(test)]
mod tests {
    use super::*;

    fn apply(change: Change, text: &str, literal: &str) -> Option<String> {
        Some(String::from_utf8(change.apply(text.as_bytes(), Some(literal.as_bytes()))?).unwrap())
    }

    #[test]
    fn each_change_keeps_characters_whole() {
        assert_eq!(apply(Change::Absent, "Cd cd да", "cd").unwrap(), "Ce ce да");
        assert_eq!(apply(Change::Absent, "да", "да").unwrap(), "дб");
        assert_eq!(apply(Change::Everywhere, "aдадада", "=").unwrap(), "aдад=ада");
        assert_eq!(apply(Change::OneLine, "a\nb", "").unwrap(), "a b");
        assert_eq!(apply(Change::Absent, "abc", "x"), None);
    }

    #[test]
    fn a_text_is_cut_at_a_line_or_a_character() {
        assert_eq!(start(b"ab\ncd\nef", 5), b"ab\n");
        assert_eq!(start("дада".as_bytes(), 5), "да".as_bytes());
    }
}
