//! Reading a log line by line, however it was saved.

use std::io::{self, BufRead, Read};

use ctpcre::pcre;

/// A line is cut off here, so that a file without newlines cannot fill the memory.
const LONGEST_LINE: usize = 1 << 20;

/// Reads a code unit of UTF-16 in one byte order.
type CodeUnit = fn([u8; 2]) -> u16;

/// Calls `visit` with the number and the trimmed text of each line that is not blank.
pub fn for_each(mut reader: impl BufRead, mut visit: impl FnMut(u64, &[u8])) -> io::Result<()> {
    let start = reader.fill_buf()?;
    let utf16: Option<CodeUnit> = match start {
        [0xFF, 0xFE, ..] => Some(u16::from_le_bytes),
        [0xFE, 0xFF, ..] => Some(u16::from_be_bytes),
        _ => refuse_other_formats(start).map(|()| None)?,
    };
    let mut line = Vec::new();
    for number in 1.. {
        if reader.fill_buf()?.is_empty() {
            break;
        }
        line.clear();
        match utf16 {
            Some(code_unit) => read_utf16_line(&mut reader, code_unit, &mut line)?,
            None => read_line(&mut reader, &mut line)?,
        }
        // Any line may have a byte-order mark, since logs get joined.
        let text = line.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&line).trim_ascii();
        if !text.is_empty() {
            visit(number, text);
        }
    }
    Ok(())
}

fn read_line(reader: &mut impl BufRead, line: &mut Vec<u8>) -> io::Result<()> {
    reader.take(LONGEST_LINE as u64).read_until(b'\n', line)?;
    if !line.ends_with(b"\n") {
        reader.skip_until(b'\n')?;
    }
    Ok(())
}

/// Reads a line as PowerShell saves it, and leaves it in `line` as UTF-8.
fn read_utf16_line(
    reader: &mut impl BufRead,
    code_unit: CodeUnit,
    line: &mut Vec<u8>,
) -> io::Result<()> {
    let (mut units, mut pair) = (Vec::new(), [0; 2]);
    while code_unit(pair) != u16::from(b'\n') && !reader.fill_buf()?.is_empty() {
        reader.read_exact(&mut pair)?;
        if units.len() < LONGEST_LINE {
            units.push(code_unit(pair));
        }
    }
    line.extend(String::from_utf16_lossy(&units).bytes());
    Ok(())
}

fn refuse_other_formats(start: &[u8]) -> io::Result<()> {
    let other = pcre!(
        br"\0? [^\0] \0 [^\0] \0  (*:it is UTF-16 without a byte-order mark; save it as UTF-8)
         | \x1F \x8B              (*:it is compressed; pipe it through zcat)
         | [^\r\n]* \r [^\r\n]    (*:its lines end in CR; change those to LF)",
        extended,
        anchored
    );
    match other.captures(start).and_then(|m| m.mark()) {
        Some(why) => Err(io::Error::new(io::ErrorKind::InvalidData, String::from_utf8_lossy(why))),
        None => Ok(()),
    }
}
