//! The groups of a match by number and by name, whether or not its pattern's type is known.

use core::fmt;
use core::iter::FusedIterator;

use super::haystack::{EncodedHaystack, Quoted, optional_group};
use super::matched::Match;

/// Each name with a group that has it, in the order in which namesakes are tried.
pub(super) type Names = &'static [(&'static str, usize)];

/// The name of each of `len` groups, if it has one.
pub(super) fn capture_names(
    names: Names,
    len: usize,
) -> impl ExactSizeIterator<Item = Option<&'static str>> + FusedIterator + Clone {
    (0..len).map(move |group| name_of(names, group))
}

fn name_of(names: Names, group: usize) -> Option<&'static str> {
    names.iter().find(|entry| entry.1 == group).map(|entry| entry.0)
}

/// What [`Captures`](crate::Captures) and [`AnyCaptures`](crate::AnyCaptures) both hold.
pub(super) struct Groups<'a, 'h, H: ?Sized> {
    pub(super) haystack: &'h H,
    pub(super) slots: &'a [usize],
    pub(super) names: Names,
}

// No panic here formats an argument, which would link `core::fmt` into firmware.
impl<'h, H: EncodedHaystack + ?Sized> Groups<'_, 'h, H> {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.slots.len() / 2
    }

    #[inline]
    pub(super) fn get(&self, group: usize) -> Option<Match<'h, H>> {
        Match::of_group(self.haystack, self.slots, group)
    }

    #[inline]
    #[track_caller]
    pub(super) fn numbered(&self, group: usize) -> &'h H {
        match self.get(group) {
            Some(found) => found.text(),
            None if group < self.len() => unset(),
            None => panic!("the pattern has no group with this number"),
        }
    }

    #[inline]
    #[track_caller]
    pub(super) fn named(&self, name: &str) -> &'h H {
        match Match::of_name(self.haystack, self.slots, self.names, name) {
            Some(found) => found.text(),
            None if self.names.iter().any(|entry| entry.0 == name) => unset(),
            None => panic!("the pattern has no group with this name"),
        }
    }

    /// Shows each group's text under its name, or else its number.
    pub(super) fn debug(
        &self,
        title: &str,
        mark: Option<&H>,
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result {
        f.write_str(title)?;
        let mut map = f.debug_map();
        for group in 0..self.len() {
            match name_of(self.names, group) {
                Some(name) => map.key(&format_args!("{name}")),
                None => map.key(&group),
            };
            match optional_group(self.haystack, self.slots, group) {
                Some(text) => map.value(&Quoted(text)),
                None => map.value(&None::<()>),
            };
        }
        if let Some(mark) = mark {
            map.entry(&format_args!("(*MARK)"), &Quoted(mark));
        }
        map.finish()
    }
}

#[cold]
#[track_caller]
fn unset() -> ! {
    panic!("this match leaves the group unset: `get` and `name` return an `Option`")
}
