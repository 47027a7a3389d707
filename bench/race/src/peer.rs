//! What every other engine offers to a race.

/// An engine, for one pattern.
pub trait Peer<U = u8> {
    fn is_match(&mut self, text: &[U]) -> bool;

    /// Calls `visit` with the span of each match.
    fn matches(&mut self, text: &[U], visit: impl FnMut(usize, usize));

    /// Calls `visit` with the span of each group that is set in each match.
    fn groups(&mut self, _text: &[U], _visit: impl FnMut(usize, usize)) {
        unreachable!("a peer without groups enters no row that needs them")
    }
}
