//! Generated code means the same wherever it stands. The crates under `../crates` cover editions,
//! strict lints, a renamed or re-exported `ctpcre`, and `no_std`.

use ctpcre::pcre;

/// Uses each macro with nothing in scope, and defines `check`.
macro_rules! uses_of_every_macro {
    () => {
        ::ctpcre::pcre! { const PAIR: Regex<Pair> = r"(?<h>\w+)=(?<slots>\d+)?(*:set)(?C1)"; }

        #[derive(::ctpcre::FromPcre)]
        enum Line<'h> {
            #[pcre(r"#(.*)")]
            Comment(&'h ::core::primitive::str),
            #[pcre(r"(?<n>\d+)?!")]
            Count { n: ::core::option::Option<::core::primitive::u32> },
            #[pcre(r"(\w+) \1|(?:a|ab)*c")]
            Other,
        }

        #[derive(::ctpcre::FromPcre)]
        #[pcre(br"([0-7]+)")]
        struct Mode(#[pcre(radix = 8)] ::core::primitive::u32);

        #[test]
        fn the_macros_work() {
            ::core::assert_eq!(PAIR.captures("a=1").unwrap().slots.unwrap(), "1");
            let nested = ::ctpcre::pcre!(r"(?<all>\((?:[^()]|(?&all))*\))\b\p{Greek}+", ucp);
            ::core::assert_eq!(nested.captures("((a))Ω").unwrap().all, "((a))");
            ::core::assert!(::core::matches!(Line::from_pcre("#a").unwrap(), Line::Comment("a")));
            let count = Line::from_pcre("7!").unwrap();
            ::core::assert!(::core::matches!(count, Line::Count { n } if n.unwrap() == 7));
            ::core::assert_eq!(Mode::from_pcre(b"17").unwrap().0, 15);
        }
    };
}

mod without_a_prelude {
    #![no_implicit_prelude]

    uses_of_every_macro!();
}

#[expect(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
mod among_shadowing_items {
    struct Option;
    struct Some;
    struct None;
    struct Result;
    struct Ok;
    struct Err;
    struct usize;
    struct u8;
    struct str;
    struct bool;
    struct Regex;
    struct Flags;
    struct Fields;
    trait Clone {}
    trait Copy {}
    trait Debug {}
    trait FromStr {}
    trait Pattern {}
    mod core {}
    mod std {}
    mod ctpcre {}
    mod pattern {}
    mod matcher {}
    mod runtime {}
    const h: () = ();
    const at: () = ();
    const from: () = ();
    const flags: () = ();
    const slots: () = ();
    const haystack: () = ();
    const captures: () = ();
    static search: () = ();
    macro_rules! pcre {
        () => {};
    }
    macro_rules! panic {
        () => {};
    }

    uses_of_every_macro!();
}

#[test]
fn a_struct_of_fields_may_have_a_name_that_the_matcher_uses() {
    pcre! {
        const A: Regex<Flags> = "(?<x>a)?";
        const B: Regex<Option> = "(?<x>b)?";
        const C: Regex<Pattern> = "(?<x>c)?";
    }
    assert_eq!(A.captures("a").unwrap().fields(), Flags { x: Some("a") });
    assert_eq!(B.captures("a").unwrap().fields(), Option { x: None });
    assert_eq!(C.captures("c").unwrap().fields(), Pattern { x: Some("c") });
}

#[test]
fn a_group_may_be_named_as_a_keyword_a_method_or_a_private_field() {
    let m = pcre!("(?<Year>a)(?<type>b)(?<get>c)(?<len>d)(?<haystack>e)(?<slots>f)(?<fields>g)")
        .captures("abcdefg")
        .unwrap();
    assert_eq!([m.Year, m.r#type, m.get, m.len], ["a", "b", "c", "d"]);
    assert_eq!([m.haystack, m.slots, m.fields], ["e", "f", "g"]);
    assert_eq!((m.get(3).unwrap().as_str(), m.len(), m.fields().fields), ("c", 8, "g"));
}

#[test]
fn a_keyword_without_a_raw_form_gets_an_underscore() {
    let m = pcre!("(?<self>a)(?<Self>b)(?<super>c)(?<crate>d)(?<_>e)").captures("abcde").unwrap();
    assert_eq!([m.self_, m.Self_, m.super_, m.crate_, m.__], ["a", "b", "c", "d", "e"]);
    assert_eq!(m.name("self").unwrap().as_str(), "a");
}

#[test]
fn an_added_underscore_never_takes_the_name_of_another_group() {
    let m = pcre!("(?<self>a)(?<self_>b)").captures("ab").unwrap();
    assert_eq!((m.self__, m.self_), ("a", "b"));
}

#[test]
fn a_name_outside_ascii_is_a_field_where_rust_can_spell_it() {
    // U+037A is a letter but no part of an identifier, and rustc takes U+212B for U+00C5.
    let regex = pcre!("(?<größe>a)(?<\u{37A}>b)(?<\u{C5}>c)(?<\u{212B}>d)");
    let m = regex.captures("abcd").unwrap();
    assert_eq!((m.größe, m.Å), ("a", "c"));
    assert_eq!(m.name("\u{37A}").unwrap().as_str(), "b");
    assert_eq!(m.name("\u{212B}").unwrap().as_str(), "d");
}
