//! A pattern, and the macro call that compiles it.

use ctpcre_compiler::options::Charset;

#[derive(Clone, Debug, PartialEq)]
pub struct Pattern {
    pub text: String,
    pub kind: Kind,
    pub caseless: bool,
    /// What the text is turned into before it is searched.
    pub encoding: Option<Charset>,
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
        Self { text: text.to_owned(), kind, caseless: false, encoding: None }
    }

    /// The `pcre!` expression.
    pub fn to_rust(&self, pcre2: bool) -> String {
        let mut arguments = vec![match self.kind {
            Kind::Bytes if self.encoding.is_none() => {
                format!("b\"{}\"", self.text.as_bytes().escape_ascii())
            }
            _ => format!("{:?}", self.text),
        }];
        let options = [
            (self.kind == Kind::Unicode, "ucp"),
            (self.caseless, "caseless"),
            (pcre2, "dialect = pcre2"),
        ];
        arguments.extend(options.iter().filter(|option| option.0).map(|option| option.1.into()));
        arguments.extend(self.encoding.map(|charset| format!("encoding = {}", charset.name())));
        format!("ctpcre::pcre!({})", arguments.join(", "))
    }

    /// The type that it searches.
    pub fn haystack_type(&self) -> &'static str {
        match (self.encoding, self.kind) {
            (Some(Charset::Utf16), _) => "[u16]",
            (Some(Charset::Utf32), _) => "[u32]",
            (Some(Charset::Page(_)), _) | (None, Kind::Bytes) => "[u8]",
            (None, Kind::Str | Kind::Unicode) => "str",
        }
    }
}
