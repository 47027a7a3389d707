//! The watcher finds no attempt undecided that starts before the horizon.

use ctpcre::__private::Flags;
use ctpcre::__private::partial::{Source, Watcher, horizon, search_beginning, whole_characters};
use ctpcre_compiler::hir::Hir;
use ctpcre_compiler::partial::Outline;

use super::rules::{Rules, Trial, hash, leftmost, with_watchers};
use crate::checks::verdict::{Judge, Verdict};
use crate::generate::Random;
use crate::pattern::Pattern;
use crate::search::Query;
use crate::text::Text;

/// About how many beginnings of a longer text are tried.
const CUTS: usize = 8;

pub fn prepare<'a>(_: &'a Pattern, hir: &'a Hir) -> Result<Judge<'a>, Verdict> {
    let outline = Outline::new(&[hir], false);
    if outline.sketch.is_empty() {
        return Err(Verdict::NOT_USED);
    }
    Ok(Box::new(move |query, _| with_watchers(&[hir], &outline, query)))
}

impl Trial for Query {
    fn run<W: Watcher>(&self, rules: &Rules<'_, W>) -> Verdict {
        let text = Text::new(&self.haystack, &rules.hirs[0].settings);
        let is_boundary = |&at: &usize| !text.is_inside_character(at);
        let flags = Flags(self.flags.0 & !Flags::TO_END.0).with(Flags::ANCHORED);
        let (mut random, whole) = (Random::new(hash(&self.haystack)), self.haystack.len());
        let cuts = (self.from..=whole).filter(|_| random.below(whole + 1) < CUTS);
        for len in cuts.filter(|&len| whole_characters::<W::Form>(&self.haystack[..len]) == len) {
            let beginning = &self.haystack[..len];
            let horizon = horizon(rules.outline.sketch, beginning, self.from);
            for start in (self.from..horizon).filter(is_boundary) {
                let (question, mut waiting) = ((beginning, start, flags), None);
                let found = search_beginning(rules, question, &mut rules.record(), &mut waiting);
                if found == Ok(false) && waiting == Some(start) {
                    // A watcher that gives up calls the attempt undecided.
                    let query = Query { haystack: beginning.to_vec(), from: start, flags };
                    if leftmost(rules.hirs, &query).is_err() {
                        return Verdict::GAVE_UP;
                    }
                    return Verdict::Differs(format!(
                        "on {len} bytes the horizon is {horizon}, but {start} is undecided"
                    ));
                }
            }
        }
        Verdict::Agrees
    }
}
