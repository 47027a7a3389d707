//! ctpcre-bench.
