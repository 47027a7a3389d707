//! The statics that a matcher refers to, each written once.

use std::fmt::{Debug, Write};

use super::names::{self, Namespace};
use crate::flow::WordTable;
use crate::hir::Encoding;
use crate::sets::{ByteSet, CharSet};
use crate::source::{CharClassTables, byte_string};
use crate::span::Span;
use crate::unicode::CodePage;

#[derive(Default)]
pub(super) struct Tables {
    byte_sets: Named<ByteSet>,
    members: Named<ByteSet>,
    classes: Named<CharSet>,
    words: Named<WordTable>,
    page: Option<CodePage>,
    /// The names in use, if they are for a reader.
    scope: Option<Namespace>,
}

/// The tables of one type, with their names.
type Named<T> = Vec<(String, T)>;

/// The name of `table`. A new one is `prefix` and a number, or for a reader what `describe` says.
fn name_of<T: Clone + PartialEq>(
    known: &mut Named<T>,
    table: &T,
    prefix: &str,
    scope: &mut Option<Namespace>,
    describe: fn(&T) -> String,
) -> String {
    if let Some((name, _)) = known.iter().find(|other| other.1 == *table) {
        return name.clone();
    }
    let name = match scope {
        Some(scope) => scope.unique(&describe(table)),
        None => format!("{prefix}{}", known.len()),
    };
    known.push((name.clone(), table.clone()));
    name
}

impl Tables {
    /// No tables yet. If `annotated`, they will be named for what they hold.
    pub fn new(annotated: bool) -> Self {
        Self { scope: annotated.then(Namespace::default), ..Self::default() }
    }

    /// An expression of type `&ByteSet`.
    pub fn byte_set(&mut self, set: ByteSet) -> String {
        let describe = |set: &ByteSet| names::byte_set(*set);
        format!("&{}", name_of(&mut self.byte_sets, &set, "S", &mut self.scope, describe))
    }

    /// An expression of type `&Members`.
    pub fn members(&mut self, set: ByteSet) -> String {
        let describe = |set: &ByteSet| names::byte_set(*set) + "_TABLE";
        format!("&{}", name_of(&mut self.members, &set, "M", &mut self.scope, describe))
    }

    /// An expression of type `&CharClass`.
    pub fn class(&mut self, set: &CharSet) -> String {
        format!("&{}", name_of(&mut self.classes, set, "C", &mut self.scope, names::class))
    }

    /// An expression of type `Words`.
    pub fn words(&mut self, table: &WordTable) -> String {
        name_of(&mut self.words, table, "W", &mut self.scope, |_| "WORD_TRIE".into())
    }

    /// For a reader, a comment that lists the members of `set`.
    fn comment(&self, set: &dyn Debug) -> String {
        let comment = |_| names::comment(Span::default(), &format!("{set:?}"));
        self.scope.as_ref().map(comment).unwrap_or_default()
    }

    /// A type that implements `Form`.
    pub fn form(&mut self, encoding: Encoding) -> &'static str {
        match encoding {
            Encoding::Bytes => "Bytes",
            Encoding::Utf8 | Encoding::LossyUtf8 => "Utf8",
            Encoding::Utf16(_) => "Utf16",
            Encoding::Utf32(_) => "Utf32",
            Encoding::Page(page) => {
                self.page = Some(page);
                "Page"
            }
        }
    }

    pub fn items(&self) -> String {
        let mut text = String::new();
        if let Some(page) = self.page {
            let table = byte_string(&page.table());
            text += "enum Page {} impl CodePage for Page {";
            _ = write!(text, "const CHARACTERS: &'static [u8; 512] = {table}; }}");
        }
        for (name, set) in &self.byte_sets {
            text += &self.comment(set);
            let table = byte_string(&set.nibble_table());
            _ = write!(text, "static {name}: ByteSet = ByteSet(*{table});");
        }
        for (name, set) in &self.members {
            text += &self.comment(set);
            let table: Vec<u8> = (0..=255).map(|byte| set.contains(byte).into()).collect();
            let (set, table) = (byte_string(&set.nibble_table()), byte_string(&table));
            _ = write!(text, "static {name}: Members = Members::new(ByteSet(*{set}), *{table});");
        }
        for (name, set) in &self.classes {
            text += &self.comment(set);
            let class = CharClassTables::new(set).to_rust();
            _ = write!(text, "static {name}: CharClass<'static> = {class};");
        }
        for (name, table) in &self.words {
            let [narrow, wide, trie] =
                [&table.narrow[..], &table.wide, &table.trie].map(byte_string);
            let fields = format!("narrow: {narrow}, wide: {wide}, trie: {trie}");
            _ = write!(text, "static {name}: Words<'static> = Words {{ {fields} }};");
        }
        text
    }
}
