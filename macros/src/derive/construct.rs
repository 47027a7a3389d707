//! The expression that makes a struct or a variant from the groups of a match.
//!
//! It reads `__captures`, of which it needs only `get`, and returns early with a `ParseError`.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Type;
use syn::spanned::Spanned;

use super::field::Field;
use super::shape::Case;
use super::value::{Conversion, Value};

/// The value of `case`.
pub fn construct(runtime: &TokenStream, case: &Case<'_>) -> TokenStream {
    let Case { constructor, name, fields, .. } = case;
    let members = fields.iter().map(|field| &field.member);
    let values = fields.iter().map(|field| field_value(runtime, name, field));
    quote!(#constructor { #(#members: #values),* })
}

fn field_value(runtime: &TokenStream, owner: &str, field: &Field<'_>) -> TokenStream {
    let Field { name, ty, groups, has_default, value, .. } = field;
    let private = quote!(#runtime::__private);
    let default = || quote!(<#ty as #private::Default>::default());
    let Some((first, others)) = groups.split_first() else { return default() };
    let call = call(runtime, value, ty, &value.ty.to_token_stream());
    let converted = quote! {
        #private::FieldText { group: __group, owner: #owner, field: #name }.#call?
    };
    let (set, unset) = match (value.is_optional, has_default) {
        (true, _) => (quote!(#private::Some(#converted)), quote!(#private::None)),
        (false, true) => (converted, default()),
        (false, false) => (converted, quote!(return #private::Err(#runtime::ParseError::NoMatch))),
    };
    let filter = value.skips_empty.then(|| quote!(.filter(|__group| !__group.is_empty())));
    quote! {
        match __captures.get(#first)#(.or(__captures.get(#others)))* #filter {
            #private::Some(__group) => #set,
            #private::None => #unset,
        }
    }
}

/// The method of `FieldText` that gives a `Result` of `output`, in a field of type `field`.
fn call(
    runtime: &TokenStream,
    value: &Value<'_>,
    field: &Type,
    output: &TokenStream,
) -> TokenStream {
    let (private, ty) = (quote!(#runtime::__private), value.ty.unwrap_or(field));
    match &value.conversion {
        Conversion::Borrow => quote!(borrowed::<#output>()),
        Conversion::Str => quote!(borrowed::<&#private::primitive::str>()),
        Conversion::FromStr => quote!(parsed::<#output>()),
        Conversion::Radix(radix) => {
            quote_spanned!(at(ty)=> read(|__digits| <#ty>::from_str_radix(__digits, #radix)))
        }
        Conversion::With(function) => {
            quote_spanned!(at(function)=> converted::<#output, _>(#function))
        }
        Conversion::Nested => quote_spanned!(at(ty)=> nested::<#output, _>()),
        Conversion::Split(separator, element) => {
            // The collection's `FromIterator` knows the element better than its syntax does.
            let inferred = quote_spanned!(at(element.ty.unwrap_or(ty))=> _);
            let call = call(runtime, element, field, &inferred);
            let piece = match (element.is_optional, element.skips_empty) {
                (false, _) => quote!(__piece.#call),
                (true, false) => quote!(__piece.#call.map(#private::Some)),
                (true, true) => quote!(__piece.filled().map(|__piece| __piece.#call).transpose()),
            };
            quote!(split::<#output, _, _>(#runtime::pcre!(#separator), |__piece| #piece))
        }
    }
}

/// A span that puts an error at `place`, and that lints still take for generated code.
fn at(place: &dyn Spanned) -> Span {
    Span::call_site().located_at(place.span())
}
