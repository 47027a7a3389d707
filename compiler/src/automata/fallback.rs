//! The engines that finish a search in linear time, and the memory that they run in.
//!
//! The pattern's NFA decides which engine it gets. Sizes are worked out here, so that an engine on
//! the call stack has arrays of a constant length.
//!
//! - `(a|b)*c` is regular. A lazy DFA finds its span, and a Pike VM its groups: on the call stack
//!   if its cells fit there, and otherwise on the heap.
//! - `(?:a|ab)*(?=cd)` has a lookahead, and gets the memoising backtracker, on the heap. Where
//!   there must be no heap, [`Fallback::backward`] runs it in fixed memory.
//! - `(a+)\1` has no NFA, and so no fallback.

use std::fmt;

use ctpcre_formats::automata::pike::{self, WIDEST_PASS};

use ctpcre_formats::automata::FATES_BYTES;

use super::classes::LazyAlphabet;
use super::nfa::{Irregular, Nfa, Op};
use super::program::{self, Sizes};
use super::unsupported::{Unsupported, UnsupportedReason};
use super::{builder, memo_points};
use crate::hir::Hir;
use crate::options::Options;
use crate::source::{byte_string, byte_string_or_empty, size};
use crate::span::Span;

/// The call stack that an engine may use unless `stack` allows more. It leaves most of a 64 KiB
/// thread to the caller.
const DEFAULT_STACK: usize = 24 << 10;
/// The same under `heapless`, where `stack` is not given. It is larger because a pattern that does
/// not fit then has no heap to go to.
const HEAPLESS_STACK: usize = 256 << 10;

/// A pattern as data for the engines that take linear time.
#[derive(Clone, Debug)]
pub struct Fallback {
    /// The argument of the runtime's `Program::new`.
    pub program: Vec<u8>,
    /// What finds the groups, and the span too if there is no lazy DFA.
    pub engine: Engine,
    /// For a regular pattern, the alphabet of the lazy DFA.
    pub alphabet: Option<LazyAlphabet>,
    state_count: usize,
    has_clusters: bool,
    /// Whether it is promised never to run out of memory.
    is_heapless: bool,
}

/// An engine that finds a match with its groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    /// The Pike VM, on the call stack.
    Pike {
        /// The bytes in a cell: 2 or 4.
        cell: usize,
        /// The cells that it needs.
        least: usize,
        /// The cells with which it makes fewer passes.
        roomy: usize,
    },
    /// The backward pass, on the call stack.
    Backward,
    /// The Pike VM or the memoising backtracker, for the sake of what is written at the span.
    OnHeap(Span, HeapReason),
}

/// Why a [`Fallback`] needs an allocator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HeapReason {
    /// A lookaround or an assertion condition that tests more than one character.
    Assertion,
    /// An atomic group or a possessive repeat whose body can match in several ways.
    Atomic,
    /// `\X`.
    Grapheme,
    /// The pattern is regular, but its fixed memory is more than the call stack may hold.
    Stack {
        /// The least `stack = N` that would do.
        needed: usize,
    },
}

impl HeapReason {
    /// Whether the engine is the Pike VM, and not the memoising backtracker.
    pub fn is_size(self) -> bool {
        matches!(self, Self::Stack { .. })
    }
}

impl Fallback {
    /// The fallback of `hir`, or the construct that rules one out.
    pub fn new(hir: &Hir, options: &Options) -> Result<Self, Unsupported> {
        let mut nfa = nfa(hir, options)?;
        let Some((span, construct)) = nfa.irregular else {
            nfa.sort();
            let (engine, sizes) = size_pike(&nfa, hir, options);
            return Ok(Self::of(&nfa, engine, sizes, Some(LazyAlphabet::new(&nfa))));
        };
        let reason = match construct {
            Irregular::Assertion => HeapReason::Assertion,
            Irregular::Atomic => HeapReason::Atomic,
            Irregular::Grapheme => HeapReason::Grapheme,
        };
        let rows = memo_points::insert(&mut nfa);
        Ok(Self::of(&nfa, Engine::OnHeap(span, reason), Sizes::Backtracker(rows), None))
    }

    /// The backward pass, which runs lookahead and atomic groups with no heap, if it takes `hir`.
    /// Each search reads all the rest of the haystack, so it is a last resort.
    pub fn backward(hir: &Hir, options: &Options) -> Option<Self> {
        let mut nfa = nfa(hir, options).ok()?;
        let only_ahead =
            nfa.states.iter().all(|state| !matches!(state.op, Op::Back | Op::Grapheme));
        (only_ahead && FATES_BYTES * nfa.states.len() <= stack_allowed(options)).then(|| {
            nfa.sort();
            Self::of(&nfa, Engine::Backward, Sizes::None, None)
        })
    }

    fn of(nfa: &Nfa, engine: Engine, sizes: Sizes, alphabet: Option<LazyAlphabet>) -> Self {
        Self {
            program: program::encode(nfa, sizes),
            engine,
            alphabet,
            state_count: nfa.states.len(),
            has_clusters: nfa.states.iter().any(|state| matches!(state.op, Op::Grapheme)),
            is_heapless: nfa.settings.heap_limit == Some(0),
        }
    }

    /// What keeps it from running in fixed memory on the call stack, if anything does.
    pub fn needs_heap(&self) -> Option<(Span, HeapReason)> {
        match self.engine {
            Engine::OnHeap(span, reason) => Some((span, reason)),
            Engine::Pike { .. } | Engine::Backward => None,
        }
    }

    /// Whether it is run by the lazy DFA and the Pike VM.
    pub fn is_regular(&self) -> bool {
        self.alphabet.is_some()
    }

    /// Whether the lazy DFA is worth handing over to early. Each of its states takes time in
    /// proportion to the program's size to build, so a large program starts slowly.
    pub fn is_quick_to_start(&self) -> bool {
        /// A hundred states of such a program are built in the time of the code's first slice.
        const MOST_STATES: usize = 1024;
        self.is_regular() && self.state_count <= MOST_STATES
    }

    /// Items that define `FALLBACK` and its `ENGINE`, given an expression for a slice of prefilters,
    /// and the runtime's `Form` unless the text is bytes or UTF-8.
    pub fn to_rust(&self, prefilters: &str, form: Option<&str>) -> String {
        let encoded = form.map_or(String::new(), |form| format!(".encoded::<{form}>()"));
        let alphabet = self.alphabet.as_ref().map_or("None".into(), |alphabet| {
            let [classes, sides] = [&alphabet.classes, &alphabet.sides].map(|it| byte_string(it));
            format!("Some(({classes}, {sides}, {}))", alphabet.pairs_crlf)
        });
        let spell = if self.is_heapless { byte_string } else { byte_string_or_empty };
        let program = spell(&self.program);
        format!(
            "static FALLBACK: Fallback<'static> = Fallback::new({program}, {alphabet}, {prefilters}){encoded}; \
             const ENGINE: Engine = {};",
            self.engine_expression()
        )
    }

    /// The runtime's function for its engine.
    pub fn engine_expression(&self) -> String {
        let count = |count: usize| format!("{{ {} }}", size(count as u64));
        match self.engine {
            Engine::Pike { cell, least, roomy } => {
                format!("pike_on_stack::<u{}, {}, {}>", 8 * cell, count(least), count(roomy))
            }
            Engine::Backward => format!("backward_on_stack::<{}>", count(2 * self.state_count)),
            Engine::OnHeap(_, reason) if reason.is_size() => "PIKE_ON_HEAP".into(),
            Engine::OnHeap(..) if self.has_clusters => "BACKTRACKER".into(),
            Engine::OnHeap(..) => "BACKTRACKER_WITHOUT_CLUSTERS".into(),
        }
    }
}

fn nfa(hir: &Hir, options: &Options) -> Result<Nfa, Unsupported> {
    let mut nfa = builder::build(hir)?;
    if program::sets_size(&nfa) >= 1 << 24 {
        return Err(Unsupported { span: hir.root.span, reason: UnsupportedReason::TooLarge });
    }
    if options.heapless {
        nfa.settings.heap_limit = Some(0);
    }
    Ok(nfa)
}

fn stack_allowed(options: &Options) -> usize {
    match options.stack {
        None if options.heapless => HEAPLESS_STACK,
        stack => DEFAULT_STACK.max(stack.unwrap_or(0) as usize),
    }
}

/// The Pike VM's needs.
fn size_pike(nfa: &Nfa, hir: &Hir, options: &Options) -> (Engine, Sizes) {
    let threads = nfa.states.iter().filter(|state| state.op.consumes()).count() as u32;
    let depths = nfa.fold_closures(&|op, first, second| match op {
        Op::Split => second.max(first + 1),
        _ => first,
    });
    let depth = depths.into_iter().max().unwrap_or(0);
    let cell = if nfa.states.len().max(hir.marks.len()) < 1 << 16 { 2 } else { 4 };
    let (fixed, each) = pike::cells(nfa.states.len() as u32, threads, depth, 8 * cell as u32);
    let cells = |digits: usize| fixed + each * digits;
    let least = cells(1);
    let engine = if least * cell <= stack_allowed(options) {
        let usual = DEFAULT_STACK.max(options.stack.unwrap_or(0) as usize);
        // A position in a text of more than 64 KiB has two digits.
        let roomy = cells((2 * hir.slot_count()).min(WIDEST_PASS)).min(usual / cell).max(least);
        Engine::Pike { cell, least, roomy }
    } else {
        Engine::OnHeap(nfa.largest, HeapReason::Stack { needed: least * cell })
    };
    (engine, Sizes::Pike { threads, depth })
}

impl fmt::Display for Fallback {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = match self.engine {
            _ if self.is_regular() => "a lazy DFA for the span, and for groups a Pike VM",
            Engine::Backward => "a backward pass",
            _ => "a memoising backtracker",
        };
        write!(f, "{name} of {} states in {} bytes, ", self.state_count, self.program.len())?;
        match self.engine {
            Engine::Pike { cell, least, roomy } if least == roomy => {
                write!(f, "in {} bytes of stack", least * cell)
            }
            Engine::Pike { cell, least, roomy } => {
                write!(f, "in {} bytes of stack, or {} on bare metal", roomy * cell, least * cell)
            }
            Engine::Backward => write!(f, "in {} bytes of stack", FATES_BYTES * self.state_count),
            Engine::OnHeap(_, reason) => write!(f, "on the heap because of {reason}"),
        }
    }
}

impl fmt::Display for HeapReason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Assertion => f.write_str("a lookaround"),
            Self::Atomic => f.write_str("an atomic group"),
            Self::Grapheme => f.write_str("`\\X`"),
            Self::Stack { .. } => f.write_str("the pattern's size"),
        }
    }
}
