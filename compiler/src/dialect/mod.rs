//! Where PCRE 8.40 and PCRE2 10.46 differ, as data.
//!
//! The other stages ask a [`Rules`] value, and never which dialect is in force.
//! Syntax that PCRE 8 merely rejects is accepted in both, and so has no rule here.

use crate::options::Dialect;

/// The answers of one dialect.
#[derive(Debug)]
pub struct Rules {
    /// Backtracking cannot enter a subroutine call again.
    pub atomic_calls: bool,
    /// A group that holds a backreference to itself is atomic.
    pub self_reference_is_atomic: bool,
    /// The most characters in a lookbehind whose length varies, if it may vary.
    pub variable_lookbehind: Option<u32>,
    /// A repeated assertion is tested once at most.
    pub assertions_run_once: bool,
    /// `\K` inside a negative assertion is ignored, and not refused.
    pub negation_ignores_keep: bool,
    /// `{,n}`, and counts with blanks around them, are quantifiers and not text.
    pub loose_quantifiers: bool,
    /// An escaped letter with no meaning is an error, as under `extra`.
    pub strict_escapes: bool,
    /// `\x` with no digit is NUL, and `\c` may precede a control character.
    pub lax_character_codes: bool,
    /// `\8…` and `\9…` are backreferences even where there are fewer groups so far.
    pub high_digits_are_references: bool,
    /// A hyphen after a set, as in `[\d-x]`, is an error and not a member.
    pub strict_ranges: bool,
    /// `(?X)` exists, and an option setting may hold a second hyphen.
    pub lax_option_letters: bool,
    /// Under `javascript_compat`, a `]` outside a class is an error.
    pub javascript_refuses_lone_bracket: bool,
    /// `(?(DEFINE)…)` tests the group named `DEFINE`, if there is one.
    pub group_may_shadow_define: bool,
    /// `extended` also ignores U+0085, U+200E, U+200F, U+2028 and U+2029.
    pub unicode_pattern_space: bool,
    /// `[^\r]` and `[^\n]` name their character, which lets a match start inside a CRLF.
    pub excluding_one_names_it: bool,
    /// `\p{Greek}` means `\p{scx=Greek}`, and not `\p{sc=Greek}`.
    pub scripts_have_extensions: bool,
    /// Under `caseless`, `\p{Lu}`, `\p{Ll}` and `\p{Lt}` mean `\p{L&}`.
    pub caseless_properties: bool,
    /// Under `caseless` and `ucp`, `[:upper:]` and `[:lower:]` mean `[:alpha:]`.
    pub caseless_unicode_posix: bool,
    /// `\p{Xwd}`, and so `\w` under `ucp`, includes `\p{Mn}` and `\p{Pc}`.
    pub wide_word: bool,
    /// `ucp` extends `[:cntrl:]` and `[:xdigit:]`.
    pub wide_posix: bool,
    /// `ucp` gives case to the bytes above 127 where a character is a byte.
    pub ucp_folds_bytes: bool,
    /// The search skips to a set of first bytes where there is no single one, and `[Aa]` is a
    /// single one.
    pub skips_to_first_set: bool,
    /// An anchor or a lookahead after a verb with a name still decides which starts are tried.
    pub looks_past_named_verbs: bool,
    /// So does a character after a group that consumes nothing.
    pub looks_past_empty_groups: bool,
    /// A class that holds every character anchors a pattern as `(?s).` does, when it leads with `*`.
    pub full_class_is_dot: bool,
}

const PCRE: Rules = Rules {
    atomic_calls: true,
    self_reference_is_atomic: true,
    variable_lookbehind: None,
    assertions_run_once: true,
    negation_ignores_keep: true,
    loose_quantifiers: false,
    strict_escapes: false,
    lax_character_codes: true,
    high_digits_are_references: false,
    strict_ranges: false,
    lax_option_letters: true,
    javascript_refuses_lone_bracket: true,
    group_may_shadow_define: true,
    unicode_pattern_space: false,
    excluding_one_names_it: true,
    scripts_have_extensions: false,
    caseless_properties: false,
    caseless_unicode_posix: true,
    wide_word: false,
    wide_posix: false,
    ucp_folds_bytes: false,
    skips_to_first_set: false,
    looks_past_named_verbs: false,
    looks_past_empty_groups: false,
    full_class_is_dot: false,
};

const PCRE2: Rules = Rules {
    atomic_calls: false,
    self_reference_is_atomic: false,
    variable_lookbehind: Some(255),
    assertions_run_once: false,
    negation_ignores_keep: false,
    loose_quantifiers: true,
    strict_escapes: true,
    lax_character_codes: false,
    high_digits_are_references: true,
    strict_ranges: true,
    lax_option_letters: false,
    javascript_refuses_lone_bracket: false,
    group_may_shadow_define: false,
    unicode_pattern_space: true,
    excluding_one_names_it: false,
    scripts_have_extensions: true,
    caseless_properties: true,
    caseless_unicode_posix: false,
    wide_word: true,
    wide_posix: true,
    ucp_folds_bytes: true,
    skips_to_first_set: true,
    looks_past_named_verbs: true,
    looks_past_empty_groups: true,
    full_class_is_dot: true,
};

impl Rules {
    /// The rules of `dialect`.
    pub fn of(dialect: Dialect) -> &'static Self {
        match dialect {
            Dialect::Pcre => &PCRE,
            Dialect::Pcre2 | Dialect::Regex => &PCRE2,
        }
    }
}
