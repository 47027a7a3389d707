//! The pattern as meant: options applied, names resolved, classes as sets.
//!
//! No later stage meets a dialect, an inline option or a name.

mod encoding;
mod node;

pub use encoding::Encoding;
pub use node::*;

use crate::options::Newline;
pub use crate::syntax::Callout;

/// A whole pattern.
#[derive(Clone, Debug)]
pub struct Hir {
    /// What to match.
    pub root: Node,
    /// Groups 1 to n, in order of number.
    pub groups: Vec<Group>,
    /// The distinct group names, in order of first appearance.
    pub names: Vec<GroupName>,
    /// The distinct names on verbs, indexed by [`MarkId`].
    pub marks: Vec<Vec<u8>>,
    /// The callouts, indexed by [`CalloutId`].
    pub callouts: Vec<Callout>,
    /// What holds for the search as a whole.
    pub settings: Settings,
}

/// A numbered capture group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// Whether the syntax alone shows that every match sets it. This decides its type.
    pub always_set: bool,
}

/// A name, and the groups that share it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GroupName {
    /// The name as written.
    pub name: String,
    /// Where it is first written.
    pub span: crate::span::Span,
    /// The groups of this name. The first that is set gives the value.
    pub groups: Vec<GroupId>,
    /// Whether the syntax alone shows that every match sets one of them.
    pub always_set: bool,
}

/// The macro's options merged with the pattern's leading `(*…)` settings.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    /// What a character is.
    pub encoding: Encoding,
    /// What ends a line.
    pub newline: Newline,
    /// Only the first start is tried.
    pub anchored: bool,
    /// A match starts at or before the first newline.
    pub firstline: bool,
    /// No start but the first lies between CR and LF: CRLF is a newline, and the pattern
    /// names neither character.
    pub skips_crlf: bool,
    /// `(*NOTEMPTY)`.
    pub not_empty: bool,
    /// `(*NOTEMPTY_ATSTART)`.
    pub not_empty_at_start: bool,
    /// How iteration treats empty matches.
    pub empty_matches: EmptyMatches,
    /// Verbs and callouts must see every start.
    pub no_start_optimize: bool,
    /// Callouts must see every step of backtracking.
    pub no_auto_possess: bool,
    /// A search that fails must be able to tell the last mark that it passed.
    pub last_mark: bool,
    /// The least of `match_limit` and `(*LIMIT_MATCH=…)`.
    pub match_limit: Option<u64>,
    /// `(*LIMIT_RECURSION=…)` or `(*LIMIT_DEPTH=…)`.
    pub depth_limit: Option<u32>,
    /// `(*LIMIT_HEAP=…)`, in KiB.
    pub heap_limit: Option<u32>,
    /// The code is for a person to read, and so has names and notes. It is otherwise the same.
    pub annotated: bool,
}

/// Which empty matches are reported when one search follows another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum EmptyMatches {
    /// After an empty match, the next may start at the same place only if it is not empty.
    /// `a*` finds `0..0`, `1..2` and `2..2` in `ba`.
    #[default]
    Perl,
    /// An empty match where the previous match ended is dropped, and the search starts again one
    /// character later. `a*` finds `0..0` and `1..2` in `ba`.
    Regex,
}

impl Settings {
    /// Whether a search may start, and iteration may step, between the bytes of a code point.
    pub fn steps_by_byte(&self) -> bool {
        match self.encoding {
            Encoding::Bytes | Encoding::Page(_) => true,
            Encoding::Utf8 | Encoding::Utf16(_) | Encoding::Utf32(_) => false,
            Encoding::LossyUtf8 => self.empty_matches == EmptyMatches::Regex,
        }
    }
}

impl Hir {
    /// Whether there is a second search, which reports the callouts and the marks that it passes.
    pub fn calls_back(&self) -> bool {
        !self.callouts.is_empty() || self.settings.last_mark && !self.marks.is_empty()
    }

    /// The slots that record a match: a start and an end for each group, group 0 included,
    /// and then one for the mark if the pattern has any.
    pub fn slot_count(&self) -> usize {
        2 * (self.groups.len() + 1) + usize::from(!self.marks.is_empty())
    }
}
