//! The automaton of a lexer as the function `scan`.
//!
//! Each state is written inside the one that leads to it, and a cycle is a loop around its first
//! state, so that no variable holds the state. One that many lead to is copied a few times. After
//! that it is written once more, in a loop that does switch on a variable.

use std::fmt::Write;

use super::super::automaton::{Edge, State};
use super::{Lexer, Role};
use crate::emit::Scans;
use crate::sets::ByteSet;
use crate::source::byte_string;

/// The most copies of a state. A number's fraction and exponent need about this many.
const MOST_COPIES: usize = 4;
/// The most states that nest, to spare rustc's stack.
const DEEPEST: usize = 24;
/// With more ranges than this to tell apart, a table of bytes is quicker than comparisons.
const FEW_RANGES: usize = 2;
/// So many tokens of one byte are worth an arm that they share.
const MANY_SINGLES: usize = 3;

impl Lexer {
    /// Items that define `fn scan(h, start, own) -> Scanned`. `own` runs a variant's own matcher.
    pub fn to_rust(&self) -> String {
        let states = self.automaton.states.len();
        let mut writer = Writer {
            lexer: self,
            scans: Scans::default(),
            tables: Vec::new(),
            copies: vec![0; states],
            path: Vec::new(),
            shared: Vec::new(),
            has_jumped: false,
        };
        let mut code = writer.starts();
        writer.has_jumped = false;
        let (mut arms, mut done) = (String::new(), 0);
        while let Some(&state) = writer.shared.get(done) {
            _ = write!(arms, "{state} => {{ {} }}", writer.state(state));
            done += 1;
        }
        if done > 0 {
            let mut switch = format!("match state {{ {arms} _ => break 'done, }}");
            if writer.has_jumped {
                switch =
                    format!("let mut state = state; loop {{ state = 'shared: {{ {switch} }}; }}");
            }
            code = format!("let state: u16 = 'shared: {{ {code} }}; {switch}");
        }
        let scanner = if writer.scans.is_empty() {
            ""
        } else {
            "let mut copy = [0; 16]; let scanner = Scanner::new(h, &mut copy);"
        };
        let mut items =
            writer.scans.items() + &self.keywords.to_rust().unwrap_or_default() + &self.helpers();
        for (number, table) in writer.tables.iter().enumerate() {
            _ = write!(items, "const T{number}: &[u8; 256] = {};", byte_string(table));
        }
        format!(
            "{items} #[inline(always)] pub fn scan(h: &[u8], start: usize, own: OwnMatcher) -> Scanned {{ \
             let (mut p, mut kind, mut variant, mut end) = (start, NO_TOKEN, NO_TOKEN, start); \
             'done: {{ if p >= h.len() {{ break 'done; }} {scanner} {code} }} {} Ok((kind, variant, end)) }}",
            self.keyword_look_up()
        )
    }

    /// What the caller of `scan` switches on for a variant.
    fn kind(&self, variant: u16) -> String {
        match self.roles[usize::from(variant)] {
            Role::Unit => "UNIT".into(),
            Role::Skip => "SKIP".into(),
            Role::Fields => variant.to_string(),
        }
    }

    fn helpers(&self) -> String {
        let variants = 0..self.roles.len() as u16;
        let others = variants.filter(|&variant| self.roles[usize::from(variant)] != Role::Unit);
        let arms: String =
            others.map(|variant| format!("{variant} => {}, ", self.kind(variant))).collect();
        let keywords =
            if self.keywords.variants().next().is_some() { "Some(&KEYWORDS)" } else { "None" };
        format!(
            "#[inline] fn kind_of(variant: u16) -> u16 {{ \
             match variant {{ {arms} NO_TOKEN => NO_TOKEN, _ => UNIT }} }} \
             #[inline(never)] fn ask(h: &[u8], start: usize, own: OwnMatcher, variants: &[u16], \
             known: (u16, usize)) -> Scanned {{ \
             let (variant, end) = longest_token((h, start), own, variants, {keywords}, known)?; \
             Ok((kind_of(variant), variant, end)) }} \
             #[inline(always)] pub fn past_blank(h: &[u8], at: usize) -> usize {{ \
             at + usize::from({} && is(h, at, b' ')) }} \
             pub const IS_UTF8: bool = {};",
            self.blanks().is_some(),
            self.is_utf8
        )
    }

    /// The bytes and the state of a run that a blank always starts, if that is skipped and is all
    /// that it starts. To step over such bytes changes no token, and mostly saves a whole round.
    fn blanks(&self) -> Option<(ByteSet, usize)> {
        let automaton = &self.automaton;
        let State::Live { edges, .. } = &automaton.states[automaton.first_start] else {
            return None;
        };
        let &(bytes, first) = edges.iter().find(|edge| edge.0.contains(b' '))?;
        let State::Live { edges, at_end } = &automaton.states[first.target] else { return None };
        let ends = Edge { accept: at_end.accept, target: 0 };
        let goes_on = (bytes, Edge { target: first.target, ..ends });
        let is_run = automaton.starts.iter().all(|start| start.1 == automaton.first_start)
            && self.ends_skip(*at_end)
            && edges.iter().all(|edge| *edge == goes_on || *edge == (!bytes, ends));
        is_run.then_some((bytes, first.target))
    }

    /// Whether `edge` settles on something that is skipped.
    fn ends_skip(&self, edge: Edge) -> bool {
        let is_skip = |variant: u16| {
            self.roles[usize::from(variant)] == Role::Skip
                && !self.keywords.hosts.contains(&variant)
        };
        edge.target == 0 && edge.accept.is_some_and(is_skip)
    }

    /// A host leaves its own number as the kind, until the word that it matched is looked up.
    fn keyword_look_up(&self) -> String {
        let is_unit = |variant: u16| self.roles[usize::from(variant)] == Role::Unit;
        let all_units = self.keywords.variants().all(is_unit);
        let word_kind = if all_units { "UNIT" } else { "kind_of(word)" };
        let test = |&host: &u16| {
            let found = format!("if kind == {host} {{ let word = KEYWORDS.find(h, start, end);");
            if all_units && is_unit(host) {
                return format!("{found} return Ok((UNIT, Ord::min(word, {host}), end)); }}");
            }
            let kind = self.kind(host);
            format!(
                "{found} return Ok(if word < {host} {{ ({word_kind}, word, end) }} else {{ ({kind}, {host}, end) }}); }}"
            )
        };
        self.keywords.hosts.iter().map(test).collect()
    }
}

struct Writer<'a> {
    lexer: &'a Lexer,
    scans: Scans,
    tables: Vec<[u8; 256]>,
    /// How often each state has been written.
    copies: Vec<usize>,
    /// The states around the one being written, and whether each is returned to.
    path: Vec<(usize, bool)>,
    /// The states of the loop that switches.
    shared: Vec<usize>,
    /// Whether any code has gone to one of those.
    has_jumped: bool,
}

impl Writer<'_> {
    fn starts(&mut self) -> String {
        let automaton = &self.lexer.automaton;
        let first = automaton.first_start;
        if automaton.starts.iter().all(|start| start.1 == first) {
            return self.state(first);
        }
        let mut arms = Vec::new();
        for &(bytes, state) in automaton.starts.iter().filter(|start| start.1 != first) {
            arms.push((bytes, self.state(state)));
        }
        let otherwise = self.state(first);
        self.switch("before(p)", arms, otherwise)
    }

    /// The one edge of a state that does the same whatever follows, and then ends.
    fn only_edge(&self, state: usize) -> Option<Edge> {
        match &self.lexer.automaton.states[state] {
            State::Live { edges, at_end } if edges.iter().all(|edge| edge.1 == *at_end) => {
                Some(*at_end)
            }
            _ => None,
        }
    }

    fn go_to(&mut self, state: usize) -> String {
        if let Some(around) = self.path.iter_mut().find(|around| around.0 == state) {
            around.1 = true;
            return format!("continue 's{state};");
        }
        let is_leaf = self.only_edge(state).is_some();
        if is_leaf
            || self.copies[state] < MOST_COPIES
                && self.path.len() < DEEPEST
                && !self.shared.contains(&state)
        {
            return self.state(state);
        }
        if !self.shared.contains(&state) {
            self.shared.push(state);
        }
        self.has_jumped = true;
        format!("break 'shared {state};")
    }

    fn take(&mut self, edge: Edge) -> String {
        // Blanks mostly follow a comment.
        let is_elsewhere =
            |blanks: &(ByteSet, usize)| self.path.last().is_some_and(|it| it.0 != blanks.1);
        let blanks =
            self.lexer.ends_skip(edge).then(|| self.lexer.blanks()).flatten().filter(is_elsewhere);
        if let Some((bytes, _)) = blanks {
            return format!("kind = SKIP; end = {}; break 'done;", self.scans.of(bytes));
        }
        let accept = edge.accept.map_or(String::new(), |variant| {
            let is_host = self.lexer.keywords.hosts.contains(&variant);
            let kind = if is_host { variant.to_string() } else { self.lexer.kind(variant) };
            format!("kind = {kind}; variant = {variant}; end = p; ")
        });
        match self.lexer.automaton.states[edge.target] {
            State::Final(_) => accept + &self.state(edge.target),
            State::Live { .. } => accept + "p += 1; " + &self.go_to(edge.target),
        }
    }

    fn state(&mut self, state: usize) -> String {
        let (edges, at_end) = match &self.lexer.automaton.states[state] {
            State::Final(asks) if asks.is_empty() => return "break 'done;".into(),
            State::Final(asks) => {
                let is_variant = |&&number: &&u16| usize::from(number) < self.lexer.roles.len();
                let asks: Vec<_> = asks.iter().filter(is_variant).collect();
                return format!("return ask(h, start, own, &{asks:?}, (variant, end));");
            }
            State::Live { edges, at_end } => (edges, *at_end),
        };
        self.copies[state] += 1;
        self.path.push((state, false));
        // A match inside a run need not be noted if every way out of the run notes a later one.
        let ways_out = edges.iter().map(|edge| edge.1).filter(|edge| edge.target != state);
        let is_overtaken = ways_out.chain([at_end]).all(|edge| edge.accept.is_some());
        let (run, mut edges): (Vec<_>, Vec<_>) = edges
            .iter()
            .copied()
            .partition(|(_, edge)| edge.target == state && (is_overtaken || edge.accept.is_none()));
        let run = run.into_iter().fold(ByteSet::EMPTY, |all, edge| all | edge.0);
        let mut code =
            if run.is_empty() { String::new() } else { format!("p = {};", self.scans.of(run)) };
        edges.retain(|edge| edge.1 != at_end);
        let singles = self.singles(&mut edges);
        let mut arms: Vec<_> =
            edges.into_iter().map(|(bytes, edge)| (bytes, self.take(edge))).collect();
        arms.extend(singles);
        let otherwise = self.take(at_end);
        code += &self.switch("p", arms, otherwise);
        match self.path.pop() {
            Some((_, true)) => format!("'s{state}: loop {{ {code} }}"),
            _ => code,
        }
    }

    /// Takes out the edges to tokens that end after their byte, and gives one arm for them all.
    fn singles(&mut self, edges: &mut Vec<(ByteSet, Edge)>) -> Option<(ByteSet, String)> {
        let single = |edge: Edge| {
            let variant = self.only_edge(edge.target).filter(|last| last.target == 0)?.accept?;
            let is_plain = self.lexer.roles[usize::from(variant)] == Role::Unit
                && !self.lexer.keywords.hosts.contains(&variant);
            u8::try_from(variant).ok().filter(|_| is_plain)
        };
        let singles: Vec<_> =
            edges.iter().filter_map(|&(bytes, edge)| Some((bytes, single(edge)?))).collect();
        if singles.len() < MANY_SINGLES {
            return None;
        }
        edges.retain(|edge| single(edge.1).is_none());
        let all = singles.iter().fold(ByteSet::EMPTY, |all, single| all | single.0);
        let table = self.table(singles.into_iter());
        let code = format!(
            "kind = UNIT; variant = look_up({table}, h, p).into(); end = p + 1; break 'done;"
        );
        Some((all, code))
    }

    fn table(&mut self, values: impl Iterator<Item = (ByteSet, u8)>) -> String {
        let mut table = [0; 256];
        for (bytes, value) in values {
            bytes.iter().for_each(|byte| table[usize::from(byte)] = value);
        }
        if !self.tables.contains(&table) {
            self.tables.push(table);
        }
        format!("T{}", self.tables.iter().take_while(|&&known| known != table).count())
    }

    /// Chooses an arm by the byte at `at`.
    fn switch(&mut self, at: &str, arms: Vec<(ByteSet, String)>, otherwise: String) -> String {
        let ranges = arms.iter().flat_map(|arm| arm.0.ranges()).filter(|range| range.0 != range.1);
        let mut code = if arms.is_empty() {
            return otherwise;
        } else if ranges.count() > FEW_RANGES && arms.len() < 256 {
            let table = self.table(arms.iter().map(|arm| arm.0).zip(1..=255));
            let arms =
                arms.iter().zip(1..).map(|(arm, number)| format!("{number} => {{ {} }}", arm.1));
            format!("match look_up({table}, h, {at}) {{ {}", arms.collect::<String>())
        } else {
            let range = |&(low, high): &(u8, u8)| {
                if low == high { low.to_string() } else { format!("{low}..={high}") }
            };
            let arm = |(bytes, code): &(ByteSet, String)| {
                format!(
                    "Some({}) => {{ {code} }}",
                    bytes.ranges().iter().map(range).collect::<Vec<_>>().join(" | ")
                )
            };
            format!("match byte(h, {at}) {{ {}", arms.iter().map(arm).collect::<String>())
        };
        _ = write!(code, " _ => {{ {otherwise} }} }}");
        code
    }
}
