//! Any text is a template that expands as the `regex` crate's does, in each encoding and into any
//! buffer, or else is refused with the range of a reference.

#![no_main]

use std::sync::LazyLock;

use ctpcre::pcre;

const HAYSTACK: &str = "é k=🦀 other= x";

static PEER: LazyLock<regex::Regex> =
    LazyLock::new(|| regex::Regex::new(r"(?<key>[a-z]+)=(?<v_2>[^ ]+)?()").unwrap());

fn utf16(text: &str) -> Vec<u16> {
    text.encode_utf16().collect()
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let on_str = pcre!(r"(?<key>[a-z]+)=(?<v_2>[^ ]+)?()");
    let on_bytes = pcre!(br"(?<key>[a-z]+)=(?<v_2>[^ ]+)?()");
    let on_utf16 = pcre!(r"(?<key>[a-z]+)=(?<v_2>[^ ]+)?()", encoding = utf16);

    let expanded = on_bytes.template(input).map(|template| {
        let expanded = on_bytes.substitute_all(HAYSTACK.as_bytes(), template).into_owned();
        let mut buffer = [0; 40];
        let room = &mut &mut buffer[..];
        let fits = on_bytes.substitute_all_into(HAYSTACK.as_bytes(), room, template).is_ok();
        assert_eq!(fits, expanded.len() <= buffer.len());
        assert!(!fits || buffer.starts_with(&expanded));
        expanded
    });
    if let Err(error) = &expanded {
        assert!(input[error.range()].starts_with(b"$"));
    }

    let Ok(text) = str::from_utf8(input) else { return };
    match (on_str.template(text), on_utf16.template(text), expanded) {
        (Ok(template), Ok(wide), Ok(expanded)) => {
            let expected = PEER.replace_all(HAYSTACK, text);
            assert_eq!(on_str.substitute_all(HAYSTACK, template), expected);
            assert_eq!(on_str.erase().substitute_all(HAYSTACK, template), expected);
            assert_eq!(*on_utf16.substitute_all(&utf16(HAYSTACK), wide), utf16(&expected));
            assert_eq!(expanded, expected.as_bytes());
        }
        (Err(error), Err(wide), Err(of_bytes)) => {
            assert!(text.get(error.range()).is_some() && error == wide && error == of_bytes);
        }
        _ => panic!("only some haystacks take the template"),
    }
});
