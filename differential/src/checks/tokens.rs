//! Each match that a tokenizer gives is the one that a search would find.

use ctpcre::__private::{self as runtime, Flags, Tokens};
use ctpcre_compiler::automata::Tokenizer;
use ctpcre_compiler::hir::Hir;

use super::rewrite::simplified;
use super::verdict::{Judge, Verdict};
use crate::pattern::Pattern;
use crate::reference::{self, STEPS};
use crate::search::Query;

/// Enough for a few blocks.
const LENGTH: usize = 250;

pub fn prepare<'a>(_: &'a Pattern, hir: &'a Hir) -> Result<Judge<'a>, Verdict> {
    let tokenizer = Tokenizer::new(&simplified(hir)).ok_or(Verdict::NOT_USED)?;
    Ok(Box::new(move |query, _| {
        let (classes, next, reports) = tokenizer.tables();
        let tokenizer = runtime::Tokenizer::new(classes, next, &reports);
        let haystack = query.haystack.repeat(LENGTH / query.haystack.len().max(1) + 1);
        let mut next = Query { haystack, flags: Flags(0), ..query.clone() };
        let (mut tokens, mut verdict) = ([Tokens::NEW], Verdict::Excused("left to the code"));
        while let Ok(found) = reference::search(hir, &next, STEPS) {
            let (expected, mut span) = (found.map(|found| found.span()), [0; 2]);
            if tokenizer.answers(&next.haystack, next.from, next.flags, &mut span, &mut tokens) {
                verdict = Verdict::of(&Some(span.into()), &expected);
            }
            match expected {
                Some((_, end)) if !verdict.differs() => next.from = end,
                _ => break,
            }
        }
        verdict
    }))
}
