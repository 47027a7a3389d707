//! `dialect = regex` against the `regex` crate.
//!
//! The crate checks the lowering, through the reference matcher, which in turn checks each later
//! stage. [`through_macro`] asks the same of the generated code and of the methods around it.

mod grammar;
mod known;
mod methods;
mod oracle;
mod trial;

use ctpcre_compiler::options::Haystack;

use crate::checks::Verdict;
use crate::pattern::Pattern;
use crate::reference;
use crate::search::Query;
use crate::trial::Report;
use grammar::DIALECT;
pub use known::{EMPTY_LOOP, STRAY_BYTE};
pub use methods::through_macro;
pub use trial::CHECK;
use trial::Trial;

/// Checks random patterns from `seed` on, until `count` valid ones have been.
pub fn random(seed: u64, count: usize) -> Report {
    reference::with_deep_stack(|| {
        let (mut report, mut seeds) = (Report::default(), seed..);
        while report.valid < count {
            if let Some(trial) = seeds.next().and_then(|seed| Trial::draw(seed, &mut report)) {
                trial.check(&mut report);
            }
        }
        report
    })
}

/// How every match of a pattern in `haystack` compares.
pub fn compare(text: &str, kind: Haystack, haystack: &[u8]) -> Verdict {
    let pattern = Pattern { text: text.into(), haystack: kind, options: vec![DIALECT.into()] };
    let query = Query { haystack: haystack.into(), ..Query::default() };
    reference::with_deep_stack(|| match Trial::new(pattern) {
        Ok(trial) => trial.compare(&query),
        Err(verdict) => verdict,
    })
}
