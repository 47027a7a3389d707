//! The manual. These modules hold only text.

// Each file under `manual/` is a symbolic link to `docs/`, so that a package holds a copy.
macro_rules! pages {
    ($($name:ident: $summary:literal,)*) => {$(
        #[doc = $summary]
        #[doc = ""]
        #[doc = ctpcre_macros::manual_page!($name)]
        pub mod $name {}
    )*};
}

pages! {
    syntax: "The pattern language, and its dialects.",
    migrating: "Switching from `regex` or PCRE2.",
    derive: "Parsing into structs and enums.",
    callouts: "Callouts, tracing a search, and marks.",
    sets: "Searching for many patterns at once.",
    lexers: "Cutting text into tokens.",
    streams: "Text that is still arriving.",
    encodings: "UTF-16, UTF-32, code pages and EBCDIC.",
    guarantees: "Time, memory and each limit.",
    firmware: "`no_std`, flash and RAM.",
}
