use crate::sets::CharSet;
use crate::span::Span;

/// A group's number. Group 0 is the whole pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct GroupId(pub u32);

impl GroupId {
    /// The whole pattern.
    pub const WHOLE: Self = Self(0);

    /// The slot of the group's start. Its end is in the next one.
    pub fn start_slot(self) -> usize {
        2 * self.0 as usize
    }
}

/// An index into [`Hir::marks`](super::Hir::marks).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct MarkId(pub u32);

/// An index into [`Hir::callouts`](super::Hir::callouts).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CalloutId(pub u32);

/// A part of a pattern. Two nodes are equal if they mean the same, wherever they stand.
#[derive(Clone, Debug)]
pub struct Node {
    /// What it matches.
    pub kind: Kind,
    /// Where it is written.
    pub span: Span,
}

impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind
    }
}

/// What a node matches.
#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// The empty string.
    Empty,
    /// One character of the set, case folding applied. The empty set is `(*FAIL)`.
    Set(CharSet),
    /// `\C` where a code unit need not be a character: any one unit.
    CodeUnit,
    /// `\X`.
    Grapheme,
    /// A test of the position that consumes nothing.
    Look(Look),
    /// Each in turn.
    Concat(Vec<Node>),
    /// The first branch that leads to a match. The scope of `(*THEN)`.
    Alternation(Vec<Node>),
    /// A greedy or lazy repeat. A possessive one is a greedy one inside [`Kind::Atomic`].
    Repeat(Box<Repeat>),
    /// A capture group. Its span is recorded when it closes.
    Capture(GroupId, Box<Node>),
    /// The body's first match only.
    Atomic(Box<Node>),
    /// A lookaround or a scan of a group's text.
    Assertion(Box<Assertion>),
    /// One top-level branch of a lookbehind; it stands only inside an [`Assertion`].
    Behind(Box<Behind>),
    /// The text of a group, again.
    Backreference(Backreference),
    /// `(?(…)…|…)`.
    Conditional(Box<Conditional>),
    /// A subroutine call, to the first group of that number. Captures revert on return.
    Call {
        /// The group to run.
        group: GroupId,
        /// Whether backtracking cannot enter it again.
        atomic: bool,
    },
    /// A body whose text must be all of one script.
    ScriptRun(Box<Node>),
    /// `\K`.
    Keep,
    /// A backtracking verb.
    Verb(Verb),
    /// `(?C…)`.
    Callout(CalloutId),
}

/// A test of one position. Lines end as [`Settings::newline`](super::Settings) says.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Look {
    /// `\A`.
    Start,
    /// `\z`.
    End,
    /// `\Z`.
    EndOrFinalNewline,
    /// `\G`.
    SearchStart,
    /// `^`: as `\A`, unless `not_bol`.
    Circumflex,
    /// `^` under `multiline`.
    LineStart,
    /// `$`: as `\Z`, unless `not_eol`.
    Dollar,
    /// `$` under `dollar_endonly`: as `\z`, unless `not_eol`.
    DollarEndOnly,
    /// `$` under `multiline`.
    LineEnd,
    /// Not before CRLF. It precedes the set of a `.` where that pair alone is the newline.
    NotBeforeCrLf,
    /// `\b`, or `\B` if negated.
    WordBoundary {
        /// The word characters.
        word: CharSet,
        /// Whether the answer is inverted.
        negated: bool,
    },
    /// `(?=[…])`, or `(?![…])` if negated.
    Next {
        /// The characters sought.
        set: CharSet,
        /// Whether the answer is inverted.
        negated: bool,
    },
    /// `(?<=[…])`, or `(?<![…])` if negated.
    Previous {
        /// The characters sought.
        set: CharSet,
        /// Whether the answer is inverted.
        negated: bool,
    },
}

/// `body{min,max}`.
///
/// If `max` is `None`, an iteration that consumes nothing and brings the count to `min` or
/// beyond is the last one. A bounded repeat has no such rule.
#[derive(Clone, Debug, PartialEq)]
pub struct Repeat {
    /// What is repeated.
    pub body: Node,
    /// The fewest iterations.
    pub min: u32,
    /// The most iterations.
    pub max: Option<u32>,
    /// Whether more iterations are tried first.
    pub greedy: bool,
}

/// A body that is matched and then gives back what it consumed.
#[derive(Clone, Debug, PartialEq)]
pub struct Assertion {
    /// For a lookbehind: a [`Behind`], or an alternation of them.
    pub body: Node,
    /// Whether the body must fail.
    pub negated: bool,
    /// Whether backtracking cannot enter it again. Always so if negated.
    pub atomic: bool,
    /// For `(*scs:…)`, the groups of which the first that is set is scanned: the body starts
    /// at that group's start, and the haystack ends at its end. Otherwise empty.
    pub scanned: Vec<GroupId>,
}

impl Assertion {
    /// The test of one character that it amounts to, if it does; inverted if `invert`.
    pub fn as_look(&self, invert: bool) -> Option<Look> {
        let negated = self.negated != invert;
        match &self.body.kind {
            _ if !self.scanned.is_empty() => None,
            Kind::Set(set) => Some(Look::Next { set: set.clone(), negated }),
            Kind::Behind(behind) => match &behind.body.kind {
                Kind::Set(set) => Some(Look::Previous { set: set.clone(), negated }),
                _ => None,
            },
            _ => None,
        }
    }
}

/// Steps back `max` characters, then fewer down to `min`, and matches `body` from there.
/// If `min < max`, the body must end where the step began.
#[derive(Clone, Debug, PartialEq)]
pub struct Behind {
    /// What must precede.
    pub body: Node,
    /// The body's least length in characters.
    pub min: u32,
    /// The body's greatest length in characters.
    pub max: u32,
}

/// A reference to the text of a group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Backreference {
    /// The first of these that is set is meant.
    pub groups: Vec<GroupId>,
    /// Which characters count as the same.
    pub case: Case,
    /// Whether it matches the empty string if none is set, instead of failing.
    pub unset_is_empty: bool,
}

/// Which characters a backreference takes as the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    /// Only equal ones.
    Exact,
    /// ASCII letters in either case.
    Ascii,
    /// Unicode's simple case folding.
    Unicode,
    /// The same, but no ASCII character equals one that is not ASCII: `(?r)`.
    Restricted,
    /// Unicode's folding with the Turkish dotted and dotless i.
    Turkish,
}

/// A choice made by a condition, which backtracking does not revisit.
#[derive(Clone, Debug, PartialEq)]
pub struct Conditional {
    /// The test.
    pub condition: Condition,
    /// What matches if it holds.
    pub yes: Node,
    /// What matches otherwise.
    pub no: Node,
}

/// The test of a [`Conditional`].
#[derive(Clone, Debug, PartialEq)]
pub enum Condition {
    /// `DEFINE`, which is false, or `VERSION`.
    Constant(bool),
    /// Any of these groups is set.
    Set(Vec<GroupId>),
    /// `(?(R)…)`: a call is in progress.
    InAnyCall,
    /// The innermost call in progress is to one of these groups.
    InCall(Vec<GroupId>),
    /// A node whose kind is an atomic [`Kind::Assertion`].
    Assertion(Node),
}

/// A backtracking verb. A name on any verb but `(*SKIP)` is a [`Verb::Name`] before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verb {
    /// `(*ACCEPT)`.
    Accept,
    /// `(*COMMIT)`.
    Commit,
    /// `(*PRUNE)`.
    Prune,
    /// `(*SKIP)`.
    Skip,
    /// `(*SKIP:name)`.
    SkipTo(MarkId),
    /// `(*THEN)`.
    Then,
    /// `(*MARK:name)`.
    Mark(MarkId),
    /// Sets the mark that a match reports, unseen by `(*SKIP:name)`.
    Name(MarkId),
}

impl Node {
    /// A node of this kind, written at `span`.
    pub fn new(kind: Kind, span: Span) -> Self {
        Self { kind, span }
    }

    /// The nodes directly inside this one, in the order written.
    pub fn children(&self) -> Vec<&Node> {
        match &self.kind {
            Kind::Concat(nodes) | Kind::Alternation(nodes) => nodes.iter().collect(),
            Kind::Capture(_, body) | Kind::Atomic(body) | Kind::ScriptRun(body) => vec![body],
            Kind::Repeat(repeat) => vec![&repeat.body],
            Kind::Assertion(assertion) => vec![&assertion.body],
            Kind::Behind(behind) => vec![&behind.body],
            Kind::Conditional(conditional) => match &**conditional {
                Conditional { condition: Condition::Assertion(test), yes, no } => {
                    vec![test, yes, no]
                }
                Conditional { yes, no, .. } => vec![yes, no],
            },
            _ => Vec::new(),
        }
    }

    /// As [`children`](Self::children), for changing them.
    pub fn children_mut(&mut self) -> Vec<&mut Node> {
        match &mut self.kind {
            Kind::Concat(nodes) | Kind::Alternation(nodes) => nodes.iter_mut().collect(),
            Kind::Capture(_, body) | Kind::Atomic(body) | Kind::ScriptRun(body) => vec![body],
            Kind::Repeat(repeat) => vec![&mut repeat.body],
            Kind::Assertion(assertion) => vec![&mut assertion.body],
            Kind::Behind(behind) => vec![&mut behind.body],
            Kind::Conditional(conditional) => match &mut **conditional {
                Conditional { condition: Condition::Assertion(test), yes, no } => {
                    vec![test, yes, no]
                }
                Conditional { yes, no, .. } => vec![yes, no],
            },
            _ => Vec::new(),
        }
    }

    /// The node's items, if it is nothing but one or more sets in turn.
    pub fn as_word(&self) -> Option<&[Node]> {
        let items = match &self.kind {
            Kind::Concat(nodes) => nodes,
            _ => std::slice::from_ref(self),
        };
        items.iter().all(|item| matches!(item.kind, Kind::Set(_))).then_some(items)
    }

    /// Calls `visit` on this node and on everything inside it, in the order written.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Node)) {
        visit(self);
        for child in self.children() {
            child.walk(visit);
        }
    }

    /// The first node, this one or one inside it, whose kind passes `test`.
    pub fn find(&self, test: &dyn Fn(&Kind) -> bool) -> Option<&Node> {
        if test(&self.kind) {
            return Some(self);
        }
        self.children().into_iter().find_map(|child| child.find(test))
    }
}
