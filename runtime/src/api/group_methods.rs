//! The methods that `Captures` and `AnyCaptures` share, written once.

/// `iter`, `expand` and indexing, for captures with a private method `view` that gives `Groups`.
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
