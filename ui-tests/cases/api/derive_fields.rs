use ctpcre::FromPcre;

#[derive(FromPcre)]
#[pcre(r"(?<host>\w+)(?::(?<port>\d+))?")]
struct Endpoint {
    hots: String,
    port: u16,
    scheme: String,
}

#[derive(FromPcre)]
#[pcre(r"(\d+)")]
struct Pair(u8, u8);

#[derive(FromPcre)]
#[pcre(r"(.)(.)(.)(.)(.)")]
struct Attributes<'h>(
    #[pcre(radix = 37)] u8,
    #[pcre(radix = 16)] &'h str,
    #[pcre(radix = 16, with = str::len)] usize,
    #[pcre(with = "str::len")] usize,
    #[pcre(hex)] u8,
);

fn main() {}
