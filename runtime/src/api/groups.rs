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

/// `iter`, `expand` and indexing, for captures with a private method `view` that gives [`Groups`].
/// `$fit` is evaluated at build time for each type `T` of template.
macro_rules! group_methods {
    ([$($generics:tt)*] $captures:ty, $haystack:ty, $kind:ident, $fit:expr) => {
        impl<'h, $($generics)*> $captures {
            /// Every group in order of number, from 0: `None` for one that is unset.
            ///
            /// ```
            #[doc = let_re!("(a)|(b)", $kind)]
            /// let m = re.captures("b").unwrap();
            /// let texts: Vec<_> = m.iter().map(|group| Some(group?.as_str())).collect();
            /// assert_eq!(texts, [Some("b"), None, Some("b")]);
            /// ```
            #[inline]
            pub fn iter(
                &self,
            ) -> impl ExactSizeIterator<Item = Option<Match<'h, $haystack>>>
            + DoubleEndedIterator
            + core::iter::FusedIterator
            + Clone {
                (0..self.len()).map(|group| self.get(group))
            }

            /// Writes `template` to `sink`, with the text of these groups in it.
            ///
            /// ```
            #[doc = let_re!(r"(\d+)\.(\d+)", $kind)]
            /// let mut out = String::new();
            /// re.captures("v1.95").unwrap().expand(ctpcre::template!("$2/$1"), &mut out)?;
            /// assert_eq!(out, "95/1");
            /// # Ok::<(), core::fmt::Error>(())
            /// ```
            ///
            /// # Errors
            ///
            /// If the sink cannot take all of it.
            ///
            /// # Panics
            ///
            /// If the template was [not checked](crate::Template#checks) against this pattern,
            /// and names a group that it lacks.
            #[inline]
            #[track_caller]
            pub fn expand<T: $crate::api::template::Substitution<$haystack>>(
                &self,
                template: T,
                sink: &mut impl $crate::Sink<$haystack>,
            ) -> core::fmt::Result {
                let () = $fit;
                self.view().expand(&template, sink)
            }
        }

        /// The text of the group with this number. It borrows the captures; [`get`](Self::get)
        /// borrows only the haystack.
        ///
        /// ```
        #[doc = let_re!(r"(\w+)=(\w+)", $kind)]
        /// assert_eq!(&re.captures("a=1").unwrap()[2], "1");
        /// ```
        ///
        /// # Panics
        ///
        /// If the group is unset, or there is no such group.
        impl<'h, $($generics)*> core::ops::Index<usize> for $captures {
            type Output = $haystack;

            #[inline]
            #[track_caller]
            fn index(&self, group: usize) -> &$haystack {
                self.view().numbered(group)
            }
        }

        /// The text of the first group with this name that is set.
        ///
        /// ```
        #[doc = let_re!(r"(?<key>\w+)=", $kind)]
        /// assert_eq!(&re.captures("a=1").unwrap()["key"], "a");
        /// ```
        ///
        /// # Panics
        ///
        /// If no group with this name is set.
        impl<'h, $($generics)*> core::ops::Index<&str> for $captures {
            type Output = $haystack;

            #[inline]
            #[track_caller]
            fn index(&self, name: &str) -> &$haystack {
                self.view().named(name)
            }
        }
    };
}

pub(super) use group_methods;
