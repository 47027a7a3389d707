use ctpcre::pcre;

fn main() {
    pcre!(r"(\w+) \1", linear);
    pcre!(r"\((?:[^()]|(?R))*\)", linear);
    pcre!(r"\((?:[^()]|(?R))*\)", heapless);
    pcre!(r#"".*?"(*SKIP)(*FAIL)|x"#, linear);
    pcre!(r"(?:a|ab)*(?=bc)b", heapless);
    pcre!(r"(?=.*x)a", linear, heapless);
    pcre!(r"(?:a|ab){1,9000}b", heapless, stack = 1000);
}
