use ctpcre::pcre;

pcre! {
    let OCTET = r"\d{1,3}";
    const MISSPELT: Regex<Misspelt> = concat!("(?<first>", OCTETT, ")");
    const TOO_EARLY = concat!(PORT, "$");
    let PORT = r":\d+";
    let WITH_OPTION = "a", caseless;
    const QUIET = concat!(WITH_OPTION, "b");
    pub let PUBLIC = "a";
    #[cfg(unix)]
    let CONDITIONAL = "/";
    let OPEN = "(a";
    const UNBALANCED = concat!(OPEN, "b");
}

pcre! {
    let A = "0123456789abcdef";
    let A = concat!(A, A, A, A, A, A, A, A, A, A, A, A, A, A, A, A);
    let A = concat!(A, A, A, A, A, A, A, A, A, A, A, A, A, A, A, A);
    let A = concat!(A, A, A, A, A, A, A, A, A, A, A, A, A, A, A, A);
    let A = concat!(A, A, A, A, A, A, A, A, A, A, A, A, A, A, A, A);
    let A = concat!(A, A, A, A, A, A, A, A, A, A, A, A, A, A, A, A);
    let A = concat!(A, A, A, A, A, A, A, A, A, A, A, A, A, A, A, A);
}

fn first(text: &str) -> Option<Misspelt<'_>> {
    MISSPELT.captures(text).map(|m| m.fields())
}

fn main() {
    let _ = first("1").unwrap().first.len() + QUIET.find("ab").unwrap().len();
}
