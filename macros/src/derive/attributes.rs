//! The contents of `#[pcre(…)]`.

use proc_macro2::Ident;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Attribute, Error, Result, Token};

use crate::invocation::Setting;
use crate::literal::{PatternLiteral, QuotedPattern};

/// All the `#[pcre(…)]` attributes of one type, variant or field.
#[derive(Default)]
pub struct Attributes {
    pub pattern: Option<QuotedPattern>,
    pub settings: Vec<Setting>,
}

impl Attributes {
    pub fn read(attributes: &[Attribute]) -> Result<Self> {
        let mut all = Self::default();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("pcre")) {
            let span = attribute.path().span();
            let list = attribute.meta.require_list();
            let list = list.map_err(|_| Error::new(span, "expected `#[pcre(…)]`"))?;
            list.parse_args_with(|input: ParseStream<'_>| all.extend(input))?;
        }
        Ok(all)
    }

    fn extend(&mut self, input: ParseStream<'_>) -> Result<()> {
        while !input.is_empty() {
            if PatternLiteral::is_next(input) {
                let span = input.span();
                if self.pattern.replace(input.parse()?).is_some() {
                    let message = "a second pattern\nhelp: join the two with `|`";
                    return Err(Error::new(span, message));
                }
            } else {
                self.settings.push(input.parse()?);
            }
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(())
    }

    /// Removes each setting called `name`, and gives the last.
    pub fn remove(&mut self, name: &str) -> Option<Setting> {
        self.settings.extract_if(.., |setting| setting.name == name).last()
    }

    /// Removes each `name = value`, and parses the last value. `example` is one for the error.
    pub fn take<T: syn::parse::Parse>(&mut self, name: &str, example: &str) -> Result<Option<T>> {
        let Some(setting) = self.remove(name) else { return Ok(None) };
        let value = setting.value.clone().and_then(|value| syn::parse2(value).ok());
        let mistake = || Error::new_spanned(&setting, format!("expected `{name} = {example}`"));
        value.map(Some).ok_or_else(mistake)
    }

    /// Removes each `name` that stands alone, and gives the last.
    pub fn take_flag(&mut self, name: &str) -> Result<Option<Ident>> {
        match self.remove(name) {
            Some(Setting { value: Some(value), .. }) => Err(Error::new_spanned(
                value,
                format!("`{name}` takes no value\nhelp: write `{name}` alone, or leave it out"),
            )),
            flag => Ok(flag.map(|flag| flag.name)),
        }
    }
}
