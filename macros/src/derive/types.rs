//! What the syntax of a field's type tells.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{GenericArgument, Generics, PathArguments, PathSegment, Type};

/// `ty` without parentheses, or the invisible ones that `macro_rules!` adds.
fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(paren) => bare(&paren.elem),
        _ => ty,
    }
}

fn last_segment(ty: &Type) -> Option<&PathSegment> {
    let Type::Path(path) = bare(ty) else { return None };
    path.path.segments.last()
}

fn first_type_argument(segment: &PathSegment) -> Option<&Type> {
    let PathArguments::AngleBracketed(arguments) = &segment.arguments else { return None };
    arguments.args.iter().find_map(|argument| match argument {
        GenericArgument::Type(argument) => Some(argument),
        _ => None,
    })
}

pub fn is_reference(ty: &Type) -> bool {
    matches!(bare(ty), Type::Reference(_))
}

pub fn is_string(ty: &Type) -> bool {
    last_segment(ty).is_some_and(|segment| segment.ident == "String")
}

/// The `T` of `Option<T>`.
pub fn option_argument(ty: &Type) -> Option<&Type> {
    first_type_argument(last_segment(ty).filter(|segment| segment.ident == "Option")?)
}

/// The `T` of `Vec<T>`, `Box<[T]>`, `SmallVec<[T; 4]>` and the like.
pub fn element(collection: &Type) -> Option<&Type> {
    Some(match bare(first_type_argument(last_segment(collection)?)?) {
        Type::Slice(slice) => &slice.elem,
        Type::Array(array) => &array.elem,
        argument => argument,
    })
}

/// Whether `ty` names one of the type parameters in `generics`.
pub fn is_generic(ty: &Type, generics: &Generics) -> bool {
    fn mentions(tokens: TokenStream, generics: &Generics) -> bool {
        tokens.into_iter().any(|token| match token {
            TokenTree::Ident(ident) => generics.type_params().any(|param| param.ident == ident),
            TokenTree::Group(group) => mentions(group.stream(), generics),
            _ => false,
        })
    }
    mentions(ty.to_token_stream(), generics)
}
