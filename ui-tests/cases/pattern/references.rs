use ctpcre::pcre;

fn main() {
    let _ = pcre!(r"(a)\k1");
    let _ = pcre!("(a)(?1");
    let _ = pcre!(r"(a)\g{0}");
    let _ = pcre!(r"(a)\2");
    let _ = pcre!(r"(?<year>\d+)\k<yaer>");
    let _ = pcre!(r"(?<sum>(?&sum)\+\d|\d)");
}
