//! How a group's text becomes a field's value.

use ctpcre_compiler::hir::Hir;
use ctpcre_compiler::lower;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Error, ExprPath, Result, Type};

use super::field_options::{Converter, FieldOptions};
use super::types;
use crate::invocation::Invocation;
use crate::literal::QuotedPattern;

/// The options of a pattern that also hold for the separators of its fields. The others, such as
/// `extended` and `anchored`, speak of that pattern alone.
const INHERITED: [&str; 6] = ["dialect", "encoding", "linear", "heapless", "match_limit", "stack"];

/// What a field needs to know of its struct or variant.
pub struct Context<'a> {
    pub hir: &'a Hir,
    pub invocation: &'a Invocation,
    pub on_bytes: bool,
    pub empty_as_none: bool,
}

/// What a field, or an element of one, makes of a text.
pub struct Value<'a> {
    /// Whether its type is an `Option`.
    pub is_optional: bool,
    /// Whether empty text counts as none.
    pub skips_empty: bool,
    /// Its type without that `Option`, as far as the syntax shows it. That of an element is only
    /// a guess, so generated code leaves it to inference where it can.
    pub ty: Option<&'a Type>,
    pub conversion: Conversion<'a>,
}

/// How text becomes a value.
pub enum Conversion<'a> {
    Borrow,
    /// An element of a `String`.
    Str,
    FromStr,
    Radix(u32),
    With(ExprPath),
    Nested,
    /// The arguments of the separator's `pcre!`, and what each piece becomes.
    Split(TokenStream, Box<Value<'a>>),
}

impl<'a> Value<'a> {
    pub fn of_field(ty: &'a Type, options: FieldOptions, context: &Context<'_>) -> Result<Self> {
        let FieldOptions { converter, split, empty_as_none, default } = options;
        let drops_empty = context.empty_as_none || empty_as_none.is_some();
        let mut value = match split {
            None => Self::new(Some(ty), converter, drops_empty)?,
            Some(separator) => {
                let mut list = Self::new(Some(ty), None, drops_empty)?;
                let collection = list.ty.unwrap_or(ty);
                let is_text = converter.is_none() && types::is_string(collection);
                let mut element = Self::new(types::element(collection), converter, drops_empty)?;
                if is_text {
                    element.conversion = Conversion::Str;
                }
                let separator = separator_arguments(separator, context)?;
                list.conversion = Conversion::Split(separator, Box::new(element));
                list
            }
        };
        let Some(flag) = empty_as_none else { return Ok(value) };
        value.skips_empty |= default;
        if !(value.skips_empty || value.element().is_some_and(|element| element.skips_empty)) {
            let message = "`empty_as_none` needs a field that can do without text\nhelp: make \
                           the field an `Option`, or add `default`";
            return Err(Error::new(flag.span(), message));
        }
        Ok(value)
    }

    fn new(ty: Option<&'a Type>, converter: Option<Converter>, drops_empty: bool) -> Result<Self> {
        let optional = ty.and_then(types::option_argument);
        let (is_optional, ty) = (optional.is_some(), optional.or(ty));
        let borrows = ty.is_some_and(types::is_reference);
        let conversion = match converter {
            None if borrows => Conversion::Borrow,
            None => Conversion::FromStr,
            Some(Converter::With(function)) => Conversion::With(function),
            Some(Converter::Nested) => Conversion::Nested,
            Some(Converter::Radix(_, span)) if borrows || ty.is_none() => {
                return Err(Error::new(span, "`radix` needs a field of an integer type"));
            }
            Some(Converter::Radix(radix, _)) => Conversion::Radix(radix),
        };
        Ok(Self { is_optional, skips_empty: is_optional && drops_empty, ty, conversion })
    }

    /// What each piece becomes, if the text is split.
    pub fn element(&self) -> Option<&Self> {
        match &self.conversion {
            Conversion::Split(_, element) => Some(element),
            _ => None,
        }
    }
}

/// Checks a separator, which searches the same kind of haystack as the pattern around it.
fn separator_arguments(separator: QuotedPattern, context: &Context<'_>) -> Result<TokenStream> {
    let QuotedPattern { mut pattern, mut tokens } = separator;
    if pattern.is_byte_string && !context.on_bytes {
        let message = "the pattern searches `str`, and this separator `[u8]`\nhelp: make the \
                       separator a string";
        return Err(Error::new(pattern.span, message));
    }
    if context.invocation.pattern.is_byte_string && !pattern.is_byte_string {
        pattern.is_byte_string = true;
        tokens = quote!(concat!(b"", #tokens));
    }
    let mut settings = context.invocation.settings.clone();
    settings.retain(|setting| {
        INHERITED.iter().any(|name| setting.name == name)
            || setting.name == "bytes" && !pattern.is_byte_string
    });
    let arguments = quote!(#tokens #(, #settings)*);
    let invocation = Invocation { pattern, settings };
    let (options, checked) = invocation.options();
    checked?;
    let parsed = lower::parse(&invocation.pattern.text, &options);
    parsed.map_err(|mistake| invocation.pattern.blame(&mistake))?;
    Ok(arguments)
}
