//! Why each part of the graph is there, for a reader of the generated code.
//!
//! Notes are taken only under [`Settings::annotated`](crate::hir::Settings), and nothing that
//! shapes the graph or its code looks at them.

use crate::hir::GroupId;
use crate::span::Span;

/// What some actions and tests do, and for which part of the pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Note {
    /// What they do.
    pub purpose: Purpose,
    /// The part. It is empty in the loop over starts.
    pub span: Span,
}

/// What some actions and tests do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Prepares the search, or ends one that cannot match.
    Begin,
    /// Advances to a start that is worth an attempt.
    FindStart,
    /// Refuses a start at which no attempt is allowed.
    CheckStart,
    /// Begins an attempt.
    Attempt,
    /// Leaves an attempt to the DFA.
    Dfa,
    /// Begins the attempt again, with more room for its stack.
    Restart,
    /// Asks whether the search's flags allow the match.
    Accept,
    /// Reports the match.
    Report,
    /// Leaves a start that has failed.
    NextStart,
    /// Steps over one code unit between starts.
    Bump,
    /// Matches the part.
    Match,
    /// Records where a group begins.
    Open(GroupId),
    /// Records where it ends.
    Close(GroupId),
    /// Begins a choice between branches.
    Choose,
    /// Goes on to a later branch.
    NextBranch,
    /// Records which way the part has matched.
    Chosen,
    /// Goes back into the part, for another way to match it.
    Backtrack,
    /// Restores what the part has changed.
    Undo,
    /// Decides whether a loop goes round again.
    Repeat,
    /// Begins an iteration.
    Iterate,
    /// Leaves an iteration that has failed.
    IterationFailed,
    /// Shortens a greedy repeat.
    GiveBack,
    /// Lengthens a lazy one.
    TakeMore,
    /// Rules out some later starts.
    SkipStarts,
    /// Leaves an assertion whose body has matched.
    Asserted,
    /// Enters a subroutine.
    Call,
    /// Leaves one.
    Return,
}

impl Note {
    /// A note on the search as a whole.
    pub(super) fn of_search(purpose: Purpose) -> Self {
        Self { purpose, span: Span::default() }
    }
}
