//! Tests of behaviour, through the real macro. They live in `tests/`; this library exists so that
//! the samples in the README and under `docs/` run as its doctests.

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/pages.rs"));
