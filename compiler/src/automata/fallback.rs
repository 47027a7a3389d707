//! The engine that finishes a search in linear time, and the memory that it runs in.

use std::fmt;

use super::dfa::Dfa;
use super::nfa::{Irregular, Nfa, Op};
use super::program::{self, Engine};
use super::unsupported::{Unsupported, UnsupportedReason};
use super::{builder, memo_points};
use crate::hir::{Hir, Kind};
use crate::options::Options;
use crate::source::byte_string;
use crate::span::Span;

/// The size of a `usize` on the widest target.
const CELL_BYTES: usize = 8;
/// The call stack that a Pike VM may use unless `stack` allows more.
const DEFAULT_STACK: usize = 24 << 10;
/// The same under `heapless`, where `stack` is not given.
const HEAPLESS_STACK: usize = 256 << 10;
/// The work that may go into a DFA that only rejects.
const GUARD_WORK: usize = 2_000;

/// A pattern as data for an engine that takes linear time.
#[derive(Clone, Debug)]
pub struct Fallback {
    program: Vec<u8>,
    state_count: usize,
    memory: Memory,
    guard: Option<Dfa>,
}

#[derive(Clone, Copy, Debug)]
enum Memory {
    /// A Pike VM in an array of `least` cells, or of `roomy` where it can save passes.
    Stack { least: usize, roomy: usize },
    /// The heap, for the sake of what is written at the span.
    Heap(Span, HeapReason),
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

impl Fallback {
    /// The fallback of `hir`, or the construct that rules one out.
    pub fn new(hir: &Hir, options: &Options) -> Result<Self, Unsupported> {
        let mut nfa = builder::build(hir)?;
        if program::sets_size(&nfa) >= 1 << 24 {
            return Err(Unsupported { span: hir.root.span, reason: UnsupportedReason::TooLarge });
        }
        let (engine, memory, guard) = if let Some((span, construct)) = nfa.irregular {
            let reason = match construct {
                Irregular::Assertion => HeapReason::Assertion,
                Irregular::Atomic => HeapReason::Atomic,
                Irregular::Grapheme => HeapReason::Grapheme,
            };
            (Engine::Backtracker(memo_points::insert(&mut nfa)), Memory::Heap(span, reason), None)
        } else {
            let (engine, memory) = size_pike(&nfa, hir.slot_count(), options);
            let loops =
                hir.root.find(&|kind| matches!(kind, Kind::Repeat(repeat) if repeat.max.is_none()));
            (engine, memory, loops.and_then(|_| Dfa::guard(&nfa, GUARD_WORK)))
        };
        let program = program::encode(&nfa, engine);
        Ok(Self { program, state_count: nfa.states.len(), memory, guard })
    }

    /// What keeps it from running in fixed memory on the call stack, if anything does.
    pub fn needs_heap(&self) -> Option<(Span, HeapReason)> {
        match self.memory {
            Memory::Stack { .. } => None,
            Memory::Heap(span, reason) => Some((span, reason)),
        }
    }

    /// Whether it is run by the Pike VM, and not by the memoising backtracker.
    pub fn is_regular(&self) -> bool {
        matches!(self.needs_heap(), None | Some((_, HeapReason::Stack { .. })))
    }

    /// The argument of the runtime's `Program::new`.
    pub fn program(&self) -> &[u8] {
        &self.program
    }

    /// The automaton that rejects a haystack with no match before the Pike VM runs.
    pub fn guard(&self) -> Option<&Dfa> {
        self.guard.as_ref()
    }

    /// Items that define `fn recover(h, from, at, flags, slots, stop) -> Outcome`.
    pub fn to_rust(&self) -> String {
        let program = byte_string(&self.program);
        let (stop, run) = match self.memory {
            Memory::Stack { least, roomy } => {
                ("_", format!("pike_on_stack::<{least}, {roomy}>(&mut query, slots)"))
            }
            _ if self.is_regular() => ("stop", "pike_on_heap(&mut query, slots, stop)".to_owned()),
            Memory::Heap(..) => ("stop", "backtrack(&mut query, slots, stop)".to_owned()),
        };
        let (guard_item, guard) = match &self.guard {
            Some(guard) => (
                guard.to_rust_named("FALLBACK_GUARD"),
                "if FALLBACK_GUARD.rules_out(&query) { return Ok(false); }\n",
            ),
            None => (String::new(), ""),
        };
        format!(
            "static FALLBACK: Program<'static> = Program::new({program});\n{guard_item}\
             #[cold]\n#[inline(never)]\n\
             fn recover(h: &[u8], from: usize, at: usize, flags: Flags, slots: &mut [usize], \
             {stop}: Stop) -> Outcome {{\n\
             let mut query = Query::new(h, from, at, flags);\n{guard}FALLBACK.{run}\n}}\n"
        )
    }
}

/// The Pike VM's needs, as the runtime's `Program::pike_cells` counts them.
fn size_pike(nfa: &Nfa, slot_count: usize, options: &Options) -> (Engine, Memory) {
    let threads = nfa.states.iter().filter(|state| state.op.consumes()).count();
    let depths = nfa.fold_closures(&|op, first, second| match op {
        Op::Split if second > first => second,
        Op::Split => first + 1,
        Op::Save => first + 2,
        _ => first,
    });
    let depth = depths.into_iter().max().unwrap_or(0);
    let cells = |width: usize| {
        nfa.states.len().div_ceil(32) + depth as usize + width + 2 * threads * (1 + width)
    };
    let usual = DEFAULT_STACK.max(options.stack.unwrap_or(0) as usize);
    let allowed = if options.heapless && options.stack.is_none() { HEAPLESS_STACK } else { usual };
    let least = cells(1);
    let memory = if least * CELL_BYTES <= allowed {
        let roomy = cells(if slot_count == 2 && !nfa.keeps { 1 } else { slot_count })
            .min(usual / CELL_BYTES);
        Memory::Stack { least, roomy: roomy.max(least) }
    } else {
        Memory::Heap(nfa.largest, HeapReason::Stack { needed: least * CELL_BYTES })
    };
    (Engine::Pike { threads: threads as u32, depth }, memory)
}

impl fmt::Display for Fallback {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let engine = if self.is_regular() { "Pike VM" } else { "memoising backtracker" };
        write!(f, "{engine} of {} states in {} bytes, ", self.state_count, self.program.len())?;
        match self.memory {
            Memory::Stack { roomy, .. } => write!(f, "in {} bytes of stack", roomy * CELL_BYTES)?,
            Memory::Heap(_, reason) => write!(f, "on the heap because of {reason}")?,
        }
        self.guard.as_ref().map_or(Ok(()), |guard| write!(f, ", behind a {guard}"))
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
