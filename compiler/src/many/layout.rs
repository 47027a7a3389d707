//! Puts rules whose matchers are chosen into the tables.

use std::cmp::Reverse;

use ctpcre_formats::set::records::{AT_START, Dependence, NONE, NeedleFields, RuleFields, UTF8};
use ctpcre_formats::set::{MOST_SLEEPERS, SHARED_PLACES};

use super::needles::{NEAR, Reach};
use super::rule::Rule;
use super::sieves;
use super::step::Step;
use super::tables::{Tables, Tier};
use crate::analysis::Length;
use crate::ordered::{Map, sort};

/// Writes the needles and the sieves that find them.
pub fn write_needles(rules: &mut [Rule<'_>], tables: &mut Tables) {
    let mut needles: Vec<_> = rules.iter_mut().flat_map(|rule| &mut rule.needles).collect();
    let (sieves, texts) = sieves::build(&mut needles);
    let mut texts = texts.into_iter();
    for (index, rule) in rules.iter().enumerate() {
        for (needle, text) in rule.needles.iter().zip(&mut texts) {
            let [forward, backward] =
                rule.program.as_ref().map_or([NONE; 2], |program| program.0.at(needle.pivot));
            let fields = NeedleFields {
                mask: text.mask,
                value: text.value,
                rule: index as u16,
                forward,
                backward,
                offset: needle.key as u8,
                looks_back_first: needle.looks_back_first.into(),
            };
            tables.needles.push(fields.record());
        }
    }
    tables.sieves = sieves;
}

/// The bound of a gap, if it has one that a record can hold.
fn most_gap(gap: Length) -> Option<u16> {
    gap.max.and_then(|most| u16::try_from(most).ok()).filter(|&most| most != NONE)
}

/// Sorts the rules by how far their needles can lie from their starts.
fn write_tiers(rules: &[Rule<'_>], tables: &mut Tables) {
    let (mut tiers, mut sleepers) = (Map::default(), Vec::new());
    for (index, rule) in (0..).zip(rules) {
        let (gap, bytes) = rule.gap();
        let (most, reach) = (most_gap(gap), Reach::of(bytes));
        if let Some(near) = most.filter(|&most| u32::from(most) <= NEAR) {
            tables.near = tables.near.max(near);
            continue;
        }
        let tier = tiers.get_or(&(reach, most.is_some()), &mut || Tier { bytes, most });
        *tier = Tier { bytes: tier.bytes | bytes, most: tier.most.max(most) };
        if most.is_none() && rule.dependence == Dependence::None {
            // Those that could cost an iteration the most come first.
            sleepers.push((rule.is_at_start(), Reverse(reach), index));
        }
    }
    sort(&mut sleepers);
    tables.sleepers = sleepers.iter().take(MOST_SLEEPERS).map(|sleeper| sleeper.2).collect();
    tables.tiers = tiers.entries().iter().map(|entry| entry.1).collect();
}

/// Writes each rule's record, steps and fallback.
pub fn write_rules(rules: Vec<Rule<'_>>, in_automaton: &[u16], tables: &mut Tables) {
    let (mut code, mut shared) = (0, Vec::new());
    write_tiers(&rules, tables);
    tables.places = tables.sleepers.len();
    tables.always_run = vec![0; 4 * rules.len().div_ceil(32)];
    for (index, rule) in (0..).zip(rules) {
        let (gap, bytes) = rule.gap();
        tables.always_run[usize::from(index / 8)] |=
            u8::from(rule.needles.is_empty()) << (index % 8);
        let is_loner = rule.needles.is_empty() || rule.dependence != Dependence::None;
        if is_loner {
            let is_shared = in_automaton.binary_search(&index).is_ok();
            (if is_shared { &mut shared } else { &mut tables.loners }).push(index);
        }
        let mut place = tables.sleepers.iter().position(|&sleeper| sleeper == index);
        if place.is_none()
            && rule.dependence == Dependence::None
            && (is_loner || rule.program.is_err())
        {
            place = Some(tables.places);
            tables.places += 1;
        }
        let least = match rule.needles.is_empty() && !rule.is_nullable {
            true => Length::of(&rule.hir.root, rule.hir.settings.encoding).min,
            false => gap.min,
        };
        let mut record = RuleFields {
            base: tables.steps.len() as u32,
            entry: NONE,
            probe: NONE,
            non_starts: NONE,
            gap_bytes: if rule.needles.is_empty() { NONE } else { tables.byte_set(bytes) },
            least_gap: least.min(u32::from(NONE - 1)) as u16,
            most_gap: most_gap(gap).unwrap_or(NONE),
            engine: code,
            place: place.map_or(NONE, |place| place as u16),
            last_group: rule.hir.groups.len() as u16,
            traits: (AT_START * u8::from(rule.is_at_start()))
                | (UTF8 * u8::from(!rule.hir.settings.steps_by_byte())),
            dependence_code: rule.dependence as u8,
        };
        match rule.program {
            Ok((program, fallback)) => {
                [record.entry, record.probe] = program.entry;
                record.non_starts = tables.byte_set(!program.first);
                let encoding = rule.hir.settings.encoding;
                record.engine = fallback.map_or(NONE, |it| tables.fallbacks.add(it, encoding));
                tables.steps.extend(program.steps.iter().map(Step::record));
            }
            Err(_) => code += 1,
        }
        tables.rules.push(record.record());
    }
    if let Some(automaton) = &mut tables.automaton {
        automaton.other_loners = tables.loners.len() as u16;
    }
    tables.loners.extend(shared);
    tables.places += if tables.needles.is_empty() { 0 } else { SHARED_PLACES };
    if tables.always_run.iter().all(|&bits| bits == 0) {
        tables.always_run.clear();
    }
}
