//! What is known of one rule while its set is planned.

use ctpcre_formats::set::records::Dependence;

use super::needles::{self, Needle, Popularity};
use super::outlook::{Direction, Outlook, Viewer};
use super::program::Program;
use super::shapes::{Shapes, is_bytewise};
use super::tables::Tables;
use crate::analysis::{Anchor, Length, Usage};
use crate::automata::Fallback;
use crate::hir::{Hir, Kind, Look, Verb};
use crate::options::Options;
use crate::rewrite;
use crate::sets::ByteSet;

/// The code of a rule with more nodes than this takes longer to build than a thousand programs.
const SMALL_NODES: usize = 150;

/// Why a rule is code and not a program.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum WhyCode {
    FewRules,
    NoNeedle,
    Nullable,
    Irregular,
}

/// One rule while the set is planned.
pub struct Rule<'a> {
    pub hir: &'a Hir,
    pub dependence: Dependence,
    pub is_nullable: bool,
    pub needles: Vec<Needle<'a>>,
    pub program: Result<(Program, Option<Fallback>), WhyCode>,
}

impl<'a> Rule<'a> {
    pub fn new(hir: &'a Hir, popularity: Option<&Popularity>, shapes: &mut Shapes) -> Self {
        let (settings, usage) = (&hir.settings, Usage::of(&hir.root));
        let is_bytewise = is_bytewise(settings.encoding);
        let is_nullable = usage.accept || Length::of(&hir.root, settings.encoding).min == 0;
        let has = |test: &dyn Fn(&Kind) -> bool| hir.root.find(test).is_some();
        let hides_keep = |kind: &Kind| matches!(kind, Kind::Assertion(it) if it.body.find(&|kind| matches!(kind, Kind::Keep | Kind::Call { .. })).is_some());
        let mut starts_in_crlf = || {
            let mut viewer = Viewer { shapes, encoding: settings.encoding };
            let first = viewer.through(&hir.root, &Outlook::OPEN, Direction::Forward).places[0];
            first.contains(settings.encoding.encode(b'\n'.into())[0])
        };
        let narrows = usage.keep
            || usage.code_units
            || settings.firstline
            || usage.verbs
                && has(
                    &|kind| matches!(kind, Kind::Verb(verb) if !matches!(verb, Verb::Mark(_) | Verb::Name(_))),
                )
            || settings.skips_crlf && (!is_bytewise || starts_in_crlf());
        let decides = settings.anchored
            || settings.not_empty_at_start
            || has(&|kind| matches!(kind, Kind::Look(Look::SearchStart)))
            || usage.keep && has(&hides_keep)
            || narrows && !is_bytewise;
        let dependence = if decides {
            Dependence::Full
        } else if narrows {
            Dependence::Partial
        } else {
            Dependence::None
        };
        let popularity = popularity.filter(|_| is_bytewise && !is_nullable);
        let needles =
            popularity.and_then(|it| needles::choose(hir, shapes, it)).unwrap_or_default();
        Self { hir, dependence, is_nullable, needles, program: Err(WhyCode::FewRules) }
    }

    pub fn is_at_start(&self) -> bool {
        Anchor::of(&self.hir.root) == Anchor::Haystack
    }

    /// Whether its own code would find it sooner than a program that tries each start.
    pub fn gains_from_code(&self) -> bool {
        let mut root = &self.hir.root;
        while let Kind::Capture(_, body) = &root.kind {
            root = body;
        }
        !self.is_at_start() && root.as_word().is_none() && rewrite::size(root) <= SMALL_NODES
    }

    /// Its programs, with a fallback if they can be costly, unless it needs code.
    pub fn programs(
        &self,
        options: &Options,
        shapes: &mut Shapes,
        tables: &mut Tables,
    ) -> Option<(Program, Option<Fallback>)> {
        let Hir { root, settings, .. } = self.hir;
        if self.dependence != Dependence::None
            || settings.depth_limit.is_some()
            || !is_bytewise(settings.encoding)
        {
            return None;
        }
        let pivots = self.needles.iter().filter_map(|needle| needle.pivot);
        let program = Program::new(self.hir, pivots, shapes, tables)?;
        if !program.has_choice && Length::of(root, settings.encoding).max.is_some() {
            return Some((program, None));
        }
        let fallback = Fallback::new(self.hir, options).ok()?;
        (!options.heapless || fallback.needs_heap().is_none()).then_some((program, Some(fallback)))
    }

    /// What can lie between the start of a match and a hit.
    pub fn gap(&self) -> (Length, ByteSet) {
        let each = self.needles.iter().map(|needle| {
            let key = Length { min: needle.key as u32, max: Some(needle.key as u32) };
            (needle.gap.then(key), needle.gap_bytes)
        });
        each.reduce(|a, b| (a.0.or(b.0), a.1 | b.1)).unwrap_or((Length::ZERO, ByteSet::EMPTY))
    }
}
