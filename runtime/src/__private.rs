//! What generated code calls. None of this is a stable interface.
//!
//! Generated code lives in a module of its own that imports everything here, so it depends
//! on no prelude and sees none of the user's names.

pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};

pub use crate::engine::char_class::CharClass;
pub use crate::engine::lines::*;
pub use crate::engine::protocol::*;
pub use crate::engine::utf8::*;
pub use crate::kernels::byte_set::ByteSet;
