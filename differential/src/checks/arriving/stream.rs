//! A stream gives the matches of the whole text however that is cut, each by the same byte.

use ctpcre::__private::partial::Watcher;
use ctpcre::__private::{Feeder, Flags, Haystack, Stop, UNSET};
use ctpcre::StreamError;
use ctpcre_compiler::hir::{EmptyMatches, Encoding, Hir, Kind};
use ctpcre_compiler::lower;
use ctpcre_compiler::partial::Outline;

use super::rules::{Rules, Trial, hash, leftmost, with_watchers};
use crate::checks::verdict::{Judge, Verdict};
use crate::generate::Random;
use crate::pattern::Pattern;
use crate::search::Query;

/// The other patterns of a set.
const COMPANIONS: [&str; 8] =
    ["a", "ab+c?", r"\bb*", "^.", r"(.)\1", "(?s)a.*?b$", r"\Gb|c(*SKIP)d", r"a\Kb"];

pub fn prepare<'a>(_: &'a Pattern, hir: &'a Hir) -> Result<Judge<'a>, Verdict> {
    if hir.settings.encoding.is_wide() {
        return Err(Verdict::NOT_USED);
    }
    let outline = Outline::new(&[hir], true);
    Ok(Box::new(move |query, _| judge(&[hir], &outline, &query.haystack)))
}

/// The same for a set of the pattern and another.
pub fn prepare_set<'a>(pattern: &'a Pattern, hir: &'a Hir) -> Result<Judge<'a>, Verdict> {
    let mut random = Random::new(hash(&pattern.text));
    let other = lower::parse(random.pick(&COMPANIONS).as_bytes(), &pattern.compiler_options());
    let other = other.ok().filter(|other| other.settings.encoding == hir.settings.encoding);
    let other = other.filter(|_| !hir.settings.encoding.is_wide()).ok_or(Verdict::NOT_USED)?;
    let is_first = random.below(2) == 0;
    let outline = Outline::new(&if is_first { [hir, &other] } else { [&other, hir] }, true);
    Ok(Box::new(move |query, _| {
        judge(&if is_first { [hir, &other] } else { [&other, hir] }, &outline, &query.haystack)
    }))
}

fn judge(hirs: &[&Hir], outline: &Outline, text: &[u8]) -> Verdict {
    if outline.history > 1 << 16 {
        return Verdict::Excused("it looks back without bound");
    }
    let Ok(expected) = all_matches(hirs, text) else { return Verdict::GAVE_UP };
    with_watchers(hirs, outline, &Cuts { text, expected })
}

/// What `captures_iter` gives.
fn all_matches(hirs: &[&Hir], text: &[u8]) -> Result<Vec<Vec<usize>>, Stop> {
    let mut query = Query { haystack: text.to_vec(), ..Query::default() };
    let (mut all, drops) = (Vec::<Vec<usize>>::new(), hirs[0].settings.empty_matches);
    while let Some(slots) = leftmost(hirs, &query)? {
        let span = (slots[0], slots[1]);
        if drops == EmptyMatches::Perl || all.last().is_none_or(|last| last[1] != span.1) {
            all.push(slots);
        }
        if !query.advance_in(hirs[0], Flags(0), span) {
            // `\C` has ended a match inside a character, where no search may start.
            return if span.1 < text.len() && drops == EmptyMatches::Perl {
                Err(Stop::Aborted)
            } else {
                Ok(all)
            };
        }
    }
    Ok(all)
}

struct Cuts<'a> {
    text: &'a [u8],
    expected: Vec<Vec<usize>>,
}

#[derive(Default)]
struct Streamed {
    matches: Vec<Vec<usize>>,
    /// After each chunk, the bytes so far and the matches so far.
    counts: Vec<(usize, usize)>,
    error: Option<StreamError>,
}

impl Cuts<'_> {
    fn stream<W: Watcher>(
        &self,
        rules: &Rules<'_, W>,
        room: usize,
        size: &mut dyn FnMut() -> usize,
    ) -> Streamed {
        match rules.hirs[0].settings.encoding {
            Encoding::Utf8 => self.stream_as::<W, str>(rules, room, size),
            _ => self.stream_as::<W, [u8]>(rules, room, size),
        }
    }

    fn stream_as<W: Watcher, H: Haystack + ?Sized>(
        &self,
        rules: &Rules<'_, W>,
        room: usize,
        size: &mut dyn FnMut() -> usize,
    ) -> Streamed {
        let (mut feeder, mut buffer) = (Feeder::<W>::NEW, vec![0; room]);
        let (mut streamed, mut at) = (Streamed::default(), 0);
        loop {
            let report = |window: &H, record: &Vec<usize>, base: u64| {
                let spans = 2 * ((record.len() - 1) / 2);
                let (mut placed, base) = (record.clone(), base as usize);
                placed[..spans].iter_mut().filter(|it| **it != UNSET).for_each(|it| *it += base);
                let window: &[u8] = window.as_ref();
                assert_eq!(window[record[0]..record[1]], self.text[placed[0]..placed[1]]);
                assert!(streamed.matches.len() <= 2 * self.text.len() + 1, "it never ends");
                streamed.matches.push(placed);
                Ok(())
            };
            if at == self.text.len() {
                streamed.error = streamed.error.or(feeder.finish(rules, &mut buffer, report).err());
                return streamed;
            }
            let end = self.text.len().min(at + size());
            let result = feeder.feed(rules, (&mut buffer, &self.text[at..end]), report);
            (streamed.error, at) = (streamed.error.or(result.err()), end);
            assert_eq!(feeder.position(), at as u64);
            streamed.counts.push((at, streamed.matches.len()));
        }
    }
}

impl Trial for Cuts<'_> {
    fn run<W: Watcher>(&self, rules: &Rules<'_, W>) -> Verdict {
        let (len, random) = (self.text.len(), &mut Random::new(hash(self.text)));
        let ample = len + rules.outline.history + 4;
        // A lookbehind that lacks its history fails at once, without asking what is nested in it.
        let asserts = |kind: &Kind| matches!(kind, Kind::Assertion(_) | Kind::Look(_));
        let nests =
            |kind: &Kind| matches!(kind, Kind::Behind(it) if it.body.find(&asserts).is_some());
        let is_punctual = rules.hirs.iter().all(|hir| hir.root.find(&nests).is_none());
        let by_byte = self.stream(rules, ample, &mut || 1);
        for (most, room) in [(1, ample), (4, ample), (24, ample), (len, ample), (len, 9), (3, 5)] {
            let cut = match most {
                1 => &by_byte,
                _ => &self.stream(rules, room, &mut || random.below(2 * most + 1)),
            };
            let differs = |what: &str| {
                let (Streamed { matches, counts, error }, expected) = (cut, &self.expected);
                Verdict::Differs(format!(
                    "{what}: in {room} bytes, with the counts {counts:?}, a stream gives \
                     {matches:?} and {error:?}; the reference gives {expected:?}"
                ))
            };
            if let Some(error) = cut.error {
                let is_safe = |slots: &&Vec<usize>| (slots[1] as u64) < error.range().start;
                let before = self.expected.iter().take_while(is_safe).count();
                if room == ample || cut.matches.get(..before) != Some(&self.expected[..before]) {
                    return differs("a match is lost");
                }
            } else if cut.matches != self.expected {
                return differs("the matches differ");
            } else if is_punctual
                && cut.counts.iter().any(|it| it.0 > 0 && by_byte.counts[it.0 - 1].1 != it.1)
            {
                return differs("a match comes at another time than by the byte");
            }
        }
        Verdict::Agrees
    }
}
