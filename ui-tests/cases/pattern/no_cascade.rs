use ctpcre::pcre;

fn main() {
    let m = pcre!(r"(?<year>\d{4,2})(?:-(?<month>\d\d))?").captures("2026-12").unwrap();
    let _: (&str, Option<&str>) = (m.year, m.month);

    let m = pcre!(r"(?<key>\w+=(?<value>.*)").captures("a=b").unwrap();
    let (_key, _value): (&str, &str) = m.groups();

    let m = pcre!(br"(?<=\s+)(?<word>[a-z]+)").captures(b" a").unwrap();
    let _: &[u8] = m.word;
}
