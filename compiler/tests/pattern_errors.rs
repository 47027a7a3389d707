//! Each kind of mistake is refused, and the right text is blamed.

use ctpcre_compiler::diagnostic::ErrorKind::{self, *};
use ctpcre_compiler::hir::Kind;
use ctpcre_compiler::lower::{lower, parse};
use ctpcre_compiler::options::{Dialect, Haystack, Options};

fn pcre2() -> Options {
    Options { dialect: Dialect::Pcre2, ..Options::default() }
}

/// Checks patterns in which `«` and `»` enclose the text to blame.
#[track_caller]
fn refuses(options: &Options, cases: &[(&str, ErrorKind)]) {
    for &(marked, kind) in cases {
        let mut pattern = marked.replace(['«', '»'], "");
        let Err(error) = lower(pattern.as_bytes(), options) else { panic!("accepted {marked}") };
        pattern.insert(error.span.end, '»');
        pattern.insert(error.span.start, '«');
        assert_eq!((&*pattern, error.kind), (marked, kind));
    }
}

#[track_caller]
fn both_refuse(cases: &[(&str, ErrorKind)]) {
    refuses(&Options::default(), cases);
    refuses(&pcre2(), cases);
}

#[track_caller]
fn accepts(options: &Options, patterns: &[&str]) {
    for pattern in patterns {
        assert_eq!(parse(pattern.as_bytes(), options).err(), None, "{pattern}");
    }
}

#[test]
fn quantifiers() {
    both_refuse(&[
        ("«*»a", NothingToRepeat),
        ("a|«{2}»", NothingToRepeat),
        ("^«+»", NothingToRepeat),
        ("a(?i)«?»", NothingToRepeat),
        ("(«*»)", NothingToRepeat),
        ("(*PRUNE)«+»", NothingToRepeat),
        ("(?(?=a)«*»b)", NothingToRepeat),
        ("a{2}«{3}»", RepeatedQuantifier),
        ("a*?«+»", RepeatedQuantifier),
        ("a«{1,65536}»", RepeatTooLarge),
        ("a«{99999999999999999999}»", RepeatTooLarge),
        ("a«{3,2}»", RepeatOutOfOrder),
    ]);
}

#[test]
fn escapes() {
    both_refuse(&[
        (r"a«\»", TrailingBackslash),
        (r"«\L»a", CaseEscape),
        (r"«\U»sers", CaseEscape),
        (r"«\u00e9»1", ForeignCodePoint),
        (r"«\N{DASH}»", NamedCharacter),
        (r"«\cé»", MalformedControl),
        (r"«\x{1g»}", MalformedHex),
        (r"«\o»1", MalformedOctal),
        (r"«\o{8»}", MalformedOctal),
        (r"«\x{110000}»", NotACodePoint),
        (r"«\x{DC00}»", Surrogate),
        (r"«\C»", CodeUnitInStr),
        (r"«\p{»Lu", MalformedProperty),
        (r"«\p{^}»", MalformedProperty),
        (r"[a\P{^«Klingon»}]", UnknownProperty),
    ]);
    refuses(&pcre2(), &[(r"«\y»", UnknownEscape), (r"«\x»g", MalformedHex)]);
    refuses(&Options::default(), &[(r"\y(?X)«\y»", UnknownEscape)]);
    refuses(
        &Options { haystack: Haystack::Bytes, ..Options::default() },
        &[
            (r"«\x{100}»", NotAByte),
            (r"«\400»", NotAByte),
            (r"«\N{U+41}»", CodePointNeedsUtf),
            (r"(*UTF)(?<=«\C»)", UnmeasurableLookbehind),
            ("«(*TURKISH_CASING)»i", TurkishCasingUnavailable),
        ],
    );
}

#[test]
fn classes() {
    both_refuse(&[
        ("a«[»bc", UnclosedClass),
        ("«[»]", UnclosedClass),
        (r"[a«\N»]", EscapeInClass),
        (r"[a-«\R»]", EscapeInClass),
        ("[0«é-z»]", RangeOutOfOrder),
        (r"[«a-\d»]", RangeOfSet),
        ("[[:^«alfa»:]]", UnknownPosixClass),
        ("«[:alpha:]»", PosixOutsideClass),
        ("[«[.a.]»]", CollatingElement),
        (r"(?[ \d + «x» ])", ExpectedSetOperand),
        (r"(?[ \d «[»a] ])", ExpectedSetOperator),
        (r"«(?[» \d ]", UnclosedSetExpression),
        (r"(?[ «(»\d ])", UnclosedGroup),
        (r"(?[((((((((((((((«(»\d)))))))))))))))])", SetNestedTooDeeply),
    ]);
    refuses(&pcre2(), &[(r"[«\w-.»]", RangeOfSet), (r"[«\R»]", EscapeInClass)]);
    refuses(&Options { javascript_compat: true, ..Options::default() }, &[("a«]»", LoneBracket)]);
}

#[test]
fn groups_and_names() {
    both_refuse(&[
        ("«(»a(b)", UnclosedGroup),
        ("(a)«)»", UnopenedGroup),
        ("a«(?#»b", UnclosedComment),
        ("«(?{»code})", UnknownGroupSyntax),
        ("«(*pla»)", UnknownGroupSyntax),
        ("(?i«z»)", UnknownOptionLetter),
        ("(?^«-»i)", MisplacedHyphen),
        ("(?<«>»a)", ExpectedName),
        ("(?<«2nd»>a)", NameStartsWithDigit),
        ("(?<«٢a»>a)", NameStartsWithDigit),
        ("(?<«a-»b>c)", UnclosedName),
        ("(?<n>a)(?<«n»>b)", DuplicateName),
        ("(?|(?<a>1)|(?<«b»>2))", ConflictingNames),
    ]);
}

#[test]
fn references() {
    both_refuse(&[
        (r"(a)«\g»x", MalformedReference),
        (r"(a)«\k»1", MalformedReference),
        ("(a)«(?1x»)", MalformedCall),
        (r"(a)«\g{0}»", GroupZero),
        ("(a)(?«-0»)", GroupZero),
        (r"(a)«\2»", UnknownGroupNumber),
        (r"(a)\g{«-2»}", UnknownGroupNumber),
        ("«(?+2)»(a)", UnknownGroupNumber),
        ("(?(«R2»)a)(b)", UnknownGroupNumber),
        ("(?<a>x)(?&«b»)", UnknownGroupName),
    ]);
    refuses(&pcre2(), &[(r"«\81»", UnknownGroupNumber)]);
}

#[test]
fn conditions_verbs_and_settings() {
    both_refuse(&[
        ("(?«(?:a)»b)", MalformedCondition),
        ("(a)(?«(1x»)b)", MalformedCondition),
        ("(?«(VERSION>1»0)a)", MalformedVersion),
        ("(a)(?(1)b|c«|d»)", TooManyBranches),
        ("(?(DEFINE)a«|b»)", BranchInDefine),
        ("(a)«(*scs:a»)", MalformedScanList),
        ("(*«STOP»)", UnknownVerb),
        ("«(*PRUNE:»a", UnclosedVerb),
        ("«(*MARK:)»", MarkWithoutName),
        ("(?C«256»)", CalloutTooLarge),
        ("«(?C'a)»", MalformedCallout),
        ("a(*«UCP»)", MisplacedSetting),
        ("«(*LIMIT_MATCH=»x)", MalformedLimit),
    ]);
}

#[test]
fn lookbehinds() {
    both_refuse(&[
        ("(?<=«a+»)b", UnboundedLookbehind),
        (r"(?<!a|b(c«\X»))", UnboundedLookbehind),
        ("(?<=(?1))(«a*»)", UnboundedLookbehind),
        ("(a(?<=«(?1)»))", UnmeasurableLookbehind),
        (r"(?|(a)|(bc))(?<=«\1»)", UnmeasurableLookbehind),
        ("(?<=«(?:a{300}){300}»)", LookbehindTooLong),
    ]);
    let bounded = ["(?<=a«b?»)", "(?<=«(?:a|bc)»)", r"(?<=«\R»)", "(a|bc)(?<=«(?1)»)"];
    refuses(&Options::default(), &bounded.map(|marked| (marked, VariableLookbehind)));
    for marked in bounded {
        accepts(&pcre2(), &[&marked.replace(['«', '»'], "")]);
    }
    refuses(&pcre2(), &[("(?<=«a{1,256}»)", LookbehindTooLong)]);
    accepts(&Options::default(), &["(?<=a|bc)", "(?<=(?=a+)b{2})", r"(ab)(?<=\1(?1))"]);
}

#[test]
fn keep_is_refused_wherever_a_lookaround_reaches_it() {
    both_refuse(&[
        (r"(?=a«\K»)", KeepInAssertion),
        (r"(?!(a«\K»))(?1)", KeepInAssertion),
        (r"(?!b)(?=a«\K»)", KeepInAssertion),
        (r"(?=(?1))(a(?2))(b«\K»)", KeepInAssertion),
        (r"a«\K»(?!b(?R))", KeepInAssertion),
    ]);
    accepts(&Options::default(), &[r"(a\K)(?1)(?=b)", r"(?=(?2))(a\K(b))"]);
}

#[test]
fn keep_in_a_negative_assertion_is_ignored_by_pcre_and_refused_by_pcre2() {
    refuses(&pcre2(), &[(r"(?<!«\K»a)", KeepInAssertion), (r"(?!a«\K»)b", KeepInAssertion)]);
    for pattern in [r"(?!a\K)b", r"(?<!\Ka)b", r"(?!(?=(a\K)))(b)(?2)", r"(?=(?!\Ka))b(?R)?"] {
        let root = parse(pattern.as_bytes(), &Options::default()).unwrap().root;
        assert_eq!(root.find(&|kind| *kind == Kind::Keep), None, "{pattern}");
    }
    let root = parse(br"(?!a\K)b\K", &Options::default()).unwrap().root;
    assert_eq!(root.find(&|kind| *kind == Kind::Keep).map(|keep| keep.span.start), Some(8));
}

#[test]
fn recursion_must_consume_something() {
    both_refuse(&[
        ("«(?R)»", EndlessRecursion),
        ("((«(?1)»))", EndlessRecursion),
        ("(«(?1)»)", EndlessRecursion),
        ("(a|b*«(?1)»c)", EndlessRecursion),
        (r"(\b(?=«(?1)»))", EndlessRecursion),
        ("(a|«(?2)»x)(b|(?1)y)", EndlessRecursion),
        ("((?2)«(?1)»)(a?)", EndlessRecursion),
        ("((?2)«(?1)»)((*ACCEPT)a)", EndlessRecursion),
    ]);
    accepts(
        &Options::default(),
        &["(a(?1)?)", "((?2)(?1)?)(a)", "(?(R)a|(?R))", "((?1){0}a)", "((?(DEFINE)(?1))a)"],
    );
}

#[test]
fn limits_are_exact() {
    type OfSize = dyn Fn(usize) -> String;
    let nested = |depth| "(?:".repeat(depth) + "a" + &")+".repeat(depth);
    let named = |count| (0..count).map(|index| format!("(?<n{index}>)")).collect::<String>();
    let cases: [(&OfSize, usize, ErrorKind); 6] = [
        (&nested, 250, NestedTooDeeply),
        (&|count| "()".repeat(count), 65_535, TooManyGroups),
        (&named, 10_000, TooManyNames),
        (&|length| format!("(?#{})", "a".repeat(length - 4)), 1 << 20, PatternTooLong),
        (&|length| format!("(?<{}>)", "a".repeat(length)), 128, NameTooLong),
        (&|length| format!("(*:{})", "a".repeat(length)), 255, MarkTooLong),
    ];
    for (pattern, limit, kind) in cases {
        let error = |size| lower(pattern(size).as_bytes(), &Options::default()).err();
        assert_eq!(error(limit), None);
        assert_eq!(error(limit + 1).map(|error| error.kind), Some(kind));
    }
}

#[test]
fn long_chains_of_calls_do_not_overflow_the_stack() {
    let chain: String = (2..5_000).map(|next| format!("((?{next})a)")).collect();
    for pattern in [format!("{chain}(b)"), format!("(?<=(?1)){chain}(b)")] {
        assert_eq!(lower(pattern.as_bytes(), &Options::default()).unwrap_err().kind, TooComplex);
    }
}

#[test]
fn a_utf_pattern_must_be_valid() {
    let options = Options { haystack: Haystack::Bytes, ..Options::default() };
    assert!(lower(b"a\xFF", &options).is_ok());
    let error = lower(b"(*UTF)a\xFF", &options).unwrap_err();
    assert_eq!((error.kind, error.span.start), (InvalidUtf8, 7));
}
