//! Which of the language's far-reaching features a pattern uses.

use crate::hir::{Condition, GroupId, Kind, MarkId, Node, Verb};
use crate::ordered::Set;

/// The features that stop a part of a pattern from being understood on its own.
#[derive(Clone, Debug, Default)]
pub struct Usage {
    /// The groups whose span the pattern itself consults.
    pub read: Set<GroupId>,
    /// The groups that are called.
    pub called: Set<GroupId>,
    /// The marks that `(*SKIP:name)` looks for.
    pub skipped_to: Set<MarkId>,
    /// Any verb but one that only names the match.
    pub verbs: bool,
    /// `(*ACCEPT)`.
    pub accept: bool,
    /// `(*THEN)`.
    pub then: bool,
    /// `(*COMMIT)`.
    pub commit: bool,
    /// `\K`.
    pub keep: bool,
    /// A callout.
    pub callouts: bool,
    /// A condition on the calls in progress.
    pub call_conditions: bool,
    /// `\C`, after which a position may lie inside a character.
    pub code_units: bool,
    /// Two nodes record one group, so it may be set already when one of them is reached.
    pub shared_groups: bool,
}

impl Usage {
    /// The features used anywhere in `node`.
    pub fn of(node: &Node) -> Self {
        let mut usage = Self::default();
        let mut recorded = Set::default();
        node.walk(&mut |node| match node.kind {
            Kind::Capture(group, _) => usage.shared_groups |= !recorded.insert(group),
            _ => usage.note(&node.kind),
        });
        usage
    }

    /// Whether a path that fails can still change the search's result.
    pub fn has_effects(&self) -> bool {
        self.verbs || self.callouts
    }

    /// Whether anything consults `group` during the search.
    pub fn reads(&self, group: GroupId) -> bool {
        self.callouts || self.read.contains(&group)
    }

    fn note(&mut self, kind: &Kind) {
        match kind {
            Kind::Backreference(reference) => self.read.extend(&reference.groups),
            Kind::Assertion(assertion) => self.read.extend(&assertion.scanned),
            Kind::Conditional(conditional) => match &conditional.condition {
                Condition::Set(groups) => self.read.extend(groups),
                Condition::InAnyCall | Condition::InCall(_) => self.call_conditions = true,
                Condition::Constant(_) | Condition::Assertion(_) => {}
            },
            Kind::Call { group, .. } => {
                self.called.insert(*group);
            }
            Kind::Verb(Verb::Name(_)) => {}
            Kind::Verb(verb) => {
                self.verbs = true;
                self.accept |= *verb == Verb::Accept;
                self.then |= *verb == Verb::Then;
                self.commit |= *verb == Verb::Commit;
                if let Verb::SkipTo(mark) = verb {
                    self.skipped_to.insert(*mark);
                }
            }
            Kind::Keep => self.keep = true,
            Kind::Callout(_) => self.callouts = true,
            Kind::CodeUnit => self.code_units = true,
            _ => {}
        }
    }
}

/// What a call to `group` runs: the body of the first group of that number under `root`.
pub fn group_body(root: &Node, group: GroupId) -> &Node {
    match root.find(&|kind| matches!(kind, Kind::Capture(found, _) if *found == group)) {
        Some(Node { kind: Kind::Capture(_, body), .. }) => body,
        _ => root,
    }
}
