//! The locals of a generated function.
//!
//! Code gets a local's name only from [`Locals::name`], which also notes that it must be declared.
//! So none can be used without its declaration, whatever parts of the graph turn out to be dead.

use std::fmt::Write;

use super::names::{self, Namespace};
use crate::flow::Flow;
use crate::ordered::Set;
use crate::plan::{Allowance, Budget, Builds, Search, StackRoom};
use crate::source::grouped;

/// A local, other than the parameters, the position and the start. Declarations are in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Local {
    /// All of the haystack, where `h` can be cut short.
    Whole,
    /// The count of steps, with its `meter` and `budget`.
    Steps,
    Scanner,
    /// The known ends of runs of the set with this index.
    RunEnds(usize),
    Stack,
    /// One of the graph's variables.
    Word(u32),
}

pub(super) struct Locals<'a> {
    search: &'a Search,
    /// Whether the budget looks for the pattern's literals, through the function `promising_until`.
    looks_ahead: bool,
    named: Set<Local>,
    /// What a reader would call each of the graph's variables. Empty if there is no reader.
    roles: Vec<String>,
}

impl<'a> Locals<'a> {
    pub fn new(search: &'a Search, looks_ahead: bool) -> Self {
        Self { search, looks_ahead, named: Set::default(), roles: Vec::new() }
    }

    /// Calls the variables of `flow` by what they hold, and not by number.
    pub fn name_by_role(&mut self, flow: &Flow) {
        let mut scope = Namespace::default();
        self.roles =
            (0..flow.locals).map(|index| scope.unique(&names::local(flow, index))).collect();
    }

    fn word(&self, index: u32) -> String {
        self.roles.get(index as usize).cloned().unwrap_or_else(|| format!("v{index}"))
    }

    pub fn name(&mut self, local: Local) -> String {
        self.named.insert(local);
        match local {
            Local::Whole => "whole".into(),
            Local::Steps => "steps".into(),
            Local::Scanner => "scanner".into(),
            Local::RunEnds(index) => format!("ends{index}"),
            Local::Stack => "stack".into(),
            Local::Word(index) if self.search.layout.locals_in_memory => format!("v[{index}]"),
            Local::Word(index) => self.word(index),
        }
    }

    /// The statements that declare each local that has been named.
    pub fn declarations(&self) -> String {
        let mut text = String::new();
        for &local in self.named.iter() {
            _ = match local {
                Local::Whole => write!(text, "let whole = h; let mut h = h;"),
                Local::Steps => write!(text, "{}", self.steps()),
                Local::Scanner => {
                    write!(text, "let mut copy = [0; 16]; let mut scanner = Scanner::EMPTY;")
                }
                Local::RunEnds(index) => write!(text, "let mut ends{index} = RunEnds::UNKNOWN;"),
                Local::Stack => write!(text, "{}", stack(self.search.stack)),
                Local::Word(index) if !self.search.layout.locals_in_memory => {
                    write!(text, "let mut {} = 0usize;", self.word(index))
                }
                Local::Word(index) if self.named.last() == Some(&local) => {
                    write!(text, "let mut v = [0usize; {}]; black_box(&mut v);", index + 1)
                }
                Local::Word(_) => Ok(()),
            };
        }
        text
    }

    fn steps(&self) -> String {
        let unlimited = Budget {
            with_fallback: Allowance::Unlimited,
            alone: Allowance::Unlimited,
            limit: None,
        };
        let Budget { with_fallback, alone, limit } = self.search.budget.unwrap_or(unlimited);
        let mut budget = match self.search.recovery {
            Some(builds @ (Builds::WithHeap | Builds::UnlessTight)) if with_fallback != alone => {
                let [first, second] = [with_fallback, alone].map(|it| allowance(it, limit));
                format!("(if {} {{ {first} }} else {{ {second} }})", condition(builds))
            }
            _ => allowance(with_fallback, limit),
        };
        if self.looks_ahead {
            budget += ".unless_hopeless(promising_until)";
        }
        let meter =
            if self.search.recovery.is_some() { "state.net[0].meter" } else { "{ Meter::NEW }" };
        format!(
            "let budget = const {{ &{budget} }}; let meter = &mut {meter}; let mut steps = meter.open(budget);"
        )
    }
}

fn allowance(allowance: Allowance, limit: Option<u64>) -> String {
    let limit = limit.map(grouped);
    let at_most = limit.as_ref().map_or(String::new(), |limit| format!(".at_most({limit})"));
    match (allowance, limit) {
        (Allowance::BeforeDfa, _) => {
            format!("Budget::before_dfa(!S::SPAN_ONLY, matches_at){at_most}")
        }
        (Allowance::BeforeNfa, _) => format!("Budget::BEFORE_NFA{at_most}"),
        (_, Some(limit)) => format!("Budget::exactly({limit})"),
        (Allowance::Generous, None) => "Budget::GENEROUS".into(),
        (Allowance::Unlimited, None) => "Budget::NONE".into(),
    }
}

fn stack(StackRoom { bytes, overflow, heap_kib, most_words }: StackRoom) -> String {
    let words =
        bytes.map_or("STACK_WORDS".into(), |bytes| format!("words({})", grouped(bytes.into())));
    let (heap, depth) = (grouped(heap_kib.into()), grouped(most_words.unwrap_or(u32::MAX).into()));
    format!(
        "let mut storage = [UNUSED_WORD; {words}]; \
         let mut stack = Stack::<_, {heap}, {depth}>::new(&mut storage, Overflow::{overflow:?});"
    )
}

/// A constant that says whether this is one of `builds`.
pub(super) fn condition(builds: Builds) -> &'static str {
    match builds {
        Builds::All => "true",
        Builds::UnlessTight => "HAS_ROOM",
        Builds::WithHeap => "HAS_HEAP",
    }
}
