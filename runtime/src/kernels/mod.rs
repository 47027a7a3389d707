//! Vector searches over bytes.

pub mod byte_set;

/// What generated code names.
pub mod generated {
    pub use super::byte_set::ByteSet;
}
