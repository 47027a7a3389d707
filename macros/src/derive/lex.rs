//! `#[derive(Lex)]`.
//!
//! The enum is read as for `FromPcre`. The compiler's `scan` says which variant matches, and the
//! code here makes that variant. Only one that `scan` cannot decide, or whose groups do not follow
//! from its span, also becomes a `pcre!`.

use ctpcre_compiler::hir::Hir;
use ctpcre_compiler::many::lexer::{self, Bound, Lexer, MOST_VARIANTS, Role};
use ctpcre_compiler::ordered::sort;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::{Data, DeriveInput, Error};

use super::construct::construct;
use super::shape::{Case, Derive, Shape};
use super::signature::Signature;
use crate::expand::lex;

/// Inlined, the choice among variants with no fields becomes a jump that is hard to predict, and in
/// a function of its own arithmetic. With so many, that repays the call.
const MANY_UNITS: usize = 16;

/// The implementations for `input`, or its errors and a stand-in that keeps its uses quiet.
pub fn derive(input: &DeriveInput) -> TokenStream {
    let mut errors = Vec::new();
    let mut shape = Shape::read(input, Derive::Lex, &mut errors);
    if !matches!(input.data, Data::Enum(_)) {
        let message =
            "`Lex` derives for enums\nhelp: give the enum a variant for each kind of token";
        errors = vec![Error::new(input.ident.span(), message)];
    } else if shape.cases.len() + shape.skips.len() > MOST_VARIANTS {
        errors.push(Error::new(
            input.ident.span(),
            format!("a lexer has at most {MOST_VARIANTS} variants"),
        ));
    }
    for case in shape.cases.iter().chain(&shape.skips) {
        errors.extend(lexer::check(&case.hir).err().map(|it| case.invocation.pattern.blame(&it)));
    }
    if !errors.is_empty() {
        (shape.cases, shape.skips) = (Vec::new(), Vec::new());
    }
    let mut tokens = implementations(input, &shape);
    tokens.extend(errors.into_iter().map(Error::into_compile_error));
    tokens
}

fn implementations(input: &DeriveInput, shape: &Shape<'_>) -> TokenStream {
    let Shape { runtime, cases, skips, .. } = shape;
    let private = quote!(#runtime::__private);
    let role = |case: &Case<'_>| if case.fields.is_empty() { Role::Unit } else { Role::Fields };
    let variants = cases.iter().map(|case| (&case.hir, role(case)));
    let variants: Vec<_> =
        variants.chain(skips.iter().map(|case| (&case.hir, Role::Skip))).collect();
    let lexer = Lexer::new(&variants);
    let (mut own, mut units, mut others) = (lexer.asked(), Vec::new(), Vec::new());
    for (index, case) in cases.iter().enumerate() {
        let (number, value) = (Literal::usize_unsuffixed(index), construct(runtime, case));
        if case.fields.is_empty() {
            units.push((number, value));
            continue;
        }
        let groups = fixed_groups(&private, case).unwrap_or_else(|| {
            own.push(index);
            let slots = 2 * (case.hir.groups.len() + 1);
            quote!(#private::TokenGroups::<_, #slots>::search(__source, __own, #number, __at))
        });
        others.push(quote! {
            #number => #private::Result::and_then(#groups, |__captures| #private::Ok(#value)),
        });
    }
    let unit = units.split_last().map(|((_, last), units)| {
        let (numbers, values): (Vec<_>, Vec<_>) = units.iter().cloned().unzip();
        let mut unit = quote!(match __variant { #(#numbers => #values,)* _ => #last });
        if units.len() >= MANY_UNITS {
            unit = quote!(#private::out_of_line(move || #unit));
        }
        quote!(#private::UNIT => #private::Ok(#unit),)
    });
    sort(&mut own);
    own.dedup();
    let own = own.into_iter().filter_map(|index| {
        let (number, case) = (Literal::usize_unsuffixed(index), cases.iter().chain(skips).nth(index)?);
        let arguments = &case.arguments;
        Some(quote!(#number => #private::match_token(#runtime::pcre!(#arguments, anchored), __bytes, __at, __slots),))
    });
    let dependencies =
        cases.iter().chain(skips).map(|case| case.invocation.pattern.dependencies(runtime));
    let scan = lex(&lexer.to_rust());

    let Signature { haystack, declared, lifetime, trait_generics, bounds, nested } =
        Signature::new(input, shape);
    let from_pcre = quote!(#runtime::FromPcre<#lifetime, #haystack>);
    let nested = quote!(#(#nested: #from_pcre,)*);
    let (name, visibility) = (&input.ident, &input.vis);
    let (impl_generics, type_generics, _) = input.generics.split_for_impl();
    let (lex, usize) =
        (quote!(#runtime::Lex<#lifetime, #haystack>), quote!(#private::primitive::usize));
    quote! {
        impl #impl_generics #name #type_generics where #bounds {
            /// The tokens of `source`, each with its range. At each position the longest match
            /// wins, and among equals the earlier variant.
            #[inline]
            #visibility fn lex #declared(source: &#lifetime #haystack) -> #runtime::Lexer<#lifetime, Self, #haystack>
            where #nested
            {
                <Self as #lex>::lex(source)
            }
        }

        const _: () = {
            #(#dependencies)*
            #private::generated_module! { __lexer #scan }

            fn __own(
                __variant: #private::primitive::u16,
                __bytes: &[#private::primitive::u8],
                __at: #usize,
                __slots: &mut [#usize],
            ) -> #private::Outcome {
                match __variant {
                    #(#own)*
                    _ => #private::Ok(false),
                }
            }

            #[automatically_derived]
            impl #trait_generics #lex for #name #type_generics where #bounds #nested {
                #[inline]
                fn token(__source: &#lifetime #haystack, mut __at: #usize)
                    -> #private::Option<(#private::Result<Self, #runtime::ParseError>, #usize, #usize)>
                {
                    let __bytes = #private::source_bytes(__source);
                    let __stop = loop {
                        __at = __lexer::past_blank(__bytes, __at);
                        if __at >= __bytes.len() {
                            return #private::None;
                        }
                        let (__kind, __variant, __end) = match __lexer::scan(__bytes, __at, __own) {
                            #private::Ok(__scanned) => __scanned,
                            #private::Err(__stop) => break #private::Some(__stop),
                        };
                        let __token = match __kind {
                            #private::SKIP => {
                                __at = __end;
                                continue;
                            }
                            #private::NO_TOKEN => break #private::None,
                            #unit
                            #(#others)*
                            _ => #private::Err(#runtime::ParseError::NoMatch),
                        };
                        return #private::Some((__token, __at, __end));
                    };
                    #private::Some(#private::no_token(__source, __at, __lexer::IS_UTF8, __stop))
                }
            }
        };
    }
}

/// The groups of a token, if those that its fields read all follow from its span.
fn fixed_groups(private: &TokenStream, case: &Case<'_>) -> Option<TokenStream> {
    let hir: &Hir = &case.hir;
    let read: Vec<_> = case.fields.iter().flat_map(|field| &field.groups).collect();
    let mut slots = Vec::new();
    for group in 0..=read.iter().map(|&&group| group).max().unwrap_or(0) {
        if !read.contains(&&group) {
            slots.extend([quote!(#private::UNSET), quote!(#private::UNSET)]);
            continue;
        }
        slots.extend(lexer::fixed_span(hir, group)?.map(|bound| match bound {
            Bound::After(0) => quote!(__at),
            Bound::Before(0) => quote!(__end),
            Bound::After(bytes) => quote!(__at + #bytes as #private::primitive::usize),
            Bound::Before(bytes) => quote!(__end - #bytes as #private::primitive::usize),
        }));
    }
    Some(quote!(#private::Ok(#private::TokenGroups(__source, [#(#slots),*]))))
}
