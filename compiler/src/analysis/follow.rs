//! What comes after a node, and so whether backtracking into the node can help.

use super::{Ahead, Opening};
use crate::hir::{GroupId, Repeat};

/// What is known of everything that runs after a node has matched: its continuation.
#[derive(Clone, Debug)]
pub struct Follow {
    /// What may be ahead where the continuation succeeds.
    pub any: Ahead,
    /// The same, given that it has just failed elsewhere after a match that was not empty.
    /// This leaves out the cases in which it cannot fail, such as the pattern's end in all
    /// searches but `full_match`.
    pub after_failure: Ahead,
    /// Whether it cannot fail at all.
    pub sure: bool,
    /// The group whose text, which is not empty, it matches first.
    pub echo: Option<GroupId>,
}

impl Follow {
    /// A continuation of which nothing is known.
    pub fn unknown() -> Self {
        Self { any: Ahead::anything(), after_failure: Ahead::anything(), sure: false, echo: None }
    }

    /// The end of something atomic.
    pub fn sure() -> Self {
        Self { any: Ahead::anything(), after_failure: Ahead::default(), sure: true, echo: None }
    }

    /// The end of the pattern, where only `full_match` refuses a match that is not empty.
    pub fn pattern_end() -> Self {
        Self { any: Ahead::anything(), after_failure: Ahead::end(), sure: false, echo: None }
    }

    /// The continuation that runs a node with this opening, and then this one.
    #[must_use]
    pub fn after(&self, opening: &Opening) -> Self {
        let any = opening.before(&self.any);
        let sure = opening.sure && self.sure;
        let after_failure = match (sure, opening.sure) {
            (true, _) => Ahead::default(),
            (false, true) => opening.before(&self.after_failure),
            (false, false) => any.clone(),
        };
        Self { any, after_failure, sure, echo: None }
    }

    /// The continuation of one iteration of `repeat`, which this one follows.
    #[must_use]
    pub fn of_iteration(&self, repeat: &Repeat, body: &Opening) -> Self {
        let may_stop = repeat.min <= 1 || body.sure;
        let any = body.consumes.or(&self.any);
        let sure = self.sure && may_stop;
        let after_failure = if sure {
            Ahead::default()
        } else if may_stop || !body.is_nullable() {
            body.consumes.or(&self.after_failure)
        } else {
            any.clone()
        };
        Self { any, after_failure, sure, echo: None }
    }

    /// What may be ahead of `rival` for it to be worth trying, once `tried` has matched at the
    /// same position and this continuation has failed. Empty if it never is.
    pub fn worth_trying(&self, tried: &Opening, rival: &Opening) -> Ahead {
        match (self.sure, tried.is_nullable()) {
            (true, _) => Ahead::default(),
            (false, true) => rival.before(&self.any).and(&tried.any()),
            (false, false) => rival.before(&self.after_failure).and(&tried.consumes),
        }
    }
}
