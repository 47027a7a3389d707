//! Replacing matches by a template.

/// The substitutions. `$fit` is evaluated at build time for each type `T` of template.
macro_rules! substitute_methods {
    ($pass:ident, $kind:ident, $haystack:ty, $fit:expr) => {
        #[cfg(feature = "alloc")]
        twins! {
            $pass;
            /// The haystack with its first match replaced by a [`Template`], in which `$1` and
            /// `$name` stand for groups. It is borrowed if nothing matched. Needs `alloc`.
            ///
            /// ```
            #[doc = let_re!(r"(?<last>\w+), (\w+)", $kind)]
            /// assert_eq!(re.substitute("Doe, Jo", ctpcre::template!("$2 $last")), "Jo Doe");
            /// ```
            #[must_use = "the haystack is not changed"]
            #[doc(alias = "expand")]
            fn substitute<'h, T: Substitution<$haystack>>(
                &self, haystack: impl IntoInput<'h, $haystack>, template: T
            ) -> Cow<'h, $haystack>;
            requires $fit;
            #[doc = let_re!("a", $kind)]
            /// assert_eq!(re.try_substitute("aa", ctpcre::template!("<$0>"))?, "<a>a");
            fn try_substitute {
                let input = haystack.into();
                let matches = self.try_captures_iter(input).take(1);
                replace::write_to_cow(input.haystack, matches, |m, out| {
                    m.view().expand(&template, out)
                })
            }
        }

        #[cfg(feature = "alloc")]
        twins! {
            $pass;
            /// As [`substitute`](Self::substitute), for every match. Needs `alloc`.
            ///
            /// ```
            #[doc = let_re!(r"(?<k>\w+)=(\w+)", $kind)]
            /// assert_eq!(re.substitute_all("a=b c=d", ctpcre::template!("$2=$k")), "b=a d=c");
            /// ```
            #[must_use = "the haystack is not changed"]
            #[doc(alias = "expand")]
            fn substitute_all<'h, T: Substitution<$haystack>>(
                &self, haystack: impl IntoInput<'h, $haystack>, template: T
            ) -> Cow<'h, $haystack>;
            requires $fit;
            #[doc = let_re!("a", $kind)]
            /// assert_eq!(re.try_substitute_all("aa", ctpcre::template!("<$0>"))?, "<a><a>");
            fn try_substitute_all {
                let input = haystack.into();
                replace::write_to_cow(input.haystack, self.try_captures_iter(input), |m, out| {
                    m.view().expand(&template, out)
                })
            }
        }

        twins! {
            $pass;
            /// As [`substitute`](Self::substitute), but it writes to `sink` and builds no string.
            /// It stops at the first error of the sink.
            ///
            /// ```
            /// let mut out = String::new();
            #[doc = let_re!(r"\d+", $kind)]
            /// re.substitute_into("7 of 9", &mut out, ctpcre::template!("$$$0"))?;
            /// assert_eq!(out, "$7 of 9");
            /// # Ok::<(), core::fmt::Error>(())
            /// ```
            fn substitute_into<'h, S: Sink<$haystack>, T: Substitution<$haystack>>(
                &self, haystack: impl IntoInput<'h, $haystack>, sink: &mut S, template: T
            ) -> fmt::Result;
            requires $fit;
            /// let mut out = String::new();
            #[doc = let_re!("a", $kind)]
            /// assert!(re.try_substitute_into("aa", &mut out, ctpcre::template!("<$0>"))?.is_ok());
            /// assert_eq!(out, "<a>a");
            fn try_substitute_into {
                self.try_replace_into(haystack, sink, |m, out| m.view().expand(&template, out))
            }
        }

        twins! {
            $pass;
            /// As [`substitute_into`](Self::substitute_into), for every match.
            ///
            /// ```
            /// let mut out = String::new();
            #[doc = let_re!(r"\d+", $kind)]
            /// re.substitute_all_into("7 of 9", &mut out, ctpcre::template!("${0}th"))?;
            /// assert_eq!(out, "7th of 9th");
            /// # Ok::<(), core::fmt::Error>(())
            /// ```
            fn substitute_all_into<'h, S: Sink<$haystack>, T: Substitution<$haystack>>(
                &self, haystack: impl IntoInput<'h, $haystack>, sink: &mut S, template: T
            ) -> fmt::Result;
            requires $fit;
            /// let (mut out, marked) = (String::new(), ctpcre::template!("<$0>"));
            #[doc = let_re!("a", $kind)]
            /// assert!(re.try_substitute_all_into("aa", &mut out, marked)?.is_ok());
            /// assert_eq!(out, "<a><a>");
            fn try_substitute_all_into {
                self.try_replace_all_into(haystack, sink, |m, out| m.view().expand(&template, out))
            }
        }
    };
}

pub(crate) use substitute_methods;
