//! A struct or an enum, checked against its patterns.

use ctpcre_compiler::hir::Hir;
use ctpcre_compiler::lower;
use ctpcre_compiler::options::{Charset, Haystack, Options};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Error, Fields, Path, Result, Variant};

use super::attributes::Attributes;
use super::field::Field;
use super::value::Context;
use crate::invocation::{Invocation, Setting};
use crate::literal::QuotedPattern;

/// Which derive reads the type.
#[derive(Clone, Copy, PartialEq)]
pub enum Derive {
    FromPcre,
    Lex,
}

/// All that generation needs to know of the type.
pub struct Shape<'a> {
    /// The path of the `ctpcre` crate.
    pub runtime: TokenStream,
    /// Whether the haystack is `[u8]`, once a pattern has said.
    pub on_bytes: Option<bool>,
    /// The patterns' option `encoding`.
    pub encoding: Option<Charset>,
    pub cases: Vec<Case<'a>>,
    /// What a lexer skips.
    pub skips: Vec<Case<'a>>,
}

/// The struct, or one variant.
pub struct Case<'a> {
    /// The path that constructs it.
    pub constructor: TokenStream,
    /// What errors call it.
    pub name: String,
    /// The arguments of its `pcre!`.
    pub arguments: TokenStream,
    pub invocation: Invocation,
    pub hir: Hir,
    pub fields: Vec<Field<'a>>,
}

/// A case as it is declared.
struct Declaration<'a> {
    constructor: TokenStream,
    name: String,
    ident: &'a Ident,
    attributes: Attributes,
    fields: &'a Fields,
}

impl<'a> Shape<'a> {
    /// Reads as much of `input` as it can, and adds each mistake to `errors`.
    pub fn read(input: &'a DeriveInput, derive: Derive, errors: &mut Vec<Error>) -> Self {
        let mut shape = Self {
            runtime: quote!(::ctpcre),
            on_bytes: None,
            encoding: None,
            cases: Vec::new(),
            skips: Vec::new(),
        };
        if let Err(error) = shape.read_type(input, derive, errors) {
            errors.push(error);
        }
        shape
    }

    fn read_type(
        &mut self,
        input: &'a DeriveInput,
        derive: Derive,
        errors: &mut Vec<Error>,
    ) -> Result<()> {
        let mut attributes = Attributes::read(&input.attrs)?;
        if let Some(path) = attributes.take::<Path>("crate", "path::to::ctpcre")? {
            self.runtime = quote!(#path);
        }
        let (ident, name) = (&input.ident, input.ident.unraw().to_string());
        match &input.data {
            Data::Struct(data) => {
                let (constructor, fields) = (quote!(Self), &data.fields);
                self.read_case(Declaration { constructor, name, ident, attributes, fields }, errors)
            }
            Data::Enum(data) => {
                let is_skip = |it: &mut Setting| derive == Derive::Lex && it.name == "skip";
                let skips: Vec<_> = attributes.settings.extract_if(.., is_skip).collect();
                let shared = shared_settings(attributes)?;
                for variant in &data.variants {
                    let declaration = declare_variant(&name, variant, &shared);
                    if let Err(error) = declaration.and_then(|case| self.read_case(case, errors)) {
                        errors.push(error);
                    }
                }
                for skip in skips {
                    self.read_case(declare_skip(ident, &skip, &shared)?, errors)?;
                    self.skips.extend(self.cases.pop());
                }
                Ok(())
            }
            Data::Union(data) => Err(Error::new(
                data.union_token.span,
                "`FromPcre` derives for structs and enums, not for unions",
            )),
        }
    }

    fn read_case(&mut self, declaration: Declaration<'a>, errors: &mut Vec<Error>) -> Result<()> {
        let Declaration { constructor, name, ident, mut attributes, fields } = declaration;
        let empty_as_none = attributes.take_flag("empty_as_none")?.is_some();
        let QuotedPattern { pattern, tokens } = attributes.pattern.ok_or_else(|| {
            let help = "help: put `#[pcre(r\"…\")]` before it";
            Error::new(ident.span(), format!("`{name}` has no pattern\n{help}"))
        })?;
        let invocation = Invocation { pattern, settings: attributes.settings };
        let (options, checked) = invocation.options();
        let on_bytes = options.haystack != Haystack::Str;
        if self.on_bytes.is_none() {
            self.encoding = options.encoding;
        }
        if checked.is_ok() && self.encoding != options.encoding {
            return Err(Error::new(
                invocation.pattern.span,
                "the variants search different encodings\nhelp: put `#[pcre(encoding = …)]` on \
                 the enum, and on no variant",
            ));
        }
        if *self.on_bytes.get_or_insert(on_bytes) != on_bytes {
            return Err(Error::new(
                invocation.pattern.span,
                "one variant searches `str` and another `[u8]`\nhelp: make every pattern a byte \
                 string, or put `#[pcre(bytes)]` on the enum and make none",
            ));
        }
        checked?;
        let hir = lower::parse(&invocation.pattern.text, &options)
            .map_err(|mistake| invocation.pattern.blame(&mistake))?;
        let context = Context { hir: &hir, invocation: &invocation, on_bytes, empty_as_none };
        let fields =
            fields.iter().enumerate().map(|(index, field)| Field::read(field, index, &context));
        let fields = fields.filter_map(|field| field.map_err(|error| errors.push(error)).ok());
        let fields = fields.collect();
        let settings = &invocation.settings;
        let arguments = quote!(#tokens #(, #settings)*);
        self.cases.push(Case { constructor, name, arguments, invocation, hir, fields });
        Ok(())
    }
}

/// The options on an enum, which hold for each of its variants.
fn shared_settings(mut attributes: Attributes) -> Result<Vec<Setting>> {
    let shared = attributes.settings.clone();
    attributes.take_flag("empty_as_none")?;
    if let Some(QuotedPattern { pattern, .. }) = attributes.pattern {
        let message = "an enum takes no pattern\nhelp: give each variant its own";
        return Err(Error::new(pattern.span, message));
    }
    for setting in &attributes.settings {
        setting.apply(&mut Options::default())?;
    }
    Ok(shared)
}

fn declare_variant<'a>(
    enum_name: &str,
    variant: &'a Variant,
    shared: &[Setting],
) -> Result<Declaration<'a>> {
    let mut attributes = Attributes::read(&variant.attrs)?;
    if let Some(setting) = attributes.settings.iter().find(|setting| setting.name == "crate") {
        return Err(Error::new(
            setting.name.span(),
            "`crate` belongs on the enum, not on a variant",
        ));
    }
    attributes.settings.splice(..0, shared.iter().cloned());
    let (ident, fields) = (&variant.ident, &variant.fields);
    let name = format!("{enum_name}::{}", ident.unraw());
    Ok(Declaration { constructor: quote!(Self::#ident), name, ident, attributes, fields })
}

fn declare_skip<'a>(
    ident: &'a Ident,
    skip: &Setting,
    shared: &[Setting],
) -> Result<Declaration<'a>> {
    let missing = || Error::new_spanned(skip, "expected `skip = \"pattern\"`");
    let pattern = syn::parse2(skip.value.clone().ok_or_else(missing)?)?;
    let attributes = Attributes { pattern: Some(pattern), settings: shared.to_vec() };
    Ok(Declaration {
        constructor: quote!(),
        name: "skip".into(),
        ident,
        attributes,
        fields: &Fields::Unit,
    })
}
