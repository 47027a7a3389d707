use ctpcre::pcre;

fn main() {
    let _ = pcre!("a(*PRUN)");
    let _ = pcre!("a(*THEN");
    let _ = pcre!("a(*MARK)");
    let _ = pcre!("(?C256)");
    let _ = pcre!("(?C'note)");
    let _ = pcre!("a(*UCP)");
    let _ = pcre!("(*LIMIT_MATCH=many)a");
    let _ = pcre!(b"(*TURKISH_CASING)i");
    let _ = pcre!(b"(*UTF)\xFF");
}
