//! Matching one node, and then the rest of the pattern.

use std::rc::Rc;

use ctpcre_compiler::hir::{Backreference, Behind, GroupId, Kind, Node, Repeat, Verb};

use super::{Entry, Exit, MAX_DEPTH, Matcher, Path, Resume, Scope, Then};

impl Matcher<'_> {
    pub(super) fn node(&self, node: &Node, scope: Scope<'_>, path: Path, then: Then<'_>) -> Exit {
        let (steps_left, depth) = (self.steps_left.get(), self.depth.get());
        if steps_left == 0 || depth == MAX_DEPTH {
            return Exit::GaveUp;
        }
        self.steps_left.set(steps_left - 1);
        self.depth.set(depth + 1);
        let exit = self.dispatch(node, scope, path, then);
        self.depth.set(depth);
        exit
    }

    /// The entry into the node that is being matched.
    pub(super) fn entry(&self) -> Entry {
        Entry(self.depth.get())
    }

    fn dispatch(&self, node: &Node, scope: Scope<'_>, path: Path, then: Then<'_>) -> Exit {
        let (text, at) = (scope.text, path.at);
        let advance = |end: Option<usize>| end.map_or(Exit::Failed, |end| then(path.moved_to(end)));
        match &node.kind {
            Kind::Empty | Kind::Callout(_) => then(path),
            Kind::Set(set) => advance(text.member_end(set, at)),
            Kind::CodeUnit => advance((at < text.bytes.len()).then_some(at + text.unit())),
            Kind::Grapheme => advance(text.grapheme_end(at)),
            Kind::Look(look) => {
                advance(text.holds(look, at, self.query.from, scope.flags).then_some(at))
            }
            Kind::Backreference(reference) => advance(self.repeat_end(reference, scope, &path)),
            Kind::Concat(nodes) => self.sequence(nodes, scope, path, then),
            Kind::Alternation(branches) => self.alternation(branches, scope, &path, then),
            Kind::Repeat(repeat) => self.repeat(repeat, 0, scope, &path, then),
            Kind::Capture(group, body) => self.capture(*group, body, scope, path, then),
            Kind::Atomic(body) => self.atomic(body, scope, &path, then),
            Kind::Assertion(assertion) => self.assertion(assertion, scope, &path, then),
            Kind::Behind(behind) => self.behind(behind, scope, &path, then),
            Kind::Conditional(conditional) => self.conditional(conditional, scope, path, then),
            Kind::Call { group, atomic } => self.call(*group, *atomic, scope, &path, then),
            Kind::ScriptRun(body) => self.node(body, scope, path, &|after| {
                if text.is_script_run(at, after.at) { then(after) } else { Exit::Failed }
            }),
            Kind::Keep => then(Path { start: at, ..path }),
            Kind::Verb(verb) => act(*verb, scope, path, then),
        }
    }

    fn sequence(&self, nodes: &[Node], scope: Scope<'_>, path: Path, then: Then<'_>) -> Exit {
        let [first, rest @ ..] = nodes else { return then(path) };
        self.node(first, scope, path, &|path| self.sequence(rest, scope, path, then))
    }

    fn alternation(&self, branches: &[Node], scope: Scope, path: &Path, then: Then) -> Exit {
        let scope = Scope { branch: self.entry(), ..scope };
        branches.iter().fold(Exit::Failed, |exit, branch| {
            exit.or_else(|| {
                self.node(branch, scope, path.clone(), then).stopping_cuts_at(scope.branch)
            })
        })
    }

    fn repeat(&self, repeat: &Repeat, done: u32, scope: Scope, path: &Path, then: Then) -> Exit {
        let leave = || then(path.clone());
        let iterate = || {
            self.node(&repeat.body, scope, path.clone(), &|after| {
                if repeat.max.is_none() && after.at == path.at && done + 1 >= repeat.min {
                    then(after)
                } else {
                    self.repeat(repeat, done + 1, scope, &after, then)
                }
            })
        };
        match () {
            () if done < repeat.min => iterate(),
            () if Some(done) == repeat.max => leave(),
            () if repeat.greedy => iterate().or_else(leave),
            () => leave().or_else(iterate),
        }
    }

    fn capture(&self, group: GroupId, body: &Node, scope: Scope, path: Path, then: Then) -> Exit {
        let start = path.at;
        let close = |mut path: Path| {
            Rc::make_mut(&mut path.groups)[group.0 as usize] = Some((start, path.at));
            path
        };
        let accept = |path| (scope.accept)(close(path));
        self.node(body, Scope { accept: &accept, ..scope }, path, &|path| then(close(path)))
    }

    fn behind(&self, behind: &Behind, scope: Scope<'_>, path: &Path, then: Then<'_>) -> Exit {
        let arrive = |after: Path| match behind.min == behind.max || after.at == path.at {
            true => then(after),
            false => Exit::Failed,
        };
        let back = |&at: &usize| scope.text.step_back(at);
        let starts: Vec<usize> = std::iter::successors(Some(path.at), back)
            .take(behind.max as usize + 1)
            .skip(behind.min as usize)
            .collect();
        starts.iter().rfold(Exit::Failed, |exit, &start| {
            exit.or_else(|| self.node(&behind.body, scope, path.moved_to(start), &arrive))
        })
    }

    fn repeat_end(&self, reference: &Backreference, scope: Scope, path: &Path) -> Option<usize> {
        let Some((start, end)) = path.first_set(&reference.groups) else {
            return reference.unset_is_empty.then_some(path.at);
        };
        scope.text.repeat_end(path.at, self.query.haystack.get(start..end)?, reference.case)
    }
}

fn act(verb: Verb, scope: Scope<'_>, mut path: Path, then: Then<'_>) -> Exit {
    let cut = |resume| Exit::Cut(scope.barrier, resume);
    let on_backtracking = match verb {
        Verb::Accept => return (scope.accept)(path),
        Verb::Commit => cut(Resume::Never),
        Verb::Prune => cut(Resume::Next),
        Verb::Skip => cut(Resume::At(path.at)),
        Verb::SkipTo(name) => {
            let target = path.skip_targets.iter().rfind(|target| target.0 == name);
            target.map_or(Exit::Failed, |target| cut(Resume::At(target.1)))
        }
        Verb::Then => Exit::Cut(scope.branch, Resume::Next),
        Verb::Mark(name) | Verb::Name(name) => {
            path.mark = Some(name);
            if verb == Verb::Mark(name) {
                Rc::make_mut(&mut path.skip_targets).push((name, path.at));
            }
            Exit::Failed
        }
    };
    then(path).or_else(|| on_backtracking)
}
