//! The methods that need no captures, written once for `Regex` and `AnyRegex`.

/// Defines a method and its `try_` twin. The comment before the twin is the body of its example.
macro_rules! twins {
    (
        $(#[$doc:meta])*
        fn $name:ident<$h:lifetime $(, $param:ident: $bound:path)*>
            (&$self:ident $(, $argument:ident: $type:ty)*) -> $output:ty;
        $(#[$example:meta])*
        fn $try_name:ident $body:block
    ) => {
        $(#[$doc])*
        ///
        /// # Panics
        ///
        #[doc = concat!("Where [`", stringify!($try_name), "`](Self::", stringify!($try_name),
            ") returns an error.")]
        #[inline]
        #[track_caller]
        pub fn $name<$h $(, $param: $bound)*>(&$self $(, $argument: $type)*) -> $output {
            $crate::api::error::or_panic($self.$try_name($($argument),*))
        }

        #[doc = concat!("As [`", stringify!($name), "`](Self::", stringify!($name),
            "), without the panic.")]
        ///
        /// ```
        /// # use ctpcre::pcre;
        $(#[$example])*
        /// # Ok::<(), ctpcre::MatchError>(())
        /// ```
        ///
        /// # Errors
        ///
        /// If a search reaches a limit, or its start is past the end or inside a character.
        #[inline]
        pub fn $try_name<$h $(, $param: $bound)*>(&$self $(, $argument: $type)*)
            -> Result<$output, $crate::MatchError> $body
    };
}

/// A line of an example that binds `re` to `$pattern`, with `$erase` after the macro call.
macro_rules! let_re {
    ($pattern:literal, $erase:literal) => {
        concat!(" let re = ctpcre::pcre!(r\"", $pattern, "\")", $erase, ";")
    };
}

/// The methods, for a `Self` that is a `Searcher` of `$haystack`.
macro_rules! span_methods {
    ($haystack:ty, $erase:literal) => {
        twins! {
            /// Whether the pattern matches anywhere in the haystack.
            ///
            /// ```
            #[doc = let_re!(r"\d", $erase)]
            /// assert!(re.is_match("route 66"));
            /// ```
            #[must_use]
            fn is_match<'h>(&self, haystack: impl Into<Input<'h, $haystack>>) -> bool;
            #[doc = let_re!(r"\d", $erase)]
            /// assert!(re.try_is_match("a1")?);
            fn try_is_match {
                match cursor::find(self, haystack.into().with(Flags::EARLIEST)) {
                    Ok(found) => Ok(found.is_some()),
                    Err(error) => Err(error),
                }
            }
        }

        twins! {
            /// The leftmost match.
            ///
            /// ```
            #[doc = let_re!(r"\d+", $erase)]
            /// assert_eq!(re.find("route 66").unwrap().range(), 6..8);
            /// ```
            #[must_use]
            fn find<'h>(&self, haystack: impl Into<Input<'h, $haystack>>)
                -> Option<Match<'h, $haystack>>;
            #[doc = let_re!(r"\d", $erase)]
            /// assert_eq!(re.try_find("a")?, None);
            fn try_find {
                cursor::find(self, haystack.into())
            }
        }

        /// Every match, as Perl's `/g` gives them: after an empty match, the next may start at
        /// the same place if it is not empty.
        ///
        /// ```
        #[doc = let_re!("a*", $erase)]
        /// let ranges: Vec<_> = re.find_iter("baaa").map(|m| m.range()).collect();
        /// assert_eq!(ranges, [0..0, 1..4, 4..4]);
        /// ```
        ///
        /// # Panics
        ///
        /// The iterator panics where [`try_find_iter`](Self::try_find_iter) yields an error.
        #[inline]
        pub fn find_iter<'h>(
            &self,
            haystack: impl Into<Input<'h, $haystack>>,
        ) -> Matches<'h, Self> {
            Matches(Finder::new(*self, haystack.into()))
        }

        /// As [`find_iter`](Self::find_iter), but an error is yielded once and ends the iterator.
        ///
        /// ```
        #[doc = let_re!(r"\d", $erase)]
        /// let digits: Result<Vec<_>, _> = re.try_find_iter("a1b2").collect();
        /// assert_eq!(digits.unwrap().len(), 2);
        /// ```
        #[inline]
        pub fn try_find_iter<'h>(
            &self,
            haystack: impl Into<Input<'h, $haystack>>,
        ) -> TryMatches<'h, Self> {
            TryMatches(Finder::new(*self, haystack.into()))
        }

        /// The text before the first match, between matches, and after the last.
        ///
        /// A piece may be empty. The first starts at the haystack's start, wherever the search
        /// does.
        ///
        /// ```
        #[doc = let_re!(r"\s*,\s*", $erase)]
        /// assert_eq!(re.split("a , b,").collect::<Vec<_>>(), ["a", "b", ""]);
        /// ```
        ///
        /// # Panics
        ///
        /// The iterator panics where [`try_split`](Self::try_split) yields an error.
        #[inline]
        pub fn split<'h>(&self, haystack: impl Into<Input<'h, $haystack>>) -> Split<'h, Self> {
            self.splitn(haystack, usize::MAX)
        }

        /// As [`split`](Self::split), but an error is yielded once and ends the iterator.
        ///
        /// ```
        #[doc = let_re!(",", $erase)]
        /// assert_eq!(re.try_split("a,b").collect::<Vec<_>>(), [Ok("a"), Ok("b")]);
        /// ```
        #[inline]
        pub fn try_split<'h>(
            &self,
            haystack: impl Into<Input<'h, $haystack>>,
        ) -> TrySplit<'h, Self> {
            self.try_splitn(haystack, usize::MAX)
        }

        /// As [`split`](Self::split), into at most `n` pieces. The last is all that remains.
        ///
        /// ```
        #[doc = let_re!(r"\s+", $erase)]
        /// assert_eq!(re.splitn("say it  twice", 2).collect::<Vec<_>>(), ["say", "it  twice"]);
        /// ```
        ///
        /// # Panics
        ///
        /// The iterator panics where [`try_splitn`](Self::try_splitn) yields an error.
        #[inline]
        pub fn splitn<'h>(
            &self,
            haystack: impl Into<Input<'h, $haystack>>,
            n: usize,
        ) -> Split<'h, Self> {
            Split(Splitter::new(*self, haystack.into(), n))
        }

        /// As [`splitn`](Self::splitn), but an error is yielded once and ends the iterator.
        ///
        /// ```
        #[doc = let_re!(",", $erase)]
        /// assert_eq!(re.try_splitn("a,b,c", 2).last(), Some(Ok("b,c")));
        /// ```
        #[inline]
        pub fn try_splitn<'h>(
            &self,
            haystack: impl Into<Input<'h, $haystack>>,
            n: usize,
        ) -> TrySplit<'h, Self> {
            TrySplit(Splitter::new(*self, haystack.into(), n))
        }

        #[cfg(feature = "alloc")]
        twins! {
            /// The haystack with its first match replaced by the literal text `with`, in which
            /// `$1` means nothing. It is borrowed if nothing matched. Needs `alloc`.
            ///
            /// ```
            #[doc = let_re!(r"\d+", $erase)]
            /// assert_eq!(re.replace("3 of 10", "$1"), "$1 of 10");
            /// ```
            #[must_use = "the haystack is not changed"]
            fn replace<'h>(
                &self, haystack: impl Into<Input<'h, $haystack>>, with: impl AsRef<$haystack>
            ) -> alloc::borrow::Cow<'h, $haystack>;
            #[doc = let_re!("a", $erase)]
            /// assert_eq!(re.try_replace("aa", "b")?, "ba");
            fn try_replace {
                let input = haystack.into();
                let matches = self.try_find_iter(input).take(1);
                super::replace::to_cow(input.haystack, matches, |_| with.as_ref())
            }
        }

        #[cfg(feature = "alloc")]
        twins! {
            /// As [`replace`](Self::replace), for every match. Needs `alloc`.
            ///
            /// ```
            #[doc = let_re!(r"\s+", $erase)]
            /// assert_eq!(re.replace_all("a  b\n c", " "), "a b c");
            /// ```
            #[must_use = "the haystack is not changed"]
            fn replace_all<'h>(
                &self, haystack: impl Into<Input<'h, $haystack>>, with: impl AsRef<$haystack>
            ) -> alloc::borrow::Cow<'h, $haystack>;
            #[doc = let_re!("a", $erase)]
            /// assert_eq!(re.try_replace_all("aa", "b")?, "bb");
            fn try_replace_all {
                let input = haystack.into();
                super::replace::to_cow(input.haystack, self.try_find_iter(input), |_| with.as_ref())
            }
        }
    };
}

pub(super) use {let_re, span_methods, twins};
