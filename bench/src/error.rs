//! How a part of the benchmark fails.

/// What went wrong, in words for the person at the terminal.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
