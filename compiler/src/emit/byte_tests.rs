//! The cheapest spelling of a test or a scan on sets of bytes.

use ctpcre_formats::ranges::{CASE_BIT, MOST as MOST_RANGES, Ranges};

use super::tables::Tables;
use crate::prefilter::share;
use crate::sets::ByteSet;
use crate::source::byte_string;

/// The bytes that one call compares. More would need a function for each length.
const WIDEST: usize = 16;

/// The bytes `b` for which `(b | fold) - low <= span`.
#[derive(Clone, Copy, PartialEq)]
struct Range {
    fold: u8,
    low: u8,
    span: u8,
}

const ANY_BYTE: Range = Range { fold: 0, low: 0, span: 255 };

impl Range {
    fn of(set: ByteSet) -> Option<Self> {
        match *set.ranges() {
            [(low, high)] => Some(Self { fold: 0, low, span: high - low }),
            [(0, high), (low, 255)] => Some(Self { fold: 0, low, span: high.wrapping_sub(low) }),
            [(a, b), (low, high)] => {
                let fold = low - a;
                let folds = fold.is_power_of_two()
                    && high - b == fold
                    && (a..=b).all(|byte| byte & fold == 0);
                folds.then_some(Self { fold, low, span: high - low })
            }
            _ => None,
        }
    }
}

fn position(offset: usize) -> String {
    if offset == 0 { "p".into() } else { format!("p + {offset}") }
}

/// Whether the byte at `at` exists and is in `set`.
pub(super) fn one_byte(set: ByteSet, at: &str, tables: &mut Tables) -> String {
    match Range::of(set) {
        Some(Range { fold: 0, low, span: 0 }) => format!("is(h, {at}, {})", byte_literal(low)),
        Some(Range { fold, low, span }) => {
            format!("is_within(h, {at}, {fold}, {}, {span})", byte_literal(low))
        }
        None => format!("is_in(h, {at}, {})", tables.members(set)),
    }
}

/// Whether the bytes at the position are in `sets`, as conditions that must all hold.
pub(super) fn byte_sequence(sets: &[ByteSet], tables: &mut Tables) -> Vec<String> {
    let mut tests = Vec::new();
    for (index, chunk) in sets.chunks(WIDEST).enumerate() {
        let offset = index * WIDEST;
        let ranges: Vec<Option<Range>> = chunk.iter().map(|&set| Range::of(set)).collect();
        let column = |field: fn(Range) -> u8| {
            byte_string(
                &ranges.iter().map(|range| field(range.unwrap_or(ANY_BYTE))).collect::<Vec<_>>(),
            )
        };
        let (at, low) = (position(offset), column(|range| range.low));
        let together = if chunk.len() > 1 && chunk.iter().all(|set| set.len() == 1) {
            Some(format!("has_text(h, {at}, {low})"))
        } else if ranges.iter().flatten().count() >= 4 {
            let (fold, span) = (column(|range| range.fold), column(|range| range.span));
            Some(format!("has_ranges(h, {at}, {fold}, {low}, {span})"))
        } else {
            None
        };
        let all_apart = together.is_none();
        tests.extend(together);
        for (index, (&set, range)) in chunk.iter().zip(&ranges).enumerate() {
            if all_apart || range.is_none() {
                tests.push(one_byte(set, &position(offset + index), tables));
            }
        }
    }
    tests
}

/// The position after the run of `set` at `p`, which stops at `limit` if there is one.
pub(super) fn scan(
    set: ByteSet,
    limit: Option<&str>,
    scanner: Option<String>,
    tables: &mut Tables,
) -> String {
    if set == ByteSet::ALL {
        return limit.map_or("h.len()".into(), |limit| format!("lesser({limit}, h.len())"));
    }
    let table = tables.byte_set(set);
    match (scanner.zip(packed_ranges(set)), limit) {
        (Some((scanner, ranges)), None) => format!("{scanner}.scan::<{ranges:#x}>(p, {table})"),
        (Some((scanner, ranges)), Some(limit)) => {
            format!("{scanner}.scan_to::<{ranges:#x}>(p, {limit}, {table})")
        }
        (None, limit) => format!("scan_set(h, p, {}, {table})", limit.unwrap_or("UNSET")),
    }
}

/// As [`scan`] with no limit, remembering the ends of later runs in the local `known`.
pub(super) fn scan_again(
    set: ByteSet,
    scanner: &str,
    known: &mut dyn FnMut() -> String,
    tables: &mut Tables,
) -> Option<String> {
    let ranges = packed_ranges(set).filter(|_| set != ByteSet::ALL)?;
    Some(format!(
        "{scanner}.scan_again::<{ranges:#x}>(&mut {}, p, {})",
        known(),
        tables.byte_set(set)
    ))
}

/// The last position in `low..high` whose byte is in `set`, as an `Option`.
pub(super) fn scan_back(
    set: ByteSet,
    low: &str,
    high: &str,
    scanner: Option<String>,
    tables: &mut Tables,
) -> String {
    /// With this share of ASCII text in the set, a look at the nearest character beats a scan.
    const COMMON: f32 = 0.5;
    let table = tables.byte_set(set);
    let scan = match scanner.zip(packed_ranges(!set)) {
        Some((scanner, others)) => format!("{scanner}.last::<{others:#x}>({low}, {high}, {table})"),
        None => format!("last_in(h, {low}, {high}, {table})"),
    };
    if share(set & ByteSet::ASCII) < COMMON {
        return scan;
    }
    format!("(match last_nearby(h, {low}, {high}, {table}) {{ None => {scan}, found => found }})")
}

/// `set` as packed [`Ranges`], if it fits. Of it and its inverse, the one with fewer vector
/// operations is taken: two test for a byte, and three for a range.
pub(super) fn packed_ranges(set: ByteSet) -> Option<u128> {
    let pack = |set: ByteSet, inverted: bool| {
        let mut ranges = set.ranges();
        if let [(0, high), .., (low, 255)] = ranges[..] {
            ranges.pop();
            ranges[0] = (low, high);
        }
        // Letters in both cases are one range once the case bit is set.
        let upper = ranges.iter().position(|&(low, high)| {
            low >= b'A'
                && low <= high
                && high <= b'Z'
                && ranges.contains(&(low | CASE_BIT, high | CASE_BIT))
        });
        let folded = upper
            .map(|index| ranges.remove(index))
            .map(|(low, high)| (low | CASE_BIT, high | CASE_BIT));
        ranges.sort_by_key(|&range| Some(range) != folded);
        let mut packed =
            Ranges { count: ranges.len(), inverted, folds: folded.is_some(), ..Ranges::default() };
        for (place, &(low, high)) in packed.ranges.iter_mut().zip(&ranges) {
            *place = [low, high.wrapping_sub(low)];
        }
        let operations: usize =
            ranges.iter().map(|(low, high)| if low == high { 2 } else { 3 }).sum();
        (ranges.len() <= MOST_RANGES).then(|| (operations, packed.pack()))
    };
    [pack(set, false), pack(!set, true)].into_iter().flatten().min().map(|best| best.1)
}

pub(super) fn byte_literal(byte: u8) -> String {
    match byte {
        b'"' => "b'\"'".into(),
        b' '..=b'~' => format!("b'{}'", byte.escape_ascii()),
        _ => byte.to_string(),
    }
}
