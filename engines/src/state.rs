//! What one search of a haystack leaves for the next.
//!
//! An iterator makes many searches of one haystack, each from where the last match ended. If
//! each began knowing nothing, it could read again all that the last one had read. So the
//! caller owns a state, and lends it to each search in turn.

use core::panic::{RefUnwindSafe, UnwindSafe};

use crate::automata::generated::{SafetyNet, Tokens};
use crate::prefilter::generated::Starts;

/// The state of one pattern's searches.
///
/// A state serves one haystack, one kind of slots and one set of flags, of which only
/// `NOT_EMPTY_AT_START` may change. Each search begins at or after the end of the last match.
/// A new state is right at any time, and costs only what the old one had learnt.
pub trait SearchState: Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {
    /// The state before the first search.
    const NEW: Self;

    /// Trades contents with the state of a pattern whose type is erased.
    fn swap(&mut self, any: &mut AnyState);
}

/// A state with room for any pattern's. Bare metal keeps nothing, to spare its RAM.
#[cfg(not(target_os = "none"))]
pub type AnyState = Carried<3, 1, 1, 1>;
/// A state with room for any pattern's. Bare metal keeps nothing, to spare its RAM.
#[cfg(target_os = "none")]
pub type AnyState = Carried<0, 0, { cfg!(feature = "alloc") as usize }>;

/// The state of a pattern that keeps none.
pub type NoState = Carried<0, 0, 0>;

/// A state with as many of each part as its pattern uses.
#[derive(Clone, Debug)]
pub struct Carried<
    const FILTERS: usize,
    const WORDS: usize,
    const NETS: usize,
    const TOKENS: usize = 0,
> {
    /// How far each prefilter has got.
    pub starts: [Starts; FILTERS],
    /// Positions that generated code has learnt something about. They are 0 at first.
    pub kept: [usize; WORDS],
    /// The count of work, and what the fallback has learnt.
    pub net: [SafetyNet; NETS],
    /// The matches that have been found ahead.
    pub tokens: [Tokens; TOKENS],
}

impl<const FILTERS: usize, const WORDS: usize, const NETS: usize, const TOKENS: usize> SearchState
    for Carried<FILTERS, WORDS, NETS, TOKENS>
{
    const NEW: Self = Self {
        starts: [Starts::NEW; FILTERS],
        kept: [0; WORDS],
        net: [SafetyNet::NEW; NETS],
        tokens: [Tokens::NEW; TOKENS],
    };

    #[inline]
    fn swap(&mut self, any: &mut AnyState) {
        swap_first(&mut self.starts, &mut any.starts);
        swap_first(&mut self.kept, &mut any.kept);
        swap_first(&mut self.net, &mut any.net);
        swap_first(&mut self.tokens, &mut any.tokens);
    }
}

#[inline]
fn swap_first<T>(few: &mut [T], many: &mut [T]) {
    debug_assert!(few.len() <= many.len() || cfg!(target_os = "none"));
    few.iter_mut().zip(many).for_each(|(a, b)| core::mem::swap(a, b));
}
