//! The engines that run automata, driven without rustc: their answers, time and memory.

mod answers;
mod dfa;
mod limits;
mod linearity;

use ctpcre::__private::{Flags, Program, Query, SafetyNet, Stop, UNSET};
use ctpcre_compiler::automata::Fallback;
use ctpcre_compiler::hir::{Encoding, Hir};
use ctpcre_compiler::lower;
use ctpcre_compiler::options::{Dialect, Haystack, Options};
use ctpcre_differential::checks::load_fallback;

const NO_FLAGS: Flags = Flags(0);

fn options() -> Options {
    Options { dialect: Dialect::Pcre2, haystack: Haystack::Utf8Bytes, ..Options::default() }
}

fn parse(pattern: &str, options: &Options) -> Hir {
    lower::parse(pattern.as_bytes(), options)
        .unwrap_or_else(|error| panic!("{}", error.render(pattern.as_bytes())))
}

/// A pattern's fallback.
struct Engine {
    fallback: Fallback,
    encoding: Encoding,
    slot_count: usize,
}

/// The slots of a match, if there is one, and the steps that the search took.
type Run = Result<(Option<Vec<usize>>, u64), Stop>;

impl Engine {
    fn new(pattern: &str) -> Self {
        Self::with(pattern, &options())
    }

    fn with(pattern: &str, options: &Options) -> Self {
        let hir = parse(pattern, options);
        Self {
            fallback: Fallback::new(&hir, options).expect(pattern),
            encoding: hir.settings.encoding,
            slot_count: hir.slot_count(),
        }
    }

    /// One search. `variety` chooses how many passes the Pike VM needs.
    fn run(&self, query: Query<'_>, variety: usize) -> Run {
        self.run_with(query, variety, &mut { SafetyNet::NEW })
    }

    fn run_with(&self, mut query: Query<'_>, variety: usize, net: &mut SafetyNet) -> Run {
        let mut slots = vec![7; self.slot_count];
        let (fallback, engine) = load_fallback(&self.fallback, self.encoding, &[], variety);
        let found = fallback.search(engine, &mut query, &mut slots, net, &mut [])?;
        Ok((found.then_some(slots), query.steps()))
    }

    /// The groups of the match, as in `0..2 unset 1..2`, or `none`.
    fn groups(&self, query: Query<'_>) -> String {
        let slots = self.run(query, 0).unwrap().0;
        assert_eq!(slots, self.run(query, 2).unwrap().0, "passes differ");
        let Some(slots) = slots else { return "none".to_owned() };
        let show = |span: &[usize]| match span[0] {
            UNSET => "unset".to_owned(),
            start => format!("{start}..{}", span[1]),
        };
        slots.chunks(2).map(show).collect::<Vec<_>>().join(" ")
    }
}

fn whole(haystack: &(impl AsRef<[u8]> + ?Sized)) -> Query<'_> {
    Query::new(haystack.as_ref(), 0, 0, NO_FLAGS)
}
