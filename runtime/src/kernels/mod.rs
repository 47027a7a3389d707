//! Vector searches over bytes.

pub mod byte_set;
