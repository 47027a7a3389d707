fn main() {
    let _ = ctpcre::pcre!("a(*:m)b").last_mark("ac");
}
