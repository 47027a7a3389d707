//! The engines behind a set's programs.
//!
//! They stay bytes until one is needed: rustc would take minutes to evaluate thousands of them as
//! constants, and then give up.

use ctpcre_formats::set::records::{self, Record};

use crate::automata::generated::{Engine, Fallback};

/// The fallbacks of a set.
#[derive(Debug)]
pub struct Fallbacks<'a> {
    /// A record for each.
    pub records: &'a [Record],
    /// Their automata.
    pub programs: &'a [u8],
    /// The alphabets of their lazy DFAs, from [`alphabets`](Self::alphabets).
    pub alphabets: &'a [u8],
    /// The engines that they name.
    pub engines: &'a [Engine],
    /// Tells one of the set's code page, if it has one.
    pub encoded: fn(Fallback<'_>) -> Fallback<'_>,
}

impl<'a> Fallbacks<'a> {
    /// Bare metal has no lazy DFA, and drops the alphabets.
    pub const fn alphabets(table: &'a [u8]) -> &'a [u8] {
        if cfg!(target_os = "none") { &[] } else { table }
    }

    #[inline]
    pub(super) fn get(&self, number: u16) -> Option<(Fallback<'a>, Engine)> {
        let record = records::Fallback(self.records.get(usize::from(number))?);
        let part = |table: &'a [u8], start: u32, end: u32| {
            table.get(start as usize..end as usize).filter(|part| !part.is_empty())
        };
        let alphabet = part(self.alphabets, record.classes(), record.sides())
            .zip(part(self.alphabets, record.sides(), record.sides_end()))
            .map(|(classes, sides)| (classes, sides, record.pairs_crlf() != 0));
        let program = part(self.programs, record.program(), record.program_end())?;
        let engine = self.engines.get(usize::from(record.engine()))?;
        Some(((self.encoded)(Fallback::new(program, alphabet, &[])), *engine))
    }
}
