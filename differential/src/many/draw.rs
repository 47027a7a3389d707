//! Random lists of patterns that share their options, and texts drawn from several of them.

use ctpcre::__private::Flags;
use ctpcre_compiler::hir::Hir;
use ctpcre_compiler::lower;
use ctpcre_compiler::many::lexer;
use ctpcre_compiler::options::Options;

use crate::generate::{self, Profile, Random};
use crate::pattern::Pattern;
use crate::search::Query;
use crate::text::Text;
use crate::trial::QUERIES;

/// The matches of a set's iteration that are compared. Each takes a slow search for every rule.
pub const MATCHES: usize = 12;

/// The sizes of sets, which reach every way of splitting one.
pub const SIZES: &[usize] = &[1, 3, 5, 5, 6, 6, 8, 8, 12, 12, 20, 20, 40];
/// Those that rustc builds quickly.
pub const SMALL_SIZES: &[usize] = &[2, 5, 6, 8, 12];
/// One set in so many has hundreds of rules, and so two sieves.
const LARGE: (usize, usize) = (150, 450);
/// Enough bytes for two sieves to take turns. The reference matcher is slow on more.
const LONGEST_JOINED: usize = 300;

/// Needles of every length, which overlap each other and the letters of random patterns.
const NEEDLES: &str = "Q@ xyz xyzzy abQx Qxab =@= @abba@ kiss zQ1 1Q2z aaQaa QQ xQxQ Z-Z_ якорь";
const LONG_NEEDLES: &str = "xyzzyQab abbaQxyzzy kissQkiss Q@Q@Q@Q@ 0123456789abcdefQ zQ1zQ2zQ3";
const GAPS: &str = r"\w+ \w* .* .*? (?s:.*) [ab]{0,80} \s* \d{1,3} [^Q]+ (?:ab|b)+ \b ^ (\w+)\s
    (?:a|aa){1,14} (?:\w|[ab]){12}c? .*.*.*b";
/// What real lexers are made of: keywords under names, operators that share a start, and runs.
const TOKENS: &str = r#"if in int is ab abc ask a b (?i)ask (?i)kiss if\b [a-z]+ [a-z]\w* \w+ (?i)[a-z]+
    \pL+ \d+ (\d+)\.(\d*) \d+(?:e-?\d+)? = == => - -> -- \( \) ; , @ \s+ \x20+ [\x20\n]+ \x20 \n //.*
    "([^"]*)" "((?:[^"\\]|\\.)*)" /\*(?s:.*?)\*/ (a|b)c x(\w)(\w+)y (?<=a)1 ^a a$ \w+(?=\() ."#;

/// The patterns of one set or lexer.
#[derive(Clone)]
pub struct List {
    /// Each as written and as meant. There is at least one, and all have the same options.
    pub rules: Vec<(Pattern, Hir)>,
    /// Those options.
    pub options: Options,
    /// How many of a lexer's last patterns are skipped.
    pub skips: usize,
}

/// A set of one of `sizes`, and searches for it.
pub fn set(profiles: &[Profile], seed: u64, sizes: &[usize]) -> (List, Vec<Query>) {
    let random = &mut Random::new(seed);
    let is_large = sizes == SIZES && random.one_in(LARGE.0);
    let size = if is_large { LARGE.1 } else { *random.pick(sizes) };
    let needles = if random.one_in(5) { LONG_NEEDLES } else { NEEDLES };
    let needled_in_four = if is_large { 4 } else { random.below(5) };
    let list = List::draw(profiles, size, random, &|_| true, &|part, random| {
        if random.below(4) >= needled_in_four {
            return if random.one_in(4) { random.word(TOKENS).into() } else { part(random) };
        }
        let mut needle = random.word(needles).to_owned();
        if is_large {
            needle += &random.below(100).to_string();
        }
        if random.one_in(4) {
            needle = format!("(?:{needle}|{})", random.word(needles));
        }
        let [before, after] = [(); 2].map(|()| match random.below(4) {
            0 => String::new(),
            1 => random.word(GAPS).into(),
            _ => format!("(?:{})", part(random)),
        });
        before + &needle + &after
    });
    let queries = (0..QUERIES).map(|_| list.query(random)).collect();
    (list, queries)
}

/// A lexer, and texts for it.
pub fn lexer(profiles: &[Profile], seed: u64) -> (List, Vec<Query>) {
    let random = &mut Random::new(!seed);
    let (size, usual_in_four) = (*random.pick(&[2, 4, 6, 10, 16]), random.below(5));
    let mut list =
        List::draw(profiles, size, random, &|hir| lexer::check(hir).is_ok(), &|part, random| {
            if random.below(4) < usual_in_four { random.word(TOKENS).into() } else { part(random) }
        });
    list.skips = random.below(size.min(3));
    let whole = |_| Query { haystack: list.query(random).haystack, ..Query::default() };
    let queries = (0..3 * QUERIES).map(whole).collect();
    (list, queries)
}

/// Writes a rule, given a source of random patterns.
type Author<'a> = dyn Fn(&dyn Fn(&mut Random) -> String, &mut Random) -> String + 'a;

impl List {
    fn draw(
        profiles: &[Profile],
        size: usize,
        random: &mut Random,
        is_fit: &dyn Fn(&Hir) -> bool,
        write: &Author<'_>,
    ) -> Self {
        let like = generate::pattern(*random.pick(profiles), random);
        // Half of the lists are regular, so that not every one has rules that are code.
        let profiles = if random.one_in(2) { &profiles[..1] } else { profiles };
        let part = |random: &mut Random| {
            String::from_utf8_lossy(&generate::pattern(*random.pick(profiles), random).text).into()
        };
        let rules = std::iter::repeat_with(|| {
            let pattern = Pattern { text: write(&part, random).into(), ..like.clone() };
            let hir = lower::parse(&pattern.text, &pattern.compiler_options()).ok();
            Some((pattern, hir.filter(is_fit)?))
        });
        Self {
            rules: rules.flatten().take(size).collect(),
            options: like.compiler_options(),
            skips: 0,
        }
    }

    /// Those of `texts` that are valid, if there are any.
    pub fn of<'a>(texts: impl Iterator<Item = &'a [u8]>, options: Options) -> Option<Self> {
        let rule = |text: &[u8]| {
            let pattern =
                Pattern { text: text.into(), haystack: options.haystack, options: Vec::new() };
            Some((pattern, lower::parse(text, &options).ok()?))
        };
        let rules: Vec<_> = texts.filter_map(rule).collect();
        (!rules.is_empty()).then_some(Self { rules, options, skips: 0 })
    }

    /// A search of text that is drawn from up to four of the patterns.
    fn query(&self, random: &mut Random) -> Query {
        let mut query = generate::query(&random.pick(&self.rules).1, random);
        query.flags = Flags(query.flags.0 & !Flags::TO_END.0);
        for _ in 0..random.below(4) {
            let more = generate::query(&random.pick(&self.rules).1, random).haystack;
            if query.haystack.len() + more.len() <= LONGEST_JOINED {
                query.haystack.extend(more);
            }
        }
        // A long run, which one sweep for far needles crosses.
        if random.one_in(5) {
            let filler = self.rules[0].1.settings.encoding.encode((*random.pick(b"~ y")).into());
            query.haystack.extend(filler.repeat(LONGEST_JOINED));
            query.haystack.extend(generate::query(&random.pick(&self.rules).1, random).haystack);
        }
        query
    }

    /// Whether `at` is inside no character, for any of the patterns.
    pub fn is_boundary(&self, query: &Query, at: usize) -> bool {
        let text = |hir: &Hir| Text::new(&query.haystack, &hir.settings);
        !self.rules.iter().any(|rule| text(&rule.1).is_inside_character(at))
    }

    /// The literal of each pattern, and the options that follow any of them.
    fn literals(&self) -> (Vec<String>, String) {
        let like = &self.rules[0].0;
        let tail = |pattern: &Pattern| Pattern { text: Vec::new(), ..pattern.clone() }.to_string();
        let options = tail(like).split_once("\"\"").map_or(String::new(), |parts| parts.1.into());
        let literal = |rule: &(Pattern, Hir)| rule.0.to_string().trim_end_matches(&options).into();
        (self.rules.iter().map(literal).collect(), options)
    }

    /// Valid Rust, to go between the parentheses of `pcre_set!`.
    pub fn set_arguments(&self) -> String {
        let (literals, options) = self.literals();
        format!("[{}]{options}", literals.join(", "))
    }

    pub(super) fn set_probe(&self) -> String {
        let view = crate::real_macro::scratch::view(&self.rules[0].0);
        format!(
            "scratch::probe_set!({view}, ctpcre::pcre_set!({}), {MATCHES})",
            self.set_arguments()
        )
    }

    /// A lexer whose variants have a field for each group that [`Self::fields`] counts.
    pub(super) fn lexer_probe(&self) -> String {
        let ((literals, options), mut variants) = (self.literals(), String::new());
        let view = crate::real_macro::scratch::view(&self.rules[0].0);
        let (tokens, skips) = literals.split_at(literals.len() - self.skips);
        for (index, literal) in tokens.iter().enumerate() {
            let field = format!("#[pcre(with = scratch::{view}::length)] Option<usize>,");
            let fields = match self.fields(index) {
                0 => String::new(),
                count => format!("({})", field.repeat(count)),
            };
            variants += &format!("#[pcre({literal})] V{index}{fields}, ");
        }
        let skips: String = skips.iter().map(|skip| format!(", skip = {skip}")).collect();
        format!(
            "{{ #[derive(Debug, ctpcre::Lex)] #[pcre(crate = ctpcre{options}{skips})] \
             #[allow(dead_code)] enum Token {{ {variants} }} scratch::probe_lexer!({view}, Token) }}"
        )
    }

    /// The fields of a lexer's variant: one for each group, in two variants of three.
    pub(super) fn fields(&self, index: usize) -> usize {
        if index % 3 == 2 { 0 } else { self.rules[index].1.groups.len() }
    }
}
