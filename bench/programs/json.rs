//! One lexer for JSON, in ctpcre and in logos.

use logos::Logos;

#[expect(dead_code, reason = "the fields are only made")]
#[derive(Clone, Copy, ctpcre::Lex, Logos)]
#[pcre(skip = r"[ \t\r\n]+")]
#[logos(skip r"[ \t\r\n]+")]
enum Token<'h> {
    #[pcre(r"\{")] #[token("{")] OpenObject,
    #[pcre(r"\}")] #[token("}")] CloseObject,
    #[pcre(r"\[")] #[token("[")] OpenArray,
    #[pcre(r"\]")] #[token("]")] CloseArray,
    #[pcre(":")] #[token(":")] Colon,
    #[pcre(",")] #[token(",")] Comma,
    #[pcre("true")] #[token("true")] True,
    #[pcre("false")] #[token("false")] False,
    #[pcre("null")] #[token("null")] Null,
    #[pcre(r"(-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?)")]
    #[regex(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?")]
    Number(&'h str),
    #[pcre(r#"("(?:[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*")"#)]
    #[regex(r#""(?:[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String(&'h str),
}
