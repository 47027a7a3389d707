//! The fields that a pattern's named groups become.

use crate::hir::{Encoding, GroupName, Hir};

/// One field of a pattern's captures.
#[derive(Clone, Debug)]
pub struct Field<'a> {
    /// Its identifier, without any `r#`.
    pub identifier: String,
    /// The groups that it reads.
    pub name: &'a GroupName,
}

/// A field for each name in the pattern.
pub fn fields(hir: &Hir) -> Vec<Field<'_>> {
    hir.names.iter().map(|name| Field { identifier: field_name(hir, &name.name), name }).collect()
}

/// The identifier of the group called `name`. A keyword that has no raw form gets underscores
/// until it differs from the other names.
pub fn field_name(hir: &Hir, name: &str) -> String {
    let mut identifier = name.to_owned();
    if matches!(name, "self" | "Self" | "super" | "crate" | "_") {
        identifier.push('_');
        while hir.names.iter().any(|other| other.name == identifier) {
            identifier.push('_');
        }
    }
    identifier
}

/// `str` or `[u8]`.
pub fn haystack_type(hir: &Hir) -> &'static str {
    if hir.settings.encoding == Encoding::Utf8 { "str" } else { "[u8]" }
}

/// The type of a group's text, which borrows for `'h`.
pub fn group_type(hir: &Hir, always_set: bool) -> String {
    let haystack = haystack_type(hir);
    if always_set { format!("&'h {haystack}") } else { format!("Option<&'h {haystack}>") }
}
