//! Which groups a reference means.

use super::Lowered;
use crate::diagnostic::ErrorKind;
use crate::dialect::Rules;
use crate::hir::GroupId;
use crate::syntax::{Condition, GroupTable, Reference, Target};

/// The groups that `reference` means: at least one, in order of appearance.
pub(super) fn resolve(table: &GroupTable, reference: &Reference) -> Lowered<Vec<GroupId>> {
    match &reference.target {
        Target::Number(number) if *number as usize <= table.name_of.len() => {
            Ok(vec![GroupId(*number)])
        }
        Target::Number(_) => Err(ErrorKind::UnknownGroupNumber.at(reference.span)),
        Target::Name(name) => match table.index_of.get(name) {
            Some(&index) => Ok(table.names[index].numbers.iter().map(|&n| GroupId(n)).collect()),
            None => {
                let known: Vec<&str> = table.names.iter().map(|name| &*name.text).collect();
                Err(ErrorKind::UnknownGroupName.at(reference.span).suggesting(name, &known))
            }
        },
    }
}

/// A condition that is written like the name of a group.
pub(super) enum Keyword {
    /// `DEFINE`.
    Define,
    /// `R`, or `R0`.
    InAnyCall,
    /// `R` and a group's number.
    InCall(Reference),
}

/// The keyword that `condition` is, unless a group of that name hides it.
pub(super) fn keyword(table: &GroupTable, condition: &Condition, rules: &Rules) -> Option<Keyword> {
    let Condition::Group { reference, is_bare: true } = condition else { return None };
    let Target::Name(word) = &reference.target else { return None };
    let names_group = table.index_of.get(word).is_some();
    if word == "DEFINE" {
        return (!names_group || !rules.group_may_shadow_define).then_some(Keyword::Define);
    }
    let digits = word.strip_prefix('R')?;
    if names_group || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    if digits.bytes().all(|byte| byte == b'0') {
        return Some(Keyword::InAnyCall);
    }
    let target = Target::Number(digits.parse().unwrap_or(u32::MAX));
    Some(Keyword::InCall(Reference { target, span: reference.span }))
}
