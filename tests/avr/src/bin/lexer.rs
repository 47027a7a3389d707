//! A lexer: its automaton, its table of keywords and a variant that has its own matcher.

#![no_std]
#![no_main]

use ctpcre_test_avr::{halt, report};

#[derive(Clone, Copy, ctpcre::Lex)]
#[pcre(skip = br" +")]
enum Token {
    #[pcre(b"if")]
    If,
    #[pcre(b"else")]
    Else,
    #[pcre(b"while")]
    While,
    #[pcre(b"return")]
    Return,
    #[pcre(br"[a-z]\w*")]
    Name,
    #[pcre(br#"(?<quote>['"]).*?\k<quote>"#)]
    Text,
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    report("variants and ends", &mut |span| {
        let source = core::hint::black_box(&br#"while whiles 'a"b' else ? return if"#[..]);
        Token::lex(source).for_each(|(token, range)| {
            span(token.ok().map(|token| [token as usize, range.end]));
        });
        Ok(Some(()))
    });
    halt()
}
