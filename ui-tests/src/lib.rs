//! What a user sees when a build fails. The cases are in `cases/`, and `tests/` runs them.
