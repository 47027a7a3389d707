//! The fields that a pattern with an `encoding` can fill. Its text is no `str`, and nothing is
//! transcoded.

use ctpcre_compiler::hir::{Encoding, Hir, Kind};
use ctpcre_compiler::interface::haystack_type;
use syn::{Error, Result, Type};

use super::value::{Conversion, Value};

/// Refuses a field of type `ty` that needs the text of `groups` as a `str`, unless it is one.
pub fn check(ty: &Type, value: &Value<'_>, groups: &[usize], hir: &Hir) -> Result<()> {
    let (value, encoding) = (value.element().unwrap_or(value), hir.settings.encoding);
    let needs_str = match value.conversion {
        Conversion::Str | Conversion::FromStr | Conversion::Radix(_) => true,
        Conversion::Borrow => !value.ty.is_some_and(is_slice),
        Conversion::With(_) | Conversion::Nested | Conversion::Split(..) => false,
    };
    let cause = match encoding {
        _ if !needs_str || groups.is_empty() => return Ok(()),
        Encoding::Bytes | Encoding::Utf8 | Encoding::LossyUtf8 => return Ok(()),
        Encoding::Page(page) if page.keeps_ascii() => match holds_only_ascii(groups, hir) {
            true => return Ok(()),
            false => format!("its group can hold `{}` text that is not ASCII", page.name()),
        },
        Encoding::Page(page) => format!("its group holds `{}` text", page.name()),
        Encoding::Utf16(_) => "its group holds UTF-16".to_owned(),
        Encoding::Utf32(_) => "its group holds UTF-32".to_owned(),
    };
    let haystack = haystack_type(hir);
    let message = format!(
        "this field is made from a `str`, but {cause}\nhelp: make it `&{haystack}`, or convert \
         that with `#[pcre(with = function)]`"
    );
    Err(Error::new_spanned(ty, message))
}

fn is_slice(ty: &Type) -> bool {
    match ty {
        Type::Slice(_) => true,
        Type::Reference(reference) => is_slice(&reference.elem),
        Type::Group(group) => is_slice(&group.elem),
        Type::Paren(paren) => is_slice(&paren.elem),
        _ => false,
    }
}

fn holds_only_ascii(groups: &[usize], hir: &Hir) -> bool {
    let takes_more = |kind: &Kind| match kind {
        Kind::Set(set) => set.greatest() >= Some(0x80),
        Kind::CodeUnit | Kind::Grapheme | Kind::Backreference(_) | Kind::Call { .. } => true,
        _ => false,
    };
    let is_wider = |kind: &Kind| {
        matches!(kind, Kind::Capture(group, body)
            if groups.contains(&(group.0 as usize)) && body.find(&takes_more).is_some())
    };
    hir.root.find(&is_wider).is_none()
}
