//! A pattern with an `encoding` answers as it does for the same text in a `str`.

use ctpcre_compiler::hir::Hir;
use ctpcre_compiler::lower;
use ctpcre_compiler::options::Options;

use super::verdict::{Judge, Verdict};
use crate::pattern::Pattern;
use crate::reference::{self, STEPS};
use crate::search::Query;
use crate::text::Text;

pub fn prepare<'a>(pattern: &'a Pattern, hir: &'a Hir) -> Result<Judge<'a>, Verdict> {
    let options = pattern.compiler_options();
    options.encoding.ok_or(Verdict::NOT_USED)?;
    let for_str = lower::parse(&pattern.text, &Options { encoding: None, ..options });
    let for_str = for_str.or(Err(Verdict::Excused("the pattern is none for a `str`")))?;
    Ok(Box::new(move |query, expected| {
        let text = Text::new(&query.haystack, &hir.settings);
        let Some(string) = text.to_string() else {
            return Verdict::Excused("the text is no `str`");
        };
        // Each boundary between characters, in the `str` and in the encoding.
        let mut places = vec![(0, 0)];
        for (character, end) in text.characters(0) {
            places.push((places[places.len() - 1].0 + character.len_utf8(), end));
        }
        let from = places[places.partition_point(|place| place.1 < query.from)].0;
        let moved = |at: usize| places[places.partition_point(|place| place.0 < at)].1;
        let query = Query { haystack: string.into(), from, flags: query.flags };
        let mut answer = reference::search(&for_str, &query, STEPS);
        for span in answer.iter_mut().flatten().flat_map(|found| &mut found.groups).flatten() {
            *span = (moved(span.0), moved(span.1));
        }
        Verdict::of_answer(&answer, expected)
    }))
}
