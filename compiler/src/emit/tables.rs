//! The statics that a matcher refers to, each written once.

use std::fmt::Write;

use crate::flow::WordTable;
use crate::hir::Encoding;
use crate::sets::{ByteSet, CharSet};
use crate::source::{CharClassTables, byte_string};
use crate::unicode::CodePage;

#[derive(Default)]
pub(super) struct Tables {
    byte_sets: Vec<ByteSet>,
    members: Vec<ByteSet>,
    classes: Vec<CharSet>,
    words: Vec<WordTable>,
    page: Option<CodePage>,
}

fn index_of<T: Clone + PartialEq>(known: &mut Vec<T>, item: &T) -> usize {
    known.iter().position(|other| other == item).unwrap_or_else(|| {
        known.push(item.clone());
        known.len() - 1
    })
}

impl Tables {
    /// An expression of type `&ByteSet`.
    pub fn byte_set(&mut self, set: ByteSet) -> String {
        format!("&S{}", index_of(&mut self.byte_sets, &set))
    }

    /// An expression of type `&Members`.
    pub fn members(&mut self, set: ByteSet) -> String {
        format!("&M{}", index_of(&mut self.members, &set))
    }

    /// An expression of type `&CharClass`.
    pub fn class(&mut self, set: &CharSet) -> String {
        format!("&C{}", index_of(&mut self.classes, set))
    }

    /// An expression of type `Words`.
    pub fn words(&mut self, table: &WordTable) -> String {
        format!("W{}", index_of(&mut self.words, table))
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
        for (index, set) in self.byte_sets.iter().enumerate() {
            let table = byte_string(&set.nibble_table());
            _ = write!(text, "static S{index}: ByteSet = ByteSet(*{table});");
        }
        for (index, set) in self.members.iter().enumerate() {
            let table: Vec<u8> = (0..=255).map(|byte| set.contains(byte).into()).collect();
            let (set, table) = (byte_string(&set.nibble_table()), byte_string(&table));
            _ = write!(text, "static M{index}: Members = Members::new(ByteSet(*{set}), *{table});");
        }
        for (index, set) in self.classes.iter().enumerate() {
            let class = CharClassTables::new(set).to_rust();
            _ = write!(text, "static C{index}: CharClass<'static> = {class};");
        }
        for (index, table) in self.words.iter().enumerate() {
            let [narrow, wide, trie] =
                [&table.narrow[..], &table.wide, &table.trie].map(byte_string);
            let fields = format!("narrow: {narrow}, wide: {wide}, trie: {trie}");
            _ = write!(text, "static W{index}: Words<'static> = Words {{ {fields} }};");
        }
        text
    }
}
