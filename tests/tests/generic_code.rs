//! What code that is generic over a pattern or a haystack can rely on.

use ctpcre::{AnyRegex, Captures, EncodedPattern, Haystack, Match, Pattern, Regex, pcre};

fn bytes_searched<P: Pattern>(regex: Regex<P>, haystack: &P::Haystack) -> Option<usize> {
    let bytes: &[u8] = haystack.as_ref();
    regex.is_match(haystack).then_some(bytes.len())
}

fn matched_bytes<H: Haystack + ?Sized>(found: Match<'_, H>) -> Vec<u8> {
    AsRef::<[u8]>::as_ref(AsRef::<H>::as_ref(&found)).to_vec()
}

fn parts<'h, P: Pattern>(
    found: &Captures<'h, P>,
) -> (<P as Pattern>::Fields<'h>, P::Groups<'h>, Match<'h, <P as Pattern>::Haystack>) {
    (**found, found.groups(), found.whole())
}

fn pair<P>(regex: Regex<P>, text: &str) -> Option<(&str, &str)>
where
    P: for<'h> Pattern<Haystack = str, Groups<'h> = (&'h str, &'h str)>,
{
    Some(regex.captures(text)?.groups())
}

fn erased<P: Pattern>(regex: Regex<P>) -> AnyRegex<P::Haystack> {
    regex.into()
}

fn count<P: EncodedPattern>(regex: Regex<P>, haystack: &P::Text) -> usize {
    regex.find_iter(haystack).count()
}

#[test]
fn a_haystack_of_a_pattern_is_bytes() {
    assert_eq!(bytes_searched(pcre!("é"), "café"), Some(5));
    assert_eq!(matched_bytes(pcre!(b"b+").find(b"abb").unwrap()), b"bb");
}

#[test]
fn the_types_of_a_pattern_are_those_of_its_methods() {
    let (fields, groups, whole) = parts(&pcre!(r"(?<n>\d)x").captures("1x").unwrap());
    assert_eq!((fields.n, groups, whole.as_str()), ("1", ("1",), "1x"));
    assert_eq!(pair(pcre!("(a)(b)"), "ab"), Some(("a", "b")));
    assert!(erased(pcre!("a")).is_match("a"));
    assert_eq!(count(pcre!("a"), "banana"), 3);
}
