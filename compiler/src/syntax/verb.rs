//! Verbs, and groups that are introduced by a word.

use super::group::{LOOKAROUNDS, Opening};
use super::parser::Parser;
use super::{GroupKind, ItemKind, Parsed, Reference, Verb, settings};
use crate::diagnostic::{Error, ErrorKind};
use crate::span::Span;

const LONGEST_MARK: usize = 255;

const VERBS: [(&str, Verb); 9] = [
    ("ACCEPT", Verb::Accept),
    ("COMMIT", Verb::Commit),
    ("FAIL", Verb::Fail),
    ("F", Verb::Fail),
    ("MARK", Verb::Mark),
    ("", Verb::Mark),
    ("PRUNE", Verb::Prune),
    ("SKIP", Verb::Skip),
    ("THEN", Verb::Then),
];

type MakeKind = fn() -> GroupKind;

/// The words that introduce a group other than a lookaround.
const GROUP_WORDS: [(&str, MakeKind); 7] = [
    ("atomic", || GroupKind::Atomic),
    ("sr", || GroupKind::ScriptRun),
    ("script_run", || GroupKind::ScriptRun),
    ("asr", || GroupKind::AtomicScriptRun),
    ("atomic_script_run", || GroupKind::AtomicScriptRun),
    ("scs", || GroupKind::Scan(Vec::new())),
    ("scan_substring", || GroupKind::Scan(Vec::new())),
];

fn group_introduced_by(word: &str) -> Option<GroupKind> {
    match LOOKAROUNDS.iter().find(|row| row.1.contains(&word)) {
        Some(row) => Some(GroupKind::Lookaround(row.2)),
        None => GROUP_WORDS.iter().find(|row| row.0 == word).map(|row| row.1()),
    }
}

fn unknown_word(word: &str, span: Span) -> Error {
    let mut known = settings::names();
    if known.contains(&word) {
        return ErrorKind::MisplacedSetting.at(span);
    }
    known.extend(VERBS.iter().map(|row| row.0));
    known.extend(GROUP_WORDS.iter().map(|row| row.0));
    known.extend(LOOKAROUNDS.iter().flat_map(|row| row.1));
    ErrorKind::UnknownVerb.at(span).suggesting(word, &known)
}

impl Parser<'_> {
    /// Reads what follows the `(*` at `start`.
    pub(super) fn starred(&mut self, start: usize) -> Parsed<Opening> {
        let word = self.word();
        let word_span = self.since(start + 2);
        if word.is_empty() && self.peek() != Some(b':') {
            return self.fail(ErrorKind::NothingToRepeat, start + 1);
        }
        if let Some(&(_, verb)) = VERBS.iter().find(|row| row.0 == word) {
            return self.verb(verb, start).map(Opening::Item);
        }
        let mut kind = group_introduced_by(word).ok_or_else(|| unknown_word(word, word_span))?;
        if !self.eat(b':') {
            let error = ErrorKind::UnknownGroupSyntax.at(self.since(start));
            return Err(error.with_help(&format!("write `(*{word}:...)`, with a colon")));
        }
        if let GroupKind::Scan(references) = &mut kind {
            *references = self.scan_list(start)?;
        }
        Ok(Opening::Group(kind))
    }

    fn verb(&mut self, verb: Verb, start: usize) -> Parsed<ItemKind> {
        let has_colon = self.eat(b':');
        let name_start = self.at;
        if !(if has_colon { self.skip_past(b')') } else { self.eat(b')') }) {
            return self.fail(ErrorKind::UnclosedVerb, start);
        }
        let name = Span::new(name_start, self.at - 1);
        match name.end - name.start {
            0 if verb == Verb::Mark => self.fail(ErrorKind::MarkWithoutName, start),
            0 => Ok(ItemKind::Verb(verb, None)),
            1..=LONGEST_MARK => Ok(ItemKind::Verb(verb, Some(name))),
            _ => Err(ErrorKind::MarkTooLong.at(name)),
        }
    }

    /// Reads the `(1,<name>)` of a scan.
    fn scan_list(&mut self, start: usize) -> Parsed<Vec<Reference>> {
        let mut references = Vec::new();
        while self.eat(if references.is_empty() { b'(' } else { b',' }) {
            let at = self.at;
            references.push(if let Some(number) = self.group_number()? {
                self.by_number(number, at)?
            } else if let Some(closer) = self.name_opener() {
                self.by_name(closer)?
            } else {
                break;
            });
            if self.eat(b')') {
                return Ok(references);
            }
        }
        self.fail_at_next(ErrorKind::MalformedScanList, start)
    }
}
