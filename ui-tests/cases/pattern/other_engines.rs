use ctpcre::pcre;

fn main() {
    let _ = pcre!(r"\u{1F600}");
    let _ = pcre!(r"\u00e9");
    let _ = pcre!(r"\uD83D\uDE00");
    let _ = pcre!(r"\U0001F600");
    let _ = pcre!(r"\N{EM DASH}");
    let _ = pcre!(r"(?u)\w");
    let _ = pcre!(r"(?-u:\xFF)");
    let _ = pcre!("(?mR)^a$");
    let _ = pcre!("a[^]");
    let _ = pcre!(r"\p{Letter}");
    let _ = pcre!(r"\p{Age=6.0}");
    let _ = pcre!(r"[\p{L}--\p{Lu}]");
    let _ = pcre!(r"\w+", dialect = regex);
}
