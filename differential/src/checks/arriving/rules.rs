//! Patterns as a stream sees them, with each watcher that a target can have.

use std::cell::Cell;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::marker::PhantomData;

use ctpcre::__private::partial::{self as runtime, Source, Watcher};
use ctpcre::__private::{Bytes, Flags, Form, Outcome, Stop, UNSET, Utf8, Utf16, Utf32};
use ctpcre_compiler::hir::{Encoding, Hir};
use ctpcre_compiler::partial::{self as compiler, Outline};

use crate::checks::forms::{Ebcdic037, Windows1253};
use crate::checks::verdict::Verdict;
use crate::reference::{self, STEPS};
use crate::search::{Answer, Query};

/// The sizes of the watchers that are built here.
const THREADS: usize = 160;
const THREAD_STEPS: usize = 640;
const REGISTERS: usize = 48;

/// One pattern or a set, as a stream sees it.
pub struct Rules<'a, W> {
    pub hirs: &'a [&'a Hir],
    pub outline: runtime::Outline<'a>,
    has_given_up: Cell<bool>,
    watcher: PhantomData<W>,
}

/// A seed that a failing case keeps when it is run again.
pub fn hash(bytes: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    bytes.hash(&mut hasher);
    hasher.finish()
}

/// The leftmost match of any of `hirs`, with the slots of the search protocol and then its index.
pub fn leftmost(hirs: &[&Hir], query: &Query) -> Result<Option<Vec<usize>>, Stop> {
    let mut best: Option<Vec<usize>> = None;
    for (index, hir) in hirs.iter().enumerate() {
        let answer: Answer = reference::search(hir, query, STEPS);
        let Some(found) = answer.or(Err(Stop::Steps))? else { continue };
        let spans = found.groups.iter().flat_map(|span| span.map_or([UNSET; 2], Into::into));
        let mark = hir.marks.iter().position(|mark| Some(mark) == found.mark.as_ref());
        let mark = (!hir.marks.is_empty()).then_some(mark.unwrap_or(UNSET));
        if best.as_ref().is_none_or(|best| found.span().0 < best[0]) {
            best = Some(spans.chain(mark).chain([index]).collect());
        }
    }
    Ok(best)
}

impl<W: Watcher> Source for Rules<'_, W> {
    type Watcher = W;
    type State = ();
    type Record = Vec<usize>;

    fn outline(&self) -> &runtime::Outline<'_> {
        &self.outline
    }

    fn state(&self) {}

    fn record(&self) -> Vec<usize> {
        [vec![UNSET; self.hirs[0].slot_count()], vec![0]].concat()
    }

    fn slots(record: &mut Vec<usize>) -> &mut [usize] {
        record.split_last_mut().map_or(&mut [], |parts| parts.1)
    }

    fn search(
        &self,
        question: (&[u8], usize, Flags),
        record: &mut Vec<usize>,
        (): &mut (),
    ) -> Outcome {
        let query = Query { haystack: question.0.to_vec(), from: question.1, flags: question.2 };
        let found = leftmost(self.hirs, &query).inspect_err(|_| self.has_given_up.set(true))?;
        Ok(found.map(|found| *record = found).is_some())
    }
}

/// Something to do with a watcher of any type.
pub trait Trial {
    fn run<W: Watcher>(&self, rules: &Rules<'_, W>) -> Verdict;
}

/// Runs `trial` with each watcher that a target can have for `outline`.
pub fn with_watchers(hirs: &[&Hir], outline: &Outline, trial: &impl Trial) -> Verdict {
    match outline.encoding {
        Encoding::Bytes => in_form::<Bytes>(hirs, outline, trial),
        Encoding::Utf8 | Encoding::LossyUtf8 => in_form::<Utf8>(hirs, outline, trial),
        Encoding::Utf16(_) => in_form::<Utf16>(hirs, outline, trial),
        Encoding::Utf32(_) => in_form::<Utf32>(hirs, outline, trial),
        Encoding::Page(page) => match page.name() {
            "ebcdic_037" => in_form::<Ebcdic037>(hirs, outline, trial),
            "windows_1253" => in_form::<Windows1253>(hirs, outline, trial),
            _ => Verdict::NOT_USED,
        },
    }
}

fn in_form<F: Form>(hirs: &[&Hir], outline: &Outline, trial: &impl Trial) -> Verdict {
    match outline.watcher {
        compiler::Watcher::Backtracker { registers: ..=REGISTERS, .. } => {
            run::<runtime::Backtracker<F, REGISTERS, true>>(hirs, outline, trial)
        }
        compiler::Watcher::Threads { threads: ..=THREADS, steps: ..=THREAD_STEPS } => {
            match run::<runtime::Threads<F, THREADS, THREAD_STEPS>>(hirs, outline, trial) {
                Verdict::Agrees if !outline.table.is_empty() => {
                    match run::<runtime::Table<F>>(hirs, outline, trial) {
                        Verdict::Differs(how) => Verdict::Differs(format!("with a table, {how}")),
                        verdict => verdict,
                    }
                }
                verdict => verdict,
            }
        }
        _ => Verdict::Excused("too large for the watchers built here"),
    }
}

fn run<W: Watcher>(hirs: &[&Hir], outline: &Outline, trial: &impl Trial) -> Verdict {
    let Outline { traits, history, code, sets, idle, sketch, table, .. } = outline;
    let (traits, history) = (runtime::Traits(*traits), *history as usize);
    let outline = runtime::Outline { traits, history, code, sets, idle, sketch, table };
    let rules = Rules::<W> { hirs, outline, has_given_up: false.into(), watcher: PhantomData };
    let verdict = trial.run(&rules);
    if rules.has_given_up.get() { Verdict::GAVE_UP } else { verdict }
}
