//! Reading a log line by line, however it was saved.

use std::io::{self, BufRead, Read};

use ctpcre::pcre;

/// A line is cut off here, so that a file without newlines cannot fill the memory.
const LONGEST_LINE: usize = 1 << 20;

/// Calls `visit` with the number and the trimmed text of each line that is not blank.
pub fn for_each(mut reader: impl BufRead, mut visit: impl FnMut(u64, &[u8])) -> io::Result<()> {
    refuse_other_formats(reader.fill_buf()?)?;
    let mut line = Vec::new();
    for number in 1.. {
        line.clear();
        if reader.by_ref().take(LONGEST_LINE as u64).read_until(b'\n', &mut line)? == 0 {
            break;
        }
        if line.len() == LONGEST_LINE && !line.ends_with(b"\n") {
            reader.skip_until(b'\n')?;
        }
        // Any line may have a byte-order mark, since logs get joined.
        let text = line.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&line).trim_ascii();
        if !text.is_empty() {
            visit(number, text);
        }
    }
    Ok(())
}

fn refuse_other_formats(start: &[u8]) -> io::Result<()> {
    let other = pcre!(
        br"(?: \xFF\xFE | \xFE\xFF | \0?[^\0]\0[^\0]\0 ) (*:it is UTF-16; save it as UTF-8)
         | \x1F\x8B                                     (*:it is compressed; pipe it through zcat)
         | [^\r\n]* \r [^\r\n]                          (*:its lines end in CR; change those to LF)",
        extended,
        anchored
    );
    match other.captures(start).and_then(|m| m.mark()) {
        Some(why) => Err(io::Error::new(io::ErrorKind::InvalidData, String::from_utf8_lossy(why))),
        None => Ok(()),
    }
}
