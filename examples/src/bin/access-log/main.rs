//! Summarises a web server's access log, from a file or from standard input.
//!
//! ```text
//! cargo run -p ctpcre-examples --bin access-log examples/data/access.log
//! ```

mod entry;
mod lines;
mod summary;

use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::process::ExitCode;

use ctpcre::ParseError;
use entry::Entry;
use summary::Summary;

const USAGE: &str = "usage: access-log [FILE]
Summarises a log in the Common or Combined Log Format. Without FILE, reads standard input.";

/// Unparsed lines beyond these are only counted.
const MOST_REPORTED: u64 = 20;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let (name, summary) = match &arguments[..] {
        [path] if !path.as_encoded_bytes().starts_with(b"-") => {
            (path.to_string_lossy(), File::open(path).map(BufReader::new).and_then(summarise))
        }
        rest if rest.len() <= 1 && rest.iter().all(|argument| argument == "-") => {
            ("standard input".into(), summarise(io::stdin().lock()))
        }
        _ => return fail(USAGE),
    };
    match summary {
        Err(error) => fail(&format!("access-log: cannot read {name}: {error}")),
        Ok(summary) if summary.requests == 0 && summary.unparsed > 0 => {
            fail(&format!("access-log: no line of {name} is a log entry"))
        }
        Ok(summary) => match write!(io::stdout(), "{summary}") {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                fail(&format!("access-log: cannot write the summary: {error}"))
            }
            _ => ExitCode::SUCCESS,
        },
    }
}

fn fail(message: &str) -> ExitCode {
    eprintln!("{message}");
    ExitCode::FAILURE
}

fn summarise(log: impl BufRead) -> io::Result<Summary> {
    let mut summary = Summary::default();
    lines::for_each(log, |number, line| match Entry::from_pcre(line) {
        Ok(entry) => summary.add(&entry),
        Err(error) => {
            summary.unparsed += 1;
            if summary.unparsed <= MOST_REPORTED {
                report(number, line, &error);
            }
        }
    })?;
    if summary.unparsed > MOST_REPORTED {
        eprintln!("and {} more lines", summary.unparsed - MOST_REPORTED);
    }
    Ok(summary)
}

fn report(number: u64, line: &[u8], error: &ParseError) {
    let excerpt = String::from_utf8_lossy(&line[..line.len().min(60)]);
    match error {
        ParseError::NoMatch => eprintln!("line {number}: not a log entry: {excerpt:?}"),
        _ => eprintln!("line {number}: {error}: {excerpt:?}"),
    }
}
