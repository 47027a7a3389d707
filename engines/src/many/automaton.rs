//! The automaton that several rules share, which tries them all at one start.

/// A deterministic automaton over classes of bytes. Where it cannot tell whether a rule matches,
/// it ends with a list of rules to ask.
#[derive(Debug)]
pub struct RuleAutomaton<'a> {
    /// The column of each byte.
    pub columns: &'a [u8; 256],
    /// The column for either end of the haystack.
    pub edge: u16,
    /// The first state after a byte of each column, in 16 bits.
    pub starts: &'a [[u8; 2]],
    /// At a state plus a column: the next state, and one more than the rule that ends before that
    /// byte or else 0, in 16 bits each.
    pub cells: &'a [[u8; 4]],
    /// A state below this is final, and is an offset into `asks`.
    pub first_live: u16,
    /// Lists of rules in 16 bits each, and after each list 0xFFFF.
    pub asks: &'a [[u8; 2]],
    /// The set of the bytes with which no match starts.
    pub non_starts: u16,
    /// How many of the set's loners are not in it.
    pub other_loners: u16,
    /// Whether it also has every rule that has a needle and ignores the past.
    pub has_needles: bool,
}

/// What an automaton says of one start.
pub(super) struct Verdict {
    /// One more than the preferred rule that it knows to match, or 0.
    pub rule: u16,
    /// Where that match ends.
    pub end: usize,
    /// The offset of the rules that would be preferred to that, if they matched. 0 for none.
    pub asks: u16,
    /// How far it read.
    pub read_to: usize,
}

impl RuleAutomaton<'_> {
    #[inline(always)]
    pub(super) fn attempt(&self, haystack: &[u8], mut at: usize) -> Verdict {
        let column = |at: usize| match haystack.get(at) {
            Some(&byte) => usize::from(self.columns[usize::from(byte)]),
            None => usize::from(self.edge),
        };
        let start = self.starts.get(column(at.wrapping_sub(1)));
        let (mut state, mut rule, mut end) = (start.map_or(0, |it| u16::from_le_bytes(*it)), 0, at);
        while state >= self.first_live && at <= haystack.len() {
            let cell = self.cells.get(usize::from(state) + column(at));
            let cell = cell.map_or(0, |cell| u32::from_le_bytes(*cell));
            let accepted = (cell >> 16) as u16;
            (rule, end) =
                core::hint::select_unpredictable(accepted == 0, (rule, end), (accepted, at));
            (state, at) = (cell as u16, at + 1);
        }
        Verdict { rule, end, asks: state, read_to: at }
    }

    /// The rules of a list.
    #[inline]
    pub(super) fn asked(&self, offset: u16) -> impl Iterator<Item = u16> {
        let list = self.asks.iter().skip(offset.into()).map(|rule| u16::from_le_bytes(*rule));
        list.take_while(|&rule| rule != u16::MAX)
    }
}
