//! What stands between a user and a matcher: the names of options, the fields of captures, and
//! the choice among the variants of an enum.

mod dispatch;
mod fields;
mod items;
mod option_names;
mod outline;

pub use dispatch::dispatch_table;
pub use fields::{Field, fields, group_type, haystack_type};
pub use items::{Interface, Naming};
pub use option_names::{OptionError, set_option};
