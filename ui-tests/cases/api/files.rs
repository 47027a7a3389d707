use ctpcre::{FromPcre, pcre};

pcre! {
    const MISSING: Regex<Missing> = file = "patterns/missing.re";
    const FOLDER = file = ".";
    const FAULTY = file = "patterns/faulty.re", extended;
    let PART = file = "patterns/faulty.re";
    const JOINED = concat!("(?x)\n\n", PART);
    const NOT_UTF8 = file = "patterns/latin-1.re";
    const NO_PATH = file = patterns;
    const INCLUDED = include_str!("patterns/faulty.re");
}

#[derive(FromPcre)]
#[pcre(file = "patterns/not-linear.re", linear)]
struct Doubled;

fn main() {
    let _: Missing<'_> = MISSING.captures("a").unwrap().fields();
}
