//! One lexer for Rust, in ctpcre and in logos. It lacks what logos cannot say without a callback:
//! raw strings and nested comments. The last variant takes any other character.

use logos::Logos;

#[expect(dead_code, reason = "the fields are only made")]
#[derive(Clone, Copy, ctpcre::Lex, Logos)]
#[pcre(skip = r"[ \t\r\n]+|//[^\n]*")]
#[logos(skip r"[ \t\r\n]+", skip(r"//[^\n]*", allow_greedy = true))]
enum Token<'h> {
    #[pcre("as")] #[token("as")] As,
    #[pcre("async")] #[token("async")] Async,
    #[pcre("await")] #[token("await")] Await,
    #[pcre("break")] #[token("break")] Break,
    #[pcre("const")] #[token("const")] Const,
    #[pcre("continue")] #[token("continue")] Continue,
    #[pcre("crate")] #[token("crate")] Crate,
    #[pcre("dyn")] #[token("dyn")] Dyn,
    #[pcre("else")] #[token("else")] Else,
    #[pcre("enum")] #[token("enum")] Enum,
    #[pcre("extern")] #[token("extern")] Extern,
    #[pcre("false")] #[token("false")] False,
    #[pcre("fn")] #[token("fn")] Fn,
    #[pcre("for")] #[token("for")] For,
    #[pcre("if")] #[token("if")] If,
    #[pcre("impl")] #[token("impl")] Impl,
    #[pcre("in")] #[token("in")] In,
    #[pcre("let")] #[token("let")] Let,
    #[pcre("loop")] #[token("loop")] Loop,
    #[pcre("match")] #[token("match")] Match,
    #[pcre("mod")] #[token("mod")] Mod,
    #[pcre("move")] #[token("move")] Move,
    #[pcre("mut")] #[token("mut")] Mut,
    #[pcre("pub")] #[token("pub")] Pub,
    #[pcre("ref")] #[token("ref")] Ref,
    #[pcre("return")] #[token("return")] Return,
    #[pcre("self")] #[token("self")] SelfValue,
    #[pcre("Self")] #[token("Self")] SelfType,
    #[pcre("static")] #[token("static")] Static,
    #[pcre("struct")] #[token("struct")] Struct,
    #[pcre("super")] #[token("super")] Super,
    #[pcre("trait")] #[token("trait")] Trait,
    #[pcre("true")] #[token("true")] True,
    #[pcre("type")] #[token("type")] Type,
    #[pcre("unsafe")] #[token("unsafe")] Unsafe,
    #[pcre("use")] #[token("use")] Use,
    #[pcre("where")] #[token("where")] Where,
    #[pcre("while")] #[token("while")] While,
    #[pcre(r"\+")] #[token("+")] Plus,
    #[pcre(r"-")] #[token("-")] Minus,
    #[pcre(r"\*")] #[token("*")] Star,
    #[pcre(r"/")] #[token("/")] Slash,
    #[pcre(r"%")] #[token("%")] Percent,
    #[pcre(r"\^")] #[token("^")] Caret,
    #[pcre(r"!")] #[token("!")] Not,
    #[pcre(r"&")] #[token("&")] And,
    #[pcre(r"\|")] #[token("|")] Or,
    #[pcre(r"&&")] #[token("&&")] AndAnd,
    #[pcre(r"\|\|")] #[token("||")] OrOr,
    #[pcre(r"<<")] #[token("<<")] Shl,
    #[pcre(r">>")] #[token(">>")] Shr,
    #[pcre(r"\+=")] #[token("+=")] PlusEq,
    #[pcre(r"-=")] #[token("-=")] MinusEq,
    #[pcre(r"\*=")] #[token("*=")] StarEq,
    #[pcre(r"/=")] #[token("/=")] SlashEq,
    #[pcre(r"%=")] #[token("%=")] PercentEq,
    #[pcre(r"\^=")] #[token("^=")] CaretEq,
    #[pcre(r"&=")] #[token("&=")] AndEq,
    #[pcre(r"\|=")] #[token("|=")] OrEq,
    #[pcre(r"<<=")] #[token("<<=")] ShlEq,
    #[pcre(r">>=")] #[token(">>=")] ShrEq,
    #[pcre(r"=")] #[token("=")] Eq,
    #[pcre(r"==")] #[token("==")] EqEq,
    #[pcre(r"!=")] #[token("!=")] Ne,
    #[pcre(r">")] #[token(">")] Gt,
    #[pcre(r"<")] #[token("<")] Lt,
    #[pcre(r">=")] #[token(">=")] Ge,
    #[pcre(r"<=")] #[token("<=")] Le,
    #[pcre(r"@")] #[token("@")] At,
    #[pcre(r"\.")] #[token(".")] Dot,
    #[pcre(r"\.\.")] #[token("..")] DotDot,
    #[pcre(r"\.\.\.")] #[token("...")] DotDotDot,
    #[pcre(r"\.\.=")] #[token("..=")] DotDotEq,
    #[pcre(r",")] #[token(",")] Comma,
    #[pcre(r";")] #[token(";")] Semi,
    #[pcre(r":")] #[token(":")] Colon,
    #[pcre(r"::")] #[token("::")] PathSep,
    #[pcre(r"->")] #[token("->")] RArrow,
    #[pcre(r"=>")] #[token("=>")] FatArrow,
    #[pcre(r"#")] #[token("#")] Pound,
    #[pcre(r"\$")] #[token("$")] Dollar,
    #[pcre(r"\?")] #[token("?")] Question,
    #[pcre(r"~")] #[token("~")] Tilde,
    #[pcre(r"\(")] #[token("(")] OpenParen,
    #[pcre(r"\)")] #[token(")")] CloseParen,
    #[pcre(r"\[")] #[token("[")] OpenBracket,
    #[pcre(r"\]")] #[token("]")] CloseBracket,
    #[pcre(r"\{")] #[token("{")] OpenBrace,
    #[pcre(r"\}")] #[token("}")] CloseBrace,
    #[pcre(r"([A-Za-z_][A-Za-z0-9_]*)")]
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'h str),
    #[pcre(r"('[A-Za-z_][A-Za-z0-9_]*)")]
    #[regex(r"'[A-Za-z_][A-Za-z0-9_]*")]
    Lifetime(&'h str),
    #[pcre(r"([0-9][0-9A-Za-z_]*)")]
    #[regex(r"[0-9][0-9A-Za-z_]*")]
    Integer(&'h str),
    #[pcre(r"([0-9][0-9_]*\.[0-9][0-9_]*(?:[eE][+-]?[0-9]+)?(?:f32|f64)?)")]
    #[regex(r"[0-9][0-9_]*\.[0-9][0-9_]*(?:[eE][+-]?[0-9]+)?(?:f32|f64)?")]
    Float(&'h str),
    #[pcre(r"(b?'(?:[^'\\\n]|\\u\{[0-9a-fA-F]+\}|\\x[0-9a-fA-F]{2}|\\[^ux\n])')")]
    #[regex(r"b?'(?:[^'\\\n]|\\u\{[0-9a-fA-F]+\}|\\x[0-9a-fA-F]{2}|\\[^ux\n])'")]
    Character(&'h str),
    #[pcre(r#"(b?"(?:[^"\\]|\\(?s:.))*")"#)]
    #[regex(r#"b?"(?:[^"\\]|\\(?s:.))*""#)]
    String(&'h str),
    #[pcre(r"(/\*(?:[^*]|\*+[^*/])*\*+/)")]
    #[regex(r"/\*(?:[^*]|\*+[^*/])*\*+/")]
    Comment(&'h str),
    #[pcre(r"[^ \t\r\n]")]
    #[regex(r"[^ \t\r\n]", priority = 0)]
    Other,
}
