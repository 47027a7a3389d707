//! ctpcre-tests.
