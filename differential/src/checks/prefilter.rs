//! The prefilter never skips the start of a match.

use ctpcre::__private as runtime;
use ctpcre_compiler::hir::Hir;
use ctpcre_compiler::prefilter::{self, Finder, Prefilter};
use ctpcre_compiler::sets::ByteSet;

use super::rewrite::simplified;
use super::verdict::{Judge, Verdict};
use crate::pattern::Pattern;
use crate::reference::{self, STEPS};

pub fn prepare<'a>(_: &'a Pattern, hir: &'a Hir) -> Result<Judge<'a>, Verdict> {
    let loaded: Vec<_> =
        prefilter::choose_each(&simplified(hir)).into_iter().map(Loaded::new).collect();
    if loaded.is_empty() {
        return Err(Verdict::NOT_USED);
    }
    Ok(Box::new(move |query, _| {
        let found = reference::search_with_start(hir, query, STEPS).unwrap_or_default();
        let start = found.as_ref().map_or(query.haystack.len(), |found| found.0);
        let (mut starts, mut at) = (vec![runtime::Starts::NEW; loaded.len()], query.from);
        let views: Vec<_> = loaded.iter().map(Loaded::view).collect();
        let offered = loop {
            match runtime::next_start(&views, &mut starts, &query.haystack, at) {
                Some(offered) if (at..start).contains(&offered) => at = offered + 1,
                other => break other,
            }
        };
        if offered == Some(start) || offered.is_none() && found.is_none() {
            return Verdict::Agrees;
        }
        let sources: Vec<_> = loaded.iter().map(|loaded| loaded.source.to_string()).collect();
        Verdict::Differs(format!("from {at} offers {offered:?}, not {start}: {sources:?}"))
    }))
}

/// A prefilter's tables in the runtime's types, as generated code would spell them.
pub struct Loaded {
    source: Prefilter,
    finder: LoadedFinder,
    required: Option<LoadedFinder>,
    stretches: Vec<runtime::Stretch>,
}

impl Loaded {
    pub fn new(source: Prefilter) -> Self {
        let stretches = source.stretches.iter().map(|stretch| {
            let longest = stretch.longest.unwrap_or(runtime::Stretch::UNBOUNDED);
            runtime::Stretch::new(byte_set(!stretch.bytes), longest).of_units(source.unit as u8)
        });
        Self {
            finder: LoadedFinder::new(source.finder.clone()),
            required: source.required.clone().map(LoadedFinder::new),
            stretches: stretches.collect(),
            source,
        }
    }

    pub fn view(&self) -> runtime::Prefilter<'_> {
        runtime::Prefilter {
            finder: self.finder.view(),
            required: self.required.as_ref().map(LoadedFinder::view),
            distance: self.source.distance as usize,
            stretches: &self.stretches,
            behind: self.source.behind as usize,
            starts_at_zero: self.source.starts_at_zero,
        }
    }
}

/// The same for a finder.
pub struct LoadedFinder {
    source: Finder,
    columns: Vec<runtime::Column>,
}

impl LoadedFinder {
    pub fn new(source: Finder) -> Self {
        let column = |&prefilter::Column { offset, may_overhang, table }| runtime::Column {
            offset,
            may_overhang,
            table,
        };
        let columns = match &source {
            Finder::Teddy { columns, .. } => columns.iter().map(column).collect(),
            _ => Vec::new(),
        };
        Self { source, columns }
    }

    pub fn view(&self) -> runtime::Finder<'_> {
        let probe = |&prefilter::Probe { offset, ignored, value }| runtime::Probe {
            offset,
            ignored,
            value,
        };
        match &self.source {
            Finder::Pair(probes) => {
                runtime::Finder::Pair(runtime::Probes::new(probes.each_ref().map(probe)))
            }
            Finder::Triple(probes) => {
                runtime::Finder::Triple(runtime::Probes::new(probes.each_ref().map(probe)))
            }
            Finder::Teddy { sweeping: 2, .. } => runtime::Finder::Teddy2(&self.columns),
            Finder::Teddy { sweeping: 3, .. } => runtime::Finder::Teddy3(&self.columns),
            Finder::Teddy { .. } => runtime::Finder::Teddy4(&self.columns),
            Finder::Run(run) => {
                let bytes = byte_set(run.bytes);
                runtime::Finder::Run(runtime::Run::new(bytes, run.length, run.wide_length))
            }
            Finder::Grams(grams) => runtime::Finder::Grams(runtime::Grams {
                filter: &grams.filter,
                needle_lengths: grams.needle_lengths,
                gram_length: grams.gram_length,
            }),
            Finder::End => runtime::Finder::End,
        }
    }
}

fn byte_set(bytes: ByteSet) -> runtime::ByteSet {
    runtime::ByteSet(bytes.nibble_table())
}
