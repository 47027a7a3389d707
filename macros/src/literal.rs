//! The text of a pattern: a literal, or a `concat!` of literals.

use proc_macro2::{Span, TokenStream};
use syn::parse::{Parse, ParseStream};
use syn::{Error, Lit, Macro, Result, Token};

const NOT_A_LITERAL: &str = "expected the pattern: a string or byte-string literal, or a \
    `concat!` of literals\nhelp: the pattern is compiled at build time, and a macro cannot see \
    the value of a constant or a variable";

/// A pattern as the user wrote it.
pub struct PatternLiteral {
    pub text: Vec<u8>,
    pub is_byte_string: bool,
    pub span: Span,
}

impl Parse for PatternLiteral {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let span = input.span();
        if !input.peek(Lit) {
            let text = macro_text(input)?.into_bytes();
            return Ok(Self { text, is_byte_string: false, span });
        }
        let literal: Lit = input.parse()?;
        let span = literal.span();
        match literal {
            _ if !literal.suffix().is_empty() => Err(Error::new(
                span,
                "a pattern takes no suffix\nhelp: options follow it, as in `\"abc\", caseless`",
            )),
            Lit::Str(text) => Ok(Self { text: text.value().into(), is_byte_string: false, span }),
            Lit::ByteStr(text) => Ok(Self { text: text.value(), is_byte_string: true, span }),
            _ => Err(Error::new(span, "the pattern must be a string or byte-string literal")),
        }
    }
}

/// What a call of `concat!` or `stringify!` expands to.
fn macro_text(input: ParseStream<'_>) -> Result<String> {
    let not_a_literal = Error::new(input.span(), NOT_A_LITERAL);
    let Ok(call) = input.parse::<Macro>() else { return Err(not_a_literal) };
    match call.path.segments.last() {
        Some(name) if name.ident == "concat" => call.parse_body_with(concatenation),
        Some(name) if name.ident == "stringify" => {
            Ok(call.parse_body::<TokenStream>()?.to_string())
        }
        _ => Err(not_a_literal),
    }
}

fn concatenation(input: ParseStream<'_>) -> Result<String> {
    let pieces = input.parse_terminated(piece, Token![,])?;
    Ok(pieces.into_iter().collect())
}

fn piece(input: ParseStream<'_>) -> Result<String> {
    if !input.peek(Lit) {
        return macro_text(input);
    }
    match input.parse()? {
        Lit::Str(text) => Ok(text.value()),
        Lit::Char(character) => Ok(character.value().into()),
        Lit::Int(number) => Ok(number.base10_digits().into()),
        Lit::Float(number) => Ok(number.base10_digits().into()),
        Lit::Bool(truth) => Ok(truth.value.to_string()),
        other => Err(Error::new(
            other.span(),
            "`concat!` cannot join byte literals\nhelp: join strings, and add the option `bytes`",
        )),
    }
}
