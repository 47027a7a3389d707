//! Lexers through the real derive.

use std::fmt::Debug;

use ctpcre::{Lex, MatchError, ParseError};

#[derive(Clone, Debug, PartialEq, Lex)]
#[pcre(skip = r"\s+|//.*")]
enum Token<'h> {
    #[pcre("if")]
    If,
    #[pcre("else")]
    Else,
    #[pcre("(true|false)")]
    Truth(bool),
    #[pcre(r"([a-z]\w*)")]
    Name(&'h str),
    #[pcre("late")]
    Late,
    #[pcre(r"(\d+)")]
    Number(u8),
    #[pcre(r"0x(?<high>[0-9a-f]+)(?::(?<low>\d+))?")]
    Hex {
        #[pcre(radix = 16)]
        high: u32,
        low: Option<u8>,
    },
    #[pcre(r##"r(?<h>#*)"(?s)(?<text>.*?)"\k<h>"##)]
    Raw { text: &'h str },
    #[pcre("=")]
    Assign,
    #[pcre("==")]
    Equal,
    #[pcre(r"(?<=\d)%")]
    Percent,
}

fn tokens<'h, T: Lex<'h> + Debug>(source: &'h str) -> Vec<T> {
    T::lex(source).map(|(token, _)| token.unwrap()).collect()
}

#[test]
fn the_longest_match_wins_and_then_the_earlier_variant() {
    use Token::*;
    let expected = [If, Name("iffy"), Else, Truth(false), Name("late"), Equal, Assign];
    assert_eq!(tokens::<Token>("if iffy else false late === // if"), expected);
    assert_eq!(tokens::<Token>(r##"r r#"a"b"#"##), [Name("r"), Raw { text: "a\"b" }]);
}

#[test]
fn fields_are_converted_as_by_from_pcre() {
    let expected = [Token::Hex { high: 255, low: Some(3) }, Token::Hex { high: 1, low: None }];
    assert_eq!(tokens::<Token>("0xff:3 0x1"), expected);
}

#[test]
fn each_error_has_its_range_and_lexing_goes_on() {
    let all: Vec<_> = Token::lex("é% 300 5%").collect();
    assert_eq!(all[..2], [(Err(ParseError::NoMatch), 0..2), (Err(ParseError::NoMatch), 2..3)]);
    assert!(matches!(&all[2], (Err(ParseError::BadField { .. }), range) if *range == (4..7)));
    assert_eq!(all[3..], [(Ok(Token::Number(5)), 8..9), (Ok(Token::Percent), 9..10)]);
}

#[test]
fn a_copy_goes_on_by_itself() {
    let mut lexer = Token::lex("if x ");
    lexer.next();
    assert_eq!((lexer.clone().count(), lexer.remainder()), (1, " x "));
    assert_eq!((lexer.by_ref().count(), lexer.remainder(), lexer.offset()), (1, "", 5));
}

#[test]
fn caseless_keywords_and_unicode_names_are_told_apart() {
    #[derive(Debug, PartialEq, Lex)]
    #[pcre(caseless, skip = " ", skip = ",")]
    enum Sql {
        #[pcre("select")]
        Select,
        #[pcre("from")]
        From,
        #[pcre("like")]
        Like,
        #[pcre(r"(?-i)[A-Za-z]+|\p{Greek}+")]
        Name,
    }
    use Sql::*;
    let expected = [Select, Name, Name, From, Select, Like, Name];
    assert_eq!(tokens::<Sql>("SELECT αβ,selects From ſelect li\u{212A}e lik"), expected);
}

#[test]
fn hundreds_of_keywords_are_told_from_names() {
    macro_rules! lexer {
        ($($start:literal)*) => {
            #[derive(Debug, PartialEq, Lex)]
            #[pcre(skip = " ")]
            enum Word {
                #[pcre(concat!("end" $(, "|", $start, "_a|", $start, "_be|", $start, "_dee|", $start, "_quite_long")*))]
                Keyword,
                #[pcre(r"\w+")]
                Name,
            }
            let starts = [$($start),*];
            for word in starts.iter().flat_map(|it| ["_a", "_be", "_dee", "_quite_long"].map(|end| format!("{it}{end}"))) {
                let text = format!("{word} {word}s {}", &word[..word.len() - 1]);
                assert_eq!(tokens::<Word>(&text), [Word::Keyword, Word::Name, Word::Name]);
            }
        };
    }
    lexer!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50);
}

#[test]
fn an_empty_match_never_counts() {
    #[derive(Debug, PartialEq, Lex)]
    #[pcre(skip = b" *")]
    enum Bytes<'h> {
        #[pcre(b"(a*?)")]
        A(&'h [u8]),
    }
    let expected = [(Ok(Bytes::A(b"a")), 0..1), (Ok(Bytes::A(b"a")), 1..2)];
    assert_eq!(Bytes::lex(b"aa \xC3\xA9").take(2).collect::<Vec<_>>(), expected);
    assert_eq!(Bytes::lex(b"\xC3\xA9").map(|token| token.1).collect::<Vec<_>>(), [0..1, 1..2]);
}

#[test]
fn a_limit_is_an_error_for_one_character() {
    #[derive(Debug, PartialEq, Lex)]
    enum Costly {
        #[pcre(r"(a+)+\1b", match_limit = 50)]
        Echo,
    }
    let first = Costly::lex(&("a".repeat(30) + "!b")).next();
    assert_eq!(first, Some((Err(ParseError::Limit(MatchError::StepLimit)), 0..1)));
}
