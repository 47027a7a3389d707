//! The generated `from_pcre`, `FromPcre` and `FromStr`.
//!
//! This code stands among the user's items, since it names their types and functions. So every
//! path in it is absolute, and every local has a name that users do not choose.

use ctpcre_compiler::interface::dispatch_table;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::DeriveInput;

use super::construct::construct;
use super::shape::{Case, Shape};
use super::signature::Signature;

/// `from_pcre` and `FromPcre`, and `FromStr` if the type borrows nothing and has no `encoding`.
pub fn implementations(input: &DeriveInput, shape: &Shape<'_>) -> TokenStream {
    let Shape { runtime, on_bytes, encoding, .. } = shape;
    let private = quote!(#runtime::__private);
    let (name, visibility) = (&input.ident, &input.vis);
    let (impl_generics, type_generics, _) = input.generics.split_for_impl();
    let Signature { haystack, declared, lifetime, trait_generics, bounds, nested } =
        Signature::new(input, shape);
    let from_pcre = quote!(#runtime::FromPcre<#lifetime, #haystack>);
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
    if input.generics.lifetimes().next().is_none() && encoding.is_none() {
        let from_text =
            if *on_bytes == Some(true) { quote!(__text.as_bytes()) } else { quote!(__text) };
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
