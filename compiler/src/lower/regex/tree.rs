//! From the tree of `regex-syntax` to ours, construct by construct.

use regex_syntax::ast::{self, AssertionKind, Ast, GroupKind, RepetitionKind, RepetitionRange};

use super::anchors::{self, Anchors};
use super::errors::span;
use super::flags::Flags;
use super::leaves::{Leaf, Leaves};
use super::shape::{repeat, sequence, size};
use super::utf8;
use crate::diagnostic::ErrorKind;
use crate::hir::{Encoding, Group, GroupId, GroupName, Kind, Look, Node};
use crate::lower::Lowered;
use crate::lower::budget::Budget;
use crate::lower::items::either;
use crate::sets::CharSet;
use crate::span::Span;
use crate::syntax::{LARGEST_COUNT, MOST_GROUPS, MOST_NAMED_GROUPS};

/// The steps of the budget that a node spelt out for bytes costs.
const STEPS_PER_NODE: usize = 20;

/// A lowered pattern, whose loops and `(?m)^` still have `regex`'s meaning.
pub(super) struct Tree {
    pub root: Node,
    pub groups: Vec<Group>,
    pub names: Vec<GroupName>,
    pub encoding: Encoding,
    pub needs: Needs,
}

/// What a pattern looks at, beyond ASCII.
#[derive(Clone, Copy, Default)]
pub(super) struct Needs {
    pub code_points: bool,
    /// Single bytes above 0x7F.
    pub high_bytes: bool,
    /// It has an anchor that holds between the bytes of a character, such as `(?-u:\B)`.
    pub inner_positions: bool,
}

impl Tree {
    pub fn lower(pattern: &str, ast: &Ast, flags: Flags, encoding: Encoding) -> Lowered<Self> {
        let mut walker = Walker {
            leaves: Leaves::new(pattern, encoding == Encoding::Utf8),
            anchors: Anchors::new(encoding),
            budget: Budget::default(),
            flags,
            encoding,
            groups: Vec::new(),
            names: Vec::new(),
            needs: Needs::default(),
        };
        let root = walker.node(ast, true)?;
        let Walker { groups, names, needs, .. } = walker;
        Ok(Self { root, groups, names, encoding, needs })
    }
}

struct Walker<'p> {
    leaves: Leaves<'p>,
    anchors: Anchors,
    budget: Budget,
    flags: Flags,
    encoding: Encoding,
    groups: Vec<Group>,
    names: Vec<GroupName>,
    needs: Needs,
}

impl Walker<'_> {
    /// Lowers `ast`, which every match passes through if `is_sure`.
    fn node(&mut self, ast: &Ast, is_sure: bool) -> Lowered<Node> {
        let at = span(ast.span());
        Ok(match ast {
            Ast::Empty(_) => Node::new(Kind::Empty, at),
            Ast::Flags(setting) => {
                self.flags.apply(&setting.flags);
                Node::new(Kind::Empty, at)
            }
            Ast::Concat(concat) => sequence(self.nodes(&concat.asts, is_sure)?, at),
            Ast::Alternation(alternation) => either(self.nodes(&alternation.asts, false)?),
            Ast::Repetition(repetition) => self.repetition(repetition, is_sure)?,
            Ast::Group(group) => self.group(group, is_sure)?,
            _ => self.leaf(ast, at)?,
        })
    }

    fn nodes(&mut self, asts: &[Ast], is_sure: bool) -> Lowered<Vec<Node>> {
        let mut nodes = Vec::with_capacity(asts.len());
        for ast in asts {
            nodes.push(self.node(ast, is_sure)?);
        }
        Ok(nodes)
    }

    fn repetition(&mut self, repetition: &ast::Repetition, is_sure: bool) -> Lowered<Node> {
        let (min, max) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        if max.unwrap_or(min) > LARGEST_COUNT {
            return Err(ErrorKind::RepeatTooLarge.at(span(&repetition.op.span)));
        }
        let body = self.node(&repetition.ast, is_sure && min > 0)?;
        let greedy = repetition.greedy != self.flags.ungreedy;
        Ok(repeat(body, min, max, greedy, span(&repetition.span)))
    }

    fn group(&mut self, group: &ast::Group, is_sure: bool) -> Lowered<Node> {
        let (outer, at) = (self.flags, span(&group.span));
        let id = group.capture_index().map(GroupId);
        if id.is_some() {
            self.groups.push(Group { always_set: is_sure });
        }
        match &group.kind {
            GroupKind::NonCapturing(letters) => self.flags.apply(letters),
            GroupKind::CaptureName { name, .. } => self.names.push(GroupName {
                name: name.name.clone(),
                span: span(&name.span),
                groups: vec![GroupId(name.index)],
                always_set: is_sure,
            }),
            GroupKind::CaptureIndex(_) => {}
        }
        if self.groups.len() > MOST_GROUPS as usize {
            return Err(ErrorKind::TooManyGroups.at(at));
        }
        if self.names.len() > MOST_NAMED_GROUPS as usize {
            return Err(ErrorKind::TooManyNames.at(at));
        }
        let body = self.node(&group.ast, is_sure)?;
        self.flags = outer;
        Ok(match id {
            Some(id) => Node::new(Kind::Capture(id, Box::new(body)), at),
            None => body,
        })
    }

    fn leaf(&mut self, ast: &Ast, at: Span) -> Lowered<Node> {
        let is_ascii = |set: &CharSet| set.greatest().is_none_or(|last| last < 0x80);
        let node = match self.leaves.meaning(ast, self.flags)? {
            Leaf::CodePoints(set) => {
                self.needs.code_points |= !is_ascii(&set);
                match self.encoding {
                    Encoding::Bytes => utf8::any_of(&set, at),
                    _ => Node::new(Kind::Set(set), at),
                }
            }
            Leaf::Bytes(set) => {
                self.needs.high_bytes |= !is_ascii(&set);
                Node::new(Kind::Set(set), at)
            }
            Leaf::Anchor(anchor) => {
                self.needs.code_points |= anchors::reads_code_points(anchor);
                self.needs.inner_positions |= anchors::holds_inside_character(anchor);
                let mut node = self.anchors.node(anchor, at);
                heed_line_flags(ast, &mut node.kind);
                node
            }
        };
        if !matches!(node.kind, Kind::Set(_)) {
            self.budget.spend(STEPS_PER_NODE * size(&node), at)?;
        }
        Ok(node)
    }
}

/// `regex` takes `^` and `$` for `\A` and `\z`. Here they still heed `not_bol` and `not_eol`.
fn heed_line_flags(ast: &Ast, kind: &mut Kind) {
    let (Ast::Assertion(written), Kind::Look(look)) = (ast, kind) else { return };
    match (&written.kind, &*look) {
        (AssertionKind::StartLine, Look::Start) => *look = Look::Circumflex,
        (AssertionKind::EndLine, Look::End) => *look = Look::DollarEndOnly,
        _ => {}
    }
}
