use ctpcre::{pcre, template};

fn main() {
    let word = pcre!(r"(?<word>\w+)");
    let _ = word.replace_all("a b", |m: &ctpcre::Captures<'_, _>| m[0].to_uppercase());
    let _ = word.erase().replace("a b", |_| "c");
    let _ = word.replace_all("a b", template!("$1"));
    let _ = word.substitute("a b", "$1");
    let _ = word.substitute("a b", template!(b"$1"));

    let bytes: Vec<u8> = Vec::new();
    let _ = word.is_match(&bytes);
    let _ = word.find(String::new());
}
