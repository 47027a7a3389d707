//! The groups of a match of a pattern whose type is not known.

use core::fmt;

use super::error::MatchError;
use super::group_methods::group_methods;
use super::groups::{Groups, Names};
use super::haystack::EncodedHaystack;
use super::matched::Match;
use super::methods::let_re;
use ctpcre_engines::engine::protocol::UNSET;

/// The groups of one match of an [`AnyRegex`](crate::AnyRegex), by number and by name.
///
/// It is [`Captures`](crate::Captures) without the typed fields. It holds `ROOM` groups in
/// itself, group 0 included, and only a pattern that has more uses the heap.
///
/// ```
/// use ctpcre::{AnyCaptures, AnyRegex, pcre};
///
/// static DATES: [AnyRegex; 2] = [
///     pcre!(r"(?<y>\d{4})-(?<mo>\d\d)").erase(),
///     pcre!(r"(?<mo>\d\d)/(?<y>\d{4})").erase(),
/// ];
///
/// let m: AnyCaptures = DATES.iter().find_map(|date| date.captures("due 12/2026")).unwrap();
/// assert_eq!((&m["y"], &m[1]), ("2026", "12"));
/// ```
pub struct AnyCaptures<'h, H: ?Sized = str, const ROOM: usize = 10> {
    haystack: &'h H,
    names: Names,
    len: usize,
    inline: [[usize; 2]; ROOM],
    /// The slots, if there are more than `ROOM` groups.
    #[cfg(feature = "alloc")]
    spilled: alloc::vec::Vec<usize>,
}

#[expect(clippy::len_without_is_empty, reason = "group 0 is always there")]
impl<'h, H: EncodedHaystack + ?Sized, const ROOM: usize> AnyCaptures<'h, H, ROOM> {
    /// The match that `search` leaves in the slots of `len` groups, which it is given unset.
    ///
    /// Whoever knows the most groups at build time needs no heap: it sets `ROOM` to that.
    #[inline]
    pub(super) fn search(
        haystack: &'h H,
        names: Names,
        len: usize,
        search: impl FnOnce(&mut [usize]) -> Result<bool, MatchError>,
    ) -> Result<Option<Self>, MatchError> {
        let mut captures = Self {
            haystack,
            names,
            len,
            inline: [[UNSET; 2]; ROOM],
            #[cfg(feature = "alloc")]
            spilled: alloc::vec::Vec::new(),
        };
        let slots = match captures.inline.get_mut(..len) {
            Some(inline) => inline.as_flattened_mut(),
            #[cfg(feature = "alloc")]
            None if captures.spilled.try_reserve_exact(2 * len).is_ok() => {
                captures.spilled.resize(2 * len, UNSET);
                &mut captures.spilled
            }
            None => return Err(MatchError::MemoryLimit),
        };
        Ok(search(slots)?.then_some(captures))
    }

    #[inline]
    pub(super) fn view(&self) -> Groups<'_, 'h, H> {
        let slots = match self.inline.get(..self.len) {
            Some(inline) => inline.as_flattened(),
            #[cfg(feature = "alloc")]
            None => &self.spilled,
            #[cfg(not(feature = "alloc"))]
            None => &[],
        };
        Groups { haystack: self.haystack, slots, names: self.names }
    }

    /// The group with this number, or `None` if it is unset or there is no such group.
    ///
    /// ```
    /// let m = ctpcre::pcre!("(a)|(b)").erase().captures("cb").unwrap();
    /// assert_eq!((m.get(1), m.get(2).unwrap().range()), (None, 1..2));
    /// ```
    #[inline]
    #[must_use]
    pub fn get(&self, group: usize) -> Option<Match<'h, H>> {
        self.view().get(group)
    }

    /// The first group with this name that is set.
    ///
    /// ```
    /// let m = ctpcre::pcre!(r"(?<key>\w+)=").erase().captures("  id=7").unwrap();
    /// assert_eq!((m.name("key").unwrap().as_str(), m.name("value")), ("id", None));
    /// ```
    #[inline]
    #[must_use]
    pub fn name(&self, name: &str) -> Option<Match<'h, H>> {
        Match::of_name(self.haystack, self.view().slots, self.names, name)
    }

    /// The whole match: group 0.
    ///
    /// ```
    /// let m = ctpcre::pcre!(r"(\w+)=").erase().captures("  id=7").unwrap();
    /// assert_eq!(m.whole().range(), 2..5);
    /// ```
    #[inline]
    #[must_use]
    pub fn whole(&self) -> Match<'h, H> {
        let &[start, end] = self.view().slots.first_chunk().unwrap_or(&[0; 2]);
        Match { haystack: self.haystack, start, end }
    }

    /// The number of groups in the pattern, group 0 included.
    ///
    /// ```
    /// assert_eq!(ctpcre::pcre!("(a)|(b)").erase().captures("a").unwrap().len(), 3);
    /// ```
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.len
    }
}

group_methods!([H: EncodedHaystack + ?Sized, const ROOM: usize] AnyCaptures<'h, H, ROOM>, H, erased, ());

impl<H: ?Sized, const ROOM: usize> Clone for AnyCaptures<'_, H, ROOM> {
    fn clone(&self) -> Self {
        Self {
            #[cfg(feature = "alloc")]
            spilled: self.spilled.clone(),
            ..*self
        }
    }
}

impl<H: EncodedHaystack + ?Sized, const ROOM: usize> fmt::Debug for AnyCaptures<'_, H, ROOM> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.view().debug("AnyCaptures ", None, f)
    }
}
