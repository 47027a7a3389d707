//! `\X` from many starts inside one long cluster, without reading it again from each.
//!
//! How a cluster goes on depends only on the position and on a small state. So a reading notes
//! where it ended in each block that it entered, and a later one that enters a block in the same
//! state stops there. In a letter with a thousand accents, the first start reads them all, and each
//! later start about two blocks.

use super::memo::{Allowance, Table};
use super::program::Program;
use crate::engine::protocol::Stop;
use crate::unicode::graphemes::Cluster;

/// A reading is remembered each time that it enters a new block of this many bytes. Larger blocks
/// take less memory, and leave more for each start to read again.
const BLOCK: usize = 32;

/// For each block of the haystack, and each state in which a cluster can enter it, the
/// distance to the cluster's end plus one, or 0 if that is not known.
pub struct Clusters {
    ends: Table,
    /// The position of the first block.
    base: usize,
}

/// [`Clusters::end`], or a stand-in with which a pattern that has no `\X` links none of its tables.
pub type ClusterEnd = fn(
    &mut Clusters,
    (&Program<'_>, &[u8]),
    usize,
    &mut Allowance,
    &mut u64,
) -> Result<Option<usize>, Stop>;

impl Clusters {
    pub fn new(base: usize) -> Self {
        Self { ends: Table::new(32), base }
    }

    /// The end of the cluster that starts at `at`. Each character read is a step.
    pub fn end(
        &mut self,
        text: (&Program<'_>, &[u8]),
        at: usize,
        allowance: &mut Allowance,
        steps: &mut u64,
    ) -> Result<Option<usize>, Stop> {
        let (program, haystack) = text;
        let Some(first) = program.character_at(haystack, at) else { return Ok(None) };
        if (program.is_inside_crlf)(haystack, first.1) {
            return Ok(Some(first.1 + program.unit()));
        }
        // Most clusters are short, and need no table.
        let mut first = Cluster::new(first);
        while first.end < at + BLOCK {
            if !extend(&mut first, text) {
                return Ok(Some(first.end));
            }
        }

        let mut cluster = first;
        let end = loop {
            if !self.next_block(&mut cluster, text, steps) {
                break cluster.end;
            }
            if let Some(rest) = self.cell(cluster, allowance)?.checked_sub(1) {
                break cluster.end + rest as usize;
            }
        };
        let mut again = first;
        while self.next_block(&mut again, text, steps) && again.end < cluster.end {
            let rest = u32::try_from(end - again.end + 1).map_err(|_| Stop::Memory)?;
            *self.cell(again, allowance)? = rest;
        }
        Ok(Some(end))
    }

    /// Reads on into the next block, and says whether the cluster reaches it.
    fn next_block(
        &self,
        cluster: &mut Cluster,
        text: (&Program<'_>, &[u8]),
        steps: &mut u64,
    ) -> bool {
        let block = self.block(*cluster);
        while extend(cluster, text) {
            *steps += 1;
            if self.block(*cluster) != block {
                return true;
            }
        }
        false
    }

    fn block(&self, cluster: Cluster) -> usize {
        cluster.end.wrapping_sub(self.base) / BLOCK
    }

    fn cell<'a>(
        &'a mut self,
        cluster: Cluster,
        allowance: &mut Allowance,
    ) -> Result<&'a mut u32, Stop> {
        self.ends.word(cluster.state().into(), self.block(cluster), allowance)
    }
}

fn extend(cluster: &mut Cluster, (program, haystack): (&Program<'_>, &[u8])) -> bool {
    cluster.extend(&|at| program.character_at(haystack, at), &|at| {
        program.character_before(haystack, at)
    })
}
