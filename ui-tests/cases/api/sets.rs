use ctpcre::pcre_set;

pcre_set! {
    const MISSING: RegexSet<Missing> = file = "patterns/missing.txt";
    const FAULTY = file = "patterns/faulty-rules.txt";
    const UTF16 = concat!(b"", file = "patterns/utf-16.txt");
    const OLD_MAC = file = "patterns/cr.txt";
    const NOT_UTF8 = file = "patterns/latin-1.re";
    const IN_A_LIST = ["a", "(b", "c"];
    const MIXED = ["a", b"b"];
    const NO_LIST = "a";
    const OPTION = ["a"], casless;
    const NOT_LINEAR = ["a", "b", "c", "d", r"(\w+)\1"], linear;
}

fn main() {
    let _: Option<usize> = MISSING.matches("a").next();
    let _: bool = FAULTY.is_match("a") && UTF16.is_match(b"a") && IN_A_LIST.is_match("a");
    let _: bool = pcre_set!(["a", "[b"]).is_match("a");
    let _ = pcre_set!();
}
