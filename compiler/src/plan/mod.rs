//! The one place that chooses how a pattern is searched for, and can say why.
//!
//! A [`Plan`] is a value: what finds the starts, what finds the span, what fills the groups, and
//! what takes over when that goes badly. Later stages only spell it.

mod choose;
mod describe;
mod layout;
mod limits;
mod proof;
mod starts;

pub use choose::choose;
pub use layout::Layout;

use crate::automata::{Dfa, Fallback, Tokenizer};
use crate::flow::{Bound, Flow, Strategy};
use crate::hir::Settings;
use crate::prefilter::{Finder, Prefilter};

/// Everything that is generated for one pattern.
#[derive(Debug)]
pub struct Plan {
    /// What holds for the search as a whole.
    pub settings: Settings,
    /// The search when no callback is given.
    pub search: Search,
    /// The search that calls back, if the pattern has callouts or tracks its marks.
    pub with_callouts: Option<Search>,
    /// What finds the candidates for a start. A start is one that any of them offers.
    pub prefilters: Vec<Prefilter>,
    /// What every match holds, in order. A search that has taken many steps looks for them.
    pub required: Vec<Finder>,
    /// What tries each start in place of the pattern's own code.
    pub dfa: Option<Dfa>,
    /// What finds an iteration's spans ahead of the code, where they are many and short.
    pub tokenizer: Option<Tokenizer>,
    /// What takes over when the pattern's own code has used its share.
    pub fallback: Option<Fallback>,
    /// Whether the search consults its groups.
    pub reads_groups: bool,
    /// What is proven of [`search`](Self::search).
    pub guarantees: Guarantees,
}

/// One generated function.
#[derive(Debug)]
pub struct Search {
    /// Its shape.
    pub strategy: Strategy,
    /// Its code, or `None` if the fallback does all the work.
    pub flow: Option<Flow>,
    /// How that code is laid out for rustc.
    pub layout: Layout,
    /// What is proven of that code's work in one search, with no help.
    pub bound: Option<Bound>,
    /// The same for a whole iteration.
    pub iteration_bound: Option<Bound>,
    /// The steps that it may take, if it counts them.
    pub budget: Option<Budget>,
    /// The room for its stack.
    pub stack: StackRoom,
    /// The builds in which running out of either leads to the fallback, and not to an error.
    pub recovery: Option<Builds>,
}

/// Some of the builds of a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Builds {
    /// Those with `alloc`.
    WithHeap,
    /// All but those for a bare-metal target without `alloc`, where flash counts for more.
    UnlessTight,
    /// All.
    All,
}

/// How many steps a search may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    /// In a build where the fallback can take over.
    pub with_fallback: Allowance,
    /// In any other.
    pub alone: Allowance,
    /// The user's limit. It lowers a share, and replaces any other allowance.
    pub limit: Option<u64>,
}

/// The runtime's budgets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Allowance {
    /// No count is kept.
    Unlimited,
    /// A share of about what the lazy DFA would take.
    BeforeDfa,
    /// A share of about what a slower engine would take.
    BeforeNfa,
    /// Enough for honest work on any haystack.
    Generous,
}

/// Where a search may keep its stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StackRoom {
    /// The bytes on the call stack, if not the target's default.
    pub bytes: Option<u32>,
    /// What happens when those are full.
    pub overflow: Overflow,
    /// The KiB that may spill to the heap.
    pub heap_kib: u32,
    /// What the pattern's depth limit comes to, in words.
    pub most_words: Option<u32>,
}

/// What a full stack does with another frame, as the runtime's `Overflow`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overflow {
    /// It refuses it.
    Refuse,
    /// It puts it on the heap.
    Spill,
    /// It forgets old frames, which a long text that matches never goes back to.
    Forget,
}

/// What is proven, whatever the haystack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guarantees {
    /// The builds in which one search takes linear time.
    pub linear: Option<Builds>,
    /// Those in which a whole iteration does.
    pub linear_iteration: Option<Builds>,
    /// Whether only the step budget keeps it linear, although `linear` accepts it.
    pub presumed: bool,
    /// Whether it needs a fixed amount of memory, and no heap, to give an answer.
    pub heapless: bool,
}
