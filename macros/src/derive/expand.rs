//! The generated `from_pcre` and `FromStr`.
//!
//! This code stands among the user's items, since it names their types and functions. So every
//! path in it is absolute, and every local has a name that users do not choose.

use ctpcre_compiler::interface::dispatch_table;
use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::DeriveInput;
use syn::spanned::Spanned;

use super::field::{Conversion, Field};
use super::shape::{Case, Shape};

/// `from_pcre`, and `FromStr` if the type borrows nothing.
pub fn implementations(input: &DeriveInput, shape: &Shape<'_>) -> TokenStream {
    let Shape { runtime, on_bytes, .. } = shape;
    let private = quote!(#runtime::__private);
    let (name, visibility) = (&input.ident, &input.vis);
    let (impl_generics, type_generics, _) = input.generics.split_for_impl();
    let bounds = bounds(input, shape);
    let (haystack, from_text) = match on_bytes {
        Some(true) => (quote!([#private::primitive::u8]), quote!(__text.as_bytes())),
        _ => (quote!(#private::primitive::str), quote!(__text)),
    };
    let lifetimes: Vec<_> = input.generics.lifetimes().map(|param| &param.lifetime).collect();
    let (declared, lifetime) = match lifetimes[..] {
        [] => (quote!(), quote!()),
        [only] => (quote!(), quote!(#only)),
        _ => (quote!(<'__haystack: #(#lifetimes)+*>), quote!('__haystack)),
    };
    let attempts = attempts(shape);
    let result = quote!(#private::Result<Self, #runtime::ParseError>);
    let mut tokens = quote! {
        impl #impl_generics #name #type_generics #bounds {
            /// Parses a haystack that the pattern matches whole. Of an enum's variants, the first
            /// that matches is taken.
            ///
            /// # Errors
            ///
            /// If nothing matches, a group is no value of its field, or a search reaches a limit.
            #visibility fn from_pcre #declared(__haystack: &#lifetime #haystack) -> #result {
                #attempts
                #private::Err(#runtime::ParseError::NoMatch)
            }
        }
    };
    if lifetimes.is_empty() {
        tokens.extend(quote! {
            #[automatically_derived]
            impl #impl_generics #private::FromStr for #name #type_generics #bounds {
                type Err = #runtime::ParseError;

                fn from_str(__text: &#private::primitive::str) -> #result {
                    Self::from_pcre(#from_text)
                }
            }
        });
    }
    tokens
}

/// The type's own bounds, and for a generic type `FromStr` on each field that is parsed so.
fn bounds(input: &DeriveInput, shape: &Shape<'_>) -> TokenStream {
    let runtime = &shape.runtime;
    let own = input.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let is_generic = input.generics.params.len() > input.generics.lifetimes().count();
    let fields = shape.cases.iter().flat_map(|case| &case.fields);
    let parsed = fields
        .filter(|field| is_generic && matches!(field.conversion, Conversion::FromStr))
        .map(|field| field.value_type);
    quote!(where #(#own,)* #(#parsed: #runtime::__private::FromStr,)*)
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
    let Case { constructor, name, invocation, fields, .. } = case;
    let members = fields.iter().map(|field| &field.member);
    let values = fields.iter().map(|field| value(runtime, name, field));
    quote!({
        let __found = #runtime::pcre!(#invocation, anchored).try_full_match(__haystack)?;
        if let #runtime::__private::Some(__captures) = __found {
            return #runtime::__private::Ok(#constructor { #(#members: #values),* });
        }
    })
}

fn value(runtime: &TokenStream, owner: &str, field: &Field<'_>) -> TokenStream {
    let Field { name, groups, is_optional, value_type, conversion, .. } = field;
    let private = quote!(#runtime::__private);
    let convert = match conversion {
        Conversion::Borrow => quote!(borrowed::<#value_type>()),
        Conversion::FromStr => quote!(parsed::<#value_type>()),
        Conversion::Radix(radix) => {
            quote_spanned!(at(value_type)=> read(|__digits| {
                <#value_type>::from_str_radix(__digits, #radix)
            }))
        }
        Conversion::With(function) => {
            quote_spanned!(at(function)=> converted::<#value_type, _>(#function))
        }
    };
    let value = quote! {
        #private::FieldText { group: __group, owner: #owner, field: #name }.#convert?
    };
    let (set, unset) = match is_optional {
        true => (quote!(#private::Some(#value)), quote!(#private::None)),
        false => (value, quote!(return #private::Err(#runtime::ParseError::NoMatch))),
    };
    let (first, others) = (groups.first(), groups.iter().skip(1));
    quote! {
        match __captures.get(#first)#(.or(__captures.get(#others)))* {
            #private::Some(__group) => #set,
            #private::None => #unset,
        }
    }
}

/// A span that puts an error at `place`, and that lints still take for generated code.
fn at(place: &dyn Spanned) -> Span {
    Span::call_site().located_at(place.span())
}
