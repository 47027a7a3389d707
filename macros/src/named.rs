//! `pcre! { pub const NAME: Regex<Name> = "…"; }`.

use ctpcre_compiler::interface::Naming;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Lifetime, Path, Result, Token, Visibility};

use crate::expand::{Built, Items, lex};
use crate::invocation::Invocation;

const BAD_TYPE: &str =
    "expected `Regex<Name>`, where `Name` is a new name for the struct of fields";

/// One constant, or static.
struct NamedPattern {
    attributes: Vec<Attribute>,
    visibility: Visibility,
    keyword: Ident,
    name: Ident,
    regex: Path,
    fields: Ident,
    invocation: Invocation,
}

/// Whether the macro's input is items, and not an expression.
pub fn starts_item(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    input.peek(Token![#])
        || ahead.parse::<Visibility>().is_ok()
            && (ahead.peek(Token![const]) || ahead.peek(Token![static]))
}

/// The items of every named pattern in `input`. A mistake in one leaves the others whole.
pub fn items(runtime: &TokenTree, input: ParseStream<'_>) -> TokenStream {
    let mut tokens = TokenStream::new();
    while !input.is_empty() {
        match input.parse::<NamedPattern>() {
            Ok(named) => tokens.extend(named.expand(runtime)),
            Err(error) => {
                tokens.extend(error.into_compile_error());
                while !input.peek(Token![;]) && input.parse::<TokenTree>().is_ok() {}
            }
        }
        let _ = input.parse::<Option<Token![;]>>();
    }
    tokens
}

impl Parse for NamedPattern {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let attributes = Attribute::parse_outer(input)?;
        let visibility = input.parse()?;
        if !(input.peek(Token![const]) || input.peek(Token![static])) {
            return Err(input.error("expected `const NAME: Regex<Name> = \"…\";`"));
        }
        let keyword = Ident::parse_any(input)?;
        let name = input.parse()?;
        input.parse::<Token![:]>()?;
        let type_span = input.span();
        let (regex, fields) = regex_type(input).map_err(|_| Error::new(type_span, BAD_TYPE))?;
        input.parse::<Token![=]>()?;
        Ok(Self {
            attributes,
            visibility,
            keyword,
            name,
            regex,
            fields,
            invocation: input.parse()?,
        })
    }
}

/// `path::to::Regex<Name>`, where `Name` may have a lifetime.
fn regex_type(input: ParseStream<'_>) -> Result<(Path, Ident)> {
    let regex = Path::parse_mod_style(input)?;
    input.parse::<Token![<]>()?;
    let fields = input.parse()?;
    if input.parse::<Option<Token![<]>>()?.is_some() {
        input.parse::<Lifetime>()?;
        input.parse::<Token![>]>()?;
    }
    input.parse::<Token![>]>()?;
    Ok((regex, fields))
}

impl NamedPattern {
    fn expand(&self, runtime: &TokenTree) -> TokenStream {
        let Self { attributes, visibility, keyword, name, regex, fields, invocation } = self;
        let (built, error) = match Built::new(invocation) {
            Ok(built) => (built, None),
            Err(error) => (Built::stand_in(invocation), Some(error.into_compile_error())),
        };
        let Items { definition, implementation, .. } =
            built.items(Naming::Named(&fields.to_string()));
        let (definition, implementation) = (lex(&definition), lex(&implementation));
        let (regex, mention) = if regex.is_ident("Regex") {
            let mention = quote!(
                const _: () = {
                    use super::super::*;
                    Regex::MENTION
                };
            );
            (quote!(#runtime::Regex), Some(mention))
        } else {
            (quote!(#regex), None)
        };
        let cfgs = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
        let cfgs = quote!(#(#cfgs)*);
        let module = format_ident!("__pcre_{}", fields, span = Span::call_site());
        quote! {
            #cfgs
            mod #module {
                #error
                use #runtime::__private as runtime;
                #definition
                mod matcher {
                    use #runtime::__private::*;
                    #implementation
                    #mention
                }
            }
            #cfgs
            #visibility use #module::#fields;
            #(#attributes)*
            #visibility #keyword #name: #regex<#fields<'static>> = #runtime::__private::new_regex();
        }
    }
}
