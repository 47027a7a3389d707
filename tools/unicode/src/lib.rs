//! ctpcre-unicode-tables.
