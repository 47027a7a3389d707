//! The option `encoding`. Such a pattern means what it means on a `str`, so it is lowered as that
//! and then loses the characters that its haystack cannot hold.

use crate::hir::{Encoding, Hir, Kind, Look, Node};
use crate::options::{Charset, Options};
use crate::sets::CharSet;

/// Makes `hir`, which is for a `str`, search the encoding of `options`.
pub(super) fn apply(hir: &mut Hir, options: &Options) {
    hir.settings.encoding = match options.encoding {
        None => return,
        Some(Charset::Utf16) => Encoding::Utf16(options.byte_order),
        Some(Charset::Utf32) => Encoding::Utf32(options.byte_order),
        Some(Charset::Page(page)) => {
            restrict(&mut hir.root, &page.repertoire());
            Encoding::Page(page)
        }
    };
}

fn restrict(node: &mut Node, repertoire: &CharSet) {
    match &mut node.kind {
        Kind::CodeUnit if repertoire.len() == 256 => node.kind = Kind::Set(repertoire.clone()),
        Kind::Set(set)
        | Kind::Look(
            Look::WordBoundary { word: set, .. }
            | Look::Next { set, .. }
            | Look::Previous { set, .. },
        ) => *set = set.intersection(repertoire),
        _ => node.children_mut().into_iter().for_each(|child| restrict(child, repertoire)),
    }
}
