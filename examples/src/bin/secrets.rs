//! Looks for secrets in files, and prints the file, the line and the rule of each.
//!
//! ```text
//! cargo run -p ctpcre-examples --bin secrets -- examples/data/settings.txt
//! ```
//!
//! The status is 0 if there is none, 1 if there is any, and 2 if a file could not be searched.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use ctpcre::{pcre, pcre_set};

pcre_set! {
    /// One rule on each line, which opens with its name in a comment. They search bytes, since a
    /// file may be in any encoding.
    const RULES = concat!(b"", file = "data/secret-rules.txt");
}

fn rule_name(index: usize) -> &'static str {
    let rule = RULES.get(index).map_or("", |rule| rule.as_str());
    pcre!(r"^\(\?#(?<name>[^)]*)").captures(rule).map_or(rule, |m| m.name)
}

/// The text of a file, with one byte for each character of ASCII.
fn read(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = std::fs::read(path)?;
    let code_unit = match bytes[..] {
        [0x1F, 0x8B, ..] | [b'P', b'K', 3, 4, ..] => {
            return Err(io::Error::other("it is compressed; unpack it first"));
        }
        [0xFF, 0xFE, ..] => Some(u16::from_le_bytes as fn(_) -> _),
        [0xFE, 0xFF, ..] => Some(u16::from_be_bytes as _),
        _ => None,
    };
    if let Some(code_unit) = code_unit {
        let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(code_unit).collect();
        bytes = String::from_utf16_lossy(&units).into_bytes();
    }
    // This lays bare the ASCII in UTF-32, and in UTF-16 that has no byte-order mark.
    bytes.retain(|&byte| byte != 0);
    Ok(bytes)
}

/// Prints each finding, but never the secret itself, and says whether there was any.
fn scan(path: &Path, out: &mut impl Write) -> Result<bool, Box<dyn std::error::Error>> {
    let (text, mut found) = (read(path)?, false);
    for (number, line) in (1..).zip(pcre!(br"\r\n?|\n").split(&text)) {
        // A rule with a backreference can reach a limit, which must not pass for a clean line.
        for index in RULES.try_matches(line).map_err(|error| format!("line {number}: {error}"))? {
            writeln!(out, "{}:{number}: {}", path.display(), rule_name(index))?;
            found = true;
        }
    }
    Ok(found)
}

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(Into::into).collect();
    if paths.is_empty() {
        eprintln!("usage: secrets FILE...");
        return ExitCode::from(2);
    }
    let statuses = paths.iter().map(|path| match scan(path, &mut io::stdout()) {
        Ok(found) => u8::from(found),
        Err(error) => {
            eprintln!("secrets: {}: {error}", path.display());
            2
        }
    });
    statuses.max().unwrap_or(0).into()
}
