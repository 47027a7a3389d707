//! One field, and the groups that fill it.

use ctpcre_compiler::diagnostic::nearest;
use ctpcre_compiler::hir::Hir;
use ctpcre_compiler::interface;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Error, Index, Member, Result, Type};

use super::encoded;
use super::field_options::FieldOptions;
use super::value::{Context, Value};
use crate::expand::normalised;

/// A field that has been checked against its pattern.
pub struct Field<'a> {
    pub member: Member,
    /// What errors call it.
    pub name: String,
    pub ty: &'a Type,
    /// The first of these that is set fills it. Only a field with a default can have none.
    pub groups: Vec<usize>,
    /// Whether it is `Default::default()` where no group fills it.
    pub has_default: bool,
    pub value: Value<'a>,
}

impl<'a> Field<'a> {
    /// Checks the field at `index`.
    pub fn read(field: &'a syn::Field, index: usize, context: &Context<'_>) -> Result<Self> {
        let options = FieldOptions::read(&field.attrs)?;
        let has_default = options.default;
        let value = Value::of_field(&field.ty, options, context)?;
        let (member, name, place, groups) = match &field.ident {
            Some(ident) => {
                let name = ident.unraw().to_string();
                let groups = named_groups(&name, context.hir);
                (Member::Named(ident.clone()), name, ident.to_token_stream(), groups)
            }
            None => {
                let (member, place) =
                    (Member::Unnamed(Index::from(index)), field.ty.to_token_stream());
                (member, index.to_string(), place, numbered_group(index, context.hir))
            }
        };
        let (groups, always_set) = match groups {
            Ok(found) => found,
            Err(_) if has_default => (Vec::new(), false),
            Err(message) => return Err(Error::new_spanned(&place, message)),
        };
        if !(always_set || value.is_optional || has_default) {
            let message = format!(
                "a match may leave the group of field `{name}` unset\nhelp: make the field an \
                 `Option`, give it `#[pcre(default)]`, or change the pattern so that every match \
                 sets the group"
            );
            return Err(Error::new_spanned(&field.ty, message));
        }
        encoded::check(&field.ty, &value, &groups, context.hir)?;
        Ok(Self { member, name, ty: &field.ty, groups, has_default, value })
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
