//! The choice of kernel.

use crate::kernels::grams::Grams;
use crate::kernels::probes::{Probes, ProbesLine};
use crate::kernels::runs::Run;
use crate::kernels::simd::dispatch;
use crate::kernels::sweep::Hits;
use crate::kernels::teddy::{BANK, Banks, Column, Teddy, TeddyLine};

/// The longest haystack that takes at most two rounds of the kernels for a line.
const LINE: usize = 256;

/// How anchors are found. Bytes beyond the haystack read as zero.
#[derive(Clone, Copy, Debug)]
pub enum Finder<'a> {
    /// Two bytes of one needle.
    Pair(Probes<2>),
    /// Three bytes of one needle.
    Triple(Probes<3>),
    /// Several needles: two columns that sweep, then any that confirm.
    Teddy2(&'a [Column]),
    /// The same, with three that sweep.
    Teddy3(&'a [Column]),
    /// The same, with four that sweep. More than eight columns are banks of eight, each
    /// with needles of its own and with the same offsets.
    Teddy4(&'a [Column]),
    /// A long run of one class.
    Run(Run),
    /// Very many needles.
    Grams(Grams<'a>),
    /// The end of the haystack.
    End,
}

/// Defines the entry of a kernel. It is not generic, so only this crate compiles it.
macro_rules! entries {
    ($($name:ident($data:ident: $type:ty) => $kernel:expr;)*) => {$(
        #[inline(never)]
        fn $name($data: $type, haystack: &[u8], from: usize) -> Hits {
            dispatch($kernel, haystack, from)
        }
    )*};
}

entries! {
    pair(probes: &Probes<2>) => probes;
    triple(probes: &Probes<3>) => probes;
    pair_line(probes: &Probes<2>) => ProbesLine(probes);
    triple_line(probes: &Probes<3>) => ProbesLine(probes);
    teddy2(columns: &[Column]) => Teddy::<2>(columns);
    teddy3(columns: &[Column]) => Teddy::<3>(columns);
    teddy4(columns: &[Column]) => Teddy::<4>(columns);
    line2(columns: &[Column]) => TeddyLine::<2, _>(columns, teddy2);
    line3(columns: &[Column]) => TeddyLine::<3, _>(columns, teddy3);
    line4(columns: &[Column]) => TeddyLine::<4, _>(columns, teddy4);
    banks(columns: &[Column]) => Banks(columns.as_chunks().0);
    long_run(run: &Run) => run;
}

impl Finder<'_> {
    /// The first anchors from `from` on. A pattern's finder is a constant, so this folds to a call.
    #[inline]
    pub(crate) fn find(&self, haystack: &[u8], from: usize) -> Hits {
        let is_line = cfg!(target_arch = "x86_64") && haystack.len() <= LINE;
        match self {
            Self::Pair(probes) if is_line => pair_line(probes, haystack, from),
            Self::Triple(probes) if is_line => triple_line(probes, haystack, from),
            Self::Pair(probes) => pair(probes, haystack, from),
            Self::Triple(probes) => triple(probes, haystack, from),
            Self::Teddy4(columns) if columns.len() > BANK => banks(columns, haystack, from),
            Self::Teddy2(columns) if is_line => line2(columns, haystack, from),
            Self::Teddy3(columns) if is_line => line3(columns, haystack, from),
            Self::Teddy4(columns) if is_line => line4(columns, haystack, from),
            Self::Teddy2(columns) => teddy2(columns, haystack, from),
            Self::Teddy3(columns) => teddy3(columns, haystack, from),
            Self::Teddy4(columns) => teddy4(columns, haystack, from),
            Self::Run(run) => long_run(run, haystack, from),
            Self::Grams(grams) => grams.find(haystack, from),
            Self::End => Hits { base: haystack.len(), bits: (from <= haystack.len()).into() },
        }
    }
}
