//! A file with one rule on each line.

use std::ops::Range;

use crate::diagnostic::Diagnostic;
use crate::span::Span;

/// Where the rules of a file lie: its lines, without their ends. Those that are blank are left out.
pub fn rule_lines(text: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut next = 0;
    text.split(|&byte| byte == b'\n').filter_map(move |line| {
        let start = next;
        next = start + line.len() + 1;
        let line = line.strip_suffix(b"\r").unwrap_or(line);
        (!line.trim_ascii().is_empty()).then_some(start..start + line.len())
    })
}

/// Refuses a file whose lines would be valid patterns, but not those that its editor shows.
pub fn check_rule_file(text: &[u8]) -> Result<(), Diagnostic> {
    let refuse = |at: usize, message: &str, help: &str| {
        Err(Diagnostic { message: message.into(), span: Span::new(at, at + 1), help: help.into() })
    };
    if let Some(at) = text.iter().position(|&byte| byte == 0) {
        let help = "save the file as UTF-8, and write `\\0` to match a zero byte";
        return refuse(at, "the file has a zero byte, as UTF-16 does", help);
    }
    if let Some(at) = text.windows(2).position(|pair| pair[0] == b'\r' && pair[1] != b'\n') {
        let help = "end each line in LF or CRLF, and write `\\r` to match a CR";
        return refuse(at, "a line ends in CR alone", help);
    }
    Ok(())
}
