//! The text of a pattern: a literal, or a `concat!` of literals.

use proc_macro2::Span;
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
        let mut pattern = Self { text: Vec::new(), is_byte_string: false, span: input.span() };
        if !input.peek(Lit) {
            pattern.push_macro(input)?;
            return Ok(pattern);
        }
        let literal: Lit = input.parse()?;
        pattern.span = literal.span();
        if !matches!(literal, Lit::Str(_) | Lit::ByteStr(_)) {
            let message = "the pattern must be a string or byte-string literal";
            return Err(Error::new(pattern.span, message));
        }
        if !literal.suffix().is_empty() {
            let message =
                "a pattern takes no suffix\nhelp: options follow it, as in `\"abc\", caseless`";
            return Err(Error::new(pattern.span, message));
        }
        pattern.push_literal(literal)?;
        Ok(pattern)
    }
}

impl PatternLiteral {
    /// Appends what a call of `concat!` or `stringify!` expands to.
    fn push_macro(&mut self, input: ParseStream<'_>) -> Result<()> {
        let not_a_literal = Error::new(input.span(), NOT_A_LITERAL);
        let Ok(call) = input.parse::<Macro>() else { return Err(not_a_literal) };
        match call.path.segments.last() {
            Some(name) if name.ident == "concat" => {
                call.parse_body_with(|parts: ParseStream<'_>| self.push_parts(parts))
            }
            Some(name) if name.ident == "stringify" => {
                self.text.extend(call.tokens.to_string().bytes());
                Ok(())
            }
            _ => Err(not_a_literal),
        }
    }

    fn push_parts(&mut self, parts: ParseStream<'_>) -> Result<()> {
        while !parts.is_empty() {
            if parts.peek(Lit) {
                self.push_literal(parts.parse()?)?;
            } else {
                self.push_macro(parts)?;
            }
            if !parts.is_empty() {
                parts.parse::<Token![,]>()?;
            }
        }
        Ok(())
    }

    fn push_literal(&mut self, literal: Lit) -> Result<()> {
        self.is_byte_string |= matches!(literal, Lit::ByteStr(_) | Lit::Byte(_));
        self.text.extend(match literal {
            Lit::Str(text) => text.value().into_bytes(),
            Lit::ByteStr(bytes) => bytes.value(),
            Lit::Byte(byte) => vec![byte.value()],
            Lit::Char(character) => character.value().to_string().into(),
            Lit::Int(number) => number.base10_digits().into(),
            Lit::Float(number) => number.base10_digits().into(),
            Lit::Bool(truth) => truth.value.to_string().into(),
            other => return Err(Error::new(other.span(), "`concat!` cannot join this literal")),
        });
        Ok(())
    }
}
