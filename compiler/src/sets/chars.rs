use crate::ordered::sort;
use std::fmt;
use std::rc::Rc;

/// A set of characters: code points, or bytes where a character is a byte. Cloning is cheap.
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CharSet {
    /// Inclusive, sorted, and neither overlapping nor adjacent.
    ranges: Rc<[(u32, u32)]>,
}

impl CharSet {
    /// The set of one character.
    pub fn single(character: u32) -> Self {
        Self::range(character, character)
    }

    /// The characters `low..=high`.
    pub fn range(low: u32, high: u32) -> Self {
        Self { ranges: Rc::new([(low, high)]) }
    }

    /// The union of inclusive ranges, given in any order.
    pub fn from_ranges(mut ranges: Vec<(u32, u32)>) -> Self {
        if !ranges.is_sorted() {
            sort(&mut ranges);
        }
        let mut merged: Vec<(u32, u32)> = Vec::with_capacity(ranges.len());
        for (low, high) in ranges {
            match merged.last_mut() {
                Some(last) if low <= last.1 + 1 => last.1 = last.1.max(high),
                _ => merged.push((low, high)),
            }
        }
        Self { ranges: merged.into() }
    }

    /// The members as inclusive ranges, in order.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.ranges
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.ranges.iter().map(|&(low, high)| (high - low) as usize + 1).sum()
    }

    /// The member, if there is exactly one.
    pub fn as_single(&self) -> Option<u32> {
        match *self.ranges {
            [(low, high)] if low == high => Some(low),
            _ => None,
        }
    }

    /// The least member.
    pub fn least(&self) -> Option<u32> {
        self.ranges.first().map(|range| range.0)
    }

    /// The greatest member.
    pub fn greatest(&self) -> Option<u32> {
        self.ranges.last().map(|range| range.1)
    }

    /// The members, in order.
    pub fn iter(&self) -> impl Iterator<Item = u32> {
        self.ranges.iter().flat_map(|&(low, high)| low..=high)
    }

    /// Whether `character` is a member.
    pub fn contains(&self, character: u32) -> bool {
        self.overlaps(character, character)
    }

    /// Whether any of `low..=high` is a member.
    pub fn overlaps(&self, low: u32, high: u32) -> bool {
        let index = self.ranges.partition_point(|range| range.1 < low);
        index < self.ranges.len() && self.ranges[index].0 <= high
    }

    /// Whether the sets share a member.
    pub fn intersects(&self, other: &Self) -> bool {
        let (few, many) =
            if self.ranges.len() <= other.ranges.len() { (self, other) } else { (other, self) };
        few.ranges.iter().any(|&(low, high)| many.overlaps(low, high))
    }

    /// Whether every member is in `other`.
    pub fn is_subset(&self, other: &Self) -> bool {
        self == other
            || self.ranges.iter().all(|&(low, high)| {
                let index = other.ranges.partition_point(|range| range.1 < low);
                other.ranges.get(index).is_some_and(|range| range.0 <= low && high <= range.1)
            })
    }

    /// The members of either.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        if self == other || other.is_empty() {
            return self.clone();
        }
        if self.is_empty() {
            return other.clone();
        }
        let (mut ours, mut theirs) = (self.ranges(), other.ranges());
        let mut merged: Vec<(u32, u32)> = Vec::with_capacity(ours.len() + theirs.len());
        let mut last = if ours[0].0 < theirs[0].0 { ours[0] } else { theirs[0] };
        loop {
            let next;
            (next, ours, theirs) = match (ours, theirs) {
                ([a, rest @ ..], [b, ..]) if a.0 < b.0 => (*a, rest, theirs),
                (_, [b, rest @ ..]) => (*b, ours, rest),
                ([a, rest @ ..], []) => (*a, rest, theirs),
                ([], []) => break,
            };
            if next.0 > last.1 + 1 {
                merged.push(last);
                last = next;
            } else if next.1 > last.1 {
                last.1 = next.1;
            }
        }
        merged.push(last);
        Self { ranges: merged.into() }
    }

    /// The members of both.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        let (mut mine, mut theirs, mut ranges) = (self.ranges(), other.ranges(), Vec::new());
        while let ([a, after_a @ ..], [b, after_b @ ..]) = (mine, theirs) {
            let (low, high) = (a.0.max(b.0), a.1.min(b.1));
            if low <= high {
                ranges.push((low, high));
            }
            if a.1 < b.1 { mine = after_a } else { theirs = after_b }
        }
        Self { ranges: ranges.into() }
    }

    /// The members that are not in `other`.
    #[must_use]
    pub fn difference(&self, other: &Self) -> Self {
        let (mut gaps, mut next) = (Vec::new(), 0);
        for &(low, high) in other.ranges() {
            if low > next {
                gaps.push((next, low - 1));
            }
            next = high + 1;
        }
        gaps.push((next, u32::MAX - 1));
        self.intersection(&Self { ranges: gaps.into() })
    }
}

impl fmt::Debug for CharSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 8;
        let show = |character: u32| match u8::try_from(character) {
            Ok(byte) => byte.escape_ascii().to_string(),
            Err(_) => format!("\\x{{{character:x}}}"),
        };
        f.write_str("[")?;
        for &(low, high) in self.ranges.iter().take(SHOWN) {
            f.write_str(&show(low))?;
            if high > low {
                write!(f, "-{}", show(high))?;
            }
        }
        if self.ranges.len() > SHOWN {
            write!(f, " and {} more ranges", self.ranges.len() - SHOWN)?;
        }
        f.write_str("]")
    }
}
