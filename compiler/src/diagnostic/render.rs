//! Draws the pattern with carets under a span.
//!
//! Each character is turned into what a terminal shows for it, and the carets are counted in
//! columns of that text, so that they line up under wide characters and spelt-out controls.

use crate::span::Span;
use crate::unicode;

/// A line of at most this many bytes is shown whole.
const WHOLE_LINE: usize = 90;
/// The bytes kept on each side of each end of the span, in a longer line.
const CONTEXT: usize = 24;
/// A span over more lines than this has its middle left out.
const MOST_LINES: usize = 4;
const ELLIPSIS: &str = "...";

/// The lines that `span` touches, each with carets under it and a final newline.
pub(super) fn excerpt(pattern: &[u8], span: Span) -> String {
    let start = span.start.min(pattern.len());
    let span = Span::new(start, span.end.clamp(start, pattern.len()));
    let lines = touched_lines(pattern, span);
    let is_numbered = pattern.contains(&b'\n');
    let digits = lines.last().map_or(0, |(number, _)| number.to_string().len());
    let gutter = |label: &str| match is_numbered {
        true => format!("  {label:>digits$} | "),
        false => "  | ".to_string(),
    };
    let mut drawing = String::new();
    for (index, &(number, line)) in lines.iter().enumerate() {
        if lines.len() > MOST_LINES && (2..lines.len() - 1).contains(&index) {
            if index == 2 {
                drawing += &format!("{}{ELLIPSIS}\n", gutter(""));
            }
            continue;
        }
        let Row { text, carets } = Row::draw(pattern, line, span);
        for row in [gutter(&number.to_string()) + &text, gutter("") + &carets] {
            drawing += row.trim_end_matches(' ');
            drawing.push('\n');
        }
    }
    drawing
}

/// The text of `span` on one short line, for use in a sentence.
pub(super) fn quote(pattern: &[u8], span: Span) -> String {
    let end = span.end.min(pattern.len());
    let start = span.start.min(end);
    let cut = if end - start > 2 * CONTEXT { boundary(pattern, start + 2 * CONTEXT) } else { end };
    let mut text = String::new();
    each_character(&pattern[start..cut], &mut |_, shown| text += shown);
    if cut < end { text + ELLIPSIS } else { text }
}

/// The number and extent of each line that `span` touches, without its line ending.
fn touched_lines(pattern: &[u8], span: Span) -> Vec<(usize, Span)> {
    let (mut lines, mut start) = (Vec::new(), 0);
    for (index, line) in pattern.split(|&byte| byte == b'\n').enumerate() {
        let end = start + line.len();
        if end >= span.start && (start < span.end || lines.is_empty()) {
            let is_crlf = end < pattern.len() && line.ends_with(b"\r");
            lines.push((index + 1, Span::new(start, end - usize::from(is_crlf))));
        }
        start = end + 1;
    }
    lines
}

/// One line of the pattern, and the line of carets under it.
#[derive(Default)]
struct Row {
    text: String,
    carets: String,
}

impl Row {
    fn draw(pattern: &[u8], line: Span, span: Span) -> Self {
        let marked = Span::new(span.start, span.end.max(span.start + 1));
        let (mut row, mut drawn) = (Self::default(), line.start);
        for piece in visible_pieces(pattern, line, span) {
            if piece.start > drawn {
                row.push(ELLIPSIS, drawn > marked.start && drawn < marked.end);
            }
            drawn = piece.start;
            each_character(&pattern[piece.start..piece.end], &mut |length, shown| {
                row.push(shown, drawn < marked.end && drawn + length > marked.start);
                drawn += length;
            });
        }
        if drawn < line.end {
            row.push(ELLIPSIS, drawn < marked.end);
        }
        if !row.carets.contains('^') {
            // What is blamed takes no column: the line's end, or a combining mark.
            row.carets.push('^');
        }
        row
    }

    fn push(&mut self, shown: &str, is_marked: bool) {
        let columns: usize = shown.chars().map(|c| unicode::display_width(c.into())).sum();
        self.text += shown;
        if is_marked {
            if columns == 0 && self.carets.ends_with(' ') {
                self.carets.pop();
                self.carets.push('^');
            }
            self.carets += &"^".repeat(columns);
        } else {
            self.carets += &" ".repeat(columns);
        }
    }
}

/// The parts of `line` worth showing: all of a short one, or what is near the ends of `span`.
fn visible_pieces(pattern: &[u8], line: Span, span: Span) -> Vec<Span> {
    if line.end - line.start <= WHOLE_LINE {
        return vec![line];
    }
    let around = |at: usize| {
        let at = at.clamp(line.start, line.end);
        let start = boundary(pattern, at.saturating_sub(CONTEXT)).max(line.start);
        Span::new(start, boundary(pattern, at + CONTEXT).min(line.end))
    };
    let (first, last) = (around(span.start), around(span.end));
    if first.end >= last.start { vec![first.to(last)] } else { vec![first, last] }
}

/// The start of the UTF-8 sequence that holds the byte at `at`.
fn boundary(pattern: &[u8], at: usize) -> usize {
    let continues = |at: usize| pattern.get(at).is_some_and(|byte| byte & 0xC0 == 0x80);
    (at.saturating_sub(3)..=at).rev().find(|&at| !continues(at)).unwrap_or(at)
}

/// Gives `visit` each character's length in bytes and the text to show for it.
fn each_character(bytes: &[u8], visit: &mut dyn FnMut(usize, &str)) {
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            let code = u32::from(character);
            let shown = match character {
                '\t' | '\n' | '\r' => character.escape_default().to_string(),
                '\0'..='\x1F' | '\x7F' => format!("\\x{code:02X}"),
                _ if is_invisible(character) => format!("\\x{{{code:X}}}"),
                _ => character.to_string(),
            };
            visit(character.len_utf8(), &shown);
        }
        for byte in chunk.invalid() {
            visit(1, &format!("\\x{byte:02X}"));
        }
    }
}

/// Whether `character` would not be seen, or would break or reorder the line.
fn is_invisible(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{AD}' | '\u{61C}' | '\u{FEFF}' | '\u{200B}'..='\u{200F}')
        || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2060}'..='\u{206F}')
}
