//! Folds into the states what a path knows about the text it has not consumed.
//!
//! PCRE takes one empty iteration of a loop and then leaves it, so the way on from a loop's end
//! depends on the way there. Each state is copied for each number of enclosing loops whose
//! iteration is so far empty. Those are always the innermost ones, so a count is enough, and
//! the result has no cycle that consumes nothing. Whether a `\K` has just been passed, which
//! decides whether a match is empty, is folded in likewise.
//!
//! In `(?:a|)*b`, the end of the body is reached after `a` with a count of 0, and leads back to the
//! loop's head. Through the empty branch it is reached with a count of 1, and leads on to `b`.

use super::nfa::{FAIL, KEEP_SLOT, MAX_STATES, Nfa, Op, State, StateId};

/// What has happened since the last character was consumed.
#[derive(Clone, Copy, Default, PartialEq)]
struct History {
    empty_loops: u32,
    kept: bool,
}

/// A state of the result.
#[derive(Clone, Copy)]
struct Variant {
    original: StateId,
    history: History,
    /// The variant of the same original that was made before this one, or else `FAIL`.
    sibling: StateId,
}

struct Product<'a> {
    originals: &'a [State],
    /// For each original, its last variant, or else `FAIL`.
    latest: Vec<StateId>,
    variants: Vec<Variant>,
}

/// Rewrites `nfa` without `Enter` and `Leave`. It gives up once past [`MAX_STATES`].
pub fn expand(nfa: &mut Nfa) {
    let fail = Variant { original: FAIL, history: History::default(), sibling: FAIL };
    let latest = vec![FAIL; nfa.states.len()];
    let mut product = Product { originals: &nfa.states, latest, variants: vec![fail] };
    nfa.start = product.variant(nfa.start, History::default());
    let mut states = Vec::with_capacity(nfa.states.len());
    while states.len() < product.variants.len() && states.len() <= MAX_STATES {
        states.push(product.state(product.variants[states.len()]));
    }
    nfa.states = states;
}

impl Product<'_> {
    fn state(&mut self, Variant { original, mut history, .. }: Variant) -> State {
        let mut state = self.originals[original as usize];
        debug_assert!(!matches!(state.op, Op::Enter | Op::Leave), "`variant` passes over these");
        match state.op {
            Op::Match => state.arg = history.kept.into(),
            Op::Save if state.arg == KEEP_SLOT => history.kept = true,
            Op::Assert => state.arg = self.variant(state.arg, History::default()),
            op if op.branches() => state.arg = self.variant(state.arg, history),
            _ => {}
        }
        state.next = self.variant(state.next, history);
        state
    }

    /// The state that stands for `original` when it is reached with `history`.
    fn variant(&mut self, mut original: StateId, mut history: History) -> StateId {
        loop {
            let State { op, arg, next, .. } = self.originals[original as usize];
            match op {
                Op::Fail => return FAIL,
                Op::Enter => (original, history.empty_loops) = (next, history.empty_loops + 1),
                Op::Leave if history.empty_loops == 0 => original = arg,
                Op::Leave => (original, history.empty_loops) = (next, history.empty_loops - 1),
                _ if op.consumes() => return self.intern(original, History::default()),
                _ => return self.intern(original, history),
            }
        }
    }

    fn intern(&mut self, original: StateId, history: History) -> StateId {
        let sibling = self.latest[original as usize];
        let mut id = sibling;
        while id != FAIL {
            let variant = &self.variants[id as usize];
            if variant.history == history {
                return id;
            }
            id = variant.sibling;
        }
        id = self.variants.len() as StateId;
        self.variants.push(Variant { original, history, sibling });
        self.latest[original as usize] = id;
        id
    }
}
