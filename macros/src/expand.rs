//! From an invocation to the tokens of its module.

use ctpcre_compiler::diagnostic::Diagnostic;
use ctpcre_compiler::emit::Matcher;
use ctpcre_compiler::hir::Hir;
use ctpcre_compiler::interface::{self, Field, Interface, Naming};
use ctpcre_compiler::options::Options;
use ctpcre_compiler::ordered::Set;
use ctpcre_compiler::partial::Outline;
use ctpcre_compiler::{lower, matcher};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Result};

use crate::invocation::Invocation;

/// Searches that find nothing, for a pattern that did not compile.
const STAND_IN: &str = "\
    pub type State = NoState; \
    fn search<S>(_: &[u8], _: usize, _: Flags, _: &mut S, _: &mut State) -> Outcome { Ok(false) } \
    fn search_with_callouts<S, C>(_: &[u8], _: usize, _: Flags, _: &mut S, _: C) -> Outcome \
    { Ok(false) }";

/// A pattern's groups and its matcher.
pub struct Built<'a> {
    pattern: &'a [u8],
    hir: Hir,
    matcher: Matcher,
    is_reachable: bool,
}

/// The generated items of one pattern, as source text.
pub struct Items {
    pub type_name: String,
    pub definition: String,
    /// The matcher and the implementation of `EncodedPattern`.
    pub implementation: String,
}

impl<'a> Built<'a> {
    /// Compiles the pattern.
    pub fn new(invocation: &'a Invocation) -> Result<Self> {
        let (options, checked) = invocation.options();
        checked?;
        Self::of_text(&invocation.pattern.text, &options)
            .map_err(|it| invocation.pattern.blame(&it))
    }

    /// Compiles `pattern`.
    pub fn of_text(pattern: &'a [u8], options: &Options) -> std::result::Result<Self, Diagnostic> {
        matcher(pattern, options).map(|(hir, matcher)| Self {
            pattern,
            hir,
            matcher,
            is_reachable: true,
        })
    }

    /// The same as a rule of a set, with no typed fields and no outline, which nothing would read.
    pub fn without_fields(mut self) -> Self {
        self.is_reachable = false;
        self.hir.names.clear();
        self
    }

    /// The likeliest groups of a pattern that did not compile, so that its uses raise no errors.
    pub fn stand_in(invocation: &'a Invocation) -> Self {
        let (pattern, (options, _)) = (&invocation.pattern.text, invocation.options());
        let hir = lower::parse(pattern, &options);
        let hir = hir.unwrap_or_else(|_| lower::sketch(pattern, &options));
        let matcher = Matcher { source: STAND_IN.into(), reads_groups: false, bulky: false };
        Self { pattern, hir, matcher, is_reachable: false }
    }

    pub fn items(self, naming: Naming<'_>) -> Items {
        let Self { pattern, hir, matcher, is_reachable } = &self;
        let outline = is_reachable.then(|| outline(&[hir]));
        let outline = outline.as_ref();
        let fields = spellable(interface::fields(hir));
        let interface = Interface { pattern, hir, fields: &fields, matcher, outline, naming };
        Items {
            type_name: interface.type_name().into(),
            definition: interface.definition(),
            implementation: matcher.source.clone() + &interface.implementation(),
        }
    }
}

/// The outline of a pattern or a set.
pub fn outline(patterns: &[&Hir]) -> Outline {
    Outline::new(patterns, !cfg!(feature = "std"))
}

/// The fields that Rust can spell and tell apart. The other groups are left to `name()`.
fn spellable(mut fields: Vec<Field<'_>>) -> Vec<Field<'_>> {
    let mut taken = Set::default();
    fields.retain(|field| {
        normalised(&field.identifier).is_some_and(|identifier| taken.insert(identifier))
    });
    fields
}

/// `name` as rustc stores it, if it is an identifier.
pub fn normalised(name: &str) -> Option<String> {
    let mut characters = name.chars();
    let starts = characters.next().is_some_and(|c| c == '_' || unicode_ident::is_xid_start(c));
    let is_identifier = starts && characters.all(unicode_ident::is_xid_continue);
    is_identifier.then(|| Ident::new(name, Span::call_site()).to_string())
}

/// Lexes generated source with rustc's own lexer, which unlike a macro's code is optimised.
pub fn lex(source: &str) -> TokenStream {
    match source.parse::<proc_macro::TokenStream>() {
        Ok(tokens) => tokens.into(),
        Err(error) => {
            let message = format!("ctpcre generated invalid code, which is a bug in it: {error}");
            Error::new(Span::call_site(), message).into_compile_error()
        }
    }
}

/// The expression that `pcre!(…)` stands for.
pub fn expression(runtime: &TokenTree, invocation: &Invocation) -> Result<TokenStream> {
    let Items { type_name, definition, implementation } =
        Built::new(invocation)?.items(Naming::Anonymous);
    let items = lex(&(implementation + &definition));
    let name = Ident::new(&type_name, Span::call_site());
    let dependencies = invocation.pattern.dependencies(runtime);
    Ok(quote!({
        mod pattern {
            #dependencies
            use #runtime::__private::*;
            #items
        }
        #runtime::__private::new_regex::<pattern::#name>()
    }))
}
