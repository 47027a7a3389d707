//! Assertions, conditions, calls and verbs.

#[macro_use]
mod language_support;

use ctpcre::pcre;

#[test]
fn lookaround() {
    finds! {
        [r"\w+(?=;)"] => "a, «bc»;";
        [r"\d(?!\d|%)"] => "1«2» 3%";
        ["(?<=é|ab)x"] => "é«x» ab«x» bx";
        ["(?<!^|-)x"] => "x-x «x»";
        ["(?<=(?<!a)b)c"] => "abc b«c»";
        ["(*plb:a)(*nla:c)."] => "a«b» ac";
        [r"^(?=(a|ab)).*-\1$"] => "ab-ab";
        [r"^(*napla:(a|ab)).*-\1$"] => "«ab-ab»";
        [r"\b(\w++)(*scs:(1).*z$)"] => "«fez» zoo";
    }
    assert_eq!(pcre!(r"(?=(\w+))a").captures("abc").unwrap().groups(), ("abc",));
}

#[test]
fn conditions() {
    finds! {
        [r"(<)?\w(?(1)>|!)"] => "«<a>» b> «c!»";
        [r"(?<s>-)?(?(<s>)\d|x)(?(s)!)"] => "«-1!» «x» 1";
        [r"(?(?=\d)\d\d|[a-z])"] => "«12»«a»3";
        ["(?(?C1)(?<!a)b|c)"] => "«b» ab a«c»";
        [r"(?(DEFINE)(?<hex>[\da-f]{2}))#(?&hex){2}"] => "«#0aff» #0a";
        ["(?(R)b|a(?R))"] => "b «ab»";
        ["(?<g>(?(R&g)x|y))(?1)(?(R1)!)"] => "yy «yx»";
        ["(?(VERSION>=10.4)new|old)"] => "old «new»";
    }
}

#[test]
fn calls() {
    finds! {
        [r"\((?:[^()]++|(?R))*\)"] => "(«(a(b))»";
        [r"(?+1)-(\d+)-\g<-1>"] => "«1-22-333»";
        ["(a)(?i)(?1)"] => "aA «aa»";
        [r"^((.)(?1)\2|.)$"] => "«abcba»", "abcab";
        ["(x){0}(?1)y"] => "y «xy»";
    }
    assert_eq!(pcre!(r"(\d)(?1)").captures("12").unwrap().groups(), ("1",));
}

#[test]
fn verbs() {
    finds! {
        ["a(*ACCEPT)b"] => "«a»c";
        ["a(*F)|b"] => "a«b»";
        ["a+(*COMMIT)b"] => "ac ab", "x«aab»";
        [r"\w+(*PRUNE)b|c"] => "abc";
        [r"'[^']*'(*SKIP)(*FAIL)|\w+"] => "«a» 'b c' «d»";
        ["a(*MARK:m)a(*SKIP:m)c|.b"] => "a«ab»";
        ["(?:a+(*THEN)ab|aa)"] => "«aa»b";
        ["(*COMMIT)ab"] => "x«ab»";
        ["(*COMMIT)ab", no_start_optimize] => "xab";
        [r#"a(?C)b(?C"note")c"#] => "«abc»";
    }
}

#[test]
fn a_branch_that_a_verb_cuts_off_still_builds() {
    finds! {
        ["(*SKIP)|(.*x)"] => "«»a«»x«»";
        [r"a(*ACCEPT)(\w+)\1"] => "«a»bb";
        ["(*F)(.*x)|b"] => "x«b»";
    }
}

#[test]
fn the_last_mark_on_the_matching_path_is_reported() {
    let marked = pcre!("(*:start)(?:a(*MARK:A)x|a(*THEN:B)y|b(*COMMIT:C)|c(*ACCEPT:D)|d)");
    let marks = ["ax", "ay", "b", "c", "d"].map(|text| marked.captures(text).unwrap().mark());
    assert_eq!(marks, ["A", "B", "C", "D", "start"].map(Some));
}
