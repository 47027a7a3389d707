//! From the pattern as written to the pattern as meant.
//!
//! One pass applies the options, resolves references and turns classes into sets. What no
//! engine could run is refused here, so that no later stage can fail on a pattern's meaning.

mod always_set;
mod budget;
mod calls;
mod case;
mod classes;
mod encodings;
mod groups;
mod items;
mod keep;
mod lookbehind;
mod properties;
mod references;
#[cfg(feature = "regex-dialect")]
mod regex;
mod starts;

use crate::diagnostic::{Diagnostic, Error};
use crate::hir::{EmptyMatches, Encoding, Hir, Kind, Node, Settings};
use crate::options::{Dialect, Haystack, Newline, Options};
use crate::span::Span;
use crate::syntax::{self, Pattern};

/// The lowering's result for one construct.
type Lowered<T> = Result<T, Error>;

/// What `pattern` means, or its first mistake.
pub fn parse(pattern: &[u8], options: &Options) -> Result<Hir, Diagnostic> {
    lower(pattern, options).map_err(|error| error.describe(pattern))
}

/// As [`parse`], with the mistake as a kind and a span.
pub fn lower(pattern: &[u8], options: &Options) -> Result<Hir, Error> {
    let mut hir = lower_in_dialect(pattern, options)?;
    encodings::apply(&mut hir, options);
    Ok(hir)
}

fn lower_in_dialect(pattern: &[u8], options: &Options) -> Lowered<Hir> {
    if options.dialect == Dialect::Regex {
        #[cfg(feature = "regex-dialect")]
        return regex::lower(pattern, options);
        #[cfg(not(feature = "regex-dialect"))]
        return Err(crate::diagnostic::ErrorKind::RegexDialectIsOff.at(Span::new(0, pattern.len())));
    }
    let mut tree = syntax::parse(pattern, options);
    if let Some(error) = tree.error.take() {
        return Err(error);
    }
    let mut hir = outline(&tree);
    let mut lowerer = items::Lowerer::new(pattern, &tree, hir.settings.encoding);
    hir.root = lowerer.alternation(&tree.branches)?;
    if lowerer.has_negated_keep {
        keep::drop_negated(&mut hir.root);
    }
    if lowerer.has_calls {
        calls::check(&hir)?;
    }
    (hir.marks, hir.callouts) = (lowerer.marks, tree.callouts.clone());
    starts::skip_as_pcre_does(pattern, &tree, &mut hir);
    Ok(hir)
}

/// A stand-in for a pattern that may be faulty: it has the groups and names that were most
/// likely meant, and an empty root.
pub fn sketch(pattern: &[u8], options: &Options) -> Hir {
    let mut hir = outline(&syntax::parse(pattern, options));
    encodings::apply(&mut hir, options);
    hir
}

/// The groups, names and settings of `tree`, around an empty root.
fn outline(tree: &Pattern) -> Hir {
    let (groups, names) = always_set::groups_and_names(tree);
    let root = Node::new(Kind::Empty, Span::default());
    Hir { root, groups, names, marks: Vec::new(), callouts: Vec::new(), settings: settings(tree) }
}

fn settings(tree: &Pattern) -> Settings {
    let (globals, options) = (&tree.globals, &tree.globals.options);
    let crlf_is_newline =
        matches!(options.newline, Newline::CrLf | Newline::AnyCrLf | Newline::Any);
    Settings {
        encoding: match options.haystack {
            Haystack::Str => Encoding::Utf8,
            Haystack::Bytes => Encoding::Bytes,
            Haystack::Utf8Bytes => Encoding::LossyUtf8,
        },
        newline: options.newline,
        anchored: options.anchored,
        firstline: options.firstline,
        skips_crlf: crlf_is_newline && !tree.names_cr_or_lf,
        not_empty: globals.not_empty,
        not_empty_at_start: globals.not_empty_at_start,
        empty_matches: EmptyMatches::Perl,
        no_start_optimize: options.no_start_optimize,
        no_auto_possess: options.no_auto_possess,
        last_mark: options.last_mark,
        annotated: options.annotated,
        match_limit: options.match_limit,
        depth_limit: globals.depth_limit,
        heap_limit: globals.heap_limit,
    }
}
