//! The one place that decides how each rule of a set is found and how it is matched.

use ctpcre_formats::set::SHARED_PLACES;
use ctpcre_formats::set::records::{AT_START, Dependence, NONE, NeedleFields, RuleFields, UTF8};

use super::automaton::{Automaton, Budget};
use super::needles::{self, NEAR, Needle, Popularity, Reach};
use super::outline::{Contest, Outline};
use super::outlook::{Direction, Outlook, Viewer};
use super::program::Program;
use super::shapes::{Shapes, is_bytewise};
use super::sieves;
use super::step::Step;
use super::tables::{AutomatonTable, Tables, Tier};
use crate::analysis::{Anchor, Length, Usage};
use crate::automata::Fallback;
use crate::diagnostic::Diagnostic;
use crate::hir::{Hir, Kind, Look, Verb};
use crate::options::Options;
use crate::rewrite;
use crate::sets::ByteSet;

/// The most rules in a set. They take about a minute to build.
pub const MOST_RULES: usize = 30_000;
/// The most rules that can only be code. They take about as long.
const MOST_CODE: usize = 1_000;
/// So few rules are quicker asked in turn than swept for, and need no tables.
const FEW_RULES: usize = 4;
/// So many rules with no needle get code, whose own prefilter may do better, if each is small.
const CODE_LONERS: usize = 12;
const SMALL_NODES: usize = 150;
/// With more rules than this that have no needle, one automaton finds their matches sooner.
const FEW_LONERS: usize = 4;
/// The automaton is also offered the rules with needles, if they are at most this many times more.
const MOST_NEEDLED_PER_LONER: usize = 4;
/// About a quarter of a second's work, and a table of at most 256 KiB.
const AUTOMATON: Budget = Budget { states: 1_000, edges: 30_000, work: 400_000 };

/// How a set is searched.
#[derive(Debug)]
pub struct Split {
    /// The tables.
    pub tables: Tables,
    /// The indexes of the rules that are code, by the number of their code.
    pub code: Vec<usize>,
    pub(super) accounts: Vec<Account>,
}

/// What was decided for one rule.
#[derive(Debug)]
pub(super) struct Account {
    pub matcher: Result<usize, WhyCode>,
    pub needles: Vec<String>,
    pub dependence: Dependence,
    pub is_in_automaton: bool,
}

/// Why a rule is code and not a program.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum WhyCode {
    FewRules,
    NoNeedle,
    Nullable,
    Irregular,
}

/// Why there is no set.
#[derive(Debug)]
pub enum Refusal {
    /// It is too large as a whole. The span means nothing.
    Set(Diagnostic),
    /// It is too large from this rule on.
    Rule(usize, Diagnostic),
}

impl Refusal {
    /// The refusal of a set of `count` rules, if that is too many.
    pub fn of_count(count: usize) -> Option<Self> {
        (count > MOST_RULES).then(|| {
            Self::too_large(format!("the set has {count} patterns, and the limit is {MOST_RULES}"))
        })
    }

    fn too_large(message: String) -> Self {
        Self::Set(Diagnostic {
            message,
            span: Default::default(),
            help: "split it into several sets".into(),
        })
    }
}

/// One rule while the set is planned.
struct Rule<'a> {
    hir: &'a Hir,
    dependence: Dependence,
    is_nullable: bool,
    needles: Vec<Needle<'a>>,
    program: Result<(Program, Option<Fallback>), WhyCode>,
}

/// Plans the set of `rules`, which were read with `options`. With `accounts`, it can be displayed.
pub fn split(rules: &[&Hir], options: &Options, accounts: bool) -> Result<Split, Refusal> {
    Refusal::of_count(rules.len()).map_or(Ok(()), Err)?;
    let simplified = rules.iter().map(|hir| {
        let mut hir = rewrite::simplify(rewrite::without_callouts(hir));
        hir.settings.anchored &= !options.anchored;
        hir
    });
    let hirs: Vec<_> = simplified.collect();
    let (mut shapes, mut tables) = (Shapes::default(), Tables::default());
    let popularity = (hirs.len() > FEW_RULES).then(|| Popularity::of(hirs.iter()));
    let mut rules: Vec<_> =
        hirs.iter().map(|hir| Rule::new(hir, popularity.as_ref(), &mut shapes)).collect();
    let (mut loners, mut code) = (0, Vec::new());
    for (index, rule) in rules.iter_mut().enumerate() {
        let wants_code = rule.needles.is_empty() && rule.gains_from_code() && loners < CODE_LONERS;
        loners += usize::from(wants_code);
        rule.program = match () {
            () if popularity.is_none() => Err(WhyCode::FewRules),
            () if rule.is_nullable => Err(WhyCode::Nullable),
            () if wants_code => Err(WhyCode::NoNeedle),
            () => rule.programs(options, &mut shapes, &mut tables).ok_or(WhyCode::Irregular),
        };
        code.extend(rule.program.is_err().then_some(index));
        if code.len() > MOST_CODE {
            return Err(Refusal::Rule(index, too_much_code(rule.hir)));
        }
    }
    tables.is_anchored = options.anchored;
    let members = share_automaton(&rules, &mut shapes, &mut tables);
    write_needles(&mut rules, &mut tables);
    let account = |(index, rule): (usize, &Rule<'_>)| Account {
        matcher: rule.program.as_ref().map(|program| program.0.steps.len()).map_err(|why| *why),
        needles: rule.needles.iter().filter(|it| !it.is_wide_case).map(Needle::to_string).collect(),
        dependence: rule.dependence,
        is_in_automaton: members.contains(&(index as u16)),
    };
    let accounts = rules.iter().enumerate().take_while(|_| accounts).map(account).collect();
    write_rules(rules, &members, &mut tables);
    if !tables.fits() {
        return Err(Refusal::too_large(
            "the set's patterns have too many different classes".into(),
        ));
    }
    Ok(Split { tables, code, accounts })
}

fn too_much_code(hir: &Hir) -> Diagnostic {
    Diagnostic {
        message: format!(
            "the set has more than {MOST_CODE} patterns that each need code of their own, and this \
             is one"
        ),
        span: hir.root.span,
        help:
            "those are patterns that can match the empty string, or that have a backreference, a \
               call, a condition or a verb; split them among several sets"
                .into(),
    }
}

impl<'a> Rule<'a> {
    fn new(hir: &'a Hir, popularity: Option<&Popularity>, shapes: &mut Shapes) -> Self {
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

    fn is_at_start(&self) -> bool {
        Anchor::of(&self.hir.root) == Anchor::Haystack
    }

    fn gains_from_code(&self) -> bool {
        let mut root = &self.hir.root;
        while let Kind::Capture(_, body) = &root.kind {
            root = body;
        }
        !self.is_at_start() && root.as_word().is_none() && rewrite::size(root) <= SMALL_NODES
    }

    fn programs(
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
    fn gap(&self) -> (Length, ByteSet) {
        let each = self.needles.iter().map(|needle| {
            let key = Length { min: needle.key as u32, max: Some(needle.key as u32) };
            (needle.gap.then(key), needle.gap_bytes)
        });
        each.reduce(|a, b| (a.0.or(b.0), a.1 | b.1)).unwrap_or((Length::ZERO, ByteSet::EMPTY))
    }
}

/// Builds the automaton if there is to be one, and gives its rules.
fn share_automaton(rules: &[Rule<'_>], shapes: &mut Shapes, tables: &mut Tables) -> Vec<u16> {
    let able = |rule: &Rule<'_>| {
        rule.dependence == Dependence::None
            && !rule.is_nullable
            && is_bytewise(rule.hir.settings.encoding)
    };
    let all: Vec<_> =
        (0..rules.len() as u16).filter(|&index| able(&rules[usize::from(index)])).collect();
    let mut loners = all.clone();
    loners.retain(|&index| rules[usize::from(index)].needles.is_empty());
    if loners.len() <= FEW_LONERS {
        return Vec::new();
    }
    let is_swept =
        |rule: &Rule<'_>| rule.dependence == Dependence::None && !rule.needles.is_empty();
    let tries_all =
        all.len() <= loners.len() * (1 + MOST_NEEDLED_PER_LONER) && rules.iter().any(is_swept);
    for (members, has_needles) in [(all, true), (loners, !rules.iter().any(is_swept))]
        .into_iter()
        .skip(usize::from(!tries_all))
    {
        let mut outline = Outline::default();
        for &index in &members {
            outline.add(index, rules[usize::from(index)].hir, true, Contest::First, shapes);
        }
        let automaton = Automaton::new(&outline, Contest::First, AUTOMATON);
        let is_last = !(tries_all && has_needles);
        if let Some(table) =
            (automaton.is_complete || is_last).then(|| tables.tabulate(&automaton)).flatten()
        {
            tables.automaton = Some(AutomatonTable { has_needles, ..table });
            return members;
        }
    }
    Vec::new()
}

fn write_needles(rules: &mut [Rule<'_>], tables: &mut Tables) {
    let mut needles: Vec<_> = rules.iter_mut().flat_map(|rule| &mut rule.needles).collect();
    let (sieves, texts) = sieves::build(&mut needles);
    let mut texts = texts.into_iter();
    for (index, rule) in rules.iter().enumerate() {
        for (needle, text) in rule.needles.iter().zip(&mut texts) {
            let [forward, backward] =
                rule.program.as_ref().map_or([NONE; 2], |program| program.0.at(needle.pivot));
            let fields = NeedleFields {
                mask: text.mask,
                value: text.value,
                rule: index as u16,
                forward,
                backward,
                offset: needle.key as u8,
                looks_back_first: needle.looks_back_first.into(),
            };
            tables.needles.push(fields.record());
        }
    }
    tables.sieves = sieves;
}

fn write_rules(rules: Vec<Rule<'_>>, in_automaton: &[u16], tables: &mut Tables) {
    let (mut tiers, mut code, mut shared) = (Vec::<(Reach, Tier)>::new(), 0, Vec::new());
    tables.always_run = vec![0; 4 * rules.len().div_ceil(32)];
    for (index, rule) in (0..).zip(rules) {
        let (gap, bytes) = rule.gap();
        let most = gap.max.and_then(|most| u16::try_from(most).ok()).filter(|&most| most != NONE);
        match most.filter(|&most| u32::from(most) <= NEAR) {
            Some(near) => tables.near = tables.near.max(near),
            None => match tiers.iter_mut().find(|tier| tier.0 == Reach::of(bytes)) {
                Some((_, tier)) => {
                    *tier = Tier {
                        bytes: tier.bytes | bytes,
                        most: tier.most.zip(most).map(|(a, b)| a.max(b)),
                    };
                }
                None => tiers.push((Reach::of(bytes), Tier { bytes, most })),
            },
        }
        tables.always_run[usize::from(index / 8)] |=
            u8::from(rule.needles.is_empty()) << (index % 8);
        let is_loner = rule.needles.is_empty() || rule.dependence != Dependence::None;
        if is_loner {
            let is_shared = in_automaton.binary_search(&index).is_ok();
            (if is_shared { &mut shared } else { &mut tables.loners }).push(index);
        }
        let has_place = rule.dependence == Dependence::None && (is_loner || rule.program.is_err());
        tables.places += usize::from(has_place);
        let least = match rule.needles.is_empty() && !rule.is_nullable {
            true => Length::of(&rule.hir.root, rule.hir.settings.encoding).min,
            false => gap.min,
        };
        let mut record = RuleFields {
            base: tables.steps.len() as u32,
            entry: NONE,
            probe: NONE,
            non_starts: NONE,
            gap_bytes: if rule.needles.is_empty() { NONE } else { tables.byte_set(bytes) },
            least_gap: least.min(u32::from(NONE - 1)) as u16,
            most_gap: most.unwrap_or(NONE),
            engine: code,
            place: if has_place { tables.places as u16 - 1 } else { NONE },
            last_group: rule.hir.groups.len() as u16,
            traits: (AT_START * u8::from(rule.is_at_start()))
                | (UTF8 * u8::from(!rule.hir.settings.steps_by_byte())),
            dependence_code: rule.dependence as u8,
        };
        match rule.program {
            Ok((program, fallback)) => {
                [record.entry, record.probe] = program.entry;
                record.non_starts = tables.byte_set(!program.first);
                let encoding = rule.hir.settings.encoding;
                record.engine = fallback.map_or(NONE, |it| tables.fallbacks.add(it, encoding));
                tables.steps.extend(program.steps.iter().map(Step::record));
            }
            Err(_) => code += 1,
        }
        tables.rules.push(record.record());
    }
    if let Some(automaton) = &mut tables.automaton {
        automaton.other_loners = tables.loners.len() as u16;
    }
    tables.loners.extend(shared);
    tables.tiers = tiers.into_iter().map(|tier| tier.1).collect();
    tables.places += if tables.needles.is_empty() { 0 } else { SHARED_PLACES };
    if tables.always_run.iter().all(|&bits| bits == 0) {
        tables.always_run.clear();
    }
}
