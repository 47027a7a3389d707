use ctpcre::{pcre, template};

fn main() {
    let pair = pcre!(r"(?<k>\w+)=(\w+)");
    let _ = pair.substitute_all("a=b", template!("$2=$key"));
    let _ = pair.try_substitute("a=b", template!("$3"));
    let _ = pair.captures("a=b").unwrap().expand(template!("$1st"), &mut String::new());
}
