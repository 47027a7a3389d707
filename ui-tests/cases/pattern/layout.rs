use ctpcre::pcre;

fn main() {
    let _ = pcre!("日本語(?<=é+)");
    let _ = pcre!("\t\u{1}\"(?<=a+)");
    let _ = pcre!(b"\xFF[z-a]");
    let _ = pcre!(concat!("(a", "[z-a])"));
    let _ = pcre!(r"
        (?<key> \w+ )  # the name
        (?<= \s* ) =
    ", extended);
    let _ = pcre!("one|two|three|four|five|six|seven|eight|nine|ten{2,1}|eleven|twelve|thirteen|fourteen|fifteen");
}
