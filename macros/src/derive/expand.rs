//! The generated `from_pcre`, `FromPcre` and `FromStr`.
//!
//! This code stands among the user's items, since it names their types and functions. So every
//! path in it is absolute, and every local has a name that users do not choose.

use ctpcre_compiler::interface::dispatch_table;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use syn::{DeriveInput, Generics, Type};

use super::construct::construct;
use super::field::Conversion;
use super::shape::{Case, Shape};
use super::types;

/// `from_pcre` and `FromPcre`, and `FromStr` if the type borrows nothing.
pub fn implementations(input: &DeriveInput, shape: &Shape<'_>) -> TokenStream {
    let Shape { runtime, on_bytes, .. } = shape;
    let private = quote!(#runtime::__private);
    let (name, visibility) = (&input.ident, &input.vis);
    let (impl_generics, type_generics, _) = input.generics.split_for_impl();
    let (haystack, from_text) = match on_bytes {
        Some(true) => (quote!([#private::primitive::u8]), quote!(__text.as_bytes())),
        _ => (quote!(#private::primitive::str), quote!(__text)),
    };
    let lifetimes: Vec<_> = input.generics.lifetimes().map(|param| &param.lifetime).collect();
    let (declared, lifetime, trait_generics) = match lifetimes[..] {
        [only] => (quote!(), quote!(#only), quote!(#impl_generics)),
        _ => {
            let declared = quote!('__haystack: #(#lifetimes)+*);
            // The type's own parameters, after their `<`.
            let own: TokenStream = impl_generics.to_token_stream().into_iter().skip(1).collect();
            let rest = if own.is_empty() { quote!(>) } else { own };
            (quote!(<#declared>), quote!('__haystack), quote!(<#declared, #rest))
        }
    };
    let from_pcre = quote!(#runtime::FromPcre<#lifetime, #haystack>);
    let (bounds, nested) = (bounds(&input.generics, shape), nested_types(&input.generics, shape));
    let attempts = attempts(shape);
    let result = quote!(#private::Result<Self, #runtime::ParseError>);
    let mut tokens = quote! {
        impl #impl_generics #name #type_generics where #bounds {
            /// Parses a haystack that the pattern matches whole. Of an enum's variants, the first
            /// that matches is taken.
            ///
            /// # Errors
            ///
            /// If nothing matches, a group is no value of its field, or a search reaches a limit.
            #visibility fn from_pcre #declared(__haystack: &#lifetime #haystack) -> #result
            where #(#nested: #from_pcre,)*
            {
                #attempts
                #private::Err(#runtime::ParseError::NoMatch)
            }
        }

        #[automatically_derived]
        impl #trait_generics #from_pcre for #name #type_generics
        where #bounds #(#nested: #from_pcre,)*
        {
            #[inline]
            fn from_pcre(__haystack: &#lifetime #haystack) -> #result {
                Self::from_pcre(__haystack)
            }
        }
    };
    if lifetimes.is_empty() {
        tokens.extend(quote! {
            #[automatically_derived]
            impl #impl_generics #private::FromStr for #name #type_generics
            where #bounds #(#nested: for<#lifetime> #from_pcre,)*
            {
                type Err = #runtime::ParseError;

                fn from_str(__text: &#private::primitive::str) -> #result {
                    Self::from_pcre(#from_text)
                }
            }
        });
    }
    tokens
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

/// Statements that return from the first case that matches.
fn attempts(shape: &Shape<'_>) -> TokenStream {
    let runtime = &shape.runtime;
    let attempts = shape.cases.iter().map(|case| attempt(runtime, case));
    let patterns: Vec<_> = shape.cases.iter().map(|case| &case.hir).collect();
    let Some(table) = dispatch_table(&patterns) else { return quote!(#(#attempts)*) };
    let table = Literal::byte_string(&table);
    let indices = (0..patterns.len()).map(Literal::usize_unsuffixed);
    quote! {
        let mut __candidates = #runtime::__private::Candidates::new(
            #table,
            #runtime::__private::AsRef::as_ref(__haystack),
        );
        while let #runtime::__private::Some(__variant) = __candidates.pop() {
            match __variant {
                #(#indices => #attempts)*
                _ => {}
            }
        }
    }
}

fn attempt(runtime: &TokenStream, case: &Case<'_>) -> TokenStream {
    let (arguments, value) = (&case.arguments, construct(runtime, case));
    quote!({
        let __found = #runtime::pcre!(#arguments, anchored).try_full_match(__haystack)?;
        if let #runtime::__private::Some(__captures) = __found {
            return #runtime::__private::Ok(#value);
        }
    })
}
