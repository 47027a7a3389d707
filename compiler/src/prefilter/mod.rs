//! Finding where a match may start.
