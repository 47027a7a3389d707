use ctpcre::pcre;

fn main() {
    pcre!(r"(\w+) \1", linear);
    pcre!(r"\((?:[^()]|(?R))*\)", linear);
    pcre!(r"\((?:[^()]|(?R))*\)", heapless);
    pcre!(r#"".*?"(*SKIP)(*FAIL)|x"#, linear);
    pcre!(r"(?:a|ab)*(?=cd)c", heapless);
    pcre!(r"(?=.*x)a", linear, heapless);
    pcre!(r"(?:a|ab){1,900}c", heapless, stack = 1000);
}
