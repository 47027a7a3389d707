//! A file of patterns, as a set or as a lexer.

use ctpcre_compiler::diagnostic::Diagnostic;
use ctpcre_compiler::hir::Hir;
use ctpcre_compiler::lower;
use ctpcre_compiler::many::lexer::{self, Lexer, Role};
use ctpcre_compiler::many::{Refusal, check_rule_file, rule_lines, split};
use ctpcre_compiler::options::Options;
use ctpcre_compiler::span::Span;

/// `mistake`, which is in the rule at `index`, with its span in all of `text`.
fn in_file(text: &[u8], index: usize, mistake: Diagnostic) -> Diagnostic {
    let start = rule_lines(text).nth(index).map_or(0, |line| line.start);
    Diagnostic { span: Span::new(start + mistake.span.start, start + mistake.span.end), ..mistake }
}

fn rules(text: &[u8], options: &Options) -> Result<Vec<Hir>, Diagnostic> {
    check_rule_file(text)?;
    if let Some(Refusal::Set(mistake)) = Refusal::of_count(rule_lines(text).count()) {
        return Err(mistake);
    }
    let parse =
        |(index, line)| lower::parse(&text[line], options).map_err(|it| in_file(text, index, it));
    rule_lines(text).enumerate().map(parse).collect()
}

pub fn set(text: &[u8], options: &Options) -> Result<String, Diagnostic> {
    match split(&rules(text, options)?.iter().collect::<Vec<_>>(), options, true) {
        Ok(split) => Ok(split.to_string()),
        Err(Refusal::Set(mistake)) => Err(mistake),
        Err(Refusal::Rule(index, mistake)) => Err(in_file(text, index, mistake)),
    }
}

pub fn lexer(text: &[u8], options: &Options) -> Result<String, Diagnostic> {
    let rules = rules(text, options)?;
    for (index, rule) in rules.iter().enumerate() {
        lexer::check(rule).map_err(|mistake| in_file(text, index, mistake))?;
    }
    Ok(Lexer::new(&rules.iter().map(|rule| (rule, Role::Unit)).collect::<Vec<_>>()).to_string())
}
