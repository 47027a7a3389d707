//! A block: `pcre! { let PART = "…"; pub const NAME: Regex<Name> = concat!(PART, "…"); }`.

use ctpcre_compiler::interface::Naming;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Lifetime, Path, Result, Token, Visibility};

use crate::expand::{Built, Items, lex};
use crate::invocation::Invocation;
use crate::literal::{Parts, PatternLiteral};

/// What tells the block of `pcre!` from that of `pcre_set!`.
pub struct Block {
    /// The error for a type that is not the block's.
    pub bad_type: &'static str,
    /// The attribute that is its second step.
    pub expander: &'static str,
    /// Parses what follows a constant's `=`, and gives its items.
    pub define: fn(&Head, &TokenTree, ParseStream<'_>, &Parts) -> Result<TokenStream>,
}

/// What a `pcre!` block defines.
pub const PATTERNS: Block = Block {
    bad_type: "expected `Regex<Name>`, where `Name` is a new name for the struct of fields\n\
        help: or leave the type out, as in `const NAME = \"…\";`",
    expander: "expand_items",
    define: |head, runtime, input, parts| {
        Ok(head.define(runtime, &Invocation::parse_among(input, parts)?))
    },
};

/// One constant or static, up to its `=`.
pub struct Head {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub keyword: Ident,
    pub name: Ident,
    pub declared: Option<DeclaredType>,
}

/// `path::to::Regex<Name>`, where `Name` may have a lifetime.
pub struct DeclaredType {
    pub regex: Path,
    pub fields: Ident,
}

/// Whether the macro's input is items, and not an expression.
pub fn starts_item(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    input.peek(Token![#])
        || ahead.parse::<Visibility>().is_ok()
            && (ahead.peek(Token![const]) || ahead.peek(Token![static]) || ahead.peek(Token![let]))
}

/// One placeholder item, whose attribute replaces it by the [`items`] of the block.
///
/// A macro cannot tell where it stands. In an `impl` or a trait, rustc refuses this one item,
/// says where it may stand and drops it unexpanded; it would refuse each of the real ones.
pub fn deferred(kind: &Block, runtime: &TokenTree, input: ParseStream<'_>) -> Result<TokenStream> {
    let ahead = input.fork();
    let _ = Attribute::parse_outer(&ahead);
    let placeholder = quote_spanned!(ahead.span()=> struct NamedPatterns;);
    let block: TokenStream = input.parse()?;
    let expander = Ident::new(kind.expander, Span::call_site());
    Ok(quote!(#[#runtime::__private::#expander(#runtime #block)] #placeholder))
}

/// The items of every named pattern in `input`. A mistake in one leaves the others whole.
pub fn items(kind: &Block, runtime: &TokenTree, input: ParseStream<'_>) -> TokenStream {
    let (mut tokens, mut parts) = (TokenStream::new(), Parts::default());
    while !input.is_empty() {
        tokens.extend(
            item(kind, runtime, input, &mut parts).unwrap_or_else(Error::into_compile_error),
        );
        while !input.peek(Token![;]) && input.parse::<TokenTree>().is_ok() {}
        let _ = input.parse::<Option<Token![;]>>();
    }
    tokens
}

fn item(
    kind: &Block,
    runtime: &TokenTree,
    input: ParseStream<'_>,
    parts: &mut Parts,
) -> Result<TokenStream> {
    let attributes = Attribute::parse_outer(input)?;
    let visibility: Visibility = input.parse()?;
    if input.parse::<Option<Token![let]>>()?.is_some() {
        let name = input.parse()?;
        let part = part(&attributes, &visibility, input, parts);
        let error = part.as_ref().err().map(Error::to_compile_error);
        parts.define(&name, part);
        return Ok(error.unwrap_or_default());
    }
    if !(input.peek(Token![const]) || input.peek(Token![static])) {
        return Err(input.error("expected `const NAME = \"…\";` or `let PART = \"…\";`"));
    }
    let (keyword, name) = (Ident::parse_any(input)?, input.parse()?);
    let declared = match input.parse::<Option<Token![:]>>()? {
        Some(_) => {
            let span = input.span();
            Some(input.parse().map_err(|_| Error::new(span, kind.bad_type))?)
        }
        None => None,
    };
    input.parse::<Token![=]>()?;
    let head = Head { attributes, visibility, keyword, name, declared };
    Ok((kind.define)(&head, runtime, input, parts).unwrap_or_else(|error| head.stand_in(&error)))
}

/// What follows `let NAME`.
fn part(
    attributes: &[Attribute],
    visibility: &Visibility,
    input: ParseStream<'_>,
    parts: &Parts,
) -> Result<PatternLiteral> {
    if let Some(attribute) = attributes.iter().find(|attribute| !attribute.path().is_ident("doc")) {
        let message = "a part takes no attribute\nhelp: put it on the constants that use the part";
        return Err(Error::new_spanned(attribute, message));
    }
    if !matches!(visibility, Visibility::Inherited) {
        let message = "a part is known only in its own block\nhelp: to share it further, put it \
                       in a file and write `file = \"path\"`";
        return Err(Error::new_spanned(visibility, message));
    }
    input.parse::<Token![=]>()?;
    let part = PatternLiteral::parse_among(input, parts)?;
    if input.peek(Token![,]) {
        return Err(input.error(
            "a part takes no options\nhelp: put them on the constant, or in the part as in \
             `(?i:…)`",
        ));
    }
    if !(input.is_empty() || input.peek(Token![;])) {
        return Err(input.error("expected `;`"));
    }
    Ok(part)
}

impl Parse for DeclaredType {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let regex = Path::parse_mod_style(input)?;
        input.parse::<Token![<]>()?;
        let fields = input.parse()?;
        if input.parse::<Option<Token![<]>>()?.is_some() {
            input.parse::<Lifetime>()?;
            input.parse::<Token![>]>()?;
        }
        input.parse::<Token![>]>()?;
        Ok(Self { regex, fields })
    }
}

impl Head {
    fn define(&self, runtime: &TokenTree, invocation: &Invocation) -> TokenStream {
        let Self { attributes, visibility, keyword, name, declared } = self;
        let (built, error) = match Built::new(invocation) {
            Ok(built) => (built, None),
            Err(error) => (Built::stand_in(invocation), Some(error.into_compile_error())),
        };
        let (cfgs, here) = (self.cfgs(), Span::call_site());
        let (module, fields) = match declared {
            Some(DeclaredType { fields, .. }) => {
                (format_ident!("__pcre_{}", fields, span = here), fields.clone())
            }
            None => (format_ident!("__pcre0_{}", name, span = here), Ident::new("Fields", here)),
        };
        let Items { definition, implementation, .. } =
            built.items(Naming::Named(&fields.to_string()));
        let (definition, implementation) = (lex(&definition), lex(&implementation));
        let dependencies = invocation.pattern.dependencies(runtime);
        let export = declared.as_ref().map(|_| quote!(#cfgs #visibility use #module::#fields;));
        let new = quote!(#runtime::__private::new_regex);
        let (ty, value) = match declared {
            None => (quote!(#runtime::Regex<#module::#fields<'static>>), quote!(#new())),
            // A bare `Regex` is ours, imported or not. An import of it must count as used, so
            // the name is imported once more: that takes the user's type if there is one, and
            // cannot fail, since it also finds the function.
            Some(DeclaredType { regex, .. }) if regex.is_ident("Regex") => (
                quote!(#runtime::Regex<#fields<'static>>),
                quote!({ use #new as Regex; use Regex as new; new() }),
            ),
            Some(DeclaredType { regex, .. }) => (quote!(#regex<#fields<'static>>), quote!(#new())),
        };
        quote! {
            #cfgs
            mod #module {
                #error
                #dependencies
                use #runtime::__private as runtime;
                #definition
                mod matcher {
                    use #runtime::__private::*;
                    #implementation
                }
            }
            #export
            #(#attributes)*
            #visibility #keyword #name: #ty = #value;
        }
    }

    /// Items for a pattern whose text is unknown. Their type is the error, so that rustc says
    /// nothing more about their uses.
    fn stand_in(&self, error: &Error) -> TokenStream {
        let Self { visibility, keyword, name, declared, .. } = self;
        let (cfgs, error) = (self.cfgs(), error.to_compile_error());
        let alias = declared.as_ref().map(
            |DeclaredType { fields, .. }| quote!(#cfgs #visibility type #fields<'h> = #error;),
        );
        quote!(#alias #cfgs #visibility #keyword #name: #error = #error;)
    }

    pub fn cfgs(&self) -> TokenStream {
        let cfgs = self.attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
        quote!(#(#cfgs)*)
    }
}
