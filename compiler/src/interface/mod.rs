//! What stands between a user and a matcher: the names of options, and the fields of captures.

mod fields;
mod items;
mod option_names;

pub use fields::{Field, fields, group_type, haystack_type};
pub use items::{Interface, Naming, group_names, readable};
pub use option_names::{OptionError, set_option};
