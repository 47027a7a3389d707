//! The kinds of random pattern.

/// Which patterns are generated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Profile {
    /// Classes, groups, alternations, repeats and anchors.
    Regular,
    /// Also lookaround, atomic groups and possessive repeats.
    Lookaround,
    /// Also backreferences, conditions, calls, verbs and the rest.
    Everything,
    /// The same, short and thick with verbs, leading assertions and branches that never run.
    Verbs,
    /// One of those, with the option `encoding`.
    Encoded,
    /// Pieces of syntax in any order, in the `pcre2` dialect.
    Syntax,
}

impl Profile {
    /// Every profile.
    pub const ALL: [Self; 6] = [
        Self::Regular,
        Self::Lookaround,
        Self::Everything,
        Self::Verbs,
        Self::Encoded,
        Self::Syntax,
    ];
}
