use ctpcre::{AnyRegex, FromPcre, pcre};

pcre! {
    const BROKEN: Regex<Broken> = r"(?<key>\w+)=(?<value>\d+)?(";
    const MISTYPED: Regex<Mistyped> = r"(?<key> \w+ )", extendd;
    const NO_FIELDS: Regex = "a";
    const SOUND: Regex<Sound> = r"(?<key>\w+)";
}

static ERASED: AnyRegex = pcre!("a{2,1}").erase();

#[derive(FromPcre)]
#[pcre(br"(\d+")]
struct Number(u32);

fn key(line: &str) -> Option<Broken<'_>> {
    BROKEN.captures(line).map(|m| m.fields())
}

fn main() {
    let _: Option<(&str, Option<&str>)> = key("a=1").map(|m| (m.key, m.value));
    let _: [&str; 2] = [MISTYPED.captures("a").unwrap().key, SOUND.captures("a").unwrap().key];
    let _: Result<Number, _> = Number::from_pcre(b"1").or("1".parse());
    let _ = ERASED.is_match("a");

    let regex = pcre!(r"(?<key>\w+");
    let _: usize = regex.captures("a").unwrap().key.len();
    let _ = regex.replace_all_with("a", |m| m.key.to_uppercase());
    for m in regex.captures_iter("a") {
        let (_, _) = m.groups();
    }
}
