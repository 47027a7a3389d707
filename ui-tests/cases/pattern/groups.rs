use ctpcre::pcre;

fn main() {
    let _ = pcre!("*.rs");
    let _ = pcre!("a{2}{3}");
    let _ = pcre!("a{70000}");
    let _ = pcre!("a{3,2}");
    let _ = pcre!("(a(b)");
    let _ = pcre!("a)");
    let _ = pcre!("a(?# note");
    let _ = pcre!("(?{ code })");
    let _ = pcre!("(?iz)a");
    let _ = pcre!("(?^-i)a");
    let _ = pcre!("(?<>a)");
    let _ = pcre!("(?<2nd>a)");
    let _ = pcre!("(?<first-name>a)");
    let _ = pcre!("(?<n>a)|(?<n>b)");
    let _ = pcre!("(?|(?<a>x)|(?<b>y))");
}
