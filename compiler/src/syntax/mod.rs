//! The pattern as written.
