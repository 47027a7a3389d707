//! Rewrites Rust's old `try!(…)` as `…?`, which takes recursion to find the closing parenthesis,
//! and lookaround and verbs to leave strings, comments and other names alone. It holds only
//! one call, string or comment in memory at a time.
//!
//! ```text
//! echo 'let n = try!(try!(read(")")).parse());' | cargo run -p ctpcre-examples --bin rewrite
//! ```

use std::borrow::Cow;
use std::io::{self, BufWriter, Write};

use ctpcre::{Captures, MatchError, pcre};

/// A longer call, string or comment is an error.
const LONGEST: usize = 16 << 20;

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

/// Rewrites one call, but none inside it.
fn rewrite(call: &Captures<'_, Call<'_>>) -> String {
    // `?` binds tightly, so anything but a chain of calls keeps its parentheses.
    let chain = pcre!(r#"(?:[\w.:?]++|(?<=\w)!(?=\()|(\((?:"[^"]*"|[^()]|(?1))*+\)))++"#);
    let argument = call.argument.unwrap_or_default();
    match chain.try_full_match(argument.trim()) {
        Ok(Some(bare)) => format!("{}?", bare.whole()),
        _ => format!("({argument})?"),
    }
}

fn rewrite_nested(mut code: String) -> Result<String, MatchError> {
    // The result is borrowed once nothing matches any more.
    while let Cow::Owned(rewritten) = TRY.try_replace_all_with(&code, rewrite)? {
        code = rewritten;
    }
    Ok(code)
}

fn main() -> io::Result<()> {
    TRY.replace_reader(io::stdin(), BufWriter::new(io::stdout()), LONGEST, |call, out| {
        out.write_all(rewrite_nested(rewrite(&call)).map_err(io::Error::other)?.as_bytes())
    })
}
