//! A prefilter as Rust source, and in words.

use std::fmt;

use super::clue::Sought;
use super::finder::MOST_COLUMNS;
use super::{Column, Finder, Grams, Prefilter, Probe, Run, Stretch};
use crate::sets::ByteSet;
use crate::source::{byte_string, grouped, size};

impl Prefilter {
    /// An expression of the runtime's type `Prefilter`.
    pub fn to_rust(&self) -> String {
        let Self { distance, behind, starts_at_zero, .. } = self;
        format!(
            "Prefilter {{ finder: {}, distance: {}, stretches: &{}, behind: {}, \
             starts_at_zero: {starts_at_zero}, required: {} }}",
            self.finder.to_rust(),
            size((*distance).into()),
            array(&self.stretches, &|it| stretch(it, self.unit)),
            size((*behind).into()),
            self.required
                .as_ref()
                .map_or("None".into(), |rare| format!("Some({})", rare.to_rust())),
        )
    }
}

impl Finder {
    /// An expression of the runtime's type `Finder`.
    pub fn to_rust(&self) -> String {
        let variant = match self {
            Self::Pair(probes) => format!("Pair(Probes::new({}))", array(probes, &probe)),
            Self::Triple(probes) => format!("Triple(Probes::new({}))", array(probes, &probe)),
            Self::Teddy { sweeping, columns } => {
                format!("Teddy{sweeping}(&{})", array(columns, &column))
            }
            Self::Run(Run { bytes, length, wide_length }) => {
                format!("Run(Run::new({}, {length}, {wide_length}))", byte_set(*bytes))
            }
            Self::Grams(Grams { filter, needle_lengths, gram_length }) => format!(
                "Grams(Grams {{ filter: {}, needle_lengths: {needle_lengths:#x}, gram_length: {gram_length} }})",
                byte_string(filter)
            ),
            Self::End => "End".into(),
        };
        format!("Finder::{variant}")
    }
}

fn array<T>(items: &[T], spell: &dyn Fn(&T) -> String) -> String {
    format!("[{}]", items.iter().map(spell).collect::<Vec<_>>().join(", "))
}

fn probe(Probe { offset, ignored, value }: &Probe) -> String {
    format!("Probe {{ offset: {offset}, ignored: {ignored}, value: {value} }}")
}

fn column(Column { offset, may_overhang, table }: &Column) -> String {
    format!(
        "Column {{ offset: {offset}, may_overhang: {may_overhang}, table: *{} }}",
        byte_string(table)
    )
}

fn stretch(Stretch { bytes, longest }: &Stretch, unit: usize) -> String {
    let longest = longest.map_or("Stretch::UNBOUNDED".into(), |longest| grouped(longest.into()));
    let units = if unit > 1 { format!(".of_units({unit})") } else { String::new() };
    format!("Stretch::new({}, {longest}){units}", byte_set(!*bytes))
}

fn byte_set(bytes: ByteSet) -> String {
    format!("ByteSet(*{})", byte_string(&bytes.nibble_table()))
}

impl fmt::Display for Prefilter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.sought {
            Sought::Needles(needles) => write!(f, "search for {needles}")?,
            Sought::Run(run) => write!(f, "search for {} bytes of {:?}", run.length, run.bytes)?,
            Sought::End => f.write_str("go to the end of the haystack")?,
        }
        write!(f, "{}", self.finder)?;
        for (index, Stretch { bytes, longest }) in self.stretches.iter().enumerate() {
            write!(f, "{} {bytes:?}", if index == 0 { ", walk back over" } else { " and" })?;
            longest.map_or(Ok(()), |longest| write!(f, "{{0,{longest}}}"))?;
        }
        match i64::from(self.distance) - i64::from(self.behind) {
            _ if !self.stretches.is_empty() => {}
            0 => {}
            back @ 1.. => write!(f, ", start {back} before it")?,
            back => write!(f, ", start {} into it", -back)?,
        }
        if let Some(required) = &self.required {
            write!(f, ", as long as something rarer is found ahead{required}")?;
        }
        f.write_str(": of what every match holds, that looks the cheapest to find")?;
        match 1.0 / self.hit_rate {
            spacing @ ..1e6 => write!(f, ", with a start every {spacing:.0} bytes"),
            _ => Ok(()),
        }
    }
}

impl fmt::Display for Finder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offsets = |probes: &[Probe]| array(probes, &|probe| probe.offset.to_string());
        match self {
            Self::Pair(probes) => write!(f, " by probes at {}", offsets(probes)),
            Self::Triple(probes) => write!(f, " by probes at {}", offsets(probes)),
            Self::Teddy { sweeping, columns } => {
                let offsets =
                    |columns| array(columns, &|column: &Column| column.offset.to_string());
                let (sweep, confirm) =
                    columns[..columns.len().min(MOST_COLUMNS)].split_at(*sweeping);
                if columns.len() > MOST_COLUMNS {
                    write!(f, " in {} banks", columns.len() / MOST_COLUMNS)?;
                }
                write!(f, " by Teddy at {}", offsets(sweep))?;
                if confirm.is_empty() { Ok(()) } else { write!(f, " then {}", offsets(confirm)) }
            }
            Self::Grams(Grams { filter, gram_length, .. }) => {
                let size = filter.len() / 1024;
                write!(f, " by a {size} KiB Bloom filter of {gram_length}-byte pieces")
            }
            Self::Run(_) | Self::End => Ok(()),
        }
    }
}
