//! Searching the beginning of a text.

use core::fmt;

use crate::api::captures::Captures;
use crate::api::error::answer;
use crate::api::haystack::Storage;
use crate::api::input::{Input, IntoInput};
use crate::api::methods::twins;
use crate::api::pattern::EncodedPattern;
use crate::api::regex::Regex;
use ctpcre_engines::engine::protocol::{Slots, UNSET};
use ctpcre_engines::partial::{last_mark, search_beginning};

/// What is certain of a text from its beginning: see [`Regex::partial`].
///
/// ```
/// use ctpcre::{Partial, pcre};
///
/// let verdict = match pcre!(r"^\d{4}-\d\d\z").partial("2026-1") {
///     Partial::Match(_) | Partial::Incomplete { .. } => "go on",
///     Partial::NoMatch => "that is no month",
/// };
/// assert_eq!(verdict, "go on");
/// ```
#[must_use]
pub enum Partial<'h, P: EncodedPattern> {
    /// Whatever follows, [`captures`](Regex::captures) gives this match.
    Match(Captures<'h, P>),
    /// The answer depends on what follows, or on whether anything does.
    Incomplete {
        /// No match starts before this offset.
        start: usize,
    },
    /// Whatever follows, there is no match.
    NoMatch,
}

impl<P: EncodedPattern> Regex<P> {
    twins! {
        both;
        /// Searches a haystack that is the beginning of a longer text, or may be all of it.
        ///
        /// ```
        /// use ctpcre::{Partial, pcre};
        ///
        /// let re = pcre!(r"\d+");
        /// assert!(matches!(re.partial("a 12"), Partial::Incomplete { start: 2 }));
        /// assert!(matches!(re.partial("a 12 "), Partial::Match(m) if &m[0] == "12"));
        /// ```
        fn partial<'h>(&self, haystack: impl IntoInput<'h, P::Text>) -> Partial<'h, P>;
        /// assert!(matches!(pcre!("^a").try_partial("b")?, ctpcre::Partial::NoMatch));
        fn try_partial {
            let input @ Input { haystack, from, flags } = haystack.into();
            input.check(P::IS_UTF8)?;
            let (mut slots, mut waiting) = (P::AllSlots::EMPTY, None);
            let question = (haystack.raw(), from, flags);
            if answer(search_beginning(self, question, &mut slots, &mut waiting))? {
                return Ok(Partial::Match(Captures::new(haystack, &slots)));
            }
            Ok(waiting.map_or(Partial::NoMatch, |at| Partial::Incomplete { start: at / P::Text::UNIT }))
        }
    }

    twins! {
        both;
        /// The mark that goes with the answer of [`partial`](Self::partial): that of the match, or
        /// else the last one that the search passed before it failed or ran out of text.
        ///
        /// ```
        /// let re = ctpcre::pcre!(r"^(?:\+(*:abroad)\d{11}|0(*:at home)\d{10})\z");
        /// assert_eq!(re.partial_mark("+44"), Some("abroad"));
        /// ```
        #[must_use]
        fn partial_mark<'h>(&self, haystack: impl IntoInput<'h, P::Text>) -> Option<&'static P::Text>;
        /// assert_eq!(pcre!("a(*:m)b").try_partial_mark("a")?, Some("m"));
        fn try_partial_mark {
            let input @ Input { haystack, from, flags } = haystack.into();
            if let Partial::Match(captures) = self.try_partial(input)? {
                return Ok(captures.mark());
            }
            let mut mark = UNSET;
            answer(last_mark::<P::Watcher>(P::OUTLINE, (haystack.raw(), from, flags), &mut mark))?;
            Ok(P::MARKS.get(mark).copied())
        }
    }
}

impl<P: EncodedPattern> Clone for Partial<'_, P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P: EncodedPattern> Copy for Partial<'_, P> {}

impl<P: EncodedPattern> fmt::Debug for Partial<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Match(captures) => f.debug_tuple("Match").field(captures).finish(),
            Self::Incomplete { start } => {
                f.debug_struct("Incomplete").field("start", start).finish()
            }
            Self::NoMatch => f.write_str("NoMatch"),
        }
    }
}
