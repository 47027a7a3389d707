//! The procedural macros of `ctpcre`.
