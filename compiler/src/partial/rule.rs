//! What the outline must know of one pattern.

use std::borrow::Cow;

use ctpcre_formats::outline::{MOST_EMPTY_LOOPS, Traits};

use crate::analysis::{Anchor, Length, Usage};
use crate::hir::{Condition, EmptyMatches, Encoding, Hir, Kind, Look, Node, Repeat, Verb};
use crate::options::Newline;
use crate::rewrite;
use crate::sets::CharSet;

pub struct Rule<'h> {
    pub hir: &'h Hir,
    /// The pattern with its calls inlined, which can make it regular.
    simple: Cow<'h, Hir>,
    pub usage: Usage,
    tests_first_start: bool,
    skips: bool,
}

/// The set of a possessive repeat of one character with no limit. That is a
/// greedy one which no such character follows.
pub fn possessive_run(atomic_body: &Node) -> Option<&CharSet> {
    match &atomic_body.kind {
        Kind::Repeat(repeat) if repeat.greedy && repeat.max.is_none() => match &repeat.body.kind {
            Kind::Set(set) => Some(set),
            _ => None,
        },
        _ => None,
    }
}

impl<'h> Rule<'h> {
    pub fn new(hir: &'h Hir) -> Self {
        let (mut simple, mut usage) = (Cow::Borrowed(hir), Usage::of(&hir.root));
        if !usage.called.is_empty() {
            simple = Cow::Owned(rewrite::simplify(rewrite::without_callouts(hir)));
            usage = Usage::of(&simple.root);
        }
        let (mut tests_first_start, mut skips) = (false, false);
        simple.root.walk(&mut |node| match node.kind {
            Kind::Look(Look::SearchStart) => tests_first_start = true,
            Kind::Verb(Verb::Commit | Verb::Skip | Verb::SkipTo(_)) => skips = true,
            _ => {}
        });
        Self { hir, simple, usage, tests_first_start, skips }
    }

    pub fn simple(&self) -> &Hir {
        &self.simple
    }

    pub fn root(&self) -> &Node {
        &self.simple.root
    }

    pub fn is_anchored(&self) -> bool {
        self.hir.settings.anchored || Anchor::of(self.root()) >= Anchor::Search
    }

    /// Whether an attempt ends differently for being the first of its search.
    pub fn sees_first_start(&self) -> bool {
        self.tests_first_start || self.hir.settings.not_empty_at_start || self.hir.settings.anchored
    }

    /// Whether the starts that are tried depend on those before.
    pub fn skips_starts(&self) -> bool {
        self.skips || self.hir.settings.firstline
    }

    pub fn is_nullable(&self, node: &Node) -> bool {
        Length::of(node, self.hir.settings.encoding).min == 0
    }

    pub fn drops_adjacent_empty(&self) -> bool {
        self.hir.settings.empty_matches == EmptyMatches::Regex && self.is_nullable(self.root())
    }

    /// Whether a regular pattern is free of what a table leaves out.
    pub fn suits_table(&self) -> bool {
        let settings = &self.hir.settings;
        let is_plain = !(self.usage.keep || settings.firstline || settings.skips_crlf);
        let is_narrow =
            matches!(settings.encoding, Encoding::Bytes | Encoding::Utf8 | Encoding::Page(_));
        is_plain && is_narrow && !self.is_nullable(self.root())
    }

    /// The traits of its program.
    pub fn traits(&self, is_anchored: bool) -> u32 {
        let settings = &self.hir.settings;
        let has_crlf = matches!(settings.newline, Newline::CrLf | Newline::AnyCrLf | Newline::Any);
        Traits::of(&[
            (Traits::ANCHORED, is_anchored),
            (Traits::FIRSTLINE, settings.firstline),
            (Traits::SKIPS_CRLF, settings.skips_crlf),
            (Traits::HAS_CRLF, has_crlf),
            (Traits::NOT_EMPTY, settings.not_empty),
            (Traits::NOT_EMPTY_AT_START, settings.not_empty_at_start),
            (Traits::BYTES, settings.encoding == Encoding::Bytes),
        ])
        .0
    }

    /// If it is regular, a bound on the words of its code with every repeat unrolled.
    pub fn regular_size(&self) -> Option<usize> {
        // Each branch prepares for `(*THEN)`, even for one that is never reached.
        self.size(self.root(), 0).filter(|_| !self.usage.then)?.checked_add(8)
    }

    fn size(&self, node: &Node, loops: usize) -> Option<usize> {
        let sum = |nodes: &[Node], each| {
            nodes.iter().try_fold(0, |sum: usize, it| sum.checked_add(self.size(it, loops)? + each))
        };
        match &node.kind {
            Kind::Empty | Kind::Callout(_) => Some(0),
            Kind::Set(_) | Kind::Look(_) | Kind::Keep | Kind::Verb(Verb::Name(_)) => Some(1),
            Kind::Verb(Verb::Mark(mark)) if !self.usage.skipped_to.contains(mark) => Some(1),
            Kind::Concat(nodes) => sum(nodes, 0),
            Kind::Alternation(nodes) => sum(nodes, 2),
            Kind::Capture(_, body) => self.size(body, loops),
            Kind::Assertion(assertion) => assertion.as_look(false).map(|_| 1),
            Kind::Atomic(body) => possessive_run(body).and(Some(self.size(body, loops)? + 1)),
            Kind::Conditional(conditional) => match conditional.condition {
                Condition::Constant(true) => self.size(&conditional.yes, loops),
                Condition::Constant(false) => self.size(&conditional.no, loops),
                _ => None,
            },
            Kind::Repeat(repeat) => {
                let Repeat { body, min, max, .. } = &**repeat;
                let loops = loops + usize::from(max.is_none() && self.is_nullable(body));
                let each = self.size(body, loops).filter(|_| loops <= MOST_EMPTY_LOOPS)?;
                let optional = max.map_or(5, |max| max - min) as usize;
                let copies = max.unwrap_or(*min.max(&1)) as usize;
                each.max(1).checked_mul(copies)?.checked_add(optional).filter(|&it| it < 1 << 24)
            }
            _ => None,
        }
    }
}
