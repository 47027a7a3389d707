use ctpcre::pcre;

fn main() {
    let _ = pcre!("[a-z");
    let _ = pcre!("a]", javascript_compat);
    let _ = pcre!(r"[a\N]");
    let _ = pcre!("[z-a]");
    let _ = pcre!(r"[\w-.]", dialect = pcre2);
    let _ = pcre!("[[:alhpa:]]");
    let _ = pcre!("[:digit:]+");
    let _ = pcre!("[[=e=]]");
    let _ = pcre!(r"(?[ \w - a ])");
    let _ = pcre!(r"(?[ \w \d ])");
    let _ = pcre!(r"(?[ \w ]");
    let _ = pcre!(r"(?[(((((((((((((((\d)))))))))))))))])");
}
