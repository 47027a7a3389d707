//! One line of an access log, as typed fields.

use std::borrow::Cow;

use ctpcre::{FromPcre, pcre};

/// A line in the Common or Combined Log Format of Apache and nginx.
///
/// The pattern reads bytes, so a line that is not UTF-8 parses like any other.
#[derive(Debug, FromPcre)]
#[pcre(
    br#"
    (?<client> \S+ ) \h+ \S+ \h+ [^\[]+                 # the identity and user may be "-"
    \[ (?<day> \d\d / [A-Z][a-z]{2} / \d{4} ) : (?<time> \d\d:\d\d:\d\d ) \h [+-]\d{4} \]
    \h+ " (?<request> (?: [^"\\] | \\. )* ) "
    \h+ (?<status> [1-5]\d\d )
    \h+ (?: (?<size> \d+ ) | - )
    (?: \h .* )?                                        # the referrer, the agent, and so on
    "#,
    extended
)]
pub struct Entry<'h> {
    #[pcre(with = String::from_utf8_lossy)]
    pub client: Cow<'h, str>,
    pub day: &'h str,
    pub time: &'h str,
    request: &'h [u8],
    pub status: u16,
    pub size: Option<u64>,
}

impl Entry<'_> {
    /// The path without its query, unless the client sent something other than HTTP.
    pub fn path(&self) -> Option<Cow<'_, str>> {
        let request = pcre!(br"^[A-Z]+ (?<path>[^ ?]+)").captures(self.request)?;
        Some(String::from_utf8_lossy(request.path))
    }
}
