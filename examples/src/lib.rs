//! ctpcre-examples.
