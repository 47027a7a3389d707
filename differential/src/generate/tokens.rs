//! Patterns made of pieces of syntax in any order. Most are invalid, or valid by a fine point.

use super::random::Random;

const TOKENS: &str = r"a a b b c A k é 0 1 2 8 , - - _ : = < > ' ! # & . ^ $ | | * + ? ? ( ( ( ) ) )
    ) ) [ [ [^ ] ] ] { } {2} {1,2} {,2} {2,} {2,1} (?: (?| (?> (?= (?! (?<= (?<! (?* (?<* (?# (?
    (?i) (?x) (?xx) (?-x) (?n) (?J) (?^i: (?r) (?a) (?aD) (?aW) (?aP) (?aT) (?-a) (?<n> (?'n' (?P<m>
    (?P=n) (?P>n) (?&n) (?1) (?-1) (?+1) (?R) (?(1) (?(n) (?(<n>) (?(R) (?(R&n) (?(DEFINE) (?(?=
    (?(-1) (?(VERSION>=10.4) (?C) (?C1) (?C'x') (?[ (?[[ ]) (* (*F) (*ACCEPT) (*:m) (*MARK: (*THEN)
    (*pla: (*nlb: (*atomic: (*sr: (*scs:(1) (*scs:(<n>) \ \\ \Q \E \Q \E \0 \1 \2 \8 \10 \11 \101
    \400 \o{101} \o \x \x4 \x41 \x{ \x{e9} \x{100} \N{U+41} \c \cA \e \a \t \n \r \b \B \A \Z \G \K
    \R \X \N \d \D \w \W \s \S \h \v \g \g1 \g{-1} \g{+1} \g{n} \g<1> \g'n' \k \k<n> \k{n} \p \pL \p{
    \p{Lu} \P{Ll} \p{^Lt} \p{L&} \p{Any} \p{Xan} \p{Xsp} \p{Xuc} \p{Greek} \p{sc:Latn} \p{bc=L}
    \p{Alpha} \u \y \- \] [:alpha:] [:^upper:] [:lower:] [:punct:] [:graph:] [:print:] [:word:]
    [:xdigit:] [:digit:] [:space:] [:blank:] [:cntrl:] [: :] [.a.] [[:<:]] a-c A-z";

/// A few tokens, with the brackets that they leave open usually closed.
pub fn pattern(random: &mut Random) -> String {
    let mut text = String::new();
    for _ in 0..1 + random.below(8) {
        text += match random.below(30) {
            0 => " ",
            1 if random.one_in(3) => "\n",
            _ => random.word(TOKENS),
        };
    }
    for (open, close) in [('[', "]"), ('(', ")")] {
        if !random.one_in(8) {
            let unclosed = text.matches(open).count().saturating_sub(text.matches(close).count());
            text += &close.repeat(unclosed);
        }
    }
    text
}
