use ctpcre::pcre;

fn main() {
    let _ = pcre!(r"C:\");
    let _ = pcre!(r"\y", dialect = pcre2);
    let _ = pcre!(r"\lower");
    let _ = pcre!(r"\cé");
    let _ = pcre!(r"\x{12g}");
    let _ = pcre!(r"\o17");
    let _ = pcre!(br"\x{20AC}");
    let _ = pcre!(br"\N{U+41}");
    let _ = pcre!(r"\x{110000}");
    let _ = pcre!(r"\x{D800}");
    let _ = pcre!(r"a\C");
    let _ = pcre!(r"\p{Lu");
    let _ = pcre!(r"\p{Cyrilic}");
}
