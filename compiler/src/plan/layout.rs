//! How a search's code is laid out, so that it both builds and runs quickly.

use crate::flow::{Action, Flow, Test};
use crate::ordered::Map;
use crate::sets::ByteSet;

/// A search of at most this many blocks is offered for inlining into its callers.
const SMALL: usize = 40;
/// An inlined scan is as much work for the optimiser as this many blocks.
const BLOCKS_PER_SCAN: usize = 16;
/// Beyond either of these, a release build of one pattern takes several seconds.
const MOST_INLINED_BLOCKS: usize = 1400;
const MOST_INLINED_STATEMENTS: usize = 3000;
/// Tracking more locals than this through a large function takes the optimiser too long.
const MOST_TRACKED_LOCALS: u32 = 100;
/// The places that must scan one set for the ends of its runs to be worth remembering.
const OFTEN: usize = 3;

/// The choices that change a search's code and not its graph.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// Whether it is left for callers to call, and not offered for inlining.
    pub is_called: bool,
    /// Whether it is so large that its tests are called, and not inlined.
    pub compact: bool,
    /// Whether its locals are so many that they are one array, which the optimiser leaves alone.
    pub locals_in_memory: bool,
    /// The sets whose runs' ends are remembered, a block of the haystack at a time.
    pub often_scanned: Vec<ByteSet>,
}

impl Layout {
    pub(super) fn of(flow: &Flow) -> Self {
        let is_scan =
            |action: &&Action| matches!(action, Action::ScanBytes(..) | Action::ScanChars(..));
        let compact = flow.blocks.len() + BLOCKS_PER_SCAN * flow.actions().filter(is_scan).count()
            > MOST_INLINED_BLOCKS
            || flow.size() > MOST_INLINED_STATEMENTS;
        Self {
            is_called: flow.blocks.len() > SMALL,
            compact,
            locals_in_memory: flow.locals > MOST_TRACKED_LOCALS,
            often_scanned: if compact || flow.cuts_haystack() {
                Vec::new()
            } else {
                often_scanned(flow)
            },
        }
    }
}

fn often_scanned(flow: &Flow) -> Vec<ByteSet> {
    let mut sites = Map::<ByteSet, usize>::default();
    for action in flow.actions() {
        if let Action::ScanBytes(set, None) = action {
            *sites.get_or(set, &mut || 0) += 1;
        }
    }
    // After giving back, a second loop over a set such as `.` scans the same text again.
    let gives_back = flow.tests().any(|test| matches!(test, Test::GiveBack { .. }));
    // A loop that needs a stack comes back to its one scan.
    let only_scan = flow.stacked.is_some() && sites.len() == 1;
    let least = |set: ByteSet| match () {
        () if only_scan => 1,
        () if gives_back && (!set).len() <= 2 => 2,
        () => OFTEN,
    };
    sites.iter().filter(|&&(set, count)| count >= least(set)).map(|site| site.0).collect()
}
