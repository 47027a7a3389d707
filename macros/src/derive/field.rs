//! One field: the groups that fill it, and how their text becomes its value.

use ctpcre_compiler::diagnostic::nearest;
use ctpcre_compiler::hir::Hir;
use ctpcre_compiler::interface;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Error, ExprPath, GenericArgument, Index, LitInt, Member, PathArguments, Result, Type};

use super::attributes::Attributes;
use crate::expand::normalised;

/// A field that has a group.
pub struct Field<'a> {
    pub member: Member,
    /// What errors call it.
    pub name: String,
    /// The first of these that is set fills it.
    pub groups: Vec<usize>,
    /// Whether its type is an `Option`.
    pub is_optional: bool,
    /// Its type, without that `Option`.
    pub value_type: &'a Type,
    pub conversion: Conversion,
}

/// How text becomes a value.
pub enum Conversion {
    Borrow,
    FromStr,
    Radix(u32),
    With(ExprPath),
}

impl<'a> Field<'a> {
    /// Checks the field at `index` against `hir`.
    pub fn read(field: &'a syn::Field, index: usize, hir: &Hir) -> Result<Self> {
        let (member, name, place, groups) = match &field.ident {
            Some(ident) => {
                let name = ident.unraw().to_string();
                let groups = named_groups(&name, hir);
                (Member::Named(ident.clone()), name, ident.to_token_stream(), groups)
            }
            None => {
                let (member, place) =
                    (Member::Unnamed(Index::from(index)), field.ty.to_token_stream());
                (member, index.to_string(), place, numbered_group(index, hir))
            }
        };
        let (groups, always_set) = groups.map_err(|message| Error::new_spanned(&place, message))?;
        let optional = option_argument(&field.ty);
        if !always_set && optional.is_none() {
            let message = format!(
                "a match may leave the group of field `{name}` unset\nhelp: make the field an \
                 `Option`, or change the pattern so that every match sets the group"
            );
            return Err(Error::new_spanned(&field.ty, message));
        }
        let value_type = optional.unwrap_or(&field.ty);
        let conversion = Conversion::read(field, value_type)?;
        Ok(Self { member, name, groups, is_optional: optional.is_some(), value_type, conversion })
    }
}

/// The groups of a field, and whether every match sets one; or else why it has none.
type Groups = std::result::Result<(Vec<usize>, bool), String>;

fn named_groups(name: &str, hir: &Hir) -> Groups {
    let fields = interface::fields(hir);
    if let Some(field) = fields.iter().find(|f| normalised(&f.identifier).as_deref() == Some(name))
    {
        let numbers = field.name.groups.iter().map(|group| group.0 as usize);
        return Ok((numbers.collect(), field.name.always_set));
    }
    let names: Vec<&str> = fields.iter().map(|field| field.identifier.as_str()).collect();
    let help = match nearest(name, &names) {
        Some(near) => format!("did you mean `{near}`?"),
        None => format!("add `(?<{name}>…)` to the pattern"),
    };
    Err(format!("the pattern has no group named `{name}`\nhelp: {help}"))
}

fn numbered_group(index: usize, hir: &Hir) -> Groups {
    let number = index + 1;
    let group = hir.groups.get(index).ok_or_else(|| {
        format!(
            "the pattern has no group {number} for this field\nhelp: tuple fields take groups \
             by number, from 1; add a group, or remove the field"
        )
    })?;
    Ok((vec![number], group.always_set))
}

impl Conversion {
    fn read(field: &syn::Field, value_type: &Type) -> Result<Self> {
        let mut attributes = Attributes::read(&field.attrs)?;
        let radix = attributes.take::<LitInt>("radix", "16")?;
        let with = attributes.take::<ExprPath>("with", "path::to::function")?;
        let usage = "a field takes `#[pcre(radix = N)]` or `#[pcre(with = function)]`";
        if let Some(pattern) = attributes.pattern {
            return Err(Error::new(pattern.span, format!("a field has no pattern\nhelp: {usage}")));
        }
        if let Some(unknown) = attributes.settings.first() {
            let message = format!("unknown field option `{}`\nhelp: {usage}", unknown.name);
            return Err(Error::new(unknown.name.span(), message));
        }
        let borrows = matches!(bare(value_type), Type::Reference(_));
        match (radix, with) {
            (None, None) if borrows => Ok(Self::Borrow),
            (None, None) => Ok(Self::FromStr),
            (None, Some(function)) => Ok(Self::With(function)),
            (Some(radix), Some(_)) => {
                Err(Error::new(radix.span(), "`radix` and `with` exclude each other"))
            }
            (Some(radix), None) if borrows => {
                Err(Error::new(radix.span(), "`radix` needs a field of an integer type"))
            }
            (Some(radix), None) => match radix.base10_parse() {
                Ok(radix @ 2..=36) => Ok(Self::Radix(radix)),
                _ => Err(Error::new(radix.span(), "a radix lies between 2 and 36")),
            },
        }
    }
}

/// `ty` without parentheses, or the invisible ones that `macro_rules!` adds.
fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(paren) => bare(&paren.elem),
        _ => ty,
    }
}

/// The `T` of `Option<T>`.
fn option_argument(ty: &Type) -> Option<&Type> {
    let Type::Path(path) = bare(ty) else { return None };
    let segment = path.path.segments.last().filter(|segment| segment.ident == "Option")?;
    let PathArguments::AngleBracketed(arguments) = &segment.arguments else { return None };
    match arguments.args.first() {
        Some(GenericArgument::Type(argument)) => Some(argument),
        _ => None,
    }
}
