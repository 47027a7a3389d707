//! The fallbacks of a set's programs, packed into a few tables.

use ctpcre_formats::set::records::{FallbackFields, Record};

use crate::automata::{Engine, Fallback};
use crate::hir::Encoding;

/// The fewest cells by which two sizes of the Pike VM differ.
const SMALLEST_STEP: usize = 64;

/// The fields of the runtime's `Fallbacks`, which describes each.
#[derive(Debug, Default)]
#[expect(missing_docs, reason = "the runtime describes each")]
pub struct Fallbacks {
    pub records: Vec<Record>,
    pub programs: Vec<u8>,
    pub alphabets: Vec<u8>,
    /// Each engine's expression, and a fallback that has it.
    pub engines: Vec<(String, Fallback)>,
    /// The encoding, if it is a code page, which a program does not say.
    pub page: Option<Encoding>,
}

impl Fallbacks {
    /// Adds one, and gives its number.
    pub(super) fn add(&mut self, mut fallback: Fallback, encoding: Encoding) -> u16 {
        if let Engine::Pike { least, roomy, .. } = &mut fallback.engine {
            // Each size is a function of its own, so rules share four to each doubling.
            *least =
                least.next_multiple_of(least.next_power_of_two().div_ceil(4).max(SMALLEST_STEP));
            *roomy = (*least).max(1 << roomy.ilog2());
        }
        let append = |table: &mut Vec<u8>, part: &[u8]| {
            table.extend_from_slice(part);
            [table.len() - part.len(), table.len()].map(|at| at as u32)
        };
        let mut fields = FallbackFields::default();
        [fields.program, fields.program_end] = append(&mut self.programs, &fallback.program);
        if let Some(alphabet) = &fallback.alphabet {
            [fields.classes, fields.sides] = append(&mut self.alphabets, &alphabet.classes);
            [_, fields.sides_end] = append(&mut self.alphabets, &alphabet.sides);
            fields.pairs_crlf = alphabet.pairs_crlf.into();
        }
        let engine = fallback.engine_expression();
        fields.engine = self.engines.iter().take_while(|known| known.0 != engine).count() as u16;
        if usize::from(fields.engine) == self.engines.len() {
            self.engines.push((engine, fallback));
        }
        self.page = matches!(encoding, Encoding::Page(_)).then_some(encoding);
        self.records.push(fields.record());
        (self.records.len() - 1) as u16
    }
}
