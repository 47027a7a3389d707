//! The fields that a pattern's named groups become.

use crate::emit::haystack_type;
use crate::hir::{GroupName, Hir};
use crate::ordered::Set;

/// One field of a pattern's captures.
#[derive(Clone, Debug)]
pub struct Field<'a> {
    /// Its identifier, without any `r#`.
    pub identifier: String,
    /// The groups that it reads.
    pub name: &'a GroupName,
}

/// A field for each name in the pattern.
///
/// The `.`, `[` and `]` that the `regex` crate allows become underscores, and a keyword that has
/// no raw form gets one. Such a name then gets more until it differs from all the others.
pub fn fields(hir: &Hir) -> Vec<Field<'_>> {
    let mut taken = Set::default();
    let mut fields = Vec::new();
    for name in &hir.names {
        let mut identifier = name.name.replace(['.', '[', ']'], "_");
        if matches!(&*identifier, "self" | "Self" | "super" | "crate" | "_") {
            identifier.push('_');
        }
        if identifier != name.name {
            if taken.is_empty() {
                hir.names.iter().for_each(|other| _ = taken.insert(other.name.clone()));
            }
            while !taken.insert(identifier.clone()) {
                identifier.push('_');
            }
        }
        fields.push(Field { identifier, name });
    }
    fields
}

/// The type of a group's text, which borrows for `'h`.
pub fn group_type(hir: &Hir, always_set: bool) -> String {
    group_type_with(hir, always_set, "Option")
}

/// As [`group_type`], for a scope in which the path of `Option` is `option`.
pub(super) fn group_type_with(hir: &Hir, always_set: bool, option: &str) -> String {
    let haystack = haystack_type(hir);
    if always_set { format!("&'h {haystack}") } else { format!("{option}<&'h {haystack}>") }
}
