//! The syntax tree.

use super::{Flags, Globals};
use crate::diagnostic::Error;
use crate::ordered::Map;
use crate::span::Span;

/// A parsed pattern.
#[derive(Debug)]
pub struct Pattern {
    /// The top-level branches.
    pub branches: Vec<Branch>,
    /// The options that hold throughout.
    pub globals: Globals,
    /// The capture groups.
    pub groups: GroupTable,
    /// The callouts, in order.
    pub callouts: Vec<Callout>,
    /// Whether a CR or an LF is written as a character or as the end of a range.
    pub names_cr_or_lf: bool,
    /// The first mistake. If there is one, the rest is a guess at what was meant.
    pub error: Option<Error>,
}

/// One `(?C…)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Callout {
    /// Its number: 0 if it has none, or has a string.
    pub number: u8,
    /// Its string.
    pub text: Option<Vec<u8>>,
    /// The offset in the pattern of what follows it.
    pub pattern_offset: usize,
    /// The length in the pattern of the item that follows it.
    pub next_item_len: usize,
}

/// The numbers and names of a pattern's capture groups.
#[derive(Debug, Default)]
pub struct GroupTable {
    /// For groups 1 to n, the index in `names` of the group's name.
    pub name_of: Vec<Option<usize>>,
    /// The distinct names, in order of first appearance.
    pub names: Vec<Name>,
    /// The index in `names` of each name.
    pub index_of: Map<String, usize>,
    /// Whether there is a `(?|…)`, so that a number may stand for several groups.
    pub has_branch_reset: bool,
}

/// A group name.
#[derive(Debug)]
pub struct Name {
    /// The name.
    pub text: String,
    /// Where it is first written.
    pub span: Span,
    /// The numbers that bear it, in order of appearance.
    pub numbers: Vec<u32>,
}

/// One alternative: items that match in turn.
#[derive(Debug)]
pub struct Branch {
    /// The items.
    pub items: Vec<Item>,
    /// Where it is written.
    pub span: Span,
}

/// One construct.
#[derive(Debug)]
pub struct Item {
    /// What it is.
    pub kind: ItemKind,
    /// Where it is written.
    pub span: Span,
    /// The options in force there.
    pub flags: Flags,
}

/// What an [`Item`] is.
#[derive(Debug)]
pub enum ItemKind {
    /// A character, however it is spelt.
    Literal(u32),
    /// A class, or an escape that stands for one.
    Class(Box<Class>),
    /// `.`.
    Dot,
    /// `\N`.
    NotNewline,
    /// `\R`.
    LineBreak,
    /// `\X`.
    Grapheme,
    /// `\C`.
    CodeUnit,
    /// `\K`.
    Keep,
    /// A simple assertion.
    Anchor(Anchor),
    /// An item and its quantifier.
    Repeat(Box<Item>, Quantifier),
    /// Anything in parentheses that has branches.
    Group(Box<Group>),
    /// `\1` and its other spellings.
    Backreference(Box<Reference>),
    /// `(?1)` and its other spellings.
    Call(Box<Reference>),
    /// A verb, and the place of its name.
    Verb(Verb, Option<Span>),
    /// `(?C…)`, or what `auto_callout` adds: an index into [`Pattern::callouts`].
    Callout(usize),
}

/// A simple assertion.
#[derive(Clone, Copy, Debug)]
pub enum Anchor {
    /// `^`.
    Circumflex,
    /// `$`.
    Dollar,
    /// `\A`.
    Start,
    /// `\z`.
    End,
    /// `\Z`.
    EndOrFinalNewline,
    /// `\G`.
    SearchStart,
    /// `\b`.
    WordBoundary,
    /// `\B`.
    NotWordBoundary,
    /// The `(?=\w)` that follows `\b` in `[[:<:]]`.
    BeforeWord,
    /// The `(?<=\w)` that follows `\b` in `[[:>:]]`.
    AfterWord,
}

/// How often an item repeats.
#[derive(Clone, Copy, Debug)]
pub struct Quantifier {
    /// The fewest times.
    pub min: u32,
    /// The most times.
    pub max: Option<u32>,
    /// What follows the counts.
    pub suffix: Suffix,
}

/// What follows a quantifier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Suffix {
    /// Nothing: greedy, unless `ungreedy`.
    None,
    /// `?`: the reverse.
    Question,
    /// `+`: possessive.
    Plus,
}

/// Branches in parentheses.
#[derive(Debug)]
pub struct Group {
    /// What follows the opening parenthesis.
    pub kind: GroupKind,
    /// At least one branch.
    pub branches: Vec<Branch>,
}

/// What a [`Group`] does with its branches.
#[derive(Debug)]
pub enum GroupKind {
    /// `(?:…)`.
    Plain,
    /// `(?|…)`.
    BranchReset,
    /// A capture group of this number.
    Capture(u32),
    /// `(?>…)`.
    Atomic,
    /// A lookahead or lookbehind.
    Lookaround(Lookaround),
    /// `(*scs:(…)…)`.
    Scan(Vec<Reference>),
    /// `(*sr:…)`.
    ScriptRun,
    /// `(*asr:…)`.
    AtomicScriptRun,
    /// `(?(…)…)`.
    Conditional(Condition),
}

/// Which lookaround.
#[derive(Clone, Copy, Debug)]
pub struct Lookaround {
    /// Whether it looks behind.
    pub behind: bool,
    /// Whether the body must fail.
    pub negated: bool,
    /// Whether backtracking cannot enter it again.
    pub atomic: bool,
}

/// The test of a conditional group.
#[derive(Debug)]
pub enum Condition {
    /// `(1)`, `(<name>)`, or a bare word, which may also be `R`, `R1` or `DEFINE`.
    Group {
        /// The number or the word.
        reference: Reference,
        /// Whether it is a word without delimiters.
        is_bare: bool,
    },
    /// `(R&name)`.
    InCall(Reference),
    /// `(VERSION…)`, and whether it holds.
    Version(bool),
    /// A lookaround, and the callout before it.
    Assertion {
        /// The callout.
        callout: Option<Item>,
        /// The lookaround.
        test: Item,
    },
}

/// A mention of a group.
#[derive(Debug)]
pub struct Reference {
    /// The group.
    pub target: Target,
    /// What to blame if there is no such group.
    pub span: Span,
}

/// How a [`Reference`] names its group.
#[derive(Debug)]
pub enum Target {
    /// By number, made absolute.
    Number(u32),
    /// By name.
    Name(String),
}

/// A backtracking verb.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is the verb of that name")]
pub enum Verb {
    Accept,
    Commit,
    Fail,
    Mark,
    Prune,
    Skip,
    Then,
}

/// A set of characters, as written.
#[derive(Debug)]
pub enum Class {
    /// Characters from the first to the second. Only these are subject to case folding.
    Range(u32, u32),
    /// `\d`, `\h`, `\s`, `\v` or `\w`.
    Shorthand(Shorthand),
    /// `[:name:]`.
    Posix(Posix),
    /// `\p{…}`, with the name in lower case and without separators, and its place.
    Property(String, Span),
    /// Every other character.
    Not(Box<Class>),
    /// The members of `[…]`.
    Union(Vec<Class>),
    /// Operators of one precedence in `(?[…])`, applied from the left.
    Chain(Box<Class>, Vec<(Operator, Class)>),
}

/// A class that one escaped letter stands for.
#[derive(Clone, Copy, Debug)]
pub enum Shorthand {
    /// `\d`.
    Digit,
    /// `\h`.
    HorizontalSpace,
    /// `\s`.
    Space,
    /// `\v`.
    VerticalSpace,
    /// `\w`.
    Word,
}

/// A POSIX class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is the class of that name")]
pub enum Posix {
    Alnum,
    Alpha,
    Ascii,
    Blank,
    Cntrl,
    Digit,
    Graph,
    Lower,
    Print,
    Punct,
    Space,
    Upper,
    Word,
    Xdigit,
}

/// An operator of `(?[…])`.
#[derive(Clone, Copy, Debug)]
pub enum Operator {
    /// `+` or `|`.
    Union,
    /// `&`.
    Intersection,
    /// `-`.
    Difference,
    /// `^`.
    SymmetricDifference,
}

impl Class {
    /// This class, or its complement if `negated`.
    pub(super) fn negated_if(self, negated: bool) -> Self {
        if negated { Self::Not(Box::new(self)) } else { self }
    }
}

/// Calls `visit` on every item in `branches`, outer ones first, in the order written.
pub fn walk<'a>(branches: &'a [Branch], visit: &mut dyn FnMut(&'a Item)) {
    for branch in branches {
        for item in &branch.items {
            item.walk(visit);
        }
    }
}

impl Item {
    /// Whether it is an anchor, a lookaround or a scan.
    pub fn is_assertion(&self) -> bool {
        match &self.kind {
            ItemKind::Group(group) => {
                matches!(group.kind, GroupKind::Lookaround(_) | GroupKind::Scan(_))
            }
            kind => matches!(kind, ItemKind::Anchor(_)),
        }
    }

    fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Item)) {
        visit(self);
        match &self.kind {
            ItemKind::Repeat(body, _) => body.walk(visit),
            ItemKind::Group(group) => {
                if let GroupKind::Conditional(Condition::Assertion { test, .. }) = &group.kind {
                    test.walk(visit);
                }
                walk(&group.branches, visit);
            }
            _ => {}
        }
    }
}
