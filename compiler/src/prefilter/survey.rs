//! Finds the clues in a pattern, and keeps the cheapest.
//!
//! The walk goes from right to left, carrying the needles that the rest of the pattern starts
//! with, so a needle runs on across the ends of groups and branches. Nothing is known past a verb
//! or a callout: a start may be skipped only if it would have failed before reaching one.

use super::clue::{Clue, Gaps, Pricing, Run, Sought, TRUE_HITS};
use super::gap::{self, Gap};
use super::needle::{LONGEST, Needle, Needles, Place, Spellings};
use crate::analysis::Length;
use crate::hir::{
    Assertion, Condition, Conditional, Encoding, Hir, Kind, Look, Node, Repeat, Verb,
};
use crate::sets::{ByteSet, CharSet};

/// The most needles that choices in a row may multiply into.
const MOST_NEEDLES: usize = 16;
/// The needles that may be handled in full detail. After that the walk visits each node once.
const BUDGET: usize = 20_000;
/// After this many, even the needles of one large alternation are merged.
const EXHAUSTED: usize = 50 * BUDGET;
/// A repeat inside this many is visited once, as each second visit covers all that is nested.
const DEEPEST_REVISIT: usize = 4;
/// An alternation of more branches needs a finder that sees only the start of each needle.
const CROWD: usize = 48;
/// How much of each needle that finder is sure to see.
const CROWDED_WINDOW: usize = 4;
/// A shorter run is too common to be a clue.
const SHORTEST_RUN: u32 = 5;

/// What is known of a node together with whatever follows it.
pub struct Findings {
    /// What they start with.
    pub prefix: Needles,
    /// The cheapest other clue that has its anchor in the node.
    pub inner: Option<Clue>,
    /// What the node alone consumes.
    pub text: Gap,
    /// Whether the node may reach a verb or a callout.
    pub acts: bool,
}

impl Findings {
    fn plain(prefix: Needles, text: Gap) -> Self {
        Self { prefix, inner: None, text, acts: false }
    }

    fn acting() -> Self {
        Self { acts: true, ..Self::plain(Needles::unknown(), Gap::unknown()) }
    }
}

/// The state of the walk.
pub struct Survey {
    encoding: Encoding,
    /// The bytes that can start a newline, if a code unit is a byte.
    newline: Option<ByteSet>,
    /// Whether the pattern has a verb or a callout.
    acts: bool,
    pub pricing: Pricing,
    spent: usize,
    /// The repeats that the walk is in.
    depth: usize,
}

impl Survey {
    pub fn new(hir: &Hir, gaps: Gaps) -> Self {
        let acts = hir.root.find(&|kind| match kind {
            Kind::Verb(verb) => !matches!(verb, Verb::Name(_)),
            kind => matches!(kind, Kind::Callout(_)),
        });
        let pricing = Pricing { window: LONGEST, other_hits: TRUE_HITS, gaps };
        let (encoding, newlines) = (hir.settings.encoding, hir.settings.newline.first_characters());
        let newline = (!encoding.is_wide()).then(|| encoding.first_bytes(&newlines));
        Self { encoding, newline, acts: acts.is_some(), pricing, spent: 0, depth: 0 }
    }

    /// Whether `node` may reach a verb or a callout.
    pub fn may_act(&self, node: &Node) -> bool {
        let acts =
            |kind: &Kind| matches!(kind, Kind::Verb(_) | Kind::Callout(_) | Kind::Call { .. });
        self.acts && node.find(&acts).is_some()
    }

    /// The clue that `needles` follow `gap`.
    pub fn clue(&self, mut needles: Needles, gap: Gap) -> Clue {
        let mut rate = needles.rate(self.pricing.window);
        // If what is rare in them is their stem, they are one needle, and no commoner for being many.
        if let Some(stem) = needles.stem()
            && let stem_rate = stem.rate(self.pricing.window)
            && stem_rate <= rate
        {
            (needles, rate) = (Needles(vec![stem]), stem_rate);
        }
        self.pricing.clue(Sought::Needles(needles), gap, rate)
    }

    /// The cheaper of `inner` and the clue that `prefix` comes first.
    pub fn best(&self, prefix: &Needles, inner: Option<Clue>) -> Option<Clue> {
        Clue::cheaper(Some(self.clue(prefix.clone(), Gap::EMPTY)), inner)
    }

    fn is_thrifty(&self) -> bool {
        self.spent > BUDGET
    }

    fn most_needles(&self) -> usize {
        if self.is_thrifty() { 2 } else { MOST_NEEDLES }
    }

    /// Surveys `node`, which is followed by text that starts with one of `rest`.
    pub fn visit(&mut self, node: &Node, rest: Needles) -> Findings {
        self.spent += rest.0.len();
        match &node.kind {
            Kind::Set(set) => {
                let prefix = Spellings::of(set, self.encoding).before(rest, self.most_needles());
                let length = Length::of(node, self.encoding);
                Findings::plain(prefix, Gap::of(gap::bytes_of(set, self.encoding), length))
            }
            Kind::Concat(nodes) => self.sequence(nodes, rest),
            Kind::Alternation(branches) => self.choice(&branches.iter().collect::<Vec<_>>(), rest),
            Kind::Repeat(repeat) => self.repeat(repeat, rest),
            Kind::Capture(_, body) | Kind::Atomic(body) | Kind::ScriptRun(body) => {
                self.visit(body, rest)
            }
            Kind::Conditional(conditional) => self.conditional(conditional, rest),
            Kind::Assertion(assertion) => self.assertion(assertion, rest),
            Kind::Look(Look::Next { set, negated: false }) => {
                let next = Spellings::of(set, self.encoding).before(Needles::unknown(), 1);
                let inner = Some(self.clue(next, Gap::EMPTY));
                Findings { inner, ..Findings::plain(rest, Gap::EMPTY) }
            }
            Kind::Empty | Kind::Look(_) | Kind::Keep => Findings::plain(rest, Gap::EMPTY),
            Kind::Verb(_) if !self.acts => Findings::plain(rest, Gap::EMPTY),
            Kind::Verb(_) | Kind::Callout(_) | Kind::Behind(_) => Findings::acting(),
            Kind::Call { .. } if self.acts => Findings::acting(),
            Kind::CodeUnit | Kind::Grapheme | Kind::Backreference(_) | Kind::Call { .. } => {
                let text = Gap::of(ByteSet::ALL, Length::of(node, self.encoding));
                Findings::plain(Needles::unknown(), text)
            }
        }
    }

    fn sequence(&mut self, mut nodes: &[Node], rest: Needles) -> Findings {
        let mut whole = Findings::plain(rest, Gap::EMPTY);
        let mut at_end = true;
        while let [earlier @ .., last] = nodes {
            self.spent += whole.prefix.0.len();
            if self.spent > EXHAUSTED {
                whole.prefix.limit(1);
            }
            if let Some(newline) = self.ending_line(nodes).filter(|_| whole.prefix.is_unknown()) {
                (nodes, whole.prefix) = (earlier, Needles(vec![Needle(vec![newline])]));
                at_end = true;
                continue;
            }
            let later = whole.inner.take();
            let later = if at_end { later } else { self.best(&whole.prefix, later) };
            let (count, places, bytes) = self.literal_ending(nodes);
            let item = if count == 0 {
                nodes = earlier;
                self.visit(last, whole.prefix)
            } else {
                nodes = &nodes[..nodes.len() - count];
                whole.prefix.prepend(&places);
                let length = places.len() as u32;
                Findings::plain(
                    whole.prefix,
                    Gap::of(bytes, Length { min: length, max: Some(length) }),
                )
            };
            let later =
                later.filter(|_| !item.acts).map(|clue| self.pricing.after(&item.text, clue));
            whole.text.prepend(&item.text);
            whole.acts |= item.acts;
            whole.prefix = item.prefix;
            whole.inner = Clue::cheaper(item.inner, later);
            at_end = false;
        }
        whole
    }

    /// What the byte after `nodes` must be, if they end with a character and a line's end. A finder
    /// reads zero beyond the haystack, but finds no needle that starts there.
    fn ending_line(&self, nodes: &[Node]) -> Option<Place> {
        let [.., before, Node { kind: Kind::Look(Look::LineEnd), .. }] = nodes else { return None };
        let character = match &before.kind {
            Kind::Repeat(repeat) if repeat.min > 0 => &repeat.body,
            _ => before,
        };
        let bytes = self.newline? | ByteSet::single(0);
        matches!(character.kind, Kind::Set(_)).then(|| Place::narrow(bytes, self.encoding))
    }

    /// How many of the last `nodes` are characters of one width, up to a needle's worth, and
    /// their bytes, in turn and as a gap knows them. Taking them together spares weighing a clue at each.
    fn literal_ending(&self, nodes: &[Node]) -> (usize, Vec<Place>, ByteSet) {
        let (mut count, mut places, mut bytes) = (0, Vec::new(), ByteSet::EMPTY);
        for node in nodes.iter().rev() {
            let Kind::Set(set) = &node.kind else { break };
            if self.encoding.is_narrow(set) {
                places.push(Place::narrow(self.encoding.narrow_bytes(set), self.encoding));
            } else if let Some(spelling) = Spellings::of(set, self.encoding).only() {
                places.extend(spelling.iter().rev());
            } else {
                break;
            }
            count += 1;
            if self.encoding != Encoding::Bytes && !self.encoding.is_utf8() {
                bytes |= gap::bytes_of(set, self.encoding);
            }
            if places.len() >= LONGEST {
                break;
            }
        }
        places.reverse();
        if bytes.is_empty() {
            bytes = places.iter().fold(bytes, |all, place| all | place.bytes);
        }
        (count, places, bytes)
    }

    fn choice(&mut self, branches: &[&Node], mut rest: Needles) -> Findings {
        let outer = self.pricing;
        self.pricing.other_hits += TRUE_HITS * branches.len() as f32;
        if outer.gaps == Gaps::Own {
            self.pricing.gaps = Gaps::Shared;
        }
        if branches.len() > CROWD {
            self.pricing.window = CROWDED_WINDOW;
        }
        rest.limit((self.most_needles() / branches.len().max(1)).max(1));
        let (mut prefix, mut sought) = (Needles(Vec::new()), Needles(Vec::new()));
        let (mut text, mut gap) = (None, None);
        let (mut acts, mut any_inner) = (false, false);
        for branch in branches {
            let mut found = self.visit(branch, rest.clone());
            // Each repeat and alternation round this one would price its needles again.
            if self.is_thrifty() && self.depth > DEEPEST_REVISIT {
                found.prefix.limit(MOST_NEEDLES);
            }
            let inner = found.inner.filter(|clue| matches!(clue.sought, Sought::Needles(_)));
            match inner.and_then(|inner| self.best(&found.prefix, Some(inner))) {
                Some(Clue { sought: Sought::Needles(needles), gap: own, .. }) => {
                    sought.add(needles);
                    admit(&mut gap, &own);
                    any_inner = true;
                }
                _ => {
                    sought.add(found.prefix.clone());
                    admit(&mut gap, &Gap::EMPTY);
                }
            }
            prefix.add(found.prefix);
            admit(&mut text, &found.text);
            acts |= found.acts;
        }
        self.pricing = outer;
        let inner = gap.filter(|_| any_inner).map(|gap| self.clue(sought, gap));
        Findings { prefix, inner, text: text.unwrap_or(Gap::EMPTY), acts }
    }

    fn conditional(&mut self, conditional: &Conditional, rest: Needles) -> Findings {
        match &conditional.condition {
            Condition::Constant(true) => self.visit(&conditional.yes, rest),
            Condition::Constant(false) => self.visit(&conditional.no, rest),
            Condition::Assertion(test) if self.may_act(test) => Findings::acting(),
            _ => self.choice(&[&conditional.yes, &conditional.no], rest),
        }
    }

    fn assertion(&mut self, assertion: &Assertion, rest: Needles) -> Findings {
        let Assertion { body, negated, scanned, .. } = assertion;
        if self.may_act(body) {
            return Findings::acting();
        }
        if *negated || !scanned.is_empty() {
            return Findings::plain(rest, Gap::EMPTY);
        }
        // The branches of a lookbehind give no clue here.
        let ahead = self.visit(body, Needles::unknown());
        Findings {
            inner: self.best(&ahead.prefix, ahead.inner),
            ..Findings::plain(rest, Gap::EMPTY)
        }
    }

    fn repeat(&mut self, repeat: &Repeat, mut rest: Needles) -> Findings {
        let &Repeat { ref body, min, max, .. } = repeat;
        if max == Some(0) {
            return Findings::plain(rest, Gap::EMPTY);
        }
        if let Kind::Set(set) = &body.kind {
            return self.repeated_set(repeat, set, rest);
        }
        rest.limit(self.most_needles());
        let is_deep = self.depth >= DEEPEST_REVISIT;
        self.depth += usize::from(max != Some(1));
        let after_one = match (min, max) {
            (_, Some(1)) => rest.clone(),
            _ if self.is_thrifty() || is_deep => Needles::unknown(),
            _ => {
                let after_two = if max == Some(2) { rest.clone() } else { Needles::unknown() };
                let mut next = self.visit(body, after_two).prefix;
                if min < 2 {
                    next.add(rest.clone());
                }
                next
            }
        };
        let mut found = self.visit(body, after_one);
        self.depth -= usize::from(max != Some(1));
        if min == 0 {
            found.prefix.add(rest);
            found.inner = None;
        }
        Findings { text: found.text.repeated(min, max), ..found }
    }

    fn repeated_set(&mut self, repeat: &Repeat, set: &CharSet, mut rest: Needles) -> Findings {
        /// The optional characters that needles spell out, and the most if that is all of them.
        const SPELT: (u32, u32) = (2, 3);
        let &Repeat { min, max, .. } = repeat;
        let spellings = Spellings::of(set, self.encoding);
        let one =
            Gap::of(gap::bytes_of(set, self.encoding), Length::of(&repeat.body, self.encoding));
        let most = self.most_needles();
        let required = |mut needles: Needles| {
            if let Some(places) = spellings.only() {
                needles.prepend(&places.repeat((min as usize).min(LONGEST)));
                return needles;
            }
            if min > 4 {
                needles = Needles::unknown();
            }
            (0..min.min(4)).fold(needles, |needles, _| spellings.before(needles, most))
        };
        let spare = max.map(|max| max - min);
        let mut inner = self.run(set, min);
        let spelt = spare.filter(|&spare| spare <= SPELT.1).unwrap_or(SPELT.0);
        if spare != Some(0) {
            rest.limit((most / (1 + spelt.max(SPELT.0) as usize)).max(1));
            if min > 0 {
                // The last characters of the repeat lie right before what follows it.
                let last = self.clue(required(rest.clone()), one.repeated(0, spare));
                inner = Clue::cheaper(inner, Some(last));
            }
        }
        let mut optional = if spare == Some(spelt) { rest.clone() } else { Needles::unknown() };
        for _ in 0..spelt {
            optional = spellings.before(optional, most);
            optional.add(rest.clone());
        }
        Findings { inner, ..Findings::plain(required(optional), one.repeated(min, max)) }
    }

    /// The clue that `count` characters of `set` come in a row.
    fn run(&self, set: &CharSet, count: u32) -> Option<Clue> {
        // No kernel looks for a run and for the needles of other branches at once.
        if count < SHORTEST_RUN || self.pricing.gaps != Gaps::Own {
            return None;
        }
        let narrowest = self.encoding.width(set.least()?) as u32;
        let bytes = |width: u32| count.saturating_mul(width).min(32) as u8;
        let run = Run {
            bytes: self.encoding.all_bytes(set),
            length: bytes(narrowest),
            wide_length: bytes(if self.encoding.is_narrow(set) { 1 } else { narrowest.max(2) }),
        };
        let length =
            if self.encoding.is_wide() { run.length / narrowest as u8 } else { run.length };
        let rate = Run { bytes: gap::bytes_of(set, self.encoding), length, ..run }.rate()?;
        // In wide units, the bytes of a large set can be those of any text.
        (run.bytes != ByteSet::ALL).then(|| self.pricing.clue(Sought::Run(run), Gap::EMPTY, rate))
    }
}

/// Admits `other` as an alternative to the gaps so far.
fn admit(gaps: &mut Option<Gap>, other: &Gap) {
    match gaps {
        Some(gap) => gap.add(other),
        None => *gaps = Some(other.clone()),
    }
}
