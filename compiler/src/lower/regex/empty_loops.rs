//! Unbounded repeats whose body can match the empty string.
//!
//! PCRE takes an empty iteration and then leaves the loop, so `(a*)+` on `aa` ends with group 1
//! empty. `regex` follows the first path through its automaton that comes to no state twice at one
//! position. So only the first iteration can be empty, and it is then the last; group 1 is `aa`.
//!
//! To say that without such a loop, the body is split into its ways of matching, in order of
//! priority, each of which always or never consumes. `(a*)` has the ways `(a+)` and `()`. The loop
//! is then any way that consumes followed by more of those, or a way that does not: `(a+)+|()`.
//!
//! A later iteration also cannot start through a choice that the previous one has just left open.
//! If a lazy star ends the body, as in `(a?b*?)+`, that is always so, and later iterations do not
//! start with it. If it depends on how the previous iteration ended, as in `(a*b??)+`, no tree of
//! our nodes can say it, and the choice is taken as free. The same texts match, from the same
//! start, but the end or the groups may differ.

use super::shape::{can_be_empty, can_consume, repeat, sequence, size};
use crate::diagnostic::ErrorKind;
use crate::hir::{Kind, Node, Repeat};
use crate::lower::Lowered;
use crate::lower::budget::Budget;
use crate::lower::items::either;
use crate::span::Span;

/// The steps of the budget that a copied node costs.
const STEPS_PER_NODE: usize = 4;
/// How deep splitting may recurse, which keeps the stack under 2 MB.
const DEEPEST: u32 = 300;

/// Replaces each such loop in `root` that PCRE's rule would give another meaning.
pub(super) fn rewrite(root: &mut Node) -> Lowered<()> {
    Splitter { budget: Budget::with_levels(DEEPEST) }
        .rewrite(root)
        .map_err(|error| ErrorKind::EmptyLoopTooComplex.at(error.span))
}

/// Some of a node's matches.
#[derive(Clone)]
struct Way {
    node: Node,
    /// Whether they all consume. Otherwise none does.
    consumes: bool,
}

struct Splitter {
    budget: Budget,
}

impl Splitter {
    fn rewrite(&mut self, node: &mut Node) -> Lowered<()> {
        if let Kind::Repeat(repeat) = &node.kind
            && repeat.max.is_none()
            && can_be_empty(&repeat.body)
            && !is_alike_in_pcre(&repeat.body)
        {
            let (Repeat { body, min, greedy, .. }, span) = (&**repeat, node.span);
            let count = min.saturating_sub(1);
            let first = self::repeat(body.clone(), count, Some(count), *greedy, span);
            let last = self::repeat(body.clone(), *min - count, None, *greedy, span);
            let ways = self.ways(&last, None)?.into_iter().map(|way| way.node);
            *node = sequence(vec![first, either(ways.collect())], span);
        }
        node.children_mut().into_iter().try_for_each(|child| self.rewrite(child))
    }

    /// The ways of `node`, but for those that start by consuming in the lazy star at `closed`.
    fn ways(&mut self, node: &Node, closed: Option<Span>) -> Lowered<Vec<Way>> {
        let (span, consumes) = (node.span, can_consume(node));
        if !consumes || !can_be_empty(node) {
            return Ok(vec![Way { node: node.clone(), consumes }]);
        }
        self.budget.enter(span)?;
        let mut ways = Vec::new();
        match &node.kind {
            Kind::Capture(group, body) => {
                for Way { node, consumes } in self.ways(body, closed)? {
                    let node = Node::new(Kind::Capture(*group, Box::new(node)), span);
                    ways.push(Way { node, consumes });
                }
            }
            Kind::Alternation(branches) => {
                for branch in branches {
                    ways.append(&mut self.ways(branch, closed)?);
                }
            }
            Kind::Concat(nodes) => ways = self.of_sequence(nodes, closed, span)?,
            Kind::Repeat(_) if closed == Some(span) => ways.push(nothing(span)),
            Kind::Repeat(repeat) => ways = self.of_repeat(repeat, closed, span)?,
            _ => unreachable!("no other kind may or may not consume"),
        }
        self.budget.leave();
        self.tidy(ways, span)
    }

    fn of_sequence(
        &mut self,
        nodes: &[Node],
        closed: Option<Span>,
        span: Span,
    ) -> Lowered<Vec<Way>> {
        let mut of_rest = vec![nothing(span)];
        for (index, node) in nodes.iter().enumerate().rev() {
            let mut ways = Vec::new();
            for way in self.ways(node, closed)? {
                if way.consumes {
                    ways.push(way.then(&nodes[index + 1..], span));
                    continue;
                }
                for Way { node, consumes } in &of_rest {
                    let node = sequence(vec![way.node.clone(), node.clone()], span);
                    ways.push(Way { node, consumes: *consumes });
                }
            }
            of_rest = self.tidy(ways, span)?;
        }
        Ok(of_rest)
    }

    fn of_repeat(&mut self, of: &Repeat, closed: Option<Span>, span: Span) -> Lowered<Vec<Way>> {
        let Repeat { ref body, min, max, greedy } = *of;
        let counted = |min, max| repeat(body.clone(), min, max, greedy, span);
        if min == 0 {
            let mut ways = self.ways(&counted(1, max), closed)?;
            ways.insert(if greedy { ways.len() } else { 0 }, nothing(span));
            return Ok(ways);
        }
        if (min, max) != (1, None) {
            let rest = counted(min - 1, max.map(|max| max - 1));
            return self.of_sequence(&[body.clone(), rest], closed, span);
        }
        let first = self.ways(body, closed)?;
        let later = match final_lazy_star(body) {
            star if star == closed => first.clone(),
            star => self.ways(body, star)?,
        };
        let later: Vec<_> = later.into_iter().filter(|way| way.consumes).map(|w| w.node).collect();
        let later = (!later.is_empty()).then(|| either(later));
        let ways = first.into_iter().map(|way| match &later {
            Some(later) if way.node == *later => {
                Way { node: repeat(way.node, 1, None, greedy, span), consumes: true }
            }
            Some(later) if way.consumes => {
                way.then(&[repeat(later.clone(), 0, None, greedy, span)], span)
            }
            _ => way,
        });
        Ok(ways.collect())
    }

    /// Joins neighbours of one sort, and drops the empty ways after one that cannot fail.
    fn tidy(&mut self, ways: Vec<Way>, span: Span) -> Lowered<Vec<Way>> {
        let (mut runs, mut has_sure_empty) = (Vec::<(bool, Vec<Node>)>::new(), false);
        for Way { node, consumes } in ways {
            self.budget.spend(STEPS_PER_NODE * size(&node), span)?;
            if !consumes {
                if has_sure_empty {
                    continue;
                }
                has_sure_empty = !has_anchor(&node);
            }
            let mut branches = match node.kind {
                Kind::Alternation(branches) => branches,
                _ => vec![node],
            };
            match runs.last_mut() {
                Some(run) if run.0 == consumes => run.1.append(&mut branches),
                _ => runs.push((consumes, branches)),
            }
        }
        Ok(runs
            .into_iter()
            .map(|(consumes, nodes)| Way { node: either(nodes), consumes })
            .collect())
    }
}

impl Way {
    /// This way, which consumes, followed by `rest`.
    fn then(self, rest: &[Node], span: Span) -> Self {
        let nodes = std::iter::once(self.node).chain(rest.iter().cloned());
        Self { node: sequence(nodes.collect(), span), consumes: true }
    }
}

fn nothing(span: Span) -> Way {
    Way { node: Node::new(Kind::Empty, span), consumes: false }
}

fn has_anchor(node: &Node) -> bool {
    node.find(&|kind| matches!(kind, Kind::Look(_) | Kind::Assertion(_))).is_some()
}

/// Whether an empty iteration of `body` is its last resort, and leaves no trace.
fn is_alike_in_pcre(body: &Node) -> bool {
    is_greedy(body) && body.find(&|kind| matches!(kind, Kind::Capture(..))).is_none()
}

/// Whether `node` tries every way that consumes before any that does not.
fn is_greedy(node: &Node) -> bool {
    match &node.kind {
        _ if !can_be_empty(node) || !can_consume(node) => true,
        Kind::Alternation(branches) => {
            let mut rest = branches.iter().skip_while(|branch| !can_be_empty(branch));
            rest.next().is_none_or(is_greedy) && !rest.any(can_consume)
        }
        Kind::Repeat(repeat) if repeat.min == 0 && !repeat.greedy => false,
        _ => node.children().into_iter().all(is_greedy),
    }
}

/// The lazy star that every iteration of `body` passes after the last character that it consumes.
fn final_lazy_star(body: &Node) -> Option<Span> {
    let mut consumers = body.children().into_iter().filter(|child| can_consume(child));
    match &body.kind {
        _ if !can_be_empty(body) => None,
        Kind::Repeat(repeat) if !can_be_empty(&repeat.body) => {
            (repeat.max.is_none() && !repeat.greedy).then_some(body.span)
        }
        Kind::Repeat(repeat) if repeat.min > 1 || repeat.max.is_some_and(|max| max > 1) => None,
        Kind::Alternation(_) if consumers.clone().count() > 1 => None,
        _ => final_lazy_star(consumers.next_back()?),
    }
}
