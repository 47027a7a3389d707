//! Splits a small programming language into tokens, with no allocation for any of them.
//!
//! ```text
//! echo 'let area = 3.14 * r /* radius */ * r;' | cargo run -p ctpcre-examples --bin tokenizer
//! ```

use std::io::{self, Write};
use std::process::ExitCode;

use ctpcre::{Lex, ParseError};

/// The longest match wins, and among equals the earlier variant: `let` is a keyword, and `letter`
/// a name. Block comments nest, so their pattern calls itself.
#[derive(Debug, PartialEq, Lex)]
#[pcre(skip = r"\s+|//.*", skip = r"/\*(?:[^*/]++|(?R)|\*(?!/)|/(?!\*))*+\*/")]
enum Token<'h> {
    #[pcre("(let|fn|if|else|return)")]
    Keyword(&'h str),
    #[pcre(r"([\p{XID_Start}_]\p{XID_Continue}*)")]
    Name(&'h str),
    #[pcre(r"(\d+(?:\.\d+)?(?:[eE][+-]?\d+)?)")]
    Number(f64),
    #[pcre(r#""((?:[^"\\\n]|\\.)*)""#)]
    String(&'h str),
    #[pcre(r"([=!<>]=|->|&&|\|\||[-+*/%=<>!(){},;])")]
    Symbol(&'h str),
    /// An opening wins only where nothing longer matches, and so where it is never closed.
    #[pcre("\"")]
    UnclosedString,
    #[pcre(r"/\*")]
    UnclosedComment,
}

fn run() -> Result<(), Box<dyn std::error::Error>> {
    let source = io::read_to_string(io::stdin())?;
    let source = source.trim_start_matches('\u{FEFF}');
    let mut out = io::BufWriter::new(io::stdout());
    for (token, range) in Token::lex(source) {
        let problem = match token {
            Ok(Token::UnclosedString) => "unclosed string".into(),
            Ok(Token::UnclosedComment) => "unclosed comment".into(),
            Err(ParseError::NoMatch) => "unexpected character".into(),
            Err(error) => error.to_string(),
            Ok(token) => {
                writeln!(out, "{range:?}\t{token:?}")?;
                continue;
            }
        };
        let line = source[..range.end].lines().count();
        return Err(format!("line {line}: {problem}: {:?}", &source[range]).into());
    }
    Ok(out.flush()?)
}

fn main() -> ExitCode {
    let Err(error) = run() else { return ExitCode::SUCCESS };
    eprintln!("tokenizer: {error}");
    ExitCode::FAILURE
}
