//! Matching text as it arrives.

mod bytewise;
mod error;
mod feeder;
mod of_pattern;
mod of_set;
mod partial;
#[cfg(feature = "std")]
mod reader;

pub use error::{StreamError, StreamErrorKind};
pub use feeder::Feeder;
pub use of_pattern::Stream;
pub use of_set::SetStream;
pub use partial::Partial;
