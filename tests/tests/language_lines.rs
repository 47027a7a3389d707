//! Anchors, newlines and the options that hold for a whole pattern.

#[macro_use]
mod language_support;

#[test]
fn anchors() {
    finds! {
        [r"^a|b$"] => "«a»ab\na«b»\n";
        [r"^a|b$", multiline] => "«a»a«b»\n«a»«b»\n";
        [r"a$", dollar_endonly] => "a\n", "«a»";
        [r"(?m)\Aa|b\Z|c\z"] => "«a»\nab\nc\n«b»\n", "c\n", "«c»";
        [r"\G\d"] => "«1»«2»x3";
        [r"a\Kb"] => "ba«b»";
    }
}

#[test]
fn newline_conventions() {
    finds! {
        [".+"] => "«a\r»\n«b»";
        [".+", newline = cr] => "«a»\r«\nb»";
        [".+", newline = crlf] => "«a\rb\nc»\r\n«d»";
        ["(*ANYCRLF).+"] => "«a»\r«b»\n«c\x0Cd»";
        ["(*ANY).+"] => "«a»\x0C«b»\u{2028}«c»";
        ["(*NUL)(?m)^.+$"] => "«a\nb»\0«c»";
        [r"(?s).\N"] => "«\na»b\n";
        [r"(*CRLF)(?m)\w$"] => "a\n«b»\r\n«c»";
    }
}

#[test]
fn a_line_break_is_never_split() {
    finds! {
        [r"\R"] => "«\r\n»«\r»«\x0B»«\u{85}»";
        [r"\R{2}"] => "\r\n", "«\n\r»";
        [r"\R", bsr = anycrlf] => "\x0B«\r\n»";
        [r"(*BSR_UNICODE)\R", bsr = anycrlf] => "«\x0B»";
    }
}

#[test]
fn comments_and_white_space() {
    finds! {
        ["a b # one\n [ ]\\  c", extended] => "«ab  c»";
        ["(*CR)(?x)a#x\nb\rc"] => "«ac»";
        ["a(?#note)+(?x: b ) c"] => "«aab c»";
    }
}

#[test]
fn options_that_limit_the_search() {
    finds! {
        ["a", anchored] => "«a»«a»ba";
        ["b", firstline] => "a\nb", "a«b»";
        ["(*NOTEMPTY)a*"] => "b«aa»b";
        ["(*NOTEMPTY_ATSTART)(?=a)"] => "a«»a";
        ["a*"] => "«»b«aa»«»";
    }
}
