//! Finding and splitting, for a `Self` that is a `Searcher`.

/// The searches that need no captures.
macro_rules! find_methods {
    ($pass:ident, $kind:ident, $haystack:ty) => {
        twins! {
            $pass;
            /// Whether the pattern matches anywhere in the haystack. To start at an offset, pass an
            /// [`Input`](crate::Input::start).
            ///
            /// ```
            #[doc = let_re!(r"\d", $kind)]
            /// assert!(re.is_match("route 66"));
            /// ```
            #[must_use]
            #[doc(alias = "is_match_at")]
            fn is_match<'h>(&self, haystack: impl IntoInput<'h, $haystack>) -> bool;
            #[doc = let_re!(r"\d", $kind)]
            /// assert!(re.try_is_match("a1")?);
            fn try_is_match {
                match cursor::find(self, haystack.into().with(Flags::EARLIEST)) {
                    Ok(found) => Ok(found.is_some()),
                    Err(error) => Err(error),
                }
            }
        }

        twins! {
            $pass;
            /// The leftmost match. To start at an offset, pass an [`Input`](crate::Input::start).
            ///
            /// ```
            #[doc = let_re!(r"\d+", $kind)]
            /// assert_eq!(re.find("route 66").unwrap().range(), 6..8);
            /// ```
            #[must_use]
            #[doc(alias = "find_at")]
            fn find<'h>(&self, haystack: impl IntoInput<'h, $haystack>)
                -> Option<Match<'h, $haystack>>;
            #[doc = let_re!(r"\d", $kind)]
            /// assert_eq!(re.try_find("a")?, None);
            fn try_find {
                cursor::find(self, haystack.into())
            }
        }

        in_pass! {$pass {
        /// Every match, as Perl's `/g` gives them: after an empty match, the next may start at
        /// the same place if it is not empty. With `dialect = regex` they are that crate's: an
        /// empty match where the last match ended is left out.
        ///
        /// ```
        #[doc = let_re!("a*", $kind)]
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
            haystack: impl IntoInput<'h, $haystack>,
        ) -> Matches<'h, Self> {
            Matches(Finder::new(*self, haystack.into()))
        }
        } {
        /// As [`find_iter`](Self::find_iter), but an error is yielded once and ends the iterator.
        ///
        /// ```
        #[doc = let_re!(r"\d", $kind)]
        /// let digits: Result<Vec<_>, _> = re.try_find_iter("a1b2").collect();
        /// assert_eq!(digits.unwrap().len(), 2);
        /// ```
        #[inline]
        pub fn try_find_iter<'h>(
            &self,
            haystack: impl IntoInput<'h, $haystack>,
        ) -> TryMatches<'h, Self> {
            TryMatches(Finder::new(*self, haystack.into()))
        }
        }}
    };
}

/// The text between matches.
macro_rules! split_methods {
    ($pass:ident, $kind:ident, $haystack:ty) => {
        in_pass! {$pass {
        /// The text before the first match, between matches, and after the last.
        ///
        /// A piece may be empty. The first starts at the haystack's start, wherever the search
        /// does.
        ///
        /// ```
        #[doc = let_re!(r"\s*,\s*", $kind)]
        /// assert_eq!(re.split("a , b,").collect::<Vec<_>>(), ["a", "b", ""]);
        /// ```
        ///
        /// # Panics
        ///
        /// The iterator panics where [`try_split`](Self::try_split) yields an error.
        #[inline]
        pub fn split<'h>(&self, haystack: impl IntoInput<'h, $haystack>) -> Split<'h, Self> {
            self.splitn(haystack, usize::MAX)
        }

        /// As [`split`](Self::split), into at most `n` pieces. The last is all that remains.
        ///
        /// ```
        #[doc = let_re!(r"\s+", $kind)]
        /// assert_eq!(re.splitn("say it  twice", 2).collect::<Vec<_>>(), ["say", "it  twice"]);
        /// ```
        ///
        /// # Panics
        ///
        /// The iterator panics where [`try_splitn`](Self::try_splitn) yields an error.
        #[inline]
        pub fn splitn<'h>(
            &self,
            haystack: impl IntoInput<'h, $haystack>,
            n: usize,
        ) -> Split<'h, Self> {
            Split(Splitter::new(*self, haystack.into(), n))
        }
        } {
        /// As [`split`](Self::split), but an error is yielded once and ends the iterator.
        ///
        /// ```
        #[doc = let_re!(",", $kind)]
        /// assert_eq!(re.try_split("a,b").collect::<Vec<_>>(), [Ok("a"), Ok("b")]);
        /// ```
        #[inline]
        pub fn try_split<'h>(
            &self,
            haystack: impl IntoInput<'h, $haystack>,
        ) -> TrySplit<'h, Self> {
            self.try_splitn(haystack, usize::MAX)
        }

        /// As [`splitn`](Self::splitn), but an error is yielded once and ends the iterator.
        ///
        /// ```
        #[doc = let_re!(",", $kind)]
        /// assert_eq!(re.try_splitn("a,b,c", 2).last(), Some(Ok("b,c")));
        /// ```
        #[inline]
        pub fn try_splitn<'h>(
            &self,
            haystack: impl IntoInput<'h, $haystack>,
            n: usize,
        ) -> TrySplit<'h, Self> {
            TrySplit(Splitter::new(*self, haystack.into(), n))
        }
        }}
    };
}

pub(crate) use {find_methods, split_methods};
