//! Sets of characters and of bytes.

mod bytes;
mod chars;

pub use bytes::ByteSet;
pub use chars::CharSet;
