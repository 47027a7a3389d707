//! The samples in edition 2018, with `ctpcre` under another name.

#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, clippy::pedantic)]

use renamed as library;

#[path = "../../samples.rs"]
pub mod samples;

pub mod for_regex_users;
