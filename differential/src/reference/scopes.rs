//! The constructs that confine backtracking or verbs: atomic groups, assertions and calls.

use ctpcre::__private::Flags;
use ctpcre_compiler::hir::{Assertion, Condition, Conditional, GroupId, Kind, Node};

use super::{Entry, Exit, Matcher, Path, Scope, Then};

/// Goes on from a body that was entered with `before` and cannot be entered again.
fn commit(exit: Exit, entry: Entry, before: &Path, then: Then<'_>) -> Exit {
    match exit {
        Exit::Reached(reached, after) if reached == entry => {
            then(Path { skip_targets: before.skip_targets.clone(), ..after })
        }
        other => other.stopping_cuts_at(entry),
    }
}

impl Matcher<'_> {
    pub(super) fn atomic(&self, body: &Node, scope: Scope, path: &Path, then: Then) -> Exit {
        let entry = self.entry();
        let exit = self.node(body, scope, path.clone(), &|after| Exit::Reached(entry, after));
        commit(exit, entry, path, then)
    }

    pub(super) fn call(
        &self,
        group: GroupId,
        atomic: bool,
        scope: Scope<'_>,
        path: &Path,
        then: Then<'_>,
    ) -> Exit {
        let entry = self.entry();
        let reach = |after| Exit::Reached(entry, after);
        let resume = |after| then(Path { groups: path.groups.clone(), ..after });
        let scope =
            Scope { call: Some(group), branch: entry, barrier: entry, accept: &reach, ..scope };
        let is_group = |kind: &Kind| matches!(kind, Kind::Capture(found, _) if *found == group);
        let body = match group {
            GroupId::WHOLE => &self.hir.root,
            _ => self.hir.root.find(&is_group).expect("a called group exists"),
        };
        let exit = self.node(body, scope, path.clone(), if atomic { &reach } else { &resume });
        commit(exit, entry, path, &resume)
    }

    pub(super) fn assertion(
        &self,
        assertion: &Assertion,
        scope: Scope<'_>,
        path: &Path,
        then: Then<'_>,
    ) -> Exit {
        if assertion.negated {
            return self.decide(assertion, scope, path, &|_| Exit::Failed, then);
        }
        let entry = self.entry();
        let reach = |after| Exit::Reached(entry, after);
        let resume = |after: Path| then(after.moved_to(path.at));
        let (mut scope, mut start) = (Scope { branch: entry, accept: &reach, ..scope }, path.at);
        if !assertion.scanned.is_empty() {
            let Some(span) = path.first_set(&assertion.scanned) else { return Exit::Failed };
            scope.text.bytes = &self.query.haystack[..span.1];
            scope.flags = Flags(scope.flags.0 & !Flags::NOT_EOL.0);
            start = span.0;
        }
        let at_end: Then<'_> = if assertion.atomic { &reach } else { &resume };
        commit(
            self.node(&assertion.body, scope, path.moved_to(start), at_end),
            entry,
            path,
            &resume,
        )
    }

    /// Learns whether the body of an assertion that no verb can leave matches.
    fn decide(
        &self,
        assertion: &Assertion,
        scope: Scope<'_>,
        path: &Path,
        if_matched: Then<'_>,
        otherwise: Then<'_>,
    ) -> Exit {
        let entry = self.entry();
        let reach = |after| Exit::Reached(entry, after);
        let scope = Scope { branch: entry, barrier: entry, accept: &reach, ..scope };
        match self.node(&assertion.body, scope, path.clone(), &reach).stopping_cuts_at(entry) {
            Exit::Failed => otherwise(path.clone()),
            exit => commit(exit, entry, path, &|after| if_matched(after.moved_to(path.at))),
        }
    }

    pub(super) fn conditional(
        &self,
        conditional: &Conditional,
        scope: Scope<'_>,
        path: Path,
        then: Then<'_>,
    ) -> Exit {
        let choose = |holds: bool, path: Path| {
            self.node(if holds { &conditional.yes } else { &conditional.no }, scope, path, then)
        };
        let holds = match &conditional.condition {
            Condition::Constant(holds) => *holds,
            Condition::Set(groups) => path.first_set(groups).is_some(),
            Condition::InAnyCall => scope.call.is_some(),
            Condition::InCall(groups) => scope.call.is_some_and(|group| groups.contains(&group)),
            Condition::Assertion(node) => {
                let Kind::Assertion(test) = &node.kind else { panic!("{node:?} is no assertion") };
                let if_matched = |path| choose(!test.negated, path);
                let otherwise = |path| choose(test.negated, path);
                return self.decide(test, scope, &path, &if_matched, &otherwise);
            }
        };
        choose(holds, path)
    }
}
