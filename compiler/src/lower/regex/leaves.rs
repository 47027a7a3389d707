//! What a literal, a class or an anchor means.
//!
//! The tree that `regex-syntax` translates to has no spans, so it is asked about one leaf at a
//! time.

use std::collections::HashMap;

use regex_syntax::ast::Ast;
use regex_syntax::hir::{Class, HirKind, Look};

use super::errors;
use super::flags::Flags;
use crate::hir::Encoding;
use crate::lower::Lowered;
use crate::lower::budget::Budget;
use crate::sets::CharSet;

#[derive(Clone)]
pub(super) enum Leaf {
    CodePoints(CharSet),
    Bytes(CharSet),
    Anchor(Look),
}

/// The leaves of one pattern. Those that are written alike share one set.
pub(super) struct Leaves<'p> {
    pattern: &'p str,
    is_str: bool,
    known: HashMap<(&'p str, Flags), Leaf>,
    budget: Budget,
}

impl<'p> Leaves<'p> {
    pub fn new(pattern: &'p str, is_str: bool) -> Self {
        Self { pattern, is_str, known: HashMap::new(), budget: Budget::default() }
    }

    pub fn meaning(&mut self, ast: &Ast, flags: Flags) -> Lowered<Leaf> {
        let span = errors::span(ast.span());
        let key = (&self.pattern[span.start..span.end], flags);
        if let Some(leaf) = self.known.get(&key) {
            return Ok(leaf.clone());
        }
        let hir = flags.translator(self.is_str).translate(self.pattern, ast);
        let leaf = leaf(hir.map_err(|error| errors::of_translator(&error))?.kind());
        if let Leaf::CodePoints(set) = &leaf {
            // Folding the case of a class visits each member.
            let folded = if flags.caseless { set.len() / 64 } else { 0 };
            self.budget.spend(set.ranges().len() + folded, span)?;
        }
        self.known.insert(key, leaf.clone());
        Ok(leaf)
    }
}

/// The characters of `\w`.
pub(super) fn word(is_unicode: bool) -> CharSet {
    let class = regex_syntax::parse(if is_unicode { r"\w" } else { r"(?-u)\w" });
    match leaf(class.expect("the class is valid").kind()) {
        Leaf::CodePoints(set) | Leaf::Bytes(set) => set,
        Leaf::Anchor(_) => unreachable!("a class is no anchor"),
    }
}

fn leaf(kind: &HirKind) -> Leaf {
    match kind {
        HirKind::Literal(literal) => match str::from_utf8(&literal.0).map(|s| s.chars().next()) {
            Ok(Some(character)) => Leaf::CodePoints(CharSet::single(character.into())),
            _ => Leaf::Bytes(CharSet::single(literal.0[0].into())),
        },
        HirKind::Class(Class::Unicode(class)) => {
            let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
            // A range of `char`s passes over the surrogates, and one of numbers does not.
            let set = CharSet::from_ranges(ranges.collect());
            Leaf::CodePoints(set.intersection(&Encoding::Utf8.universe()))
        }
        HirKind::Class(Class::Bytes(class)) => {
            let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
            Leaf::Bytes(CharSet::from_ranges(ranges.collect()))
        }
        HirKind::Look(look) => Leaf::Anchor(*look),
        _ => unreachable!("a leaf translates to a leaf"),
    }
}
