//! Splits a small programming language into tokens, with one pattern and no allocation.
//!
//! ```text
//! echo 'let area = 3.14 * r /* radius */ * r;' | cargo run -p ctpcre-examples --bin tokenizer
//! ```

use std::io::{self, Write};
use std::process::ExitCode;

use ctpcre::pcre;

pcre! {
    /// The next token, after any white space and comments. `\G` ties it to the end of the one
    /// before, and `\K` leaves what was skipped out of the match.
    const TOKEN: Regex<Groups> = r#"
        \G (?: \s+ | //.* | (?&comment) )*+ \K
        (?: (?<keyword>  (?: let | fn | if | else | return ) (?! \p{XID_Continue} ) )
          | (?<name>     [\p{XID_Start}_] \p{XID_Continue}* )
          | (?<number>   \d+ (?: \.\d+ )? (?: [eE] [+-]? \d+ )? )
          | " (?<string> (?: [^"\\\n] | \\. )* ) "
          | (?<symbol>   [=!<>]= | -> | && | \|\| | /(?!\*) | [-+*%=<>!(){},;] )
          | (?<stray>    /\* | . )
        )
        (?(DEFINE) (?<comment> /\* (?: [^*/]++ | (?&comment) | \*(?!/) | /(?!\*) )*+ \*/ ) )
    "#, extended;
}

#[derive(Debug, PartialEq)]
enum Token<'h> {
    Keyword(&'h str),
    Name(&'h str),
    Number(f64),
    String(&'h str),
    Symbol(&'h str),
}

/// The token that a match stands for, or what is wrong there.
fn token(groups: Groups<'_>) -> Result<Token<'_>, &'static str> {
    match groups {
        Groups { keyword: Some(text), .. } => Ok(Token::Keyword(text)),
        Groups { name: Some(text), .. } => Ok(Token::Name(text)),
        Groups { number: Some(text), .. } => text.parse().map(Token::Number).or(Err("bad number")),
        Groups { string: Some(text), .. } => Ok(Token::String(text)),
        Groups { symbol: Some(text), .. } => Ok(Token::Symbol(text)),
        Groups { stray: Some("\""), .. } => Err("unclosed string"),
        Groups { stray: Some("/*"), .. } => Err("unclosed comment"),
        _ => Err("unexpected character"),
    }
}

fn run() -> Result<(), Box<dyn std::error::Error>> {
    let source = io::read_to_string(io::stdin())?;
    let source = source.trim_start_matches('\u{FEFF}');
    let mut out = io::BufWriter::new(io::stdout());
    // Comments nest without bound, so a search can reach a limit: the `try_` twin reports that.
    for found in TOKEN.try_captures_iter(source) {
        let found = found?;
        let place = found.whole();
        let token = token(found.fields()).map_err(|problem| {
            let line = source[..place.end()].lines().count();
            format!("line {line}: {problem}: {:?}", place.as_str())
        })?;
        writeln!(out, "{:?}\t{token:?}", place.range())?;
    }
    Ok(out.flush()?)
}

fn main() -> ExitCode {
    let Err(error) = run() else { return ExitCode::SUCCESS };
    eprintln!("tokenizer: {error}");
    ExitCode::FAILURE
}
