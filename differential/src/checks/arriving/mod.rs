//! Streams and partial matches, with the real watchers and the reference matcher as the search.

pub mod horizon;
pub mod partial;
mod rules;
pub mod stream;
