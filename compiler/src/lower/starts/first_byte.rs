//! The one byte, in either case, with which PCRE knows every match to start.
//!
//! It looks through every verb but `(*ACCEPT)`, and through assertions.

use super::atom::Atom;
use super::{Study, holds, looks_ahead};
use crate::sets::ByteSet;
use crate::syntax::{Anchor, Branch, Flags, Group, GroupKind, Item, ItemKind, Verb};

/// A byte that a match must hold.
#[derive(Clone, Copy, PartialEq)]
struct Byte {
    value: u8,
    caseless: bool,
    /// The value, and its other case.
    either: ByteSet,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Known {
    /// Nothing has been consumed.
    #[default]
    Open,
    Is(Byte),
    Varies,
}

/// The first byte of a part of the pattern, and the last literal one after it.
#[derive(Clone, Copy, Default)]
struct Ends {
    first: Known,
    last: Known,
}

/// A branch as far as it has been read.
#[derive(Default)]
struct Reading {
    ends: Ends,
    /// What holds if the latest item turns out to be optional.
    without_latest: Ends,
}

impl Known {
    fn byte(self) -> Option<Byte> {
        if let Self::Is(byte) = self { Some(byte) } else { None }
    }

    /// This, unless only `other` is a byte.
    fn or(self, other: Self) -> Self {
        if self.byte().is_some() || other.byte().is_none() { self } else { other }
    }

    /// What holds once something unknown has been consumed.
    fn closed(self) -> Self {
        if self == Self::Open { Self::Varies } else { self }
    }
}

impl Ends {
    fn then(self, next: Self) -> Self {
        match self.first {
            Known::Open => Self { first: next.first, last: next.last.or(self.last) },
            first => Self { first, last: next.last.or(next.first).or(self.last) },
        }
    }
}

impl Study<'_> {
    pub(super) fn first_byte(&mut self) -> Option<ByteSet> {
        let branches = &self.tree.branches;
        let Ends { first, last } = self.ends(branches);
        // PCRE2 would rather keep its last byte than look for the same one twice.
        let accepts = holds(branches, &|kind| matches!(kind, ItemKind::Verb(Verb::Accept, _)));
        let last = last.byte().filter(|_| !accepts);
        let is_last = |byte: &Byte| last.is_some_and(|last| last.value == byte.value);
        let byte = first.byte().or_else(|| {
            self.asserted(branches, false)
                .filter(|it| !(self.rules.skips_to_first_set && is_last(it)))
        });
        byte.map(|byte| byte.either)
    }

    fn ends(&mut self, branches: &[Branch]) -> Ends {
        let each = branches.iter().map(|branch| {
            let mut reading = Reading::default();
            branch.items.iter().for_each(|item| self.read(item, &mut reading));
            reading.ends
        });
        let either = |mut all: Ends, mut next: Ends| {
            if all.first != next.first {
                all = Ends { first: Known::Varies, last: all.last.or(all.first) };
            }
            if all.first.byte().is_none() {
                next.last = next.last.or(next.first);
            }
            Ends { last: if all.last == next.last { all.last } else { Known::Varies }, ..all }
        };
        each.reduce(either).unwrap_or_default()
    }

    fn read(&mut self, item: &Item, reading: &mut Reading) {
        let before = reading.ends;
        let closed = Ends { first: before.first.closed(), ..before };
        let (ends, without_latest) = match (&item.kind, self.atom(item)) {
            (_, Some(atom)) => {
                let known = |byte: Option<Byte>| byte.map_or(Known::Varies, Known::Is);
                let [first, last] = self.literal_ends(&atom).map(known);
                (before.then(Ends { first, last }), closed)
            }
            (ItemKind::Repeat(body, count), _) => {
                self.read(body, reading);
                let Reading { ends, without_latest } = reading;
                if count.min == 0 {
                    *ends = *without_latest;
                } else if count.min > 1 && before.first == Known::Open {
                    ends.last = ends.last.or(ends.first);
                }
                return;
            }
            (ItemKind::Group(group), _) if !self.is_define(group) => {
                self.after_group(before, group, item.is_assertion())
            }
            (ItemKind::Call(_), _) => (closed, closed),
            (ItemKind::Verb(Verb::Accept, _), _) => (closed, reading.without_latest),
            (ItemKind::Anchor(Anchor::Circumflex), _) if !item.flags.has(Flags::MULTILINE) => {
                return;
            }
            (ItemKind::Anchor(Anchor::Circumflex) | ItemKind::Backreference(_), _) => {
                (closed, if before.first == Known::Open { closed } else { reading.without_latest })
            }
            (ItemKind::Anchor(Anchor::Dollar), _) => return,
            (ItemKind::Anchor(_) | ItemKind::Keep, _) => (before, before),
            _ => return,
        };
        *reading = Reading { ends, without_latest };
    }

    /// What holds after `group`, and what would if it were optional.
    fn after_group(&mut self, before: Ends, group: &Group, is_assertion: bool) -> (Ends, Ends) {
        let inner = match (&group.kind, group.branches.len()) {
            (GroupKind::Conditional(_), 1) => Ends { first: Known::Varies, last: Known::Varies },
            _ => self.ends(&group.branches),
        };
        if is_assertion {
            let counts = looks_ahead(group) && inner.first.byte().and(inner.last.byte()).is_some();
            let last = if counts { inner.last } else { before.last };
            (Ends { last, ..before }, before)
        } else {
            let first =
                if self.rules.looks_past_empty_groups { inner.first } else { inner.first.closed() };
            let inner = Ends { first, ..inner };
            let first =
                if inner.first == Known::Open { before.first } else { before.first.closed() };
            (before.then(inner), Ends { first, ..before })
        }
    }

    /// The first byte that a lookahead at the start of every branch asks for.
    fn asserted(&mut self, branches: &[Branch], in_lookahead: bool) -> Option<Byte> {
        let mut all: Option<Byte> = None;
        for branch in branches {
            let item = self.leading(branch)?;
            let byte = match &item.kind {
                ItemKind::Group(group) => match group.kind {
                    GroupKind::Conditional(_) | GroupKind::Scan(_) => return None,
                    _ => self.asserted(&group.branches, in_lookahead || looks_ahead(group))?,
                },
                _ => {
                    let atom = self.atom(item).filter(|_| in_lookahead)?;
                    self.literal_ends(&atom)[0].filter(|it| !it.caseless || it.value.is_ascii())?
                }
            };
            if all.get_or_insert(byte).value != byte.value {
                return None;
            }
        }
        all
    }

    /// The first byte of a letter, and its last if it has several and is not caseless.
    fn literal_ends(&self, atom: &Atom) -> [Option<Byte>; 2] {
        let Atom::Letter { character, caseless, ref cases } = *atom else { return [None; 2] };
        let byte = |value, either| Some(Byte { value, caseless, either });
        match self.encoding.encode(character)[..] {
            [only] => [byte(only, self.encoding.first_bytes(cases)), None],
            [first, .., last] if !caseless => [first, last].map(|it| byte(it, ByteSet::single(it))),
            _ => [None; 2],
        }
    }
}
