//! The procedural macros of `ctpcre`: tokens in, the compiler called, tokens or errors out.
//!
//! This crate is an implementation detail of `ctpcre`, which documents the macros.

#![forbid(unsafe_code)]

mod derive;
mod expand;
mod invocation;
mod literal;
mod named;

use proc_macro::TokenStream;
use proc_macro2::TokenTree;
use syn::parse::{ParseStream, Parser};

/// What `pcre!` expands to. Its first token is the wrapper's `$crate`.
#[proc_macro]
pub fn expand_pcre(input: TokenStream) -> TokenStream {
    let expand = |input: ParseStream<'_>| {
        let runtime: TokenTree = input.parse()?;
        if named::starts_item(input) {
            Ok(named::items(&runtime, input))
        } else {
            expand::expression(&runtime, &input.parse()?)
        }
    };
    // As an expression, an error has a type that rustc says nothing more about.
    expand.parse(input).unwrap_or_else(syn::Error::into_compile_error).into()
}

#[expect(missing_docs, reason = "documented where `ctpcre` exports it")]
#[proc_macro_derive(FromPcre, attributes(pcre))]
pub fn derive_from_pcre(input: TokenStream) -> TokenStream {
    derive::derive(&syn::parse_macro_input!(input)).into()
}
