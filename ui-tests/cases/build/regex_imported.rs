#![deny(warnings)]

fn imported_in_the_function() -> bool {
    use ctpcre::Regex;
    ctpcre::pcre! { const A: Regex<Letter> = "a"; }
    A.is_match("a")
}

mod imported_in_the_module {
    use ctpcre::Regex;

    pub fn check() -> bool {
        ctpcre::pcre! { const A: Regex<Letter> = "a"; }
        A.is_match("a")
    }
}

mod users_own_type {
    pub struct Regex(pub bool);

    pub fn check() -> bool {
        ctpcre::pcre! { const A: Regex<Letter> = "a"; }
        Regex(A.is_match("a")).0
    }
}

fn main() {
    assert!(imported_in_the_function());
    assert!(imported_in_the_module::check() && users_own_type::check());
}
