//! `#[derive(FromPcre)]`.
//!
//! The type is read and checked in full first, so that generation cannot fail. Each pattern
//! becomes an ordinary `pcre!`, whose groups are then converted to the fields.

mod attributes;
mod construct;
mod encoded;
mod expand;
mod field;
mod field_options;
pub mod lex;
mod shape;
mod signature;
mod types;
mod value;

use proc_macro2::TokenStream;
use syn::DeriveInput;

/// The implementations for `input`, or its errors and a stand-in that keeps its uses quiet.
pub fn derive(input: &DeriveInput) -> TokenStream {
    let mut errors = Vec::new();
    let mut shape = shape::Shape::read(input, shape::Derive::FromPcre, &mut errors);
    if !errors.is_empty() {
        shape.cases.clear();
    }
    let mut tokens = expand::implementations(input, &shape);
    tokens.extend(errors.into_iter().map(syn::Error::into_compile_error));
    tokens
}
