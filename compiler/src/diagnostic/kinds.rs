//! Every kind of mistake in a pattern, with its message and its help.

/// Defines [`ErrorKind`] from rows of `Name: message, help;`.
macro_rules! kinds {
    ($($name:ident: $message:literal, $help:literal;)*) => {
        /// What can be wrong with a pattern. `{text}` stands for the part that is blamed.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum ErrorKind {
            $(#[doc = concat!("`` ", $message, " ``")] $name,)*
        }

        impl ErrorKind {
            /// The message and the help.
            pub(super) fn wording(self) -> (&'static str, &'static str) {
                match self {
                    $(Self::$name => ($message, $help),)*
                }
            }
        }
    };
}

kinds! {
    // The pattern as a whole.
    PatternTooLong: "the pattern is longer than the limit of 1 MiB",
        "split it into several patterns";
    NestedTooDeeply: "groups are nested more than 250 deep",
        "remove groups that are not needed, or define the inner part once and call it with `(?&name)`";
    TooManyGroups: "the pattern has more than 65,535 capture groups",
        "write `(?:...)` for groups whose text is not needed";
    TooManyNames: "the pattern has more than 10,000 named groups",
        "leave some groups unnamed, or split the pattern";
    TooComplex: "the pattern is too complex to compile",
        "shorten its chains of calls, use fewer distinct large classes, or split it";
    InvalidUtf8: "a pattern that starts with `(*UTF)` must be valid UTF-8",
        r"write the character as `\x{...}`, or remove `(*UTF)` to match single bytes";
    OtherEncoding: "`(*{text})` is not the encoding of this pattern's haystack",
        "remove it, or choose the haystack with the option `encoding`, as in `encoding = utf16` for `[u16]`";
    MalformedLimit: "a limit needs a number below 4,294,967,295 and a `)`",
        "write it like `(*LIMIT_MATCH=10000)`";
    MisplacedSetting: "`{text}` is allowed only at the very start of the pattern",
        "move it before everything else, white space included";
    TurkishCasingUnavailable: "`(*TURKISH_CASING)` needs UTF-8 and excludes `(*CASELESS_RESTRICT)`",
        "use a string pattern or add `(*UTF)`, and keep only one of the two settings";

    // Quantifiers.
    NothingToRepeat: "the quantifier `{text}` follows nothing that can be repeated",
        r"put it after a character, class or group, or write `\{text}` to match it as text";
    RepeatedQuantifier: "the quantifier `{text}` follows another quantifier",
        "to repeat a repeat, put it in a group, as in `(?:a{2}){3}`";
    RepeatTooLarge: "the count in `{text}` is above the limit of 65,535",
        "leave out the upper bound, or nest two repeats, as in `(?:a{1000}){1000}`";
    RepeatOutOfOrder: "the counts in `{text}` are out of order",
        "write the smaller count first";

    // Escapes.
    TrailingBackslash: "the pattern ends with a lone backslash",
        r"write `\\` to match a backslash";
    UnknownEscape: "`{text}` is not an escape that PCRE knows",
        "remove the backslash to match the letter, or double it to match a backslash";
    CaseEscape: "PCRE has no `{text}` escape",
        r"write `\p{Lu}` or `\p{Ll}` for an upper or lower case letter, or `(?i)` to ignore case";
    ForeignCodePoint: "PCRE does not write a code point as `{text}`",
        r"write `\x{...}` with the code point in hexadecimal";
    NamedCharacter: r"PCRE cannot look up a character by name with `\N{...}`",
        r"write the character itself, or its code point as `\x{...}`";
    CodePointNeedsUtf: r"`\N{U+...}` needs a pattern whose characters are code points",
        r"use a string pattern or start with `(*UTF)`; for a byte, write `\xHH`";
    MalformedControl: r"`\c` must be followed by a printable ASCII character",
        r"write it like `\cA`, which is `\x01`";
    MalformedHex: "`{text}` is not a complete hexadecimal escape",
        r"write it like `\x41` or `\x{20AC}`";
    MalformedOctal: "`{text}` is not a complete octal escape",
        r"write digits from 0 to 7 in braces, like `\o{101}`";
    NotAByte: "`{text}` is above 0xFF, and a character of this pattern is a byte",
        "to match code points in bytes, use a string pattern with the `bytes` option";
    NotACodePoint: "`{text}` is above the last code point, U+10FFFF",
        "check the digits";
    Surrogate: "`{text}` is a surrogate, which is no character",
        r"write the code point that the UTF-16 pair stands for, like `\x{1F600}`";
    CodeUnitInStr: r"`\C` could split a character of a `str`",
        "add the `bytes` option to search a `[u8]`, or write `(?s:.)` for any one character";
    MalformedProperty: "`{text}` is not a complete property",
        r"write one letter or a name in braces, like `\pL` or `\p{Greek}`";
    UnknownProperty: "unknown Unicode property `{text}`",
        "use a category like `Lu`, a script like `Greek` or a Boolean property like `Alphabetic`";

    // Classes.
    UnclosedClass: "this character class is never closed",
        r"add `]`, or write `\[` to match a bracket";
    LoneBracket: "under `javascript_compat`, a `]` must close a class",
        r"write `\]` to match a bracket";
    EscapeInClass: "`{text}` cannot stand in a character class",
        "move it out of the class, as in `(?:[...]|{text})`";
    RangeOutOfOrder: "the range `{text}` is out of order",
        r"write the lower character first, or `\-` to match a hyphen";
    RangeOfSet: "each end of the range `{text}` must be one character",
        r"write `\-` to match a hyphen";
    UnknownPosixClass: "unknown POSIX class `{text}`",
        "the classes are alnum, alpha, ascii, blank, cntrl, digit, graph, lower, print, punct, space, upper, word and xdigit";
    PosixOutsideClass: "a POSIX class must stand inside a character class",
        "write `[{text}]`";
    CollatingElement: "PCRE has no POSIX collating elements or equivalence classes",
        r"list the characters, or escape the punctuation after the `[`";
    ExpectedSetOperand: "expected a set here",
        r"an operand of `(?[...])` is a class like `[a-z]`, an escape like `\d`, or an expression in parentheses";
    ExpectedSetOperator: "expected an operator here",
        "join sets with `+` or `|` (union), `&` (intersection), `-` (difference) or `^` (either but not both)";
    UnclosedSetExpression: "this set expression is never closed",
        "end it with `])`";
    SetNestedTooDeeply: "a set expression is nested more than 15 deep",
        "remove parentheses that are not needed";

    // Groups.
    UnclosedGroup: "this group is never closed",
        r"add `)`, or write `\(` to match a parenthesis";
    UnopenedGroup: "this `)` closes no group",
        r"remove it, or write `\)` to match a parenthesis";
    UnclosedComment: "this comment is never closed",
        "add `)`";
    UnknownGroupSyntax: "`{text}` starts no kind of group that PCRE knows",
        r"write `(?:...)` to group, `(?<name>...)` to capture, or `\(` to match a parenthesis";
    UnknownOptionLetter: "`{text}` is not an option letter in PCRE",
        "the letters are i, m, n, r, s, x, xx, J, U, and a with an optional D, P, S, T or W";
    MisplacedHyphen: "an option setting may have one hyphen, and none after `^`",
        "write it like `(?im-sx)` or `(?^i)`";
    ExpectedName: "expected a group name here",
        "a name is made of letters, digits and underscores";
    NameStartsWithDigit: "the group name `{text}` starts with a digit",
        "start it with a letter or an underscore";
    NameTooLong: "a group name is longer than the limit of 128 bytes",
        "shorten it";
    UnclosedName: "this group name is not closed",
        "a name is made of letters, digits and underscores";
    DuplicateName: "two groups are named `{text}`",
        "rename one, or add the `dupnames` option to make them one field";
    ConflictingNames: "`{text}` is a second name for the same group number",
        "groups that share a number in `(?|...)` must have the same name; rename it, or write `(?:...)`";

    // References and calls.
    MalformedReference: "`{text}` is not a complete reference to a group",
        r"write `\g{1}`, `\g{-1}` or `\k<name>` to match a group's text again, or `\g<name>` to call it";
    MalformedCall: "`{text}` is not a complete subroutine call",
        "write it like `(?R)`, `(?1)`, `(?-1)`, `(?+1)` or `(?&name)`";
    GroupZero: "`{text}` refers to no group",
        "groups are numbered from 1; `-1` is the last one opened and `+1` the next";
    UnknownGroupNumber: "`{text}` refers to a group that does not exist",
        "groups are numbered from 1 by their opening parentheses, and `(?:...)` is not counted";
    UnknownGroupName: "no group is named `{text}`",
        "define it with `(?<{text}>...)`";
    EndlessRecursion: "this call can recurse for ever without consuming anything",
        "match at least one character before the call, or write the left recursion as a repeat";

    // Conditions and assertions.
    MalformedCondition: "`{text}` is not a condition",
        "a condition is a group like `(1)` or `(<name>)`, a lookaround like `(?=...)`, `(R)` or `(DEFINE)`";
    MalformedVersion: "`{text}` is not a version test",
        "write it like `(?(VERSION>=10.4)yes|no)`, with `=` or `>=`";
    TooManyBranches: "a conditional group has more than two branches",
        "put the alternatives in a group, as in `(?(1)a|(?:b|c))`";
    BranchInDefine: "a `DEFINE` group has more than one branch",
        "write the definitions one after another, with no `|` between them";
    MalformedScanList: "a scan needs a list of groups",
        "write it like `(*scs:(1)...)` or `(*scs:(<name>,2)...)`";
    UnboundedLookbehind: "a lookbehind needs a fixed length, and `{text}` has no upper bound",
        r"if the repeat comes first, its least count means the same, as in `\w\.` for `\w+\.`";
    VariableLookbehind: "a lookbehind needs a fixed length, and the length of `{text}` varies",
        "add `dialect = pcre2`, which allows a bounded length; or give each length a top-level branch, as in `(?<=a|bc)`";
    UnmeasurableLookbehind: "a lookbehind needs a fixed length, and that of `{text}` cannot be known",
        "write out what it matches";
    LookbehindTooLong: "a lookbehind may cover 65,535 characters, or 255 if its length varies",
        "shorten it";
    KeepInAssertion: r"`\K` can be reached inside a lookaround, so a match could end before it starts",
        r"move `\K` out of the lookaround, and out of the groups that it calls";

    // Verbs and callouts.
    UnknownVerb: "unknown verb or assertion `{text}`",
        "the verbs are ACCEPT, COMMIT, FAIL, MARK, PRUNE, SKIP and THEN; an assertion is written like `(*pla:...)`";
    UnclosedVerb: "this verb is not closed",
        "write it like `(*PRUNE)` or `(*PRUNE:name)`";
    MarkWithoutName: "a mark needs a name",
        "write it like `(*MARK:name)`";
    MarkTooLong: "a verb's name is longer than the limit of 255 bytes",
        "shorten it";
    CalloutTooLarge: "the callout number `{text}` is above the limit of 255",
        r#"use a smaller number, or a string as in `(?C"name")`"#;
    MalformedCallout: "`{text}` is not a complete callout",
        r#"write it like `(?C)`, `(?C1)` or `(?C"text")`"#;

    // `dialect = regex`.
    RegexDialectIsOff: "`dialect = regex` needs the cargo feature `regex-dialect`",
        r#"in Cargo.toml, add `features = ["regex-dialect"]` to the dependency on ctpcre"#;
    RefusedByRegex: "`regex` does not accept `{text}`",
        "see the syntax of the `regex` crate";
    RegexNeedsUtf8: "under `dialect = regex`, a pattern must be valid UTF-8",
        r"write a byte as `(?-u:\xFF)`";
    ByteInStr: "under `(?-u)`, `{text}` could split a character of a `str`",
        r#"put it in `(?u:...)`, or search a `[u8]` with `br"..."` or the `bytes` option"#;
    EmptyLoopTooComplex: "this part of a repeat can match the empty string in too many ways",
        "make the repeated part consume something, as in `(a+)*` for `(a*)*`";
}
