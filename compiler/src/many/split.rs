//! The one place that decides how each rule of a set is found and how it is matched.

use ctpcre_formats::set::records::Dependence;

use super::automaton::{Automaton, Budget};
use super::layout::{write_needles, write_rules};
use super::needles::{Needle, Popularity};
use super::nfa::{ByteNfa, Contest};
use super::rule::{Rule, WhyCode};
use super::shapes::{Shapes, is_bytewise};
use super::tables::{AutomatonTable, Tables};
use crate::diagnostic::Diagnostic;
use crate::hir::Hir;
use crate::options::Options;
use crate::rewrite;

/// The most rules in a set. They take some 15 s to build, and their numbers fit 16 bits.
pub const MOST_RULES: usize = 30_000;
/// The most rules that can only be code. They take about a minute.
const MOST_CODE: usize = 1_000;
/// So few rules are quicker asked in turn than swept for, and need no tables.
const FEW_RULES: usize = 4;
/// So many rules with no needle get code, whose own prefilter may do better, if each is small.
const CODE_LONERS: usize = 12;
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
        let mut nfa = ByteNfa::default();
        for &index in &members {
            nfa.add(index, rules[usize::from(index)].hir, true, Contest::First, shapes);
        }
        let automaton = Automaton::new(&nfa, Contest::First, AUTOMATON);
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
