//! Groups: captures, assertions and conditionals.

use super::Lowered;
use super::items::{Lowerer, either};
use super::lookbehind;
use super::references::{self, Keyword};
use crate::diagnostic::ErrorKind;
use crate::hir::{Assertion, Behind, Condition, Conditional, GroupId, Kind, Node};
use crate::span::Span;
use crate::syntax::{self, Branch, Group, GroupKind, Lookaround, Reference};

impl<'p> Lowerer<'p> {
    pub fn group(&mut self, group: &'p Group, span: Span) -> Lowered<Kind> {
        let branches = &group.branches;
        let wrap: fn(Node) -> Kind = match &group.kind {
            GroupKind::Plain | GroupKind::BranchReset => |body| body.kind,
            GroupKind::Atomic => |body| Kind::Atomic(Box::new(body)),
            GroupKind::ScriptRun => |body| Kind::ScriptRun(Box::new(body)),
            GroupKind::AtomicScriptRun => |body| {
                let span = body.span;
                Kind::ScriptRun(Box::new(Node::new(Kind::Atomic(Box::new(body)), span)))
            },
            GroupKind::Capture(number) => return self.capture(GroupId(*number), branches, span),
            GroupKind::Lookaround(look) => return self.assertion(*look, &[], branches),
            GroupKind::Scan(references) => {
                let look = Lookaround { behind: false, negated: false, atomic: false };
                return self.assertion(look, references, branches);
            }
            GroupKind::Conditional(condition) => {
                return self.conditional(condition, branches, span);
            }
        };
        self.alternation(branches).map(wrap)
    }

    fn capture(&mut self, id: GroupId, branches: &'p [Branch], span: Span) -> Lowered<Kind> {
        self.open_groups.push((id, false));
        let capture = Kind::Capture(id, Box::new(self.alternation(branches)?));
        let refers_to_itself = self.open_groups.pop() == Some((id, true));
        if refers_to_itself && self.rules.self_reference_is_atomic {
            return Ok(Kind::Atomic(Box::new(Node::new(capture, span))));
        }
        Ok(capture)
    }

    fn assertion(
        &mut self,
        look: Lookaround,
        scans: &[Reference],
        branches: &'p [Branch],
    ) -> Lowered<Kind> {
        let mut scanned = Vec::new();
        for reference in scans {
            scanned.append(&mut self.resolve(reference)?);
        }
        self.open_assertions += 1;
        self.open_negations += u32::from(look.negated);
        let body = match look.behind {
            true => self.behind(branches, look.negated),
            false => self.alternation(branches),
        }?;
        self.open_assertions -= 1;
        self.open_negations -= u32::from(look.negated);
        let Lookaround { negated, atomic, .. } = look;
        Ok(Kind::Assertion(Box::new(Assertion { body, negated, atomic, scanned })))
    }

    fn behind(&mut self, branches: &'p [Branch], negated: bool) -> Lowered<Node> {
        let is_nested = self.open_assertions > 1;
        let lengths = self.ruler.lookbehind(branches);
        let mut lengths = lengths.map_err(|error| lookbehind::advise(error, negated, is_nested))?;
        // PCRE2 tries each branch down to the least length of any, which only a callout can see.
        let is_watched =
            self.tree.globals.options.no_auto_possess && !self.tree.callouts.is_empty();
        if is_watched && lengths.iter().any(|(min, max)| min < max) {
            let least = lengths.iter().map(|length| length.0).min().unwrap_or(0);
            lengths.iter_mut().for_each(|length| length.0 = least);
        }
        let mut nodes = Vec::new();
        for (branch, (min, max)) in branches.iter().zip(lengths) {
            let behind = Behind { body: self.branch(branch)?, min, max };
            nodes.push(Node::new(Kind::Behind(Box::new(behind)), branch.span));
        }
        Ok(either(nodes))
    }

    fn conditional(
        &mut self,
        written: &'p syntax::Condition,
        branches: &'p [Branch],
        span: Span,
    ) -> Lowered<Kind> {
        let callout = match written {
            syntax::Condition::Assertion { callout: Some(callout), .. } => {
                Some(self.item(callout)?)
            }
            _ => None,
        };
        let condition = self.condition(written, branches)?;
        let yes = self.branch(&branches[0])?;
        let no = match branches.get(1) {
            Some(branch) => self.branch(branch)?,
            None => Node::new(Kind::Empty, Span::new(span.end - 1, span.end - 1)),
        };
        let kind = Kind::Conditional(Box::new(Conditional { condition, yes, no }));
        Ok(match callout {
            Some(callout) => Kind::Concat(vec![callout, Node::new(kind, span)]),
            None => kind,
        })
    }

    fn condition(
        &mut self,
        written: &'p syntax::Condition,
        branches: &[Branch],
    ) -> Lowered<Condition> {
        Ok(match (references::keyword(&self.tree.groups, written, self.rules), written) {
            (Some(Keyword::Define), _) => match branches.get(1) {
                Some(Branch { span, .. }) => {
                    return Err(ErrorKind::BranchInDefine.at(Span::new(span.start - 1, span.end)));
                }
                None => Condition::Constant(false),
            },
            (Some(Keyword::InAnyCall), _) => Condition::InAnyCall,
            (Some(Keyword::InCall(ref reference)), _)
            | (None, &syntax::Condition::InCall(ref reference)) => {
                Condition::InCall(self.resolve(reference)?)
            }
            (None, syntax::Condition::Group { reference, .. }) => {
                Condition::Set(self.resolve(reference)?)
            }
            (None, syntax::Condition::Version(holds)) => Condition::Constant(*holds),
            (None, syntax::Condition::Assertion { test, .. }) => {
                Condition::Assertion(self.item(test)?)
            }
        })
    }
}
