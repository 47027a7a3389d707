//! The things that are compared with the reference matcher.

mod against_pcre2;
mod against_str;
mod arriving;
pub(crate) mod automata;
mod callouts;
mod cost;
mod flow;
pub(crate) mod forms;
mod known;
mod machine;
mod planned;
mod prefilter;
mod rewrite;
mod tokens;
mod verdict;

pub use against_pcre2::refusal;
pub use automata::load as load_fallback;
pub use cost::attack;
use ctpcre_compiler::hir::Hir;
pub use verdict::{Judge, Verdict};

use crate::pattern::Pattern;

/// One thing to compare.
#[derive(Clone, Copy)]
pub struct Check {
    /// Its name on the command line.
    pub name: &'static str,
    /// Builds it for a valid pattern, or comes to a verdict on the pattern as a whole.
    pub prepare: for<'a> fn(&'a Pattern, &'a Hir) -> Result<Judge<'a>, Verdict>,
}

/// The parser and the reference matcher against PCRE2.
pub const PCRE2: Check = Check { name: "pcre2", prepare: against_pcre2::prepare };

/// The search that calls back against PCRE2's. It compiles each pattern many times, so it is run
/// on its own.
pub const CALLOUTS: Check = Check { name: "callouts", prepare: callouts::prepare };

/// Every other check.
pub const ALL: &[Check] = &[
    PCRE2,
    Check { name: "str", prepare: against_str::prepare },
    Check { name: "rewrite", prepare: rewrite::prepare },
    Check { name: "prefilter", prepare: prefilter::prepare },
    Check { name: "pike", prepare: automata::prepare_pike },
    Check { name: "lazy", prepare: automata::prepare_lazy },
    Check { name: "backward", prepare: automata::prepare_backward },
    Check { name: "memoising", prepare: automata::prepare_memoising },
    Check { name: "dfa", prepare: automata::prepare_dfa },
    Check { name: "tokens", prepare: tokens::prepare },
    Check { name: "flow", prepare: flow::prepare },
    Check { name: "cost", prepare: cost::prepare },
    Check { name: "horizon", prepare: arriving::horizon::prepare },
    Check { name: "partial", prepare: arriving::partial::prepare },
    Check { name: "stream", prepare: arriving::stream::prepare },
    Check { name: "set-stream", prepare: arriving::stream::prepare_set },
];
