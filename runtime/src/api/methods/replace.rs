//! Replacing matches by literal text, or by what a closure gives.

/// The replacements that need no captures.
macro_rules! replace_by_text_methods {
    ($pass:ident, $kind:ident, $haystack:ty) => {
        #[cfg(feature = "alloc")]
        twins! {
            $pass;
            /// The haystack with its first match replaced by the literal text `with`, which is
            /// anything that is `AsRef<str>` (or `AsRef<[u8]>`). It is borrowed if nothing
            /// matched. Needs `alloc`.
            ///
            /// `$1` means nothing here: [`substitute`](Self::substitute) takes a template, and
            /// [`replace_with`](Self::replace_with) a closure.
            ///
            /// ```
            #[doc = let_re!(r"\d+", $kind)]
            /// assert_eq!(re.replace("3 of 10", "$1"), "$1 of 10");
            /// ```
            #[must_use = "the haystack is not changed"]
            #[doc(alias = "NoExpand")]
            fn replace<'h>(
                &self, haystack: impl IntoInput<'h, $haystack>, with: impl LiteralText<$haystack>
            ) -> Cow<'h, $haystack>;
            #[doc = let_re!("a", $kind)]
            /// assert_eq!(re.try_replace("aa", "b")?, "ba");
            fn try_replace {
                self.try_replacen(haystack, 1, with)
            }
        }

        #[cfg(feature = "alloc")]
        twins! {
            $pass;
            /// As [`replace`](Self::replace), for every match. Needs `alloc`.
            ///
            /// ```
            #[doc = let_re!(r"\s+", $kind)]
            /// assert_eq!(re.replace_all("a  b\n c", " "), "a b c");
            /// ```
            #[must_use = "the haystack is not changed"]
            fn replace_all<'h>(
                &self, haystack: impl IntoInput<'h, $haystack>, with: impl LiteralText<$haystack>
            ) -> Cow<'h, $haystack>;
            #[doc = let_re!("a", $kind)]
            /// assert_eq!(re.try_replace_all("aa", "b")?, "bb");
            fn try_replace_all {
                let input = haystack.into();
                replace::to_cow(input.haystack, self.try_find_iter(input), |_| with.as_ref())
            }
        }

        #[cfg(feature = "alloc")]
        twins! {
            $pass;
            /// As [`replace`](Self::replace), for the first `limit` matches. As in the `regex`
            /// crate, a limit of 0 means every match. Needs `alloc`.
            ///
            /// ```
            #[doc = let_re!(r"\d", $kind)]
            /// assert_eq!(re.replacen("1 2 3", 2, "#"), "# # 3");
            /// assert_eq!(re.replacen("1 2 3", 0, "#"), "# # #");
            /// ```
            #[must_use = "the haystack is not changed"]
            fn replacen<'h>(
                &self,
                haystack: impl IntoInput<'h, $haystack>,
                limit: usize,
                with: impl LiteralText<$haystack>
            ) -> Cow<'h, $haystack>;
            #[doc = let_re!("a", $kind)]
            /// assert_eq!(re.try_replacen("aaa", 2, "b")?, "bba");
            fn try_replacen {
                let input = haystack.into();
                let matches = self.try_find_iter(input).take(replace::most(limit));
                replace::to_cow(input.haystack, matches, |_| with.as_ref())
            }
        }
    };
}

/// The replacements that hand `$captures` to a closure.
macro_rules! replace_by_closure_methods {
    ($pass:ident, $kind:ident, $haystack:ty, $captures:ty) => {
        #[cfg(feature = "alloc")]
        twins! {
            $pass;
            /// The haystack with its first match replaced by what `with` makes of the captures.
            /// It is borrowed if nothing matched. Needs `alloc`.
            ///
            /// ```
            #[doc = let_re!(r"(?<last>\w+), (?<first>\w+)", $kind)]
            #[doc = by_kind!($kind,
                r#" let text = re.replace_with("Doe, Jo", |m| [m.first, m.last].join(" "));"#,
                r#" let text = re.replace_with("Doe, Jo", |m| [&m[2], &m["last"]].join(" "));"#)]
            /// assert_eq!(text, "Jo Doe");
            /// ```
            #[must_use = "the haystack is not changed"]
            fn replace_with<'h, R: AsRef<$haystack>>(
                &self, haystack: impl IntoInput<'h, $haystack>, with: impl FnMut(&$captures) -> R
            ) -> Cow<'h, $haystack>;
            #[doc = let_re!("<(.)>", $kind)]
            /// assert_eq!(re.try_replace_with("<a><b>", |m| m[1].repeat(2))?, "aa<b>");
            fn try_replace_with {
                self.try_replacen_with(haystack, 1, with)
            }
        }

        #[cfg(feature = "alloc")]
        twins! {
            $pass;
            /// As [`replace_with`](Self::replace_with), for every match. Needs `alloc`.
            ///
            /// ```
            #[doc = let_re!("_(?<initial>[a-z])", $kind)]
            #[doc = by_kind!($kind,
                r#" let text = re.replace_all_with("to_be_set", |m| m.initial.to_uppercase());"#,
                r#" let text = re.replace_all_with("to_be_set", |m| m[1].to_uppercase());"#)]
            /// assert_eq!(text, "toBeSet");
            /// ```
            #[must_use = "the haystack is not changed"]
            fn replace_all_with<'h, R: AsRef<$haystack>>(
                &self, haystack: impl IntoInput<'h, $haystack>, with: impl FnMut(&$captures) -> R
            ) -> Cow<'h, $haystack>;
            #[doc = let_re!("<(.)>", $kind)]
            /// assert_eq!(re.try_replace_all_with("<a><b>", |m| m[1].repeat(2))?, "aabb");
            fn try_replace_all_with {
                let input = haystack.into();
                replace::to_cow(input.haystack, self.try_captures_iter(input), with)
            }
        }

        #[cfg(feature = "alloc")]
        twins! {
            $pass;
            /// As [`replace_with`](Self::replace_with), for the first `limit` matches, or for
            /// every match if that is 0. Needs `alloc`.
            ///
            /// ```
            #[doc = let_re!(r"\w", $kind)]
            /// assert_eq!(re.replacen_with("a b c", 2, |m| m[0].to_uppercase()), "A B c");
            /// ```
            #[must_use = "the haystack is not changed"]
            fn replacen_with<'h, R: AsRef<$haystack>>(
                &self,
                haystack: impl IntoInput<'h, $haystack>,
                limit: usize,
                with: impl FnMut(&$captures) -> R
            ) -> Cow<'h, $haystack>;
            #[doc = let_re!("a", $kind)]
            /// assert_eq!(re.try_replacen_with("aaa", 2, |_| "b")?, "bba");
            fn try_replacen_with {
                let input = haystack.into();
                let matches = self.try_captures_iter(input).take(replace::most(limit));
                replace::to_cow(input.haystack, matches, with)
            }
        }

        twins! {
            $pass;
            /// Writes the haystack to `sink`, with whatever `with` writes in place of the first
            /// match. It builds no string, and stops at the first error of the sink or of `with`.
            ///
            /// ```
            /// use core::fmt::Write;
            ///
            /// let mut out = String::new();
            #[doc = let_re!(r"\d+", $kind)]
            /// re.replace_into("7 of 9", &mut out, |m, out| write!(out, "{:0>3}", &m[0]))?;
            /// assert_eq!(out, "007 of 9");
            /// # Ok::<(), core::fmt::Error>(())
            /// ```
            fn replace_into<'h, S: Sink<$haystack>>(
                &self,
                haystack: impl IntoInput<'h, $haystack>,
                sink: &mut S,
                with: impl FnMut(&$captures, &mut S) -> fmt::Result
            ) -> fmt::Result;
            /// let mut out = String::new();
            #[doc = let_re!("a", $kind)]
            /// assert!(re.try_replace_into("aba", &mut out, |_, _| Ok(()))?.is_ok());
            /// assert_eq!(out, "ba");
            fn try_replace_into {
                let input = haystack.into();
                replace::splice(input.haystack, self.try_captures_iter(input).take(1), sink, with)
            }
        }

        twins! {
            $pass;
            /// As [`replace_into`](Self::replace_into), for every match.
            ///
            /// ```
            /// use ctpcre::Sink;
            ///
            /// let mut out = String::new();
            #[doc = let_re!(r"\*(\w+)\*", $kind)]
            /// re.replace_all_into("*a* *b*", &mut out, |m, out| out.put(&m[1]))?;
            /// assert_eq!(out, "a b");
            /// # Ok::<(), core::fmt::Error>(())
            /// ```
            fn replace_all_into<'h, S: Sink<$haystack>>(
                &self,
                haystack: impl IntoInput<'h, $haystack>,
                sink: &mut S,
                with: impl FnMut(&$captures, &mut S) -> fmt::Result
            ) -> fmt::Result;
            /// let mut out = String::new();
            #[doc = let_re!("a", $kind)]
            /// assert!(re.try_replace_all_into("aba", &mut out, |_, _| Ok(()))?.is_ok());
            /// assert_eq!(out, "b");
            fn try_replace_all_into {
                let input = haystack.into();
                replace::splice(input.haystack, self.try_captures_iter(input), sink, with)
            }
        }
    };
}

pub(crate) use {replace_by_closure_methods, replace_by_text_methods};
