//! Each stage of the compiler, as text.

use ctpcre_compiler::diagnostic::Diagnostic;
use ctpcre_compiler::emit::Matcher;
use ctpcre_compiler::hir::Hir;
use ctpcre_compiler::interface::{self, Interface, Naming, group_type, haystack_type};
use ctpcre_compiler::many::alternation_matcher;
use ctpcre_compiler::options::Options;
use ctpcre_compiler::partial::Outline;
use ctpcre_compiler::{Compiled, compile, lower, matcher, rewrite, syntax};

use crate::{many, readable};

/// What can be printed.
#[derive(Clone, Copy)]
pub enum Stage {
    Summary,
    Syntax,
    Hir,
    Rewritten,
    Plan,
    Flow,
    Rust,
    Set,
    Lexer,
}

impl Stage {
    pub fn named(name: &str) -> Result<Self, String> {
        match name {
            "syntax" => Ok(Self::Syntax),
            "hir" => Ok(Self::Hir),
            "rewritten" => Ok(Self::Rewritten),
            "plan" => Ok(Self::Plan),
            "flow" => Ok(Self::Flow),
            "rust" => Ok(Self::Rust),
            _ => Err(format!("unknown stage `{name}`; `--help` lists the stages")),
        }
    }

    pub fn print(self, pattern: &[u8], options: &Options) -> Result<String, Diagnostic> {
        let hir = || lower::parse(pattern, options);
        let compiled = || compile(pattern, options);
        Ok(match self {
            Self::Set => many::set(pattern, options)?,
            Self::Lexer => many::lexer(pattern, options)?,
            Self::Summary if alternation_matcher(&hir()?, options).is_some() => {
                "its branches are searched for as a set: give them to `--set`, one a line\n".into()
            }
            Self::Summary => summary(&compiled()?),
            Self::Syntax => format!("{:#?}\n", syntax::parse(pattern, options)),
            Self::Hir => format!("{:#?}\n", hir()?),
            Self::Rewritten => {
                let simple = rewrite::simplify(rewrite::without_callouts(&hir()?));
                format!("{:#?}\n", rewrite::factor(simple).root)
            }
            Self::Plan => format!("{:#?}\n", compiled()?.plan),
            Self::Flow => match compiled()?.plan.search.flow {
                Some(flow) => flow.to_string(),
                None => "there is no graph: the fallback does all the work\n".into(),
            },
            Self::Rust => {
                rust(pattern, &matcher(pattern, &Options { annotated: true, ..options.clone() })?)
            }
        })
    }
}

fn summary(Compiled { hir, plan, .. }: &Compiled) -> String {
    let mut text = format!("haystack: {}\n", haystack_type(hir));
    for field in interface::fields(hir) {
        let name = &field.identifier;
        let raw = if syn::parse_str::<syn::Ident>(name).is_ok() { "" } else { "r#" };
        text += &format!("field {raw}{name}: {}\n", group_type(hir, field.name.always_set));
    }
    for (number, group) in (1..).zip(&hir.groups) {
        text += &format!("group {number}: {}\n", group_type(hir, group.always_set));
    }
    format!("{text}\n{plan}")
}

/// The module that `pcre!` generates, formatted.
fn rust(pattern: &[u8], (hir, matcher): &(Hir, Matcher)) -> String {
    let fields = &interface::fields(hir);
    let outline = Some(&Outline::new(&[hir], false));
    let interface = Interface { pattern, hir, fields, matcher, outline, naming: Naming::Anonymous };
    let (definition, implementation) = (interface.definition(), interface.implementation());
    let source =
        format!("use ctpcre::__private::*; {} {definition} {implementation}", matcher.source);
    readable::format(&source, pattern).unwrap_or(source + "\n")
}
