//! Unicode 16.0: named sets of characters, simple case folding, display widths and code pages.
//!
//! The data is packed into `tables/` by `tools/unicode`, which describes the layouts. It derives
//! from the Unicode Character Database, © Unicode, Inc., under `tables/LICENSE-UNICODE`. The
//! code pages are those of the WHATWG Encoding Standard and of IBM.

mod cases;
mod code_pages;
mod properties;

pub use cases::{fold, other_cases};
pub use code_pages::CodePage;
pub use properties::*;
