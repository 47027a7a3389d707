//! `--stage rust` prints the macro's own code, apart from names and comments.

use std::collections::BTreeMap;
use std::process::Command;

use ctpcre_compiler::options::Options;
use proc_macro2::{TokenStream, TokenTree};

/// Between them, they have every kind of local, label and table.
const PATTERNS: [&str; 9] = [
    r"(?<y>\d{4})-(?<mo>\d\d)(?:-(?<d>\d\d))?",
    r#""((?:[^"\\]|\\.)*)"(?:ab)*a(?:c|cd)+?e"#,
    r"\b(\w+) .*\1\b.{2,9}?x",
    r"(?<=\$|abc)\d+(?!%%)(?>a|ab)\Kz",
    r"\((?:[^()]++|(?R))*\)",
    r"(a)?(?(1)b+|c*?)(*:m)d(*SKIP:m)e(*SKIP)f|g(*THEN)h",
    r"(?:a+b|c{2,5}?d|(e|ef)+g|[h-k]*i)+(?C1)\p{Greek}+j",
    "(?x) note!\\(\\); \n h p # at\n [hp]+ é",
    r"(*UCP)(*sr:\w+)\s\X[ab]*[AB]*[ab]{3,}",
];

/// The tokens of `source` once it is formatted, less what depends on the width of a line.
fn tokens(source: &str) -> Vec<String> {
    fn flatten(stream: TokenStream, all: &mut Vec<String>) {
        for token in stream {
            match (token, all.last_mut()) {
                (TokenTree::Group(group), _) => {
                    all.push(format!("{:?}", group.delimiter()));
                    flatten(group.stream(), all);
                    all.push("end".into());
                }
                (TokenTree::Punct(comma), _) if comma.as_char() == ',' => {}
                (TokenTree::Ident(label), Some(last)) if last == "'" => *last += &label.to_string(),
                (token, _) => all.push(token.to_string()),
            }
        }
    }
    let mut all = Vec::new();
    flatten(prettyplease::unparse(&syn::parse_file(source).unwrap()).parse().unwrap(), &mut all);
    all
}

#[test]
fn each_name_stands_for_one_of_the_macros_and_nothing_else_differs() {
    for pattern in PATTERNS {
        let matcher = ctpcre_compiler::matcher(pattern.as_bytes(), &Options::default()).unwrap().1;
        let terse = tokens(&format!("use ctpcre::__private::*; {}", matcher.source));
        let mut explain = Command::new(env!("CARGO_BIN_EXE_explain"));
        let output = explain.args(["--stage", "rust", pattern]).output().unwrap();
        let readable = tokens(str::from_utf8(&output.stdout).unwrap());
        assert!(readable.len() > terse.len() && !terse.contains(&"note".into()), "{pattern}");

        let (mut longs, mut shorts) = (BTreeMap::new(), BTreeMap::new());
        for (short, long) in terse.iter().zip(&readable) {
            if short == "fn" {
                longs.clear();
                shorts.clear();
            }
            let is_name = |token: &str| syn::parse_str::<syn::Ident>(&token.replace('\'', "_"));
            assert!(short == long || is_name(short).and(is_name(long)).is_ok(), "{pattern}");
            assert_eq!(*longs.entry(short).or_insert(long), long, "{pattern}");
            assert_eq!(*shorts.entry(long).or_insert(short), short, "{pattern}");
        }
    }
}
