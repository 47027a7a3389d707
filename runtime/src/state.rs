//! What one search of a haystack leaves for the next.
//!
//! An iterator makes many searches of one haystack, each from where the last match ended. If
//! each began knowing nothing, it could read again all that the last one had read. So the
//! caller owns a state, and lends it to each search in turn.

use core::panic::{RefUnwindSafe, UnwindSafe};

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

/// A state with room for any pattern's.
pub type AnyState = Carried<1>;

/// The state of a pattern that keeps none.
pub type NoState = Carried<0>;

/// A state with as many of each part as its pattern uses.
#[derive(Clone, Debug)]
pub struct Carried<const FILTERS: usize> {
    /// How far each prefilter has got.
    pub starts: [Starts; FILTERS],
}

impl<const FILTERS: usize> SearchState for Carried<FILTERS> {
    const NEW: Self = Self { starts: [Starts::new(); FILTERS] };

    #[inline]
    fn swap(&mut self, any: &mut AnyState) {
        swap_first(&mut self.starts, &mut any.starts);
    }
}

#[inline]
fn swap_first<T>(few: &mut [T], many: &mut [T]) {
    few.iter_mut().zip(many).for_each(|(a, b)| core::mem::swap(a, b));
}
