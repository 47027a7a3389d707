//! A pattern with its options, as a user would write them in the macro.

use std::fmt;

use ctpcre_compiler::options::{Bsr, Dialect, Haystack, Newline, Options};

/// The arguments of one `pcre!`.
#[derive(Clone, PartialEq, Eq)]
pub struct Pattern {
    /// The pattern itself.
    pub text: Vec<u8>,
    /// What it searches.
    pub haystack: Haystack,
    /// The options as written, such as `newline = crlf`.
    pub options: Vec<String>,
}

impl Pattern {
    /// Whether this option is given.
    pub fn has(&self, option: &str) -> bool {
        self.options.iter().any(|given| given == option)
    }

    /// The options as the compiler takes them.
    pub fn compiler_options(&self) -> Options {
        let mut options = Options { haystack: self.haystack, ..Options::default() };
        for option in &self.options {
            apply(&mut options, option);
        }
        options
    }
}

fn apply(options: &mut Options, option: &str) {
    match option {
        "anchored" => options.anchored = true,
        "caseless" => options.caseless = true,
        "dollar_endonly" => options.dollar_endonly = true,
        "dotall" => options.dotall = true,
        "dupnames" => options.dupnames = true,
        "extended" => options.extended = true,
        "extra" => options.extra = true,
        "firstline" => options.firstline = true,
        "javascript_compat" => options.javascript_compat = true,
        "multiline" => options.multiline = true,
        "no_auto_capture" => options.no_auto_capture = true,
        "no_auto_possess" => options.no_auto_possess = true,
        "no_start_optimize" => options.no_start_optimize = true,
        "ucp" => options.ucp = true,
        "ungreedy" => options.ungreedy = true,
        "bsr = anycrlf" => options.bsr = Bsr::AnyCrLf,
        "bsr = unicode" => options.bsr = Bsr::Unicode,
        "dialect = pcre2" => options.dialect = Dialect::Pcre2,
        "newline = any" => options.newline = Newline::Any,
        "newline = anycrlf" => options.newline = Newline::AnyCrLf,
        "newline = cr" => options.newline = Newline::Cr,
        "newline = crlf" => options.newline = Newline::CrLf,
        "newline = lf" => options.newline = Newline::Lf,
        "newline = nul" => options.newline = Newline::Nul,
        _ => panic!("the option `{option}` is not known to the differential tests"),
    }
}

/// Valid Rust, to go between the macro's parentheses.
impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = String::from_utf8_lossy(&self.text);
        let prefix = if self.haystack == Haystack::Bytes { "b" } else { "" };
        if self.text.iter().all(|&byte| matches!(byte, b' '..=b'~') && byte != b'"') {
            write!(f, "{prefix}r\"{text}\"")?;
        } else if self.haystack == Haystack::Bytes {
            write!(f, "b\"{}\"", self.text.escape_ascii())?;
        } else {
            write!(f, "{text:?}")?;
        }
        if self.haystack == Haystack::Utf8Bytes {
            f.write_str(", bytes")?;
        }
        self.options.iter().try_for_each(|option| write!(f, ", {option}"))
    }
}
