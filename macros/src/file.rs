//! `file = "path"`: a pattern's text, read from disk.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use ctpcre_compiler::diagnostic::Diagnostic;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::{Error, LitStr, Result, Token};

syn::custom_keyword!(file);

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// A file that a macro has read.
pub struct SourceFile {
    /// The path as the user wrote it.
    path: LitStr,
    full_path: String,
    /// Its contents, without a byte-order mark and one final line end.
    pub text: Vec<u8>,
}

impl SourceFile {
    /// Parses `file = "path"`.
    pub fn parse_path(input: ParseStream<'_>) -> Result<LitStr> {
        input.parse::<file>()?;
        input.parse::<Token![=]>()?;
        let expected = input.error(
            "expected a path as a string literal, as in `file = \"patterns/date.re\"`\nhelp: it \
             is relative to the crate's `Cargo.toml`",
        );
        input.parse().map_err(|_| expected)
    }

    /// Whether `input` starts with `file =`.
    pub fn is_next(input: ParseStream<'_>) -> bool {
        input.peek(file) && input.peek2(Token![=])
    }

    pub fn read(path: LitStr) -> Result<Self> {
        let written = path.value();
        let refuse = |reason: &dyn std::fmt::Display| {
            let help = "help: the path is relative to the crate's `Cargo.toml`";
            Error::new(path.span(), format!("cannot read `{written}`: {reason}\n{help}"))
        };
        let full_path = match env::var("CARGO_MANIFEST_DIR") {
            Ok(root) => Path::new(&root).join(&written),
            Err(_) if Path::new(&written).is_absolute() => PathBuf::from(&written),
            Err(error) => return Err(refuse(&format_args!("`CARGO_MANIFEST_DIR`: {error}"))),
        };
        // `include_bytes!` would take a relative path from the source file's folder.
        let full_path = std::path::absolute(full_path).map_err(|error| refuse(&error))?;
        let contents = contents(&full_path).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => refuse(&"there is no such file"),
            _ => refuse(&error),
        })?;
        let text = contents.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&contents);
        let text = text.strip_suffix(b"\r\n").or(text.strip_suffix(b"\n")).unwrap_or(text);
        Ok(Self { full_path: full_path.to_string_lossy().into(), text: text.into(), path })
    }

    /// Where the path is written.
    pub fn span(&self) -> Span {
        self.path.span()
    }

    /// An item that makes rustc, and so cargo, count the file among the crate's sources. It adds
    /// nothing to the program.
    pub fn dependency(&self, runtime: &dyn ToTokens) -> TokenStream {
        let full_path = &self.full_path;
        quote!(const _: &[#runtime::__private::primitive::u8] =
            #runtime::__private::include_bytes!(#full_path);)
    }

    /// A mistake whose span counts from the start of [`text`](Self::text), with its line and
    /// column.
    pub fn blame(&self, diagnostic: &Diagnostic) -> Error {
        let before = &self.text[..diagnostic.span.start.min(self.text.len())];
        let line = before.split(|&byte| byte == b'\n').count();
        let in_line = before.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
        let column = String::from_utf8_lossy(in_line).chars().count() + 1;
        let message = format!("{}\n --> {}:{line}:{column}", diagnostic.message, self.path.value());
        Error::new(self.span(), Diagnostic { message, ..diagnostic.clone() }.render(&self.text))
    }
}

fn contents(path: &Path) -> io::Result<Vec<u8>> {
    // Reading a pipe or a device might never end.
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    fs::read(path)
}
