//! A set as Rust source, for a module that imports the runtime's `__private::*`.

use std::fmt::Write;

use super::fallbacks::Fallbacks;
use super::sieves::{Sieve, SieveKind};
use super::split::Split;
use super::tables::{AutomatonTable, Tables};
use crate::analysis::Length;
use crate::emit::Scans;
use crate::emit::{group_names, haystack_type, readable};
use crate::hir::{EmptyMatches, Encoding, Hir};
use crate::options::Newline;
use crate::partial::Outline;
use crate::source::{CharClassTables, byte_string, byte_string_or_empty};

/// The groups that an `AnyCaptures` has room for unless it is told otherwise.
const USUAL_ROOM: usize = 10;

/// A slice of arrays, from one token.
pub(super) fn chunks(bytes: &[u8]) -> String {
    if bytes.is_empty() { "&[]".into() } else { format!("{}.as_chunks().0", byte_string(bytes)) }
}

fn halves(numbers: &[u16]) -> String {
    chunks(&numbers.iter().flat_map(|number| number.to_le_bytes()).collect::<Vec<_>>())
}

fn list<T>(items: &[T], write: impl Fn(&T) -> String) -> String {
    format!("&[{}]", items.iter().map(write).collect::<Vec<_>>().join(", "))
}

fn newline(newline: Newline, encoding: Encoding) -> String {
    let form = if newline == Newline::Any && encoding.is_utf8() { "Utf8" } else { "" };
    format!("Newline::{newline:?}{form}")
}

fn sieve(Sieve { kind, lists, entries, .. }: &Sieve) -> String {
    let kind = match kind {
        SieveKind::Pairs(table) => {
            format!("SieveKind::pairs(const {{ &PairTable(*{}) }})", byte_string_or_empty(table))
        }
        SieveKind::Grams { filter, length, stride } => {
            let filter = byte_string(filter);
            format!("SieveKind::Grams {{ filter: {filter}, length: {length}, stride: {stride} }}")
        }
    };
    format!("Sieve {{ kind: {kind}, lists: {}, entries: {} }}", chunks(lists), chunks(entries))
}

fn automaton(table: &AutomatonTable) -> String {
    let AutomatonTable { edge, first_live, non_starts, other_loners, has_needles, .. } = table;
    let (columns, cells) = (byte_string(&table.columns), chunks(table.cells.as_flattened()));
    let (starts, asks) = (halves(&table.starts), halves(&table.asks));
    format!(
        "Some(RuleAutomaton {{ columns: {columns}, edge: {edge}, starts: {starts}, cells: {cells}, \
         first_live: {first_live}, asks: {asks}, non_starts: {non_starts}, \
         other_loners: {other_loners}, has_needles: {has_needles} }})"
    )
}

fn fallbacks(all: &Fallbacks, helpers: &mut Scans) -> String {
    let (records, engines) =
        (chunks(all.records.as_flattened()), list(&all.engines, |it| it.0.clone()));
    let (programs, alphabets) = (byte_string(&all.programs), byte_string_or_empty(&all.alphabets));
    let encoded = all.page.map_or("|same| same".into(), |page| {
        format!("|plain| plain.encoded::<{}>()", helpers.form(page))
    });
    format!(
        "Fallbacks {{ records: {records}, programs: {programs}, engines: {engines}, \
         alphabets: Fallbacks::alphabets({alphabets}), encoded: {encoded} }}"
    )
}

impl Tables {
    /// The item `static RULES`, given an expression for its code.
    pub(super) fn to_rust(&self, code: &str) -> String {
        let mut helpers = Scans::default();
        let tiers = list(&self.tiers, |tier| {
            let bytes = byte_string(&tier.bytes.nibble_table());
            format!("Tier {{ bytes: ByteSet(*{bytes}), most: {:?} }}", tier.most)
        });
        let fields = [
            ("rules", chunks(self.rules.as_flattened())),
            ("steps", chunks(self.steps.as_flattened())),
            ("byte_sets", chunks(self.byte_sets.as_flattened())),
            ("classes", list(&self.classes, CharClassTables::to_rust)),
            ("newlines", list(&self.newlines, |&(kind, encoding)| newline(kind, encoding))),
            ("needles", chunks(self.needles.as_flattened())),
            ("sieves", list(&self.sieves, sieve)),
            ("near", self.near.to_string()),
            ("tiers", tiers),
            ("sleepers", halves(&self.sleepers)),
            ("always_run", byte_string(&self.always_run)),
            ("loners", halves(&self.loners)),
            ("automaton", self.automaton.as_ref().map_or("None".into(), automaton)),
            ("fallbacks", fallbacks(&self.fallbacks, &mut helpers)),
            ("code", code.into()),
            ("flags", if self.is_anchored { "Flags::ANCHORED" } else { "Flags(0)" }.into()),
        ];
        let mut source = helpers.items() + "static RULES: Rules<'static> = Rules {";
        for (name, value) in fields {
            _ = write!(source, " {name}: {value},");
        }
        source + " };"
    }

    /// The type of what an iteration keeps.
    pub(super) fn state_type(&self) -> String {
        format!(
            "Remembered<{}, {}>",
            self.places,
            if self.needles.is_empty() { 0 } else { self.bit_bytes() }
        )
    }
}

impl Split {
    /// The implementation of `PatternSet` for the type at `path`, with its tables. `rules` are
    /// the patterns as written and as meant, `blank` is an empty pattern with the set's options,
    /// and `code` the path of the type that each rule in [`code`](Self::code) has.
    pub fn to_rust(
        &self,
        path: &str,
        rules: &[(&[u8], &Hir)],
        blank: &Hir,
        code: &[String],
        outline: &Outline,
    ) -> String {
        let mut arms = String::new();
        for (number, pattern) in code.iter().enumerate() {
            _ = write!(arms, "{number} => search_code::<{pattern}>(h, from, flags, slots), ");
        }
        let code = if code.is_empty() {
            "|_, _, _, _, _| Ok(false)".into()
        } else {
            format!("|number, h, from, flags, slots| match number {{ {arms} _ => Ok(false) }}")
        };
        let (mut sources, mut starts, mut names) = (String::new(), vec![0; 4], String::new());
        for (index, (pattern, hir)) in rules.iter().enumerate() {
            sources += &(readable(pattern) + "\n");
            starts.extend((sources.len() as u32).to_le_bytes());
            if !hir.names.is_empty() {
                _ = write!(names, "({index}, &[{}]), ", group_names(hir).join(", "));
            }
        }
        let hirs = || rules.iter().map(|rule| rule.1);
        let room = hirs().map(|hir| hir.groups.len() + 1).fold(USUAL_ROOM, usize::max);
        let is_utf8 = hirs().any(|hir| !hir.settings.steps_by_byte());
        let drops = hirs().any(|hir| {
            hir.settings.empty_matches == EmptyMatches::Regex
                && Length::of(&hir.root, hir.settings.encoding).min == 0
        });
        let (tables, haystack) = (&self.tables, haystack_type(blank));
        let (beside, outline) = outline.to_rust();
        format!(
            "{beside} {} static SOURCES: &str = {sources:?}; \
             impl PatternSet for {path} {{ type Haystack = {haystack}; \
             type Captures<'h> = AnyCaptures<'h, {haystack}, {room}>; type State = {}; \
             type Bits = [u8; {}]; const LEN: usize = {}; const HAS_DATA: bool = {}; \
             const IS_UTF8: bool = {is_utf8}; const DROPS_ADJACENT_EMPTY: bool = {drops}; \
             const NAMES: &'static [(usize, &'static [(&'static str, usize)])] = &[{names}]; \
             #[inline] fn rules() -> &'static Rules<'static> {{ &RULES }} \
             fn sources() -> (&'static str, &'static [[u8; 4]]) {{ (SOURCES, {}) }} {outline} }}",
            tables.to_rust(&code),
            tables.state_type(),
            tables.bit_bytes(),
            rules.len(),
            tables.has_data(),
            chunks(&starts),
        )
    }
}
