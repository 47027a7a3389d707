use ctpcre::pcre;

const PATTERN: &str = "a";

fn main() {
    pcre!();
    pcre!(PATTERN);
    pcre!(concat!("^", PATTERN));
    pcre!(format!("a"));
    pcre!(concat!("a", c"b"));
    pcre!('a');
    pcre!("a"i);
    pcre!("a" "b");
}
