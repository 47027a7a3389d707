//! The plan that code is generated from, run by an interpreter of its control-flow graph.
//!
//! Only the spelling as Rust is left out, so this tests the code generator without rustc.

use ctpcre_compiler::hir::Hir;

use super::planned::Planned;
use super::verdict::{Judge, Verdict};
use crate::pattern::Pattern;
use crate::search::Found;

pub fn prepare<'a>(pattern: &'a Pattern, hir: &'a Hir) -> Result<Judge<'a>, Verdict> {
    let planned = Planned::new(pattern, hir)?;
    Ok(Box::new(move |query, expected| {
        let verdict = Verdict::of_protocol(
            hir,
            query,
            expected,
            &|| planned.state(),
            &|query, slots, state| planned.run(&planned.plan.search, query, slots, state),
        );
        match (&planned.plan.with_callouts, verdict) {
            (Some(search), Verdict::Agrees) => {
                let found =
                    Found::by(hir, |slots| planned.run(search, query, slots, &mut planned.state()));
                Verdict::of_answer(&found, expected)
            }
            (_, verdict) => verdict,
        }
    }))
}
