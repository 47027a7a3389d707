use ctpcre::pcre;

fn main() {
    pcre!("a", caseles);
    pcre!("a", i);
    pcre!("a", global);
    pcre!("a", caseless = true);
    pcre!("a", newline);
    pcre!("a", newline = "crlf");
    pcre!("a", dialect = javascript);
    pcre!("a", match_limit = -1);
    pcre!("a", stack = 4 * 1024);
    pcre!(b"a", bytes);
    pcre!("a", "caseless");
    pcre!("a" caseless);
}
