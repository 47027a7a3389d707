//! Moving on to the next start that is worth an attempt.

use super::Builder;
use crate::flow::{Action, Label, Nearby, Starts, Test, Value, Var};
use crate::hir::{Kind, Look, Node};
use crate::options::Newline;
use crate::prefilter;
use crate::sets::{ByteSet, CharSet};

const POSITION: Var = Var::Position;
/// With a greater share of text than this, a first byte is usually the very next one.
const DENSE: f32 = 0.5;

impl Builder<'_> {
    /// Advances to a start worth trying, or goes to `bump` from one that is not allowed.
    pub(super) fn find_start(&mut self, starts: Starts, last_start: Option<Var>, bump: Label) {
        let mut may_split_char = self.encoding.is_utf8() && !self.hir.settings.steps_by_byte();
        match starts {
            Starts::Prefilter { nearby } => {
                let (filter, found) = (self.label(), self.label());
                if let Some(Nearby { first, reach, only_again }) = nearby {
                    if only_again {
                        self.divert(Test::Equal(Value::From, Value::Number(0)), filter);
                    }
                    self.require(Test::Equal(POSITION.into(), Value::From), filter);
                    self.act(Action::ScanBytes(!first, Some(Value::Plus(POSITION, reach))));
                    self.goto(found);
                    self.current = filter;
                } else {
                    self.enter(filter);
                }
                self.require(Test::Candidate, self.search.no_match);
                self.enter(found);
            }
            Starts::Bytes(first) => {
                let found = self.label();
                // A branch that is mostly right is quicker than waiting for a scan.
                if prefilter::share(first) > DENSE {
                    self.divert(Test::Bytes(vec![first]), found);
                }
                self.act(Action::ScanBytes(!first, None));
                self.enter(found);
                may_split_char &= first.intersects(ByteSet::CONTINUATION);
            }
            Starts::First | Starts::Every => {}
        }
        if let Some(last_start) = last_start {
            self.divert(Test::Less(last_start.into(), POSITION.into()), self.search.no_match);
        }
        if may_split_char {
            self.divert(Test::InsideChar, bump);
        }
        if self.hir.settings.skips_crlf {
            let allowed = self.label();
            self.require(Test::InsideCrLf, allowed);
            self.divert(Test::Less(Value::From, POSITION.into()), bump);
            self.enter(allowed);
        }
    }

    /// What to pass over after a failed attempt, if most characters with these `leads` start no
    /// match, as with `\p{Lu}`. ASCII words are left to the quicker scan for the first byte.
    pub(super) fn false_starts(&self, leads: ByteSet) -> Option<CharSet> {
        let first = self.search.first.chars();
        let offered = 64 * (leads & ByteSet::range(0xC2, 0xDF)).len();
        let wanted = first.intersection(&CharSet::range(0x80, 0x7FF)).len();
        (self.encoding.is_utf8() && 2 * wanted < offered).then(|| {
            let words = CharSet::from_ranges(vec![(0x30, 0x39), (0x41, 0x7F)]);
            self.encoding.universe().difference(first).difference(&words)
        })
    }

    /// The characters that cannot stand just before a match of `node`.
    pub(super) fn barred_before(&self, node: &Node) -> Option<CharSet> {
        match &node.kind {
            Kind::Concat(nodes) => self.barred_before(nodes.first()?),
            Kind::Capture(_, body) | Kind::Atomic(body) => self.barred_before(body),
            Kind::Look(Look::Previous { set, negated: true }) => Some(set.clone()),
            Kind::Look(Look::LineStart) => {
                let last = match self.hir.settings.newline {
                    Newline::Lf | Newline::CrLf => b'\n',
                    Newline::Cr => b'\r',
                    Newline::Nul => 0,
                    Newline::AnyCrLf | Newline::Any => return None,
                };
                Some(self.encoding.universe().difference(&CharSet::single(last.into())))
            }
            _ => None,
        }
    }
}
