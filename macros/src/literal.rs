//! The text of a pattern: a literal, a file, a part that `let` has named, or a `concat!` of those.

use std::rc::Rc;

use ctpcre_compiler::diagnostic::{Diagnostic, nearest};
use ctpcre_compiler::span::Span as Place;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Lit, Macro, Result, Token};

use crate::file::SourceFile;

const NOT_A_LITERAL: &str = "expected the pattern: a string or byte-string literal, \
    `file = \"path\"`, or a `concat!` of those\nhelp: the pattern is compiled at build time, and \
    a macro cannot see the value of a constant or a variable; to share a part among patterns, \
    name it with `let` in a `pcre! { … }` block";

/// Parts that name earlier parts can double in length at each step. This is far beyond the
/// longest pattern, so that the compiler is still the one to refuse a pattern that is just long.
const MOST_JOINED_BYTES: usize = 16 << 20;

/// A pattern as the user wrote it.
pub struct PatternLiteral {
    pub text: Vec<u8>,
    pub is_byte_string: bool,
    pub span: Span,
    /// Each file that it reads, with the offsets in `text` at which it stands.
    files: Vec<(Rc<SourceFile>, Vec<usize>)>,
    /// The error for the first file that could not be read, whose text is left out.
    unread: Option<Error>,
}

/// What the `let`s of a block have named so far. A faulty part keeps its error, which rustc
/// reports once however often it is raised.
#[derive(Default)]
pub struct Parts(Vec<(String, Result<PatternLiteral>)>);

impl Parts {
    /// Names a part. As in Rust, it shadows an earlier one of that name.
    pub fn define(&mut self, name: &Ident, part: Result<PatternLiteral>) {
        self.0.push((name.unraw().to_string(), part));
    }

    fn get(&self, ident: &Ident) -> Result<&PatternLiteral> {
        let name = ident.unraw().to_string();
        if let Some((_, part)) = self.0.iter().rfind(|part| part.0 == name) {
            return part.as_ref().map_err(Error::clone);
        }
        if self.0.is_empty() {
            return Err(Error::new(ident.span(), NOT_A_LITERAL));
        }
        let names: Vec<&str> = self.0.iter().map(|part| part.0.as_str()).collect();
        let help = match nearest(&name, &names) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("put `let {name} = r\"…\";` before this, in the same block"),
        };
        Err(Error::new(ident.span(), format!("there is no part named `{name}`\nhelp: {help}")))
    }
}

impl Parse for PatternLiteral {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        Self::parse_among(input, &Parts::default())
    }
}

impl PatternLiteral {
    /// Whether a pattern is next in a list that may also hold options.
    pub fn is_next(input: ParseStream<'_>) -> bool {
        input.peek(Lit) || SourceFile::is_next(input) || input.fork().parse::<Macro>().is_ok()
    }

    /// Parses a pattern that may use `parts`.
    pub fn parse_among(input: ParseStream<'_>, parts: &Parts) -> Result<Self> {
        let pattern = Self::parse_past_unread(input, parts)?;
        pattern.check_read().map(|()| pattern)
    }

    /// The same, but leaves a file that cannot be read to [`check_read`](Self::check_read).
    pub fn parse_past_unread(input: ParseStream<'_>, parts: &Parts) -> Result<Self> {
        let (text, files) = Default::default();
        let mut pattern =
            Self { text, is_byte_string: false, span: input.span(), files, unread: None };
        if !input.peek(Lit) {
            pattern.push_piece(input, parts)?;
            return Ok(pattern);
        }
        let literal: Lit = input.parse()?;
        pattern.span = literal.span();
        if !matches!(literal, Lit::Str(_) | Lit::ByteStr(_)) {
            let message = "the pattern must be a string or byte-string literal";
            return Err(Error::new(pattern.span, message));
        }
        if !literal.suffix().is_empty() {
            let message =
                "a pattern takes no suffix\nhelp: options follow it, as in `\"abc\", caseless`";
            return Err(Error::new(pattern.span, message));
        }
        pattern.push_literal(literal)?;
        Ok(pattern)
    }

    /// Checks that each of its files could be read.
    pub fn check_read(&self) -> Result<()> {
        self.unread.clone().map_or(Ok(()), Err)
    }

    /// Checks that a pattern that is no byte string is UTF-8, which only a file can fail to be.
    pub fn check_encoding(&self) -> Result<()> {
        if self.is_byte_string || self.files.is_empty() {
            return Ok(());
        }
        let Err(error) = str::from_utf8(&self.text) else { return Ok(()) };
        Err(self.blame(&Diagnostic {
            message: "the pattern is not UTF-8".into(),
            span: Place::new(error.valid_up_to(), error.valid_up_to() + 1),
            help: "save the file as UTF-8, or make the pattern a byte string with \
                   `concat!(b\"\", file = \"…\")`"
                .into(),
        }))
    }

    /// A mistake in the pattern, as an error at its literal, or in the file where it starts.
    pub fn blame(&self, diagnostic: &Diagnostic) -> Error {
        let Place { start, end } = diagnostic.span;
        for (file, offsets) in &self.files {
            // What is missing at the pattern's end is missing from the file that stands there.
            let holds = |&&offset: &&usize| {
                let file_end = offset + file.text.len();
                offset <= start && (start < file_end || file_end == self.text.len())
            };
            if let Some(offset) = offsets.iter().find(holds) {
                let span = Place::new(start - offset, end.max(start) - offset);
                return file.blame(&Diagnostic { span, ..diagnostic.clone() });
            }
        }
        Error::new(self.span, diagnostic.render(&self.text))
    }

    /// Whether any of it is read from a file.
    pub fn reads_file(&self) -> bool {
        !self.files.is_empty() || self.unread.is_some()
    }

    /// Items that rebuild the crate when one of the pattern's files changes.
    pub fn dependencies(&self, runtime: &dyn quote::ToTokens) -> TokenStream {
        self.files.iter().map(|(file, _)| file.dependency(runtime)).collect()
    }

    fn push_piece(&mut self, input: ParseStream<'_>, parts: &Parts) -> Result<()> {
        let span = input.span();
        if input.peek(Lit) {
            self.push_literal(input.parse()?)?;
        } else if SourceFile::is_next(input) {
            match SourceFile::read(SourceFile::parse_path(input)?).map(Rc::new) {
                Ok(file) => {
                    self.note_file(&file, &[0]);
                    self.text.extend(&file.text);
                }
                Err(error) => _ = self.unread.get_or_insert(error),
            }
        } else if input.fork().parse::<Macro>().is_ok() {
            self.push_macro(&input.parse()?, span, parts)?;
        } else {
            let name = input.parse().map_err(|_| Error::new(span, NOT_A_LITERAL))?;
            self.push_part(parts.get(&name)?);
        }
        if self.text.len() > MOST_JOINED_BYTES {
            let message = "the pattern is too long\nhelp: a pattern takes at most 1 MiB";
            return Err(Error::new(span, message));
        }
        Ok(())
    }

    /// Appends what a call of `concat!` or `stringify!` expands to.
    fn push_macro(&mut self, call: &Macro, span: Span, parts: &Parts) -> Result<()> {
        match call.path.segments.last() {
            Some(name) if name.ident == "concat" => {
                call.parse_body_with(|pieces: ParseStream<'_>| self.push_pieces(pieces, parts))
            }
            Some(name) if name.ident == "stringify" => {
                self.text.extend(call.tokens.to_string().bytes());
                Ok(())
            }
            Some(name) if name.ident == "include_str" || name.ident == "include_bytes" => {
                let message = format!(
                    "a macro cannot see what `{}!` expands to\nhelp: write `file = \"path\"`, \
                     with a path that is relative to the crate's `Cargo.toml`",
                    name.ident
                );
                Err(Error::new(span, message))
            }
            _ => Err(Error::new(span, NOT_A_LITERAL)),
        }
    }

    fn push_pieces(&mut self, pieces: ParseStream<'_>, parts: &Parts) -> Result<()> {
        while !pieces.is_empty() {
            self.push_piece(pieces, parts)?;
            if !pieces.is_empty() {
                pieces.parse::<Token![,]>()?;
            }
        }
        Ok(())
    }

    fn push_part(&mut self, part: &Self) {
        for (file, offsets) in &part.files {
            self.note_file(file, offsets);
        }
        self.is_byte_string |= part.is_byte_string;
        self.text.extend(&part.text);
    }

    /// Records that `file` stands at `offsets` in the text that is appended next.
    fn note_file(&mut self, file: &Rc<SourceFile>, offsets: &[usize]) {
        // An empty file has no place, and so cannot double in number without adding length.
        let offsets = if file.text.is_empty() { &[] } else { offsets };
        let offsets = offsets.iter().map(|offset| offset + self.text.len());
        match self.files.iter_mut().find(|known| Rc::ptr_eq(&known.0, file)) {
            Some((_, known)) => known.extend(offsets),
            None => self.files.push((Rc::clone(file), offsets.collect())),
        }
    }

    fn push_literal(&mut self, literal: Lit) -> Result<()> {
        self.is_byte_string |= matches!(literal, Lit::ByteStr(_) | Lit::Byte(_));
        self.text.extend(match literal {
            Lit::Str(text) => text.value().into_bytes(),
            Lit::ByteStr(bytes) => bytes.value(),
            Lit::Byte(byte) => vec![byte.value()],
            Lit::Char(character) => character.value().to_string().into(),
            Lit::Int(number) => number.base10_digits().into(),
            Lit::Float(number) => number.base10_digits().into(),
            Lit::Bool(truth) => truth.value.to_string().into(),
            other => return Err(Error::new(other.span(), "`concat!` cannot join this literal")),
        });
        Ok(())
    }
}

/// A pattern in an attribute, with the tokens that a derive hands on to `pcre!`.
pub struct QuotedPattern {
    pub pattern: PatternLiteral,
    pub tokens: TokenStream,
}

impl Parse for QuotedPattern {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let ahead = input.fork();
        let pattern = input.parse()?;
        let mut tokens = TokenStream::new();
        while !(ahead.is_empty() || ahead.peek(Token![,])) {
            tokens.extend([ahead.parse::<TokenTree>()?]);
        }
        Ok(Self { pattern, tokens })
    }
}
