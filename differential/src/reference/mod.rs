//! A slow matcher over the HIR that is meant to be obviously right.
//!
//! Matching a node takes a `Path`, which is never changed in place, and a continuation for the
//! rest of the pattern. Backtracking is returning. Every start is tried, and nothing is optimised.
//! It recurses on the haystack, so it must run inside [`with_deep_stack`].

mod scopes;
mod walk;

use std::cell::Cell;
use std::rc::Rc;

use ctpcre::__private::Flags;
use ctpcre_compiler::hir::{GroupId, Hir, MarkId};

use crate::search::{Answer, Found, GaveUp, Query, Span};
use crate::text::Text;

/// The steps that the checks give it for a search.
pub const STEPS: usize = 50_000;

/// How deep the matcher may recurse, and the stack that this needs in a debug build.
const MAX_DEPTH: usize = 200_000;
const STACK_BYTES: usize = 1 << 30;

/// Runs `work` on a stack that is deep enough for [`search`].
pub fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        let result = thread.expect("a thread can be started").join();
        result.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// The first match, found within `steps` visits to nodes.
pub fn search(hir: &Hir, query: &Query, steps: usize) -> Answer {
    Ok(search_with_start(hir, query, steps)?.map(|(_, found)| found))
}

/// As [`search`], with the start that was being tried, which `\K` hides.
pub fn search_with_start(
    hir: &Hir,
    query: &Query,
    steps: usize,
) -> Result<Option<(usize, Found)>, GaveUp> {
    let matcher = Matcher { hir, query, steps_left: Cell::new(steps), depth: Cell::new(0) };
    let (text, settings) = (Text::new(&query.haystack, &hir.settings), &hir.settings);
    let last_start = match () {
        () if settings.anchored || query.flags.has(Flags::ANCHORED) => query.from,
        () if settings.firstline => text.first_newline(query.from),
        () => query.haystack.len(),
    };
    let mut start = query.from;
    while start <= last_start {
        let next = text.next(start).map_or(start + text.unit(), |(_, end)| end);
        start = match matcher.attempt(text, start) {
            Exit::Reached(_, path) => return Ok(Some((start, matcher.found(&path)))),
            Exit::GaveUp => return Err(GaveUp),
            Exit::Cut(_, Resume::Never) => break,
            Exit::Cut(_, Resume::At(target)) if target > start => target,
            Exit::Cut(..) | Exit::Failed => next,
        };
        if settings.skips_crlf && text.is_inside_crlf(start) {
            start += text.unit();
        }
    }
    Ok(None)
}

struct Matcher<'a> {
    hir: &'a Hir,
    query: &'a Query,
    steps_left: Cell<usize>,
    depth: Cell<usize>,
}

/// What matching has done so far.
#[derive(Clone)]
struct Path {
    at: usize,
    /// Where the match is to be reported as starting.
    start: usize,
    groups: Rc<Vec<Option<Span>>>,
    mark: Option<MarkId>,
    /// The marks that `(*SKIP:name)` can see, each with its position.
    skip_targets: Rc<Vec<(MarkId, usize)>>,
}

/// Names one entry into a construct, among those in progress: it is the depth of recursion.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Entry(usize);

/// The whole attempt.
const ATTEMPT: Entry = Entry(0);

/// How matching comes back.
enum Exit {
    /// Try the next choice.
    Failed,
    /// Drop every choice made since this entry: its body has matched.
    Reached(Entry, Path),
    /// Drop every choice made since this entry: a verb has made its body fail.
    Cut(Entry, Resume),
    GaveUp,
}

/// Which start comes next if a verb ends the whole attempt.
#[derive(Clone, Copy)]
enum Resume {
    Next,
    At(usize),
    Never,
}

/// The rest of the pattern.
type Then<'a> = &'a dyn Fn(Path) -> Exit;

/// What a node inherits from the constructs around it.
#[derive(Clone, Copy)]
struct Scope<'a> {
    text: Text<'a>,
    flags: Flags,
    /// The group of the innermost call.
    call: Option<GroupId>,
    /// What `(*THEN)` cuts back to.
    branch: Entry,
    /// What `(*COMMIT)`, `(*PRUNE)` and `(*SKIP)` cut back to.
    barrier: Entry,
    /// Where `(*ACCEPT)` goes.
    accept: Then<'a>,
}

impl Exit {
    /// Tries `other` if this failed in the ordinary way.
    fn or_else(self, other: impl FnOnce() -> Self) -> Self {
        if matches!(self, Self::Failed) { other() } else { self }
    }

    /// Turns a cut back to `entry` into an ordinary failure.
    fn stopping_cuts_at(self, entry: Entry) -> Self {
        if matches!(self, Self::Cut(target, _) if target == entry) { Self::Failed } else { self }
    }
}

impl Path {
    fn moved_to(&self, at: usize) -> Self {
        Self { at, ..self.clone() }
    }

    /// The span of the first of `groups` that is set.
    fn first_set(&self, groups: &[GroupId]) -> Option<Span> {
        groups.iter().find_map(|group| self.groups[group.0 as usize])
    }
}

impl Matcher<'_> {
    fn attempt(&self, text: Text<'_>, start: usize) -> Exit {
        let path = Path {
            at: start,
            start,
            groups: Rc::new(vec![None; self.hir.groups.len() + 1]),
            mark: None,
            skip_targets: Rc::default(),
        };
        // PCRE2 does not backtrack from an `(*ACCEPT)` that falls short of the end.
        let accept = |path| self.finish(path, Exit::Cut(ATTEMPT, Resume::Next));
        let flags = self.query.flags;
        let scope =
            Scope { text, flags, call: None, branch: ATTEMPT, barrier: ATTEMPT, accept: &accept };
        self.node(&self.hir.root, scope, path, &|path| self.finish(path, Exit::Failed))
    }

    fn finish(&self, path: Path, if_short: Exit) -> Exit {
        let (Query { haystack, from, flags }, settings) = (self.query, &self.hir.settings);
        let not_empty = settings.not_empty || flags.has(Flags::NOT_EMPTY);
        let not_here = settings.not_empty_at_start || flags.has(Flags::NOT_EMPTY_AT_START);
        if path.start == path.at && (not_empty || not_here && path.start == *from) {
            Exit::Failed
        } else if flags.has(Flags::TO_END) && path.at < haystack.len() {
            if_short
        } else {
            Exit::Reached(ATTEMPT, path)
        }
    }

    fn found(&self, path: &Path) -> Found {
        let mut groups = path.groups.to_vec();
        groups[0] = Some((path.start, path.at));
        Found { groups, mark: path.mark.map(|mark| self.hir.marks[mark.0 as usize].clone()) }
    }
}
