//! Cases for the pattern language, written as haystacks with `«` and `»` around every match.

/// Checks rows of `[pattern, options] => haystacks;`.
macro_rules! finds {
    ($([$($invocation:tt)*] => $($marked:expr),+;)*) => {
        $(for marked in [$($marked),+] {
            $crate::language_support::check(ctpcre::pcre!($($invocation)*).erase(), marked);
        })*
    };
}

/// Checks that `regex` finds just the matches that are marked.
#[track_caller]
pub fn check(regex: ctpcre::AnyRegex, marked: &str) {
    let haystack = marked.replace(['«', '»'], "");
    let (mut found, mut copied) = (String::new(), 0);
    for each in regex.find_iter(&haystack) {
        found += &format!("{}«{}»", &haystack[copied..each.start()], each.as_str());
        copied = each.end();
    }
    found += &haystack[copied..];
    assert_eq!(found, marked, "{}", regex.as_str());
    assert_eq!(regex.is_match(&haystack), marked.contains('«'), "{}", regex.as_str());
}
