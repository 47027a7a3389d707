//! What generated code calls. None of this is a stable interface.
//!
//! Generated code lives in a module of its own that imports everything here, so it depends
//! on no prelude and sees none of the user's names.

pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};

pub use crate::api::generated::*;
pub use crate::automata::generated::*;
pub use crate::engine::generated::*;
pub use crate::kernels::generated::*;
pub use crate::prefilter::generated::*;
pub use crate::unicode::generated::*;
