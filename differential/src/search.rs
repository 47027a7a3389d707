//! One search and its answer, in the form that every matcher here shares.

use std::fmt;

use ctpcre::__private::{Flags, Outcome, UNSET};
use ctpcre_compiler::hir::{EmptyMatches, Hir};

use crate::text::Text;

/// What to search, and how.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Query {
    /// The text.
    pub haystack: Vec<u8>,
    /// The first start.
    pub from: usize,
    /// The search's flags.
    pub flags: Flags,
}

/// The start and the end of some text.
pub type Span = (usize, usize);

/// A match.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found {
    /// Each group that is set, group 0 first.
    pub groups: Vec<Option<Span>>,
    /// The last mark on the matching path.
    pub mark: Option<Vec<u8>>,
}

/// A matcher reached one of its limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GaveUp;

/// The match, if there is one.
pub type Answer = Result<Option<Found>, GaveUp>;

/// The match, or else the last mark that the search passed.
pub type Ending = Result<Found, Option<Vec<u8>>>;

/// What a callout sees.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Visit {
    /// Its number.
    pub number: u32,
    /// The item that follows it in the pattern.
    pub item: Span,
    /// Where the match being tried starts, and where it has got to.
    pub so_far: Span,
    /// Each group that has closed, with its number.
    pub groups: Vec<(usize, Span)>,
    /// The group that closed last, or 0.
    pub last_group: usize,
    /// The last mark that the search has passed.
    pub mark: Option<Vec<u8>>,
}

/// The groups from 1 on that are set in `slots`, with their numbers.
pub fn closed_groups(slots: &[usize]) -> Vec<(usize, Span)> {
    let groups = slots.chunks_exact(2).map(|pair| (pair[0], pair[1])).enumerate().skip(1);
    groups.filter(|(_, span)| span.0 != UNSET).collect()
}

impl Found {
    /// The match that the slots of the search protocol describe.
    fn from_slots(hir: &Hir, slots: &[usize]) -> Self {
        let (spans, rest) = slots.split_at(2 * (hir.groups.len() + 1));
        let span = |pair: &[usize]| (pair[0] != UNSET).then_some((pair[0], pair[1]));
        Self {
            groups: spans.chunks(2).map(span).collect(),
            mark: rest.first().and_then(|&index| hir.marks.get(index)).cloned(),
        }
    }

    /// The answer of a search that follows the protocol.
    pub fn by(hir: &Hir, search: impl FnOnce(&mut [usize]) -> Outcome) -> Answer {
        let mut slots = vec![UNSET; hir.slot_count()];
        Ok(search(&mut slots).map_err(|_| GaveUp)?.then(|| Self::from_slots(hir, &slots)))
    }

    /// The span of group 0.
    pub fn span(&self) -> Span {
        self.groups[0].unwrap_or((UNSET, UNSET))
    }
}

impl Query {
    /// Moves past a match as the pattern's iterators do. Says whether there is another search.
    pub fn advance_in(&mut self, hir: &Hir, flags: Flags, (start, end): Span) -> bool {
        let text = Text::new(&self.haystack, &hir.settings);
        let is_start = |at: &usize| hir.settings.steps_by_byte() || !text.is_inside_character(*at);
        if hir.settings.empty_matches == EmptyMatches::Perl || start < end {
            return is_start(&end) && self.advance(flags, (start, end));
        }
        let next = (end + 1..=self.haystack.len()).find(is_start);
        next.map(|next| self.from = next).is_some()
    }

    /// Moves past a match, in an iteration that began with `flags`. Says whether that is progress.
    pub fn advance(&mut self, flags: Flags, (start, end): Span) -> bool {
        let before = (self.from, self.flags);
        self.from = end;
        self.flags = Flags(flags.0 & !Flags::NOT_EMPTY_AT_START.0);
        if start == end {
            self.flags = self.flags.with(Flags::NOT_EMPTY_AT_START);
        }
        end > before.0 || end == before.0 && self.flags.0 > before.1.0
    }

    /// Every match, as Perl's `/g` gives them.
    pub fn all_matches(&self, search: &dyn Fn(&Query) -> Answer) -> Result<Vec<Found>, GaveUp> {
        let (mut next, mut all) = (self.clone(), Vec::new());
        while let Some(found) = search(&next)? {
            next.advance(self.flags, found.span());
            all.push(found);
        }
        Ok(all)
    }
}

/// The flags that a user can set, by the name of the method of `Input`.
pub const INPUT_FLAGS: [(&str, Flags); 5] = [
    ("anchored", Flags::ANCHORED),
    ("not_bol", Flags::NOT_BOL),
    ("not_eol", Flags::NOT_EOL),
    ("not_empty", Flags::NOT_EMPTY),
    ("not_empty_at_start", Flags::NOT_EMPTY_AT_START),
];

impl fmt::Debug for Query {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match str::from_utf8(&self.haystack) {
            Ok(text) => write!(f, "{text:?}")?,
            Err(_) => write!(f, "b\"{}\"", self.haystack.escape_ascii())?,
        }
        if self.from > 0 {
            write!(f, " from {}", self.from)?;
        }
        let mut flags = INPUT_FLAGS.into_iter().chain([("to_end", Flags::TO_END)]);
        flags.try_for_each(|(name, flag)| match self.flags.has(flag) {
            true => write!(f, " {name}"),
            false => Ok(()),
        })
    }
}
