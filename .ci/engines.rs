//! Patterns of many shapes, so that `.ci/msrv` builds each kind of generated code.

use ctpcre::pcre;

fn main() {
    let long = "ab ".repeat(2000);
    assert_eq!(pcre!("cat|dog|bird|fish").find_iter("a dog, a fish").count(), 2);
    assert!(!pcre!(r"^(\w+\s?)*!$", linear).is_match(&long));
    assert!(pcre!(r"(?<=b )(?>a|ab)+b").is_match(&long));
    assert!(pcre!(r"^(\((?:[^()]|(?1))*\))$").is_match("(a(b))"));
    assert!(pcre!(r"(?i)(\X)\1(*COMMIT)!").is_match("éÉ!"));
    assert!(pcre!(br"\xFF[^\0]*\0").is_match(b"\xFFab\0"));
    assert_eq!(pcre!(r"\<\w+", dialect = regex).replace_all("हिन्दी é", "_"), "_ _");
    println!("the engines work");
}
