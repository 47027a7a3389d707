//! Code for wide units, whose bytes lie in an order that a macro cannot know.

use crate::options::{ByteOrder, Options};

/// `source`, the items that `options` gave. If they depend on the byte order, they stand beside
/// those that `write` gives for the other order, and rustc picks the target's. Only the public
/// ones can then be named.
pub fn for_either_byte_order<E>(
    source: String,
    options: &Options,
    write: impl FnOnce(&Options) -> Result<String, E>,
) -> Result<String, E> {
    if !options.is_wide() {
        return Ok(source);
    }
    let (names, byte_order) = match options.byte_order {
        ByteOrder::Little => (["little", "big"], ByteOrder::Big),
        ByteOrder::Big => (["big", "little"], ByteOrder::Little),
    };
    let other = write(&Options { byte_order, ..options.clone() })?;
    let module = |(name, source)| {
        format!("#[cfg(target_endian = \"{name}\")] mod ordered {{ use super::*; {source} }}")
    };
    Ok(names.into_iter().zip([source, other]).map(module).collect::<String>()
        + "use self::ordered::*;")
}
