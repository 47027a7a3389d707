//! What `partial` says of each beginning of a text holds for the whole, and for the beginning
//! itself. It says no less than `PCRE2_PARTIAL_HARD`, unless that is wrong about some text.

use ctpcre::__private::Flags;
use ctpcre::__private::partial::{Source, Watcher, search_beginning};
use ctpcre_compiler::hir::{Encoding, Hir, Kind, Look};
use ctpcre_compiler::partial::Outline;

use super::{Rules, Trial, leftmost, with_watchers};
use crate::checks::against_pcre2::with_atomic_calls;
use crate::checks::{Judge, Verdict, known};
use crate::pattern::Pattern;
use crate::pcre2::{Beginning, Pcre2};
use crate::reference::{self, STEPS};
use crate::search::Query;
use crate::text::Text;

pub fn prepare<'a>(pattern: &'a Pattern, hir: &'a Hir) -> Result<Judge<'a>, Verdict> {
    let (outline, options) = (Outline::new(&[hir], false), pattern.compiler_options());
    let pcre2 = Pcre2::new(&with_atomic_calls(&pattern.text, hir), &options).ok();
    let pcre2 = pcre2.filter(|_| options.encoding.is_none());
    Ok(Box::new(move |query, _| {
        let query = &Query { flags: Flags(query.flags.0 & !Flags::TO_END.0), ..query.clone() };
        with_watchers(&[hir], &outline, &Beginnings { pattern, query, pcre2: pcre2.as_ref() })
    }))
}

struct Beginnings<'a> {
    pattern: &'a Pattern,
    query: &'a Query,
    pcre2: Option<&'a Pcre2>,
}

#[derive(Debug)]
enum Said {
    Match(Vec<usize>),
    Incomplete(usize),
    NoMatch,
}

impl Said {
    fn holds_for(&self, found: &Option<Vec<usize>>) -> bool {
        match self {
            Self::Match(slots) => found.as_ref() == Some(slots),
            Self::Incomplete(start) => found.as_ref().is_none_or(|found| found[0] >= *start),
            Self::NoMatch => found.is_none(),
        }
    }

    fn says_as_much_as(&self, theirs: Beginning, len: usize) -> bool {
        match (self, theirs) {
            (Self::Incomplete(ours), Beginning::Partial(theirs)) => *ours >= theirs,
            // PCRE2 does not count a start at the very end.
            (Self::Incomplete(ours), Beginning::NoMatch) => *ours == len,
            (Self::Incomplete(_), Beginning::Match) => false,
            _ => true,
        }
    }
}

impl Trial for Beginnings<'_> {
    fn run<W: Watcher>(&self, rules: &Rules<'_, W>) -> Verdict {
        let (Query { haystack, from, flags }, hir) = (self.query, rules.hirs[0]);
        let text = Text::new(haystack, &hir.settings);
        let Ok(whole) = leftmost(rules.hirs, self.query) else { return Verdict::GAVE_UP };
        let mut verdict = Verdict::Agrees;
        for len in (*from..=haystack.len()).step_by(text.unit()) {
            if hir.settings.encoding == Encoding::Utf8 && text.is_inside_character(len) {
                continue;
            }
            let beginning = Query { haystack: haystack[..len].to_vec(), ..self.query.clone() };
            let (mut record, mut waiting) = (rules.record(), None);
            let question = (&haystack[..len], *from, *flags);
            let (Ok(found), Ok(alone)) = (
                search_beginning(rules, question, &mut record, &mut waiting),
                leftmost(rules.hirs, &beginning),
            ) else {
                return Verdict::GAVE_UP;
            };
            let said = if found {
                Said::Match(record)
            } else {
                waiting.map_or(Said::NoMatch, Said::Incomplete)
            };
            if !said.holds_for(&whole) || !said.holds_for(&alone) {
                return Verdict::Differs(format!(
                    "gives {said:?} on {len} bytes; the reference gives {alone:?} on those, and \
                     {whole:?} on all"
                ));
            }
            if let Some(pcre2) = self.pcre2
                && let Ok(theirs) = pcre2.search_beginning(&beginning)
                && !said.says_as_much_as(theirs, len)
            {
                match excuse((self.pattern, hir), pcre2, &beginning, theirs) {
                    Some(reason) => verdict = Verdict::Excused(reason),
                    None => {
                        return Verdict::Differs(format!(
                            "gives {said:?} on {len} bytes, where PCRE2 gives {theirs:?}"
                        ));
                    }
                }
            }
        }
        verdict
    }
}

/// Why PCRE2 may say more of `beginning` than we do.
fn excuse(
    (pattern, hir): (&Pattern, &Hir),
    pcre2: &Pcre2,
    beginning: &Query,
    theirs: Beginning,
) -> Option<&'static str> {
    let alone = reference::search(hir, beginning, STEPS);
    if pcre2.search(beginning) != alone {
        return Some("PCRE2's ordinary search differs too");
    }
    if known::dialects_differ(pattern, hir) {
        return Some(known::DIALECTS);
    }
    let text = &beginning.haystack;
    if hir.settings.encoding == Encoding::LossyUtf8 && str::from_utf8(text).is_err() {
        return Some("PCRE2 does not wait for the rest of a character");
    }
    let has_line_break = pattern.text.windows(2).any(|pair| pair == br"\R");
    if text.ends_with(b"\r") && (hir.settings.firstline || has_line_break) {
        return Some("PCRE2 does not wait for an LF after `firstline` or a repeated `\\R`");
    }
    let line_end = hir.root.find(&|kind| *kind == Kind::Look(Look::LineEnd));
    if beginning.flags.has(Flags::NOT_EOL) && line_end.is_some() {
        return Some("under `not_eol`, PCRE2 does not wait for a newline at `$`");
    }
    let mut rests = vec!["".to_owned(), "\r\n".into(), "\n\n".into(), "\u{301}".into()];
    rests.extend((0..0x80_u8).map(|byte| char::from(byte).to_string()));
    let is_wrong = rests.iter().any(|rest| {
        let haystack = [&beginning.haystack, rest.as_bytes()].concat();
        let found =
            reference::search_with_start(hir, &Query { haystack, ..beginning.clone() }, STEPS);
        found.is_ok_and(|found| match theirs {
            Beginning::Match => Ok(found.map(|it| it.1)) != alone,
            Beginning::Partial(start) => found.is_some_and(|it| it.0 < start),
            Beginning::NoMatch => found.is_some_and(|it| it.0 < beginning.haystack.len()),
        })
    });
    is_wrong.then_some("what follows can make PCRE2's partial answer wrong")
}
