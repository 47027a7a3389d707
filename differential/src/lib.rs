//! ctpcre-differential.
