//! The procedural macros of `ctpcre`: tokens in, the compiler called, tokens or errors out.
//!
//! This crate is an implementation detail of `ctpcre`, which documents the macros.

#![forbid(unsafe_code)]

mod derive;
mod expand;
mod file;
mod invocation;
mod literal;
mod manual;
mod named;
mod set;

use proc_macro::TokenStream;
use proc_macro2::TokenTree;
use syn::parse::{ParseStream, Parser};

use crate::invocation::Invocation;
use crate::literal::Parts;

/// What `pcre!` expands to. Its first token is the wrapper's `$crate`.
#[proc_macro]
pub fn expand_pcre(input: TokenStream) -> TokenStream {
    let expand = |input: ParseStream<'_>| {
        let runtime: TokenTree = input.parse()?;
        if named::starts_item(input) {
            named::deferred(&named::PATTERNS, &runtime, input)
        } else {
            expand::expression(&runtime, &Invocation::parse_among(input, &Parts::default())?)
        }
    };
    // As an expression, an error has a type that rustc says nothing more about.
    expand.parse(input).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// The second step of a `pcre!` block. Its arguments are `$crate` and the block.
#[proc_macro_attribute]
pub fn expand_items(arguments: TokenStream, _placeholder: TokenStream) -> TokenStream {
    let expand =
        |input: ParseStream<'_>| Ok(named::items(&named::PATTERNS, &input.parse()?, input));
    expand.parse(arguments).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// What `pcre_set!` expands to. Its first token is the wrapper's `$crate`.
#[proc_macro]
pub fn expand_set(input: TokenStream) -> TokenStream {
    let expand = |input: ParseStream<'_>| {
        let runtime: TokenTree = input.parse()?;
        if named::starts_item(input) {
            named::deferred(&set::BLOCK, &runtime, input)
        } else {
            set::Set::parse(input, &Parts::default())?.expression(&runtime)
        }
    };
    expand.parse(input).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// The second step of a `pcre_set!` block.
#[proc_macro_attribute]
pub fn expand_sets(arguments: TokenStream, _placeholder: TokenStream) -> TokenStream {
    let expand = |input: ParseStream<'_>| Ok(named::items(&set::BLOCK, &input.parse()?, input));
    expand.parse(arguments).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// The page of the manual that has this name, as a string for rustdoc.
#[proc_macro]
pub fn manual_page(input: TokenStream) -> TokenStream {
    manual::page(&syn::parse_macro_input!(input)).into()
}

#[expect(missing_docs, reason = "documented where `ctpcre` exports it")]
#[proc_macro_derive(FromPcre, attributes(pcre))]
pub fn derive_from_pcre(input: TokenStream) -> TokenStream {
    derive::derive(&syn::parse_macro_input!(input)).into()
}

#[expect(missing_docs, reason = "documented where `ctpcre` exports it")]
#[proc_macro_derive(Lex, attributes(pcre))]
pub fn derive_lex(input: TokenStream) -> TokenStream {
    derive::lex::derive(&syn::parse_macro_input!(input)).into()
}
