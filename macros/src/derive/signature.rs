//! The generics and bounds of what a derive implements.

use ctpcre_compiler::options::Charset;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{DeriveInput, Generics, Type};

use super::shape::Shape;
use super::types;
use super::value::Conversion;

/// How a type's functions speak of the haystack that it borrows from.
pub struct Signature<'a> {
    pub haystack: TokenStream,
    /// The generics that declare the haystack's lifetime, unless it is the type's only one.
    pub declared: TokenStream,
    pub lifetime: TokenStream,
    /// The type's generics, with that lifetime.
    pub trait_generics: TokenStream,
    pub bounds: TokenStream,
    /// The types that must be `FromPcre`.
    pub nested: Vec<&'a Type>,
}

impl<'a> Signature<'a> {
    pub fn new(input: &DeriveInput, shape: &Shape<'a>) -> Self {
        let Shape { runtime, on_bytes, encoding, .. } = shape;
        let private = quote!(#runtime::__private);
        let haystack = match (encoding, on_bytes) {
            (Some(Charset::Utf16), _) => quote!([#private::primitive::u16]),
            (Some(Charset::Utf32), _) => quote!([#private::primitive::u32]),
            (Some(Charset::Page(_)), _) | (None, Some(true)) => quote!([#private::primitive::u8]),
            (None, _) => quote!(#private::primitive::str),
        };
        let (impl_generics, ..) = input.generics.split_for_impl();
        let lifetimes: Vec<_> = input.generics.lifetimes().map(|param| &param.lifetime).collect();
        let (declared, lifetime, trait_generics) = match lifetimes[..] {
            [only] => (quote!(), quote!(#only), quote!(#impl_generics)),
            _ => {
                let declared = quote!('__haystack: #(#lifetimes)+*);
                // The type's own parameters, after their `<`.
                let own: TokenStream =
                    impl_generics.to_token_stream().into_iter().skip(1).collect();
                let rest = if input.generics.params.is_empty() { quote!(>) } else { own };
                (quote!(<#declared>), quote!('__haystack), quote!(<#declared, #rest))
            }
        };
        let (bounds, nested) =
            (bounds(&input.generics, shape), nested_types(&input.generics, shape));
        Self { haystack, declared, lifetime, trait_generics, bounds, nested }
    }
}

/// The type's own bounds, and those that the fields of a generic type need.
fn bounds(generics: &Generics, shape: &Shape<'_>) -> TokenStream {
    let runtime = &shape.runtime;
    let own = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let mut bounds = quote!(#(#own,)*);
    if generics.params.len() == generics.lifetimes().count() {
        return bounds;
    }
    for field in shape.cases.iter().flat_map(|case| &case.fields) {
        let (ty, value) = (field.ty, &field.value);
        if field.has_default {
            bounds.extend(quote!(#ty: #runtime::__private::Default,));
        }
        let parsed = match value.element() {
            None => Some(value),
            Some(element) => {
                element.ty.is_some_and(|ty| types::is_generic(ty, generics)).then_some(element)
            }
        };
        let parsed = parsed.filter(|value| matches!(value.conversion, Conversion::FromStr));
        if let Some(ty) = parsed.and_then(|value| value.ty).filter(|_| !field.groups.is_empty()) {
            bounds.extend(quote!(#ty: #runtime::__private::FromStr,));
        }
    }
    bounds
}

/// The `nested` types that are `FromPcre` only by a bound. It speaks of the haystack's lifetime,
/// so it stands on the function and not on its `impl`.
fn nested_types<'a>(generics: &Generics, shape: &Shape<'a>) -> Vec<&'a Type> {
    let fields = shape.cases.iter().flat_map(|case| &case.fields);
    fields
        .filter(|field| !field.groups.is_empty())
        .map(|field| field.value.element().unwrap_or(&field.value))
        .filter(|value| matches!(value.conversion, Conversion::Nested))
        .filter_map(|value| value.ty.filter(|ty| types::is_generic(ty, generics)))
        .collect()
}
