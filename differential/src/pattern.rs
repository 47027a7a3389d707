//! A pattern with its options, as a user would write them in the macro.

use std::fmt;

use ctpcre_compiler::interface::set_option;
use ctpcre_compiler::options::{Haystack, Options};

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
    let (name, value) = option.split_once(" = ").map_or((option, None), |it| (it.0, Some(it.1)));
    assert!(set_option(options, name, value).is_ok(), "`{option}` is no option of the macro");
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
