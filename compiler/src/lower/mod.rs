//! From the pattern as written to the pattern as meant.
