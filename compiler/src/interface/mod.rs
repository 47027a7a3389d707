//! What stands between a user and a matcher: the names of options, the fields of captures, and
//! the choice among a derived enum's variants.

mod fields;
mod items;
mod option_names;

pub use fields::{Field, fields, group_type};
pub use items::{Interface, Naming};
pub use option_names::{OptionError, set_option};

pub use crate::emit::haystack_type;
pub use crate::many::dispatch_table;
