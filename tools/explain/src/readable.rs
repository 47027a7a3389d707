//! Annotated code as a person would write it: formatted, with long names and real comments.

use ctpcre_compiler::emit::LONG_NAMES;
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{LitInt, LitStr, Token};

/// A comment quotes at most this many characters of the pattern, so that it fits a line.
const LONGEST_QUOTE: usize = 48;

/// `source`, which was compiled from `pattern` under the option `annotated`.
pub fn format(source: &str, pattern: &[u8]) -> syn::Result<String> {
    let mut comments = Vec::new();
    let tokens = spell_out(source.parse()?, pattern, &mut comments)?;
    let mut comments = comments.iter();
    let line = |line: &str| match line.strip_suffix("note!();") {
        Some(indent) => format!("{indent}// {}\n", comments.next().map_or("", String::as_str)),
        None => format!("{line}\n"),
    };
    Ok(prettyplease::unparse(&syn::parse2(tokens)?).lines().map(line).collect())
}

/// Lengthens the short names, and moves the content of each `note!` to `comments`.
fn spell_out(
    tokens: TokenStream,
    pattern: &[u8],
    comments: &mut Vec<String>,
) -> syn::Result<TokenStream> {
    let mut done: Vec<TokenTree> = Vec::new();
    for token in tokens {
        done.push(match (token, done.as_slice()) {
            (TokenTree::Group(group), [.., TokenTree::Ident(name), TokenTree::Punct(_)])
                if name == "note" =>
            {
                comments.push((|note: ParseStream| comment(note, pattern)).parse2(group.stream())?);
                Group::new(group.delimiter(), TokenStream::new()).into()
            }
            (TokenTree::Group(group), _) => {
                Group::new(group.delimiter(), spell_out(group.stream(), pattern, comments)?).into()
            }
            (lifetime, [.., TokenTree::Punct(mark)]) if mark.as_char() == '\'' => lifetime,
            (TokenTree::Ident(name), _) => match LONG_NAMES.iter().find(|pair| name == pair.0) {
                Some((_, long)) => Ident::new(long, name.span()).into(),
                None => name.into(),
            },
            (other, _) => other,
        });
    }
    Ok(done.into_iter().collect())
}

fn comment(note: ParseStream, pattern: &[u8]) -> syn::Result<String> {
    let offset = || {
        let offset = note.parse::<LitInt>()?.base10_parse::<usize>();
        note.parse::<Token![,]>().and(offset)
    };
    let part = quote(pattern.get(offset()?..offset()?).unwrap_or_default());
    let text = note.parse::<LitStr>()?.value();
    Ok(match (part.is_empty(), text.is_empty()) {
        (true, _) => text,
        (false, true) => format!("`{part}`"),
        (false, false) => format!("`{part}`: {text}"),
    })
}

/// `part` on one line, without its middle if it is long.
fn quote(part: &[u8]) -> String {
    let mut shown = Vec::new();
    for chunk in part.utf8_chunks() {
        shown.extend(chunk.valid().chars().map(|character| match character.is_control() {
            true => character.escape_default().to_string(),
            false => character.into(),
        }));
        shown.extend(chunk.invalid().iter().map(|byte| byte.escape_ascii().to_string()));
    }
    if shown.len() > LONGEST_QUOTE {
        shown.splice(LONGEST_QUOTE / 2..shown.len() - LONGEST_QUOTE / 2, ["…".into()]);
    }
    shown.concat()
}
