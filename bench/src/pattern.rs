//! A pattern, and the macro call that compiles it.

#[derive(Clone, Debug, PartialEq)]
pub struct Pattern {
    pub text: String,
    pub kind: Kind,
    pub caseless: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// On `[u8]`, byte by byte.
    Bytes,
    /// On `str`, with ASCII classes.
    Str,
    /// On `str`, with `ucp`.
    Unicode,
}

impl Pattern {
    pub fn new(text: &str, kind: Kind) -> Self {
        Self { text: text.to_owned(), kind, caseless: false }
    }

    /// The `pcre!` expression.
    pub fn to_rust(&self, pcre2: bool) -> String {
        let mut arguments = vec![match self.kind {
            Kind::Bytes => format!("b\"{}\"", self.text.as_bytes().escape_ascii()),
            Kind::Str | Kind::Unicode => format!("{:?}", self.text),
        }];
        let options = [
            (self.kind == Kind::Unicode, "ucp"),
            (self.caseless, "caseless"),
            (pcre2, "dialect = pcre2"),
        ];
        arguments.extend(options.iter().filter(|option| option.0).map(|option| option.1.into()));
        format!("ctpcre::pcre!({})", arguments.join(", "))
    }

    /// The type that it searches.
    pub fn haystack_type(&self) -> &'static str {
        if self.kind == Kind::Bytes { "[u8]" } else { "str" }
    }
}
