use ctpcre::Lex;

#[derive(Lex)]
#[pcre(skip = "")]
enum Empty {
    #[pcre(r"\b")]
    Boundary,
    #[pcre("(?=a)|$")]
    Ahead,
    #[pcre("a*")]
    Fine,
}

#[derive(Lex)]
enum Faulty<'h> {
    #[pcre("(a")]
    Unclosed,
    NoPattern,
    #[pcre("b")]
    NoGroup(&'h str),
}

#[derive(Lex)]
#[pcre("a")]
struct NoEnum;

#[derive(Lex)]
#[pcre(skip = b" ")]
enum Mixed {
    #[pcre("a")]
    Text,
}

#[derive(ctpcre::FromPcre)]
#[pcre(skip = " ")]
enum NoLexer {
    #[pcre("a")]
    A,
}

fn main() {
    let _: usize = Empty::lex("a").count() + Faulty::lex("a").count();
}
