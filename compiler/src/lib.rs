//! The compiler behind `ctpcre`'s macros: a PCRE pattern in, Rust source out.
//!
//! This crate is an implementation detail of `ctpcre`, with no stable interface.

#![forbid(unsafe_code)]

pub mod analysis;
pub mod automata;
pub mod diagnostic;
pub mod dialect;
pub mod emit;
pub mod flow;
pub mod hir;
pub mod interface;
pub mod lower;
pub mod many;
pub mod options;
pub mod ordered;
pub mod partial;
pub mod plan;
pub mod prefilter;
pub mod rewrite;
pub mod sets;
pub mod source;
pub mod span;
pub mod syntax;
pub mod unicode;

use diagnostic::Diagnostic;
use options::Options;

/// What the stages make of one pattern.
#[derive(Debug)]
pub struct Compiled {
    /// The pattern as meant, before any rewrite.
    pub hir: hir::Hir,
    /// How it is searched for.
    pub plan: plan::Plan,
    /// The code that does so.
    pub matcher: emit::Matcher,
}

/// Runs every stage on `pattern`, for the byte order that `options` names.
pub fn compile(pattern: &[u8], options: &Options) -> Result<Compiled, Diagnostic> {
    let hir = lower::parse(pattern, options)?;
    let plan = plan::choose(&hir, options)?;
    let matcher = emit::matcher(&plan);
    Ok(Compiled { hir, plan, matcher })
}

/// What `pcre!` makes of `pattern`: as [`compile`], unless its branches are better searched for
/// as a set. The code serves a target of either byte order.
pub fn matcher(pattern: &[u8], options: &Options) -> Result<(hir::Hir, emit::Matcher), Diagnostic> {
    let (hir, mut matcher) = matcher_in_order(pattern, options)?;
    let write = |options: &Options| Ok(matcher_in_order(pattern, options)?.1.source);
    matcher.source = emit::for_either_byte_order(matcher.source, options, write)?;
    Ok((hir, matcher))
}

fn matcher_in_order(
    pattern: &[u8],
    options: &Options,
) -> Result<(hir::Hir, emit::Matcher), Diagnostic> {
    let hir = lower::parse(pattern, options)?;
    let matcher = match many::alternation_matcher(&hir, options) {
        Some(matcher) => matcher,
        None => emit::matcher(&plan::choose(&hir, options)?),
    };
    Ok((hir, matcher))
}
