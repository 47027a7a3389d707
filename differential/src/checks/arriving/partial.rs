//! What `partial` says of a beginning of a text holds for the whole, and for the beginning
//! itself. It says no less than `PCRE2_PARTIAL_HARD`, unless that is wrong about some text.

use ctpcre::__private::Flags;
use ctpcre::__private::partial::{Source, Watcher, search_beginning};
use ctpcre_compiler::hir::{Encoding, Hir, Kind, Look};
use ctpcre_compiler::partial::Outline;

use super::rules::{Rules, Trial, hash, leftmost, with_watchers};
use crate::checks::against_pcre2::with_atomic_calls;
use crate::checks::known;
use crate::checks::verdict::{Judge, Verdict};
use crate::generate::{self, Random};
use crate::pattern::Pattern;
use crate::pcre2::{Beginning, Pcre2};
use crate::reference::{self, STEPS};
use crate::search::Query;
use crate::text::Text;

/// About how many beginnings of a longer text are tried, since each costs a search.
const CUTS: usize = 12;
/// The texts that are drawn to show PCRE2 wrong, and the most that is cut from the start of each.
const SAMPLES: usize = 200;
const LONGEST_SKIPPED: usize = 40;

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
        let mut random = Random::new(hash(haystack));
        for len in (*from..=haystack.len()).step_by(text.unit()) {
            if random.below(haystack.len() / text.unit() + 1) >= CUTS {
                continue;
            }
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
    if let Some(reason) = known::answer(pattern, hir, pcre2, beginning) {
        return Some(reason);
    }
    if let Some(reason) = hasty((pattern, hir), beginning) {
        return Some(reason);
    }
    let text = &beginning.haystack;
    let mut rests: Vec<Vec<u8>> = ["", "\r\n", "\n\n", "\u{301}"].map(Vec::from).into();
    rests.extend((0..0x80).map(|byte| vec![byte]));
    // The end of a text that the pattern matches is the likeliest to complete an attempt.
    let random = &mut Random::new(hash(text));
    let ends = (0..SAMPLES).flat_map(|_| {
        let sample = generate::query(hir, random).haystack;
        let starts = (0..sample.len().min(LONGEST_SKIPPED)).filter(|&at| sample[at] & 0xC0 != 0x80);
        starts.map(|at| sample[at..].to_vec()).collect::<Vec<_>>()
    });
    let is_wrong = rests.into_iter().chain(ends).any(|rest| {
        let haystack = [&text[..], &rest].concat();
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

/// Where PCRE2 answers without waiting for text that the attempt would read.
fn hasty((pattern, hir): (&Pattern, &Hir), beginning: &Query) -> Option<&'static str> {
    let Query { haystack: text, from, flags } = beginning;
    let has = |test: &dyn Fn(&Kind) -> bool| hir.root.find(test).is_some();
    let looks = |look: Look| has(&|kind| *kind == Kind::Look(look.clone()));
    let ends_line = Text::new(text, &hir.settings).follows_newline(text.len());
    let takes_any_unit = |kind: &Kind| match kind {
        Kind::Set(set) => hir.settings.encoding.universe().is_subset(set),
        kind => *kind == Kind::CodeUnit,
    };
    let reasons = [
        (
            hir.settings.encoding == Encoding::LossyUtf8 && str::from_utf8(text).is_err(),
            "PCRE2 does not wait for the rest of a character",
        ),
        (
            text.ends_with(b"\r")
                && (hir.settings.firstline || pattern.text.windows(2).any(|it| it == br"\R")),
            r"PCRE2 does not wait for an LF after `firstline` or a repeated `\R`",
        ),
        (
            flags.has(Flags::NOT_EOL) && looks(Look::LineEnd),
            "under `not_eol`, PCRE2 does not wait for a newline at `$`",
        ),
        (
            ends_line
                && [Look::LineStart, Look::Dollar, Look::EndOrFinalNewline]
                    .map(looks)
                    .contains(&true),
            "PCRE2 does not always wait to see whether a newline is the last",
        ),
        (
            has(
                &|kind| matches!(kind, Kind::Repeat(it) if it.min > 1 && takes_any_unit(&it.body.kind)),
            ),
            "PCRE2 does not wait for the rest of a count of any units",
        ),
        (*from == text.len(), "PCRE2 does not wait before it has read a character"),
        (
            has(&|kind| matches!(kind, Kind::Verb(_)))
                && has(&|kind| matches!(kind, Kind::Assertion(_))),
            "PCRE2 skips a start by its first character, without running the assertion there",
        ),
    ];
    reasons.into_iter().find(|reason| reason.0).map(|reason| reason.1)
}
