//! Any lines become a set that answers as they do one by one, and a lexer that is Rust that parses.
//! The first line is the haystack.

#![no_main]

use ctpcre_compiler::many::lexer::{self, Lexer, Role};
use ctpcre_differential::many::{self, List};
use ctpcre_differential::reference;
use ctpcre_differential::search::Query;

/// More rules would only make each run slower.
const MOST_RULES: usize = 40;

libfuzzer_sys::fuzz_target!(|input: &[u8]| reference::with_deep_stack(|| check(input)));

fn check(input: &[u8]) {
    let Some((text, options)) = ctpcre_fuzz::invocation(input) else { return };
    let mut lines = text.split(|&byte| byte == b'\n');
    let query = Query { haystack: lines.next().unwrap_or_default().into(), ..Query::default() };
    let Some(list) = List::of(lines.take(MOST_RULES), options) else { return };
    let verdicts = many::judge_set(&list, &[query]);
    assert!(!verdicts[0].differs(), "{verdicts:?}");

    let tokens = list.rules.iter().map(|rule| &rule.1).filter(|rule| lexer::check(rule).is_ok());
    let roles = [Role::Unit, Role::Fields, Role::Skip].into_iter().cycle();
    let source = Lexer::new(&tokens.zip(roles).collect::<Vec<_>>()).to_rust();
    if let Err(error) = syn::parse_file(&source) {
        panic!("{error} in:\n{source}");
    }
}
