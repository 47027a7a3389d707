//! A pattern with its options, as they stand in `pcre!(…)` and `#[pcre(…)]`.

use ctpcre_compiler::interface::{OptionError, set_option};
use ctpcre_compiler::options::{Haystack, Options};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Lit, LitInt, Result, Token};

use crate::literal::{Parts, PatternLiteral};

/// `name` or `name = value`, not yet checked.
#[derive(Clone)]
pub struct Setting {
    pub name: Ident,
    pub value: Option<TokenStream>,
}

impl Parse for Setting {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        if !input.peek(Ident::peek_any) {
            return Err(input.error("expected an option, such as `caseless` or `newline = crlf`"));
        }
        let name = Ident::parse_any(input)?;
        if input.parse::<Option<Token![=]>>()?.is_none() {
            return Ok(Self { name, value: None });
        }
        let mut value = TokenStream::new();
        let mut open_angles = 0_usize;
        while !(input.is_empty()
            || input.peek(Token![;])
            || input.peek(Token![,]) && open_angles == 0)
        {
            // A comma inside `::<…>` is part of a path.
            open_angles += usize::from(input.peek(Token![<]));
            open_angles = open_angles.saturating_sub(usize::from(input.peek(Token![>])));
            input.parse::<TokenTree>()?.to_tokens(&mut value);
        }
        Ok(Self { name, value: Some(value).filter(|value| !value.is_empty()) })
    }
}

impl ToTokens for Setting {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.name.to_tokens(tokens);
        tokens.extend(self.value.as_ref().map(|value| quote!(= #value)));
    }
}

impl Setting {
    /// Applies this to `options`.
    pub fn apply(&self, options: &mut Options) -> Result<()> {
        let value = self.value.as_ref().map(|value| match syn::parse2::<LitInt>(value.clone()) {
            Ok(number) => number.base10_digits().to_owned(),
            Err(_) => value.to_string(),
        });
        set_option(options, &self.name.to_string(), value.as_deref()).map_err(|error| match error {
            OptionError::Name(message) => Error::new(self.name.span(), message),
            OptionError::Value(message) => Error::new_spanned(&self.value, message),
        })
    }
}

/// A pattern and what follows it, up to the end or a semicolon.
pub struct Invocation {
    pub pattern: PatternLiteral,
    pub settings: Vec<Setting>,
}

impl Invocation {
    /// Parses an invocation whose pattern may use `parts`.
    pub fn parse_among(input: ParseStream<'_>, parts: &Parts) -> Result<Self> {
        let pattern = PatternLiteral::parse_among(input, parts)?;
        Ok(Self { pattern, settings: Self::parse_settings(input)? })
    }

    /// Parses the options that follow a pattern.
    pub fn parse_settings(input: ParseStream<'_>) -> Result<Vec<Setting>> {
        let mut settings = Vec::new();
        let at_end = || input.is_empty() || input.peek(Token![;]);
        while !at_end() {
            if input.peek(Lit) {
                return Err(input.error("expected `,`\nhelp: join literals with `concat!(…)`"));
            }
            input.parse::<Token![,]>()?;
            if !at_end() {
                settings.push(input.parse()?);
            }
        }
        Ok(settings)
    }

    /// The options, and the first mistake in them or in the pattern's encoding. The other
    /// options still apply, for a stand-in.
    pub fn options(&self) -> (Options, Result<()>) {
        let (options, result) = Self::options_of(self.pattern.is_byte_string, &self.settings);
        (options, self.pattern.check_encoding().and(result))
    }

    /// The options that `settings` give a string or a byte string, and their first mistake.
    pub fn options_of(is_byte_string: bool, settings: &[Setting]) -> (Options, Result<()>) {
        let haystack = if is_byte_string { Haystack::Bytes } else { Haystack::Str };
        let mut options = Options { haystack, ..Options::default() };
        let mut result = Ok(());
        for setting in settings {
            result = result.and(setting.apply(&mut options));
        }
        (options, result)
    }
}
