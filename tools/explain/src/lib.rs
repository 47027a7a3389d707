//! ctpcre-explain.
