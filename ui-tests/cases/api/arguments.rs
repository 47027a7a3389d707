use ctpcre::{pcre, template};

pcre! {
    const WORD: Regex<Word> = r"(?<word>\w+)";
}

fn main() {
    let word = WORD;
    let _ = word.replace_all("a b", |m: &ctpcre::Captures<'_, Word>| m[0].to_uppercase());
    let _ = word.erase().replace("a b", |_| "c");
    let _ = word.replace_all("a b", template!("$1"));
    let _ = word.substitute("a b", "$1");
    let _ = word.substitute("a b", template!(b"$1"));

    let bytes: Vec<u8> = Vec::new();
    let _ = word.is_match(&bytes);
    let _ = word.find(String::new());
}
