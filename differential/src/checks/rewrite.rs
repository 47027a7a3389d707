//! The rewritten pattern means what the pattern did.

use ctpcre_compiler::hir::Hir;
use ctpcre_compiler::rewrite;

use super::verdict::{Judge, Verdict};
use crate::pattern::Pattern;
use crate::reference::{self, STEPS};

/// The pattern as the later stages get it.
pub fn simplified(hir: &Hir) -> Hir {
    rewrite::simplify(rewrite::without_callouts(hir))
}

pub fn prepare<'a>(_: &'a Pattern, hir: &'a Hir) -> Result<Judge<'a>, Verdict> {
    let hir = rewrite::factor(simplified(hir));
    Ok(Box::new(move |query, expected| {
        Verdict::of_answer(&reference::search(&hir, query, 4 * STEPS), expected)
    }))
}
