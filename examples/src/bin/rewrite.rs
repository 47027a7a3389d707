//! Rewrites Rust's old `try!(…)` as `…?`, which takes recursion to find the closing parenthesis,
//! and lookaround and verbs to leave strings, comments and other names alone.
//!
//! ```text
//! echo 'let n = try!(try!(read(")")).parse());' | cargo run -p ctpcre-examples --bin rewrite
//! ```

use std::borrow::Cow;
use std::error::Error;
use std::io::{self, Write};

use ctpcre::{MatchError, pcre};

pcre! {
    /// A call of `try!` outside any string or comment.
    const TRY: Regex<Call> = r##"
        (?&opaque) (*SKIP) (*FAIL)
      | (?<! [\w:] ) (?: r\# )? try! \s* \( (?<argument> (?&balanced) ) \)

        (?(DEFINE)
            (?<balanced> (?: (?&opaque) | \( (?&balanced) \) | [^()] )*+ )
            (?<opaque>   // .*
                       | /\* (?s: .*? ) \*/
                       | r (?<hashes> \#* ) " (?s: .*? ) " \k<hashes>
                       | " (?: [^"\\] | \\ (?s: . ) )*+ "
                       | ' (?: [^'\\] | \\ . [^']* ) ' )
        )
    "##, extended;
}

/// Rewrites the outermost calls.
fn rewrite_once(code: &str) -> Result<Cow<'_, str>, MatchError> {
    // `?` binds tightly, so anything but a chain of calls keeps its parentheses.
    let chain = pcre!(r#"(?:[\w.:?]++|(?<=\w)!(?=\()|(\((?:"[^"]*"|[^()]|(?1))*+\)))++"#);
    TRY.try_replace_all_with(code, |call| {
        let argument = call.argument.unwrap_or_default();
        match chain.try_full_match(argument.trim()) {
            Ok(Some(bare)) => format!("{}?", bare.whole()),
            _ => format!("({argument})?"),
        }
    })
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut code = io::read_to_string(io::stdin())?;
    // The result is borrowed once nothing matches any more.
    while let Cow::Owned(rewritten) = rewrite_once(&code)? {
        code = rewritten;
    }
    Ok(io::stdout().write_all(code.as_bytes())?)
}
