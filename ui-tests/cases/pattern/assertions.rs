use ctpcre::pcre;

fn main() {
    let _ = pcre!("(?<=a+)b");
    let _ = pcre!(r"(?<!\w+\.)foo");
    let _ = pcre!("(?<=https?:)//");
    let _ = pcre!("(a(?<=(?1)))");
    let _ = pcre!("(?<=a{1,300})b", dialect = pcre2);
    let _ = pcre!(r"(?=a\K)");
    let _ = pcre!("(?(?:a)b)");
    let _ = pcre!("(?(VERSION>10)a)");
    let _ = pcre!("(a)(?(1)b|c|d)");
    let _ = pcre!("(?(DEFINE)a|b)");
    let _ = pcre!("(a)(*scs:b)");
}
