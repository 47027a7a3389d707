//! Prints each step of a search, to show why a pattern fails or where it backtracks.
//!
//! ```text
//! cargo run -p ctpcre-examples --bin trace -- '1.5x'
//! ```

use std::io::{self, Write};
use std::process::ExitCode;

use ctpcre::{CalloutAction, Pattern, Regex, Searched, pcre};

/// Writes a line for each item that the search tries: its offset in the pattern, the item, and the
/// haystack with what has matched so far in brackets.
fn trace<P: Pattern<Haystack = str>>(regex: Regex<P>, haystack: &str) -> io::Result<()> {
    let mut out = io::stdout().lock();
    let searched = regex.try_search_with_callouts(haystack, |callout| {
        let offset = callout.pattern_offset();
        let item = &regex.as_str()[offset..][..callout.next_item_len()];
        // A lookbehind can step back before the start.
        let (start, end) = (callout.start().min(callout.position()), callout.position());
        let (before, matched, after) =
            (&haystack[..start], &haystack[start..end], &haystack[end..]);
        match writeln!(out, "{offset:3}  {item:14}{before}[{matched}]{after}") {
            Ok(()) => CalloutAction::Continue,
            Err(_) => CalloutAction::Abort,
        }
    });
    match searched.map_err(io::Error::other)? {
        Searched::Match(m) => writeln!(out, "match: {}", m.whole()),
        Searched::NoMatch { mark: Some(mark) } => writeln!(out, "no match; last mark: {mark}"),
        Searched::NoMatch { mark: None } => writeln!(out, "no match"),
        Searched::Aborted => Err(io::Error::other("cannot write the trace")),
    }
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [haystack] = &arguments[..] else {
        eprintln!("usage: trace TEXT");
        return ExitCode::FAILURE;
    };
    // The last two options keep the search from skipping what is bound to fail.
    let number =
        pcre!(r"^\d+(?:\.(*:fraction)\d+)?$", auto_callout, no_start_optimize, no_auto_possess);
    match trace(number, &haystack.to_string_lossy()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("trace: {error}");
            ExitCode::FAILURE
        }
    }
}
