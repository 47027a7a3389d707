//! The engines that run an automaton held as data.

use ctpcre::__private::{self as runtime, Cell, Flags, Kept, Outcome, Program, SafetyNet};
use ctpcre_compiler::automata::{Dfa, Engine, Fallback};
use ctpcre_compiler::hir::{Encoding, Hir};

use super::forms;
use super::rewrite::simplified;
use super::verdict::{Judge, Verdict};
use crate::pattern::Pattern;
use crate::reference::{self, STEPS};
use crate::search::Query;

const DFA_WORK: usize = 20_000;

/// The Pike VM alone, as on bare metal.
pub fn prepare_pike<'a>(pattern: &'a Pattern, hir: &'a Hir) -> Result<Judge<'a>, Verdict> {
    let mut fallback =
        fallback(pattern, hir).filter(Fallback::is_regular).ok_or(Verdict::NOT_USED)?;
    fallback.alphabet = None;
    Ok(judge(hir, fallback))
}

pub fn prepare_lazy<'a>(pattern: &'a Pattern, hir: &'a Hir) -> Result<Judge<'a>, Verdict> {
    Ok(judge(hir, fallback(pattern, hir).filter(Fallback::is_regular).ok_or(Verdict::NOT_USED)?))
}

pub fn prepare_memoising<'a>(pattern: &'a Pattern, hir: &'a Hir) -> Result<Judge<'a>, Verdict> {
    Ok(judge(hir, fallback(pattern, hir).filter(|it| !it.is_regular()).ok_or(Verdict::NOT_USED)?))
}

pub fn prepare_backward<'a>(pattern: &'a Pattern, hir: &'a Hir) -> Result<Judge<'a>, Verdict> {
    let fallback = Fallback::backward(&simplified(hir), &pattern.compiler_options());
    let judge = judge(hir, fallback.ok_or(Verdict::NOT_USED)?);
    // It reads all the text for each slot of each match.
    let is_quick = |query: &Query| query.haystack.len() <= 24;
    Ok(Box::new(
        move |query, expected| {
            if is_quick(query) { judge(query, expected) } else { Verdict::GAVE_UP }
        },
    ))
}

fn fallback(pattern: &Pattern, hir: &Hir) -> Option<Fallback> {
    Fallback::new(&simplified(hir), &pattern.compiler_options()).ok()
}

fn judge(hir: &Hir, fallback: Fallback) -> Judge<'_> {
    Box::new(move |query, expected| {
        let (loaded, engine) = load(&fallback, hir.settings.encoding, &[], query.haystack.len());
        Verdict::of_protocol(hir, query, expected, &|| SafetyNet::NEW, &|query, slots, net| {
            let query =
                &mut runtime::Query::new(&query.haystack, query.from, query.from, query.flags);
            loaded.search(engine, query, slots, net, &mut [])
        })
    })
}

/// `fallback` as generated code would spell it. `variety` chooses the Pike VM's memory: with
/// little, it finds the groups in several passes.
pub fn load<'a>(
    fallback: &'a Fallback,
    encoding: Encoding,
    prefilters: &'a [runtime::Prefilter<'a>],
    variety: usize,
) -> (runtime::Fallback<'a>, runtime::Engine) {
    let engine: runtime::Engine = match fallback.engine {
        Engine::Pike { cell: 2, .. } => {
            [pike::<u16, 1>, pike::<u16, 3>, pike::<u16, 16>][variety % 3]
        }
        Engine::Pike { .. } => pike::<u32, 2>,
        Engine::Backward => |program, query, slots, _| {
            runtime::backward_in(
                program,
                query,
                slots,
                &mut vec![(7, 7); runtime::backward_fates(program)],
            )
        },
        Engine::OnHeap(_, reason) if reason.is_size() => runtime::PIKE_ON_HEAP,
        Engine::OnHeap(..) => runtime::BACKTRACKER,
    };
    let alphabet =
        fallback.alphabet.as_ref().map(|it| (&it.classes[..], &it.sides[..], it.pairs_crlf));
    (
        forms::encoded(runtime::Fallback::new(&fallback.program, alphabet, prefilters), encoding),
        engine,
    )
}

fn pike<C: Cell, const WIDTH: usize>(
    program: &Program<'_>,
    query: &mut runtime::Query<'_>,
    slots: &mut [usize],
    _: &mut Kept,
) -> Outcome {
    runtime::pike_in(
        program,
        query,
        slots,
        &mut vec![C::wrap(7); runtime::pike_cells::<C>(program, WIDTH)],
    )
}

/// The DFA tries one start, and knows of no flag that refuses a match.
pub fn prepare_dfa<'a>(_: &'a Pattern, hir: &'a Hir) -> Result<Judge<'a>, Verdict> {
    let mut hir = simplified(hir);
    (hir.settings.not_empty, hir.settings.not_empty_at_start) = (false, false);
    let dfa = Dfa::new(&hir, DFA_WORK).ok_or(Verdict::NOT_USED)?;
    Ok(Box::new(move |query, expected| {
        let from = expected.as_ref().map_or(query.from, |found| found.span().0);
        let flags = Flags(query.flags.0 & Flags::NOT_BOL.with(Flags::NOT_EOL).0);
        let query = Query { from, flags: flags.with(Flags::ANCHORED), ..query.clone() };
        let Ok(found) = reference::search(&hir, &query, STEPS) else { return Verdict::GAVE_UP };
        let attempt =
            |flags| forms::attempt(&dfa, hir.settings.encoding, &query.haystack, from, flags);
        Verdict::of(
            &(attempt(flags), attempt(flags.with(Flags::EARLIEST)).is_some()),
            &(found.as_ref().map(|found| found.span().1), found.is_some()),
        )
    }))
}
