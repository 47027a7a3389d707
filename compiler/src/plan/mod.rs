//! The one place that chooses how a pattern is searched for, and can say why.

mod choose;
mod describe;
mod limits;
mod proof;
mod starts;

pub use choose::choose;

use crate::automata::{Dfa, Fallback};
use crate::flow::{Flow, Strategy};
use crate::hir::Settings;
use crate::prefilter::Prefilter;

/// Everything that is generated for one pattern.
#[derive(Debug)]
pub struct Plan {
    /// What holds for the search as a whole.
    pub settings: Settings,
    /// The search when no callback is given.
    pub search: Search,
    /// The search that calls back, if the pattern has callouts.
    pub with_callouts: Option<Search>,
    /// What finds the candidates for a start.
    pub prefilter: Option<Prefilter>,
    /// What tries each start in place of the pattern's own code.
    pub dfa: Option<Dfa>,
    /// What takes over when the pattern's own code has used its share.
    pub fallback: Option<Fallback>,
    /// Whether the search consults its groups.
    pub reads_groups: bool,
    /// What is proven of [`search`](Self::search).
    pub guarantees: Guarantees,
    engine_reason: EngineReason,
}

/// One generated function.
#[derive(Debug)]
pub struct Search {
    /// Its shape.
    pub strategy: Strategy,
    /// Its code, or `None` if the fallback does all the work.
    pub flow: Option<Flow>,
    /// Whether it is so large that its tests are called, and not inlined.
    pub compact: bool,
    /// Whether its locals are so many that they are one array, which the optimiser leaves alone.
    pub locals_in_memory: bool,
    /// The steps that it may take, if it counts them.
    pub budget: Option<Budget>,
    /// The room for its stack.
    pub stack: StackRoom,
    /// When running out of either leads to the fallback, and not to an error.
    pub recovery: Option<Recovery>,
}

/// The builds in which the fallback can take a search over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recovery {
    /// All.
    Always,
    /// All but those for a bare-metal target without `alloc`, where flash counts for more.
    UnlessTight,
    /// Those with `alloc`.
    WithHeap,
}

/// How many steps a search may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Budget {
    /// A few for each byte, and at most the user's limit. Then the fallback takes over. In a
    /// build where it cannot, the budget is the user's limit or else generous.
    Share(Option<u64>),
    /// Enough for honest work on any haystack.
    Generous,
    /// The user's limit.
    Exactly(u64),
}

/// Where a search may keep its stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StackRoom {
    /// The bytes on the call stack, if not the target's default.
    pub bytes: Option<u32>,
    /// The KiB that may spill to the heap.
    pub heap_kib: u32,
    /// What the pattern's depth limit comes to, in words.
    pub most_words: Option<u32>,
}

/// What is proven of one search, whatever the haystack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guarantees {
    /// Whether it takes linear time.
    pub linear: Proven,
    /// Whether it needs a fixed amount of memory, and no heap, to give an answer.
    pub heapless: bool,
}

/// When a guarantee holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proven {
    /// With any features.
    Always,
    /// Except on a bare-metal target without `alloc`, unless `linear` is set.
    UnlessTight,
    /// With the `alloc` feature.
    WithHeap,
    /// Not at all.
    No,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum EngineReason {
    /// Its code would be large.
    Large,
    /// Its code would backtrack a lot on ordinary text.
    Ambiguous,
    /// Its code would be too large to build.
    Huge,
}
