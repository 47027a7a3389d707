struct Parser;

impl Parser {
    ctpcre::pcre! {
        /// A month.
        pub const MONTH: Regex<Month> = r"(?<y>\d{4})-(?<mo>\d\d)";
        const DAY = r"\d\d";
    }
}

fn main() {}
