//! Finding a word past which a lazy loop is sure not to go.
//!
//! A lazy loop takes another character only when all that follows it has failed. In
//! `.*?\s*(?:END|STOP)` that cannot fail where the text says `END`, so that word begins nowhere in
//! what the loop has read. What follows need not match: it is enough that it reads to the end of the
//! text, as another `(?s).*?` does, since the attempt is then undecided there.

use super::super::rule::Rule;
use crate::hir::{Encoding, Kind, Look, Node};
use crate::options::Newline;
use crate::sets::{ByteSet, CharSet};

/// No longer word is sought.
const LONGEST: usize = 64;

/// What is matched after a node, before backtracking can no longer enter it.
pub enum Rest<'a> {
    Nothing,
    Unknown,
    Then(&'a [Node], &'a Rest<'a>),
    /// Whatever iterations of a body are still owed, which may be none.
    Again(&'a Node, &'a Rest<'a>),
}

/// A word, not empty, on which `nodes` and then `rest` do not fail.
pub fn sure_word(rule: &Rule<'_>, nodes: &[Node], rest: &Rest<'_>) -> Option<Vec<ByteSet>> {
    if rule.usage.verbs || rule.usage.keep || rule.usage.code_units {
        return None;
    }
    let settings = &rule.hir.settings;
    let mut path =
        Path { encoding: settings.encoding, newline: settings.newline, word: Vec::new(), at: 0 };
    let mut rest = &Rest::Then(nodes, rest);
    loop {
        rest = match *rest {
            Rest::Nothing => break,
            Rest::Unknown => return None,
            Rest::Again(body, further) => {
                let at = path.at;
                matches!(path.follow(body), Err(Halt::Endless)).then(|| path.at = at)?;
                further
            }
            Rest::Then(nodes, further) => match path.follow_each(nodes) {
                Ok(()) => further,
                Err(Halt::Endless) => break,
                Err(Halt::Unsure) => return None,
            },
        };
    }
    (!path.word.is_empty()).then_some(path.word)
}

enum Halt {
    /// The path reads on until it matches or the text ends.
    Endless,
    Unsure,
}

/// One way through the pattern, and the text that is enough for it.
#[derive(Clone)]
struct Path {
    encoding: Encoding,
    newline: Newline,
    word: Vec<ByteSet>,
    /// How much of the word has been consumed. The remainder has only been looked at.
    at: usize,
}

impl Path {
    fn follow_each(&mut self, nodes: &[Node]) -> Result<(), Halt> {
        nodes.iter().try_for_each(|node| self.follow(node))
    }

    fn follow(&mut self, node: &Node) -> Result<(), Halt> {
        match &node.kind {
            Kind::Empty | Kind::Callout(_) => Ok(()),
            Kind::Set(set) => self.consume(set),
            Kind::Concat(nodes) => self.follow_each(nodes),
            Kind::Capture(_, body) => self.follow(body),
            Kind::Alternation(branches) => {
                for branch in branches {
                    let mut path = self.clone();
                    if let outcome @ (Ok(()) | Err(Halt::Endless)) = path.follow(branch) {
                        *self = path;
                        return outcome;
                    }
                }
                Err(Halt::Unsure)
            }
            Kind::Repeat(repeat) => match &repeat.body.kind {
                Kind::Set(set) if repeat.max.is_none() && self.is_everything(set) => {
                    Err(Halt::Endless)
                }
                _ if repeat.min as usize > LONGEST => Err(Halt::Unsure),
                _ => (0..repeat.min).try_for_each(|_| self.follow_something(&repeat.body)),
            },
            Kind::Assertion(ahead) if !ahead.negated && ahead.scanned.is_empty() => {
                self.peek(&|path| path.follow(&ahead.body))
            }
            Kind::Look(Look::Next { set, negated }) => {
                let others = self.encoding.universe().difference(set);
                self.peek(&|path| path.consume(if *negated { &others } else { set }))
            }
            Kind::Look(Look::LineEnd) if self.newline == Newline::Lf => {
                self.peek(&|path| path.consume(&CharSet::single(b'\n'.into())))
            }
            _ => Err(Halt::Unsure),
        }
    }

    /// Nested counts of nothing would take long to follow, and never reach [`LONGEST`].
    fn follow_something(&mut self, node: &Node) -> Result<(), Halt> {
        let before = self.at;
        self.follow(node)?;
        if self.at > before { Ok(()) } else { Err(Halt::Unsure) }
    }

    fn is_everything(&self, set: &CharSet) -> bool {
        self.encoding.stray_bytes().is_empty() && *set == self.encoding.universe()
    }

    fn peek(&mut self, follow: &dyn Fn(&mut Self) -> Result<(), Halt>) -> Result<(), Halt> {
        let at = self.at;
        follow(self).or(Err(Halt::Unsure))?;
        self.at = at;
        Ok(())
    }

    fn consume(&mut self, set: &CharSet) -> Result<(), Halt> {
        let narrow = self.encoding.narrow_bytes(set);
        match set.greatest().filter(|_| narrow.is_empty()) {
            Some(character) => (self.encoding.encode(character).into_iter())
                .try_for_each(|byte| self.require(ByteSet::single(byte))),
            None => self.require(narrow),
        }
    }

    fn require(&mut self, bytes: ByteSet) -> Result<(), Halt> {
        if self.at == self.word.len() {
            self.word.push(ByteSet::ALL);
        }
        let left = self.word[self.at] & bytes;
        (self.word[self.at], self.at) = (left, self.at + 1);
        if left.is_empty() || self.at > LONGEST { Err(Halt::Unsure) } else { Ok(()) }
    }
}
