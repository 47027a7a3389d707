use ctpcre::pcre;

fn main() {
    let m = pcre!(r"(?<year>\d{4})(?:-(?<month>\d\d))?").captures("2026").unwrap();
    let _misspelt = m.yaer;
    let _may_be_unset: &str = m.month;
    let (_too_few,) = m.groups();
}
