//! A set's tables, as generated code would spell them. The reference matcher stands in for the
//! rules that are code.

use std::cell::{Cell, RefCell};
use std::fmt::Debug;

use ctpcre::__private::{
    self as runtime, ByteSet, CharClass, Flags, Goal, Outcome, PairTable, Remembered, Rules,
    SetState, Stop, UNSET,
};
use ctpcre_compiler::hir::{Encoding, Hir};
use ctpcre_compiler::many::{self, AutomatonTable, Sieve, SieveKind};
use ctpcre_compiler::options::Newline;

use super::draw::{List, MATCHES};
use crate::checks::{automata, forms};
use crate::reference::{self, STEPS};
use crate::search::{Query, Span};

/// The most rules in a set here.
const ROOM: usize = 512;

thread_local! {
    /// The rules that are code, since the runtime calls them through a plain function.
    static CODE: RefCell<Vec<Hir>> = const { RefCell::new(Vec::new()) };
    /// The same for the encoding of the fallbacks.
    static PAGE: Cell<Encoding> = const { Cell::new(Encoding::Bytes) };
}

fn code(number: u16, haystack: &[u8], from: usize, flags: Flags, slots: &mut [usize]) -> Outcome {
    let query = Query { haystack: haystack.into(), from, flags };
    let found = CODE.with_borrow(|all| reference::search(&all[usize::from(number)], &query, STEPS));
    let Some(found) = found.or(Err(Stop::Steps))? else { return Ok(false) };
    for (slots, group) in slots.chunks_mut(2).zip(found.groups) {
        slots.copy_from_slice(&group.map_or([UNSET; 2], Into::into));
    }
    Ok(true)
}

/// A set that can be searched.
pub struct Set<'a>(Rules<'a>);

/// Compiles `list`, and lends it to `work`.
pub fn with_set<T>(list: &List, work: impl FnOnce(&Set<'_>) -> T) -> T {
    let hirs = Vec::from_iter(list.rules.iter().map(|rule| &rule.1));
    let split = many::split(&hirs, &list.options, true).expect("it is small");
    assert!(split.to_string().contains("always run"));
    CODE.set(split.code.iter().map(|&index| hirs[index].clone()).collect());
    let tables = &split.tables;
    let pairs = tables.sieves.iter().find_map(|sieve| match &sieve.kind {
        SieveKind::Pairs(table) => Some(Box::new(PairTable(table[..].try_into().ok()?))),
        SieveKind::Grams { .. } => None,
    });
    let lists = tables.automaton.as_ref().map(|it| [halves(&it.starts), halves(&it.asks)]);
    let tier =
        |it: &many::Tier| runtime::Tier { bytes: ByteSet(it.bytes.nibble_table()), most: it.most };
    let classes = tables.classes.iter();
    let (all, encoding) = (&tables.fallbacks, tables.fallbacks.page.unwrap_or(Encoding::Bytes));
    PAGE.set(encoding);
    let engines = all.engines.iter().zip(0..);
    let engines = Vec::from_iter(
        engines.map(|(it, variety)| automata::load(&it.1, encoding, &[], variety).1),
    );
    work(&Set(Rules {
        rules: &tables.rules,
        steps: &tables.steps,
        byte_sets: &tables.byte_sets,
        classes: &Vec::from_iter(classes.map(|it| CharClass {
            index: &it.index,
            leaves: &it.leaves,
            bounds: &it.bounds,
        })),
        newlines: &Vec::from_iter(tables.newlines.iter().copied().map(newline)),
        needles: &tables.needles,
        sieves: &Vec::from_iter(tables.sieves.iter().map(|it| sieve(it, pairs.as_deref()))),
        near: tables.near,
        tiers: &Vec::from_iter(tables.tiers.iter().map(tier)),
        sleepers: &halves(&tables.sleepers),
        always_run: &tables.always_run,
        loners: &halves(&tables.loners),
        automaton: tables.automaton.as_ref().zip(lists.as_ref()).map(automaton),
        fallbacks: runtime::Fallbacks {
            records: &all.records,
            programs: &all.programs,
            alphabets: &all.alphabets,
            engines: &engines,
            encoded: |fallback| forms::encoded(fallback, PAGE.get()),
        },
        code,
        flags: if tables.is_anchored { Flags::ANCHORED } else { Flags(0) },
    }))
}

fn halves(numbers: &[u16]) -> Vec<[u8; 2]> {
    numbers.iter().map(|number| number.to_le_bytes()).collect()
}

fn newline((newline, encoding): (Newline, Encoding)) -> runtime::Newline {
    match newline {
        Newline::Lf => runtime::Newline::Lf,
        Newline::Cr => runtime::Newline::Cr,
        Newline::CrLf => runtime::Newline::CrLf,
        Newline::AnyCrLf => runtime::Newline::AnyCrLf,
        Newline::Any if encoding.is_utf8() => runtime::Newline::AnyUtf8,
        Newline::Any => runtime::Newline::Any,
        Newline::Nul => runtime::Newline::Nul,
    }
}

fn sieve<'a>(sieve: &'a Sieve, pairs: Option<&'a PairTable>) -> runtime::Sieve<'a> {
    let kind = match sieve.kind {
        // Some go without the table, as on bare metal.
        SieveKind::Pairs(_) => runtime::SieveKind::Pairs(pairs.filter(|_| sieve.needles % 8 != 7)),
        SieveKind::Grams { ref filter, length, stride } => {
            runtime::SieveKind::Grams { filter, length, stride }
        }
    };
    runtime::Sieve { kind, lists: sieve.lists.as_chunks().0, entries: sieve.entries.as_chunks().0 }
}

fn automaton<'a>(
    (table, [starts, asks]): (&'a AutomatonTable, &'a [Vec<[u8; 2]>; 2]),
) -> runtime::RuleAutomaton<'a> {
    let AutomatonTable { edge, first_live, non_starts, other_loners, has_needles, .. } = *table;
    let (columns, cells) = (&table.columns, &table.cells);
    runtime::RuleAutomaton {
        columns,
        edge,
        starts,
        cells,
        first_live,
        asks,
        non_starts,
        other_loners,
        has_needles,
    }
}

/// A rule's index, and its groups.
type Captured = (usize, Vec<Option<Span>>);

fn question(query: &Query) -> (&[u8], usize, Flags) {
    (&query.haystack, query.from, query.flags)
}

impl Set<'_> {
    /// What the driver would print for `query`.
    pub fn replies(&self, query: &Query) -> Vec<String> {
        fn shown<T: Debug>(answer: Result<T, Stop>) -> String {
            answer.map_or("gave up".into(), |value| format!("{value:?}"))
        }
        let mut bits = [0; ROOM / 8];
        let survey = |goal, bits: &mut [u8]| {
            self.0.survey::<true>(question(query), goal, [bits, &mut [0; ROOM / 8]])
        };
        let any = survey(Goal::Any, &mut { bits });
        let first = survey(Goal::Lowest, &mut { bits }).and_then(|lowest| match lowest {
            Some((index, at)) => self.captures(index, query, at),
            None => Ok(None),
        });
        let matches = survey(Goal::All, &mut bits).map(|_| {
            Vec::from_iter((0..ROOM).filter(|index| bits[index / 8] >> (index % 8) & 1 != 0))
        });
        let all = self.iterate(query);
        let alone = (0..self.0.rules.len()).filter_map(|index| {
            let found = self.captures(index, query, query.from).transpose()?;
            Some(found.map(|(index, groups)| (index, groups[0].unwrap_or_default())))
        });
        vec![
            shown(any.map(|any| any.is_some())),
            shown(matches),
            shown(first),
            shown(all.clone().map(|all| all.0)),
            shown(all.map(|all| all.1)),
            shown(alone.collect::<Result<Vec<_>, _>>()),
        ]
    }

    fn captures(&self, index: usize, query: &Query, at: usize) -> Result<Option<Captured>, Stop> {
        let mut slots = vec![UNSET; 2 * self.0.groups(index)];
        let found = self.0.search_rule::<true>(index, question(query), at, &mut slots)?;
        let groups = slots.chunks(2).map(|pair| (pair[0] != UNSET).then_some((pair[0], pair[1])));
        Ok(found.then(|| (index, groups.collect())))
    }

    #[expect(clippy::type_complexity, reason = "the items of the two iterators")]
    fn iterate(&self, query: &Query) -> Result<(Vec<(usize, Span)>, Vec<Captured>), Stop> {
        let (mut state, mut next) = (Remembered::<ROOM, { ROOM / 8 }>::NEW, query.clone());
        let (mut spans, mut captures) = (Vec::new(), Vec::new());
        while spans.len() < MATCHES
            && let Some(found) = self.0.leftmost::<true>(question(&next), state.progress())?
        {
            spans.push((found.rule.into(), (found.start, found.end)));
            captures.extend(self.captures(found.rule.into(), &next, found.start)?);
            assert!(next.advance(query.flags, (found.start, found.end)), "the iteration is stuck");
        }
        Ok((spans, captures))
    }
}
