//! Sets of code points, from either source of data.

use std::ops::RangeInclusive;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

/// The scalar values among `ranges`.
pub fn collect(ranges: impl IntoIterator<Item = RangeInclusive<u32>>) -> ClassUnicode {
    ClassUnicode::new(ranges.into_iter().filter_map(|range| {
        let low = char::from_u32(*range.start()).unwrap_or('\u{E000}');
        let high = char::from_u32(*range.end()).unwrap_or('\u{D7FF}');
        (low <= high).then(|| ClassUnicodeRange::new(low, high))
    }))
}

/// The members of a class, written in the syntax of `regex-syntax`.
pub fn parse(class: &str) -> ClassUnicode {
    match regex_syntax::parse(class).map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(set))) => set,
        Ok(HirKind::Literal(text)) => {
            collect(String::from_utf8_lossy(&text.0).chars().map(|c| c.into()..=c.into()))
        }
        other => panic!("{class} is no class: {other:?}"),
    }
}

/// The members of `set`, in order.
pub fn members(set: &ClassUnicode) -> impl Iterator<Item = char> {
    set.iter().flat_map(|range| range.start()..=range.end())
}

/// The position of `item` in `known`, to which it is added if it is new.
pub fn intern<T: PartialEq>(known: &mut Vec<T>, item: T) -> usize {
    known.iter().position(|other| *other == item).unwrap_or_else(|| {
        known.push(item);
        known.len() - 1
    })
}
