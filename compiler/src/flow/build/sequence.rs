//! Items in turn. Neighbours of fixed width become one test, across group edges too.
//!
//! Groups are flattened into their edges, and bytes of fixed width are gathered until an item comes
//! that needs code of its own. So `(\d\d)-(\d\d)` is one test of five bytes, after which the slots
//! get the position plus 0, 2, 3 and 5. If the test fails, there is nothing to undo.
//!
//! A pass from right to left first works out what can follow each item, by which a loop or an
//! alternation tells whether it needs a choice. A run also looks at its tail: in `\w+ing\b` the
//! `ing` can only be the run's last three characters, so the code scans once and steps back by
//! three.

use super::{Builder, Context, Part, Progress};
use crate::analysis::{Follow, Length};
use crate::flow::{Cost, Label, Note, Purpose, Test, Value, Var};
use crate::hir::{Encoding, GroupId, Kind, Look, Node, Verb};
use crate::sets::{ByteSet, CharSet};
use crate::span::Span;

/// A repeat of more characters than this is scanned, not unrolled. Unrolled, it joins its
/// neighbours' test, but the code grows with the count. This covers the fields of a date, and a
/// 32-bit number in hex.
const LONGEST_UNROLLED: u32 = 8;

enum Item<'n> {
    Node(&'n Node),
    Open(GroupId),
    Close(GroupId, Span),
}

impl<'n> Item<'n> {
    fn node(&self) -> Option<&'n Node> {
        match self {
            Self::Node(node) => Some(node),
            Self::Open(_) | Self::Close(..) => None,
        }
    }
}

/// Bytes that are yet to be tested, and the group edges among them.
#[derive(Default)]
struct Pending<'i, 'n> {
    bytes: Vec<ByteSet>,
    edges: Vec<(u32, &'i Item<'n>)>,
    /// Where the bytes are written, if a note will say so.
    span: Option<Span>,
}

impl Pending<'_, '_> {
    /// Where the bytes are written, with the parentheses of the groups that lie wholly among them.
    fn written_at(&self) -> Option<Span> {
        let opens =
            |id| self.edges.iter().any(|edge| matches!(edge.1, Item::Open(it) if *it == id));
        Some(self.edges.iter().fold(self.span?, |all, edge| match *edge.1 {
            Item::Close(group, span) if opens(group) => all.to(span),
            _ => all,
        }))
    }
}

impl Builder<'_> {
    pub(super) fn sequence(
        &mut self,
        node: &Node,
        follow: &Follow,
        mut context: Context,
        fail: Label,
    ) -> Part {
        let mut items = Vec::new();
        flatten(node, &mut items);
        let widths: Vec<Option<Vec<ByteSet>>> =
            items.iter().map(|item| self.fixed_bytes(item)).collect();
        let follows = self.follows(&items, &widths, follow);
        let mut whole = Part::plain(fail, Cost::FREE);
        let mut pending = Pending::default();
        let mut leading = context.leading;
        for (index, (item, bytes)) in items.iter().zip(widths).enumerate() {
            let Item::Node(node) = item else {
                pending.edges.push((pending.bytes.len() as u32, item));
                continue;
            };
            if let Some(bytes) = bytes {
                pending.bytes.extend(bytes);
                if self.hir.settings.annotated {
                    pending.span = Some(pending.span.unwrap_or(node.span).to(node.span));
                }
            } else if self.usage.callouts || !is_implied(node, &items[..index], &follows[..index]) {
                whole = self.flush(std::mem::take(&mut pending), context, whole);
                self.note = Note { purpose: Purpose::Match, span: node.span };
                let (context, last) = (Context { leading, ..context }, follow);
                let follow = follows[index].as_ref().unwrap_or(follow);
                let (rest, fail) = (&items[index + 1..], whole.resume);
                whole = whole.then(if let Kind::Set(set) = &node.kind {
                    self.character(set, fail);
                    Part::plain(fail, Cost::test(1))
                } else if let Kind::Repeat(repeat) = &node.kind
                    && let Kind::Set(set) = &repeat.body.kind
                    && let Some(tail) = self.tail_of_run(set, rest, last)
                {
                    self.run_with_tail(set, repeat, tail, context, fail)
                } else {
                    self.node(node, follow, context, fail)
                });
            }
            leading &=
                matches!(node.kind, Kind::Look(_) | Kind::Assertion(_) | Kind::Verb(Verb::Name(_)));
            if context.progress == Progress::AtStart && Length::of(node, self.encoding).min > 0 {
                context = context.leaving_start(Progress::UnderWay);
            }
        }
        self.flush(pending, context, whole)
    }

    /// How many characters `rest` begins with, if they can only be the last of a run of `set`:
    /// 3 for `ing\b` after `\w+`.
    fn tail_of_run(&self, set: &CharSet, rest: &[Item], last: &Follow) -> Option<u32> {
        let mut nodes = rest.iter().filter_map(Item::node).peekable();
        let inside = |node: &&Node| matches!(&node.kind, Kind::Set(own) if own.is_subset(set));
        let tail = std::iter::from_fn(|| nodes.next_if(inside)).count() as u32;
        if tail == 0 || self.usage.callouts {
            return None;
        }
        let ahead = self.openings.of_sequence(nodes).before(&last.any);
        (!ahead.chars().intersects(set)).then_some(tail)
    }

    /// The continuation of each item that is not of fixed width.
    fn follows(
        &self,
        items: &[Item],
        widths: &[Option<Vec<ByteSet>>],
        last: &Follow,
    ) -> Vec<Option<Follow>> {
        let mut follows = vec![None; items.len()];
        let mut follow = last.clone();
        for index in (0..items.len()).rev() {
            let node = match items[index] {
                Item::Node(node) => node,
                Item::Open(_) => continue,
                Item::Close(group, _) => {
                    follow.echo.take_if(|echo| *echo == group);
                    continue;
                }
            };
            if widths[index].is_none() {
                follows[index] = Some(follow.clone());
            }
            // What precedes a character sees nothing beyond it.
            if index > 0 && !matches!(items[index - 1], Item::Node(Node { kind: Kind::Set(_), .. }))
            {
                let opening = self.openings.of(node);
                let echo = match &node.kind {
                    Kind::Look(_) => follow.echo,
                    Kind::Backreference(reference) if !opening.is_nullable() => {
                        reference.groups.first().copied().filter(|_| reference.groups.len() == 1)
                    }
                    _ => None,
                };
                follow = Follow { echo, ..follow.after(&opening) };
            }
        }
        follows
    }

    fn fixed_bytes(&self, item: &Item) -> Option<Vec<ByteSet>> {
        match item {
            Item::Node(Node { kind: Kind::Set(set), .. }) => as_bytes(set, self.encoding),
            Item::Node(Node { kind: Kind::Repeat(repeat), .. })
                if repeat.max == Some(repeat.min)
                    && (1..=LONGEST_UNROLLED).contains(&repeat.min) =>
            {
                let once = self.fixed_bytes(&Item::Node(&repeat.body))?;
                (once.len() <= 4).then(|| once.repeat(repeat.min as usize))
            }
            _ => None,
        }
    }

    fn flush(&mut self, pending: Pending, context: Context, mut whole: Part) -> Part {
        let width = pending.bytes.len() as u32;
        if width > 0 {
            self.note =
                Note { purpose: Purpose::Match, span: pending.written_at().unwrap_or_default() };
            self.require(Test::Bytes(pending.bytes), whole.resume);
            whole = whole.then(Part::plain(whole.resume, Cost::test(width)));
        }
        for (offset, edge) in pending.edges {
            let at = Value::Plus(Var::Position, offset);
            match *edge {
                Item::Open(group) => self.open_group(group, at, context),
                Item::Close(_, span) => {
                    self.note.span = span;
                    let open = self.open.pop();
                    whole.resume = self.close_groups(open.as_slice(), at, context, whole.resume);
                }
                Item::Node(_) => {}
            }
        }
        if width > 0 {
            self.advance(width);
        }
        whole
    }

    /// Advances over one character of `set`.
    pub(super) fn character(&mut self, set: &CharSet, fail: Label) {
        if let Some(bytes) = as_bytes(set, self.encoding) {
            let width = bytes.len() as u32;
            self.require(Test::Bytes(bytes), fail);
            self.advance(width);
        } else {
            self.require(Test::Chars(set.clone(), 1), fail);
        }
    }
}

fn flatten<'n>(node: &'n Node, items: &mut Vec<Item<'n>>) {
    match &node.kind {
        Kind::Empty => {}
        Kind::Concat(nodes) => nodes.iter().for_each(|node| flatten(node, items)),
        Kind::Capture(group, body) => {
            items.push(Item::Open(*group));
            flatten(body, items);
            items.push(Item::Close(*group, node.span));
        }
        _ => items.push(Item::Node(node)),
    }
}

/// Whether `node` only asks that a run has ended which never stops short.
fn is_implied(node: &Node, before: &[Item], follows: &[Option<Follow>]) -> bool {
    let Kind::Look(Look::Next { set: refused, negated: true }) = &node.kind else { return false };
    let previous =
        before.iter().zip(follows).rev().find_map(|(item, follow)| Some((item.node()?, follow)));
    let Some((Node { kind: Kind::Repeat(run), .. }, Some(follow))) = previous else { return false };
    run.max.is_none()
        && matches!(&run.body.kind, Kind::Set(set)
            if refused.is_subset(set) && !follow.any.chars().intersects(set))
}

/// The sets of bytes that spell exactly the members of `set`, if there are any.
fn as_bytes(set: &CharSet, encoding: Encoding) -> Option<Vec<ByteSet>> {
    if encoding.is_narrow(set) {
        return Some(vec![encoding.narrow_bytes(set)]);
    }
    let is_exact =
        |bytes: &Vec<ByteSet>| bytes.iter().map(|set| set.len()).product::<usize>() == set.len();
    if encoding.stride(set).is_some() {
        return (set.len() <= 256).then(|| encoding.byte_columns(set)).filter(is_exact);
    }
    let width = encoding.width(set.greatest()?);
    if encoding.width(set.least()?) != width || set.len() > 64 {
        return None;
    }
    let mut bytes = vec![ByteSet::EMPTY; width];
    for character in set.iter() {
        for (known, byte) in bytes.iter_mut().zip(encoding.encode(character)) {
            *known |= ByteSet::single(byte);
        }
    }
    Some(bytes).filter(is_exact)
}
