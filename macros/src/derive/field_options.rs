//! The `#[pcre(…)]` of a field.

use ctpcre_compiler::diagnostic::nearest;
use proc_macro2::{Ident, Span};
use syn::{Attribute, Error, ExprPath, LitInt, Result};

use super::attributes::Attributes;
use crate::invocation::Setting;
use crate::literal::QuotedPattern;

const NAMES: [&str; 6] = ["radix", "with", "nested", "split", "empty_as_none", "default"];
const USAGE: &str = "a field takes `radix = N`, `with = function`, `nested`, \
    `split = \"pattern\"`, `empty_as_none` and `default`";

/// The options of a field, each sound by itself.
pub struct FieldOptions {
    pub converter: Option<Converter>,
    pub split: Option<QuotedPattern>,
    pub empty_as_none: Option<Ident>,
    pub default: bool,
}

/// What stands in for `FromStr`.
pub enum Converter {
    Radix(u32, Span),
    With(ExprPath),
    Nested,
}

impl FieldOptions {
    pub fn read(attributes: &[Attribute]) -> Result<Self> {
        let mut attributes = Attributes::read(attributes)?;
        if let Some(QuotedPattern { pattern, .. }) = &attributes.pattern {
            return Err(Error::new(pattern.span, format!("a field has no pattern\nhelp: {USAGE}")));
        }
        let is_unknown = |setting: &&Setting| !NAMES.iter().any(|name| setting.name == name);
        if let Some(Setting { name, .. }) = attributes.settings.iter().find(is_unknown) {
            let guess = nearest(&name.to_string(), &NAMES);
            let guess = guess.map(|near| format!("help: did you mean `{near}`?\n"));
            let guess = guess.unwrap_or_default();
            let message = format!("unknown field attribute `{name}`\n{guess}help: {USAGE}");
            return Err(Error::new(name.span(), message));
        }
        let split = match attributes.remove("split") {
            Some(Setting { value: Some(value), .. }) => Some(syn::parse2(value)?),
            Some(Setting { name, .. }) => {
                return Err(Error::new(name.span(), "expected `split = \"pattern\"`"));
            }
            None => None,
        };
        Ok(Self {
            converter: Converter::take(&mut attributes)?,
            split,
            empty_as_none: attributes.take_flag("empty_as_none")?,
            default: attributes.take_flag("default")?.is_some(),
        })
    }
}

impl Converter {
    fn take(attributes: &mut Attributes) -> Result<Option<Self>> {
        let radix = attributes.take::<LitInt>("radix", "16")?;
        let with = attributes.take::<ExprPath>("with", "path::to::function")?;
        let exclusive = |span, first: &str, second: &str| {
            Err(Error::new(span, format!("`{first}` and `{second}` exclude each other")))
        };
        match (radix, with, attributes.take_flag("nested")?) {
            (None, None, None) => Ok(None),
            (None, None, Some(_)) => Ok(Some(Self::Nested)),
            (None, Some(function), None) => Ok(Some(Self::With(function))),
            (Some(radix), None, None) => match radix.base10_parse() {
                Ok(base @ 2..=36) => Ok(Some(Self::Radix(base, radix.span()))),
                _ => Err(Error::new(radix.span(), "a radix lies between 2 and 36")),
            },
            (Some(radix), Some(_), _) => exclusive(radix.span(), "radix", "with"),
            (Some(_), None, Some(nested)) => exclusive(nested.span(), "radix", "nested"),
            (None, Some(_), Some(nested)) => exclusive(nested.span(), "with", "nested"),
        }
    }
}
