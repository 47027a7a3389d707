//! Unicode 16.0: named sets of characters, simple case folding and display widths.
//!
//! The data is packed into `tables/` by `tools/unicode`, which describes the layouts. It derives
//! from the Unicode Character Database, © Unicode, Inc., under `tables/LICENSE-UNICODE`.

mod cases;
mod properties;

pub use cases::{fold, other_cases};
pub use properties::*;
