//! What generated code calls. None of this is a stable interface.
//!
//! Generated code lives in a module of its own that imports everything here, so it depends
//! on no prelude and sees none of the user's names.

pub use core::clone::Clone;
pub use core::cmp::{Eq, Ord, PartialEq};
pub use core::convert::{AsMut, AsRef, From, Into};
pub use core::default::Default;
pub use core::fmt::Debug;
pub use core::hash::Hash;
pub use core::hint::black_box;
pub use core::include_bytes;
pub use core::iter::{DoubleEndedIterator, IntoIterator, Iterator};
pub use core::marker::{Copy, PhantomData};
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};
pub use core::str::FromStr;

pub use ctpcre_macros::{expand_items, expand_pcre, expand_set, expand_sets};

pub use crate::__generated_module as generated_module;
pub use crate::__large_table as large_table;
pub use crate::api::generated::*;
pub use ctpcre_engines::automata::generated::*;
pub use ctpcre_engines::engine::generated::*;
pub use ctpcre_engines::kernels::generated::*;
pub use ctpcre_engines::many::generated::*;
pub use ctpcre_engines::partial::generated::*;
pub use ctpcre_engines::prefilter::generated::*;
pub use ctpcre_engines::state::{Carried, NoState, SearchState};
pub use ctpcre_engines::unicode::generated::*;

/// The primitive types, for code that stands among a user's items, which may shadow them.
pub use core::primitive;
