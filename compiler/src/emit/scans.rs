//! Vector scans, for code that is written elsewhere.

use super::byte_tests::scan;
use super::tables::Tables;
use crate::hir::Encoding;
use crate::sets::ByteSet;

/// Spells scans, and keeps the tables that they name.
#[derive(Default)]
pub struct Scans {
    tables: Tables,
    count: usize,
}

impl Scans {
    /// The position after the run of `set` at `p`, where `scanner` is the `Scanner` of `h`.
    pub fn of(&mut self, set: ByteSet) -> String {
        self.count += 1;
        scan(set, None, Some("scanner".into()), &mut self.tables)
    }

    /// A type that implements `Form` for `encoding`.
    pub fn form(&mut self, encoding: Encoding) -> &'static str {
        self.tables.form(encoding)
    }

    /// Whether none has been spelt.
    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// The tables.
    pub fn items(&self) -> String {
        self.tables.items()
    }
}
