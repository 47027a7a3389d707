fn main() {
    let _ = ctpcre::template!("${1");
}
