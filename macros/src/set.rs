//! `pcre_set!`: a list of patterns or a file of them, with options for all.

use std::ops::Range;

use ctpcre_compiler::diagnostic::Diagnostic;
use ctpcre_compiler::hir::Hir;
use ctpcre_compiler::interface::Naming;
use ctpcre_compiler::lower;
use ctpcre_compiler::many::{self, Refusal};
use ctpcre_compiler::options::Options;
use ctpcre_compiler::span::Span as Place;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::parse::ParseStream;
use syn::{Error, Result, Token, bracketed, token};

use crate::expand::{Built, lex, outline};
use crate::invocation::{Invocation, Setting};
use crate::literal::{Parts, PatternLiteral};
use crate::named::{Block, DeclaredType, Head};

const NO_LIST: &str = "expected a list of patterns, as in `[\"a+\", \"b\"]`, or `file = \"path\"`\n\
    help: a file has one pattern on each line";

/// What a `pcre_set!` block defines.
pub const BLOCK: Block = Block {
    bad_type: "expected `RegexSet<Name>`, where `Name` is a new name for the set's type\n\
        help: or leave the type out, as in `const NAME = [\"…\"];`",
    expander: "expand_sets",
    define,
};

/// The arguments of one set.
pub struct Set {
    span: Span,
    /// Each pattern of a list, or the whole text of a file.
    texts: Vec<PatternLiteral>,
    /// Each rule's text, and where it lies in that.
    rules: Vec<(usize, Range<usize>)>,
    is_file: bool,
    settings: Vec<Setting>,
}

impl Set {
    pub fn parse(input: ParseStream<'_>, parts: &Parts) -> Result<Self> {
        let (span, mut texts) = (input.span(), Vec::new());
        let is_file = !input.peek(token::Bracket);
        let rules = if !is_file {
            let list;
            bracketed!(list in input);
            while !list.is_empty() {
                texts.push(PatternLiteral::parse_past_unread(&list, parts)?);
                if !list.is_empty() {
                    list.parse::<Token![,]>()?;
                }
            }
            texts.iter().map(|pattern| 0..pattern.text.len()).enumerate().collect()
        } else {
            let is_literal = input.is_empty() || input.peek(syn::Lit);
            let text = (!is_literal)
                .then(|| PatternLiteral::parse_past_unread(input, parts))
                .transpose()?;
            texts.push(text.filter(PatternLiteral::reads_file).ok_or(Error::new(span, NO_LIST))?);
            many::rule_lines(&texts[0].text).map(|line| (0, line)).collect()
        };
        Ok(Self { span, texts, rules, is_file, settings: Invocation::parse_settings(input)? })
    }

    fn options(&self) -> (Options, Result<()>) {
        let on_bytes = self.texts.first().is_some_and(|text| text.is_byte_string);
        let (options, mut checked) = Invocation::options_of(on_bytes, &self.settings);
        for text in &self.texts {
            checked = checked.and(text.check_read());
            if self.is_file {
                checked =
                    checked.and(many::check_rule_file(&text.text).map_err(|it| text.blame(&it)));
            }
            checked = checked.and_then(|()| text.check_encoding());
            if text.is_byte_string != on_bytes {
                let message = "one pattern is a string and another a byte string\nhelp: make every \
                               pattern a byte string, or add the option `bytes` and make none";
                checked = checked.and(Err(Error::new(text.span, message)));
            }
        }
        (options, checked)
    }

    fn pattern(&self, rule: usize) -> &[u8] {
        let (text, range) = &self.rules[rule];
        &self.texts[*text].text[range.clone()]
    }

    fn blame(&self, rule: usize, mistake: Diagnostic) -> Error {
        let (text, Range { start, .. }) = self.rules[rule];
        let span = Place::new(start + mistake.span.start, start + mistake.span.end);
        self.texts[text].blame(&Diagnostic { span, ..mistake })
    }

    fn refuse(&self, refusal: Refusal) -> Error {
        match refusal {
            Refusal::Rule(rule, mistake) => self.blame(rule, mistake),
            Refusal::Set(Diagnostic { message, help, .. }) => {
                Error::new(self.span, format!("{message}\nhelp: {help}"))
            }
        }
    }

    /// The items that implement the set for the type at `path`.
    fn implementation(&self, path: &str) -> Result<String> {
        let (options, checked) = self.options();
        checked?;
        Refusal::of_count(self.rules.len()).map_or(Ok(()), |refusal| Err(self.refuse(refusal)))?;
        let parse =
            |rule| lower::parse(self.pattern(rule), &options).map_err(|it| self.blame(rule, it));
        let hirs = (0..self.rules.len()).map(parse).collect::<Result<Vec<Hir>>>()?;
        let split = many::split(&hirs.iter().collect::<Vec<_>>(), &options, false);
        let split = split.map_err(|refusal| self.refuse(refusal))?;
        let (mut source, mut types) = (String::new(), Vec::new());
        for &rule in &split.code {
            let built =
                Built::of_text(self.pattern(rule), &options).map_err(|it| self.blame(rule, it))?;
            let items = built.without_fields().items(Naming::Anonymous);
            source += &format!(
                "mod r{rule} {{ use super::*; {} {} }}",
                items.implementation, items.definition
            );
            types.push(format!("r{rule}::{}", items.type_name));
        }
        let rules: Vec<_> =
            hirs.iter().enumerate().map(|(rule, hir)| (self.pattern(rule), hir)).collect();
        let outline = outline(&hirs.iter().collect::<Vec<_>>());
        Ok(source + &split.to_rust(path, &rules, &lower::sketch(b"", &options), &types, &outline))
    }

    /// An empty set of the likeliest haystack, so that the uses of a faulty one raise no errors.
    fn stand_in(&self, path: &str) -> String {
        let options = self.options().0;
        let split = many::split(&[], &options, false);
        split
            .map(|it| it.to_rust(path, &[], &lower::sketch(b"", &options), &[], &outline(&[])))
            .unwrap_or_default()
    }

    fn dependencies(&self, runtime: &TokenTree) -> TokenStream {
        self.texts.iter().map(|text| text.dependencies(runtime)).collect()
    }

    /// The expression that `pcre_set!(…)` stands for.
    pub fn expression(&self, runtime: &TokenTree) -> Result<TokenStream> {
        let (items, dependencies) = (lex(&self.implementation("Set")?), self.dependencies(runtime));
        Ok(quote!({
            mod set {
                #dependencies
                use #runtime::__private::*;
                pub struct Set;
                #items
            }
            #runtime::__private::new_set::<set::Set>()
        }))
    }
}

fn define(
    head: &Head,
    runtime: &TokenTree,
    input: ParseStream<'_>,
    parts: &Parts,
) -> Result<TokenStream> {
    let set = Set::parse(input, parts)?;
    let Head { attributes, visibility, keyword, name, declared } = head;
    let (cfgs, here) = (head.cfgs(), Span::call_site());
    let (module, marker) = match declared {
        Some(DeclaredType { fields, .. }) => {
            (format_ident!("__pcre_{}", fields, span = here), fields.clone())
        }
        None => (format_ident!("__pcre0_{}", name, span = here), Ident::new("Set", here)),
    };
    let path = format!("super::{marker}");
    let (items, error) = match set.implementation(&path) {
        Ok(items) => (items, None),
        Err(error) => (set.stand_in(&path), Some(error.into_compile_error())),
    };
    let (items, definition) = (
        lex(&items),
        lex(&format!(
            "#[doc = \"The patterns of a set.\"] #[derive(runtime::Clone, runtime::Copy, runtime::Debug)] pub struct {marker};"
        )),
    );
    let dependencies = set.dependencies(runtime);
    let export = declared.as_ref().map(|_| quote!(#cfgs #visibility use #module::#marker;));
    let new = quote!(#runtime::__private::new_set);
    let (ty, value) = match declared {
        None => (quote!(#runtime::RegexSet<#module::#marker>), quote!(#new())),
        // As for a bare `Regex` in a `pcre!` block.
        Some(DeclaredType { regex, .. }) if regex.is_ident("RegexSet") => (
            quote!(#runtime::RegexSet<#marker>),
            quote!({ use #new as RegexSet; use RegexSet as new; new() }),
        ),
        Some(DeclaredType { regex, .. }) => (quote!(#regex<#marker>), quote!(#new())),
    };
    Ok(quote! {
        #cfgs
        mod #module {
            #error
            #dependencies
            use #runtime::__private as runtime;
            #definition
            mod tables {
                use #runtime::__private::*;
                #items
            }
        }
        #export
        #(#attributes)*
        #visibility #keyword #name: #ty = #value;
    })
}
