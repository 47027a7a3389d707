use ctpcre::FromPcre;

#[derive(FromPcre)]
#[pcre(r"(?<user>\w+)")]
struct Unknown {
    #[pcre(rename = "user")]
    name: String,
    #[pcre(defualt)]
    age: u8,
}

#[derive(FromPcre)]
#[pcre(r"(.)(.)(.)(.)(.)(.)(.)")]
struct Misused(
    #[pcre(empty_as_none)] u8,
    #[pcre(default = 7)] u8,
    #[pcre(nested, with = str::len)] usize,
    #[pcre(split)] Vec<u8>,
    #[pcre(split = ',')] Vec<u8>,
    #[pcre(split = "(")] Vec<u8>,
    #[pcre(split = b",")] Vec<u8>,
);

struct Opaque;

#[derive(FromPcre)]
#[pcre(r"(.)")]
struct NotNested(#[pcre(nested)] Opaque);

#[derive(FromPcre)]
#[pcre(r"(.)")]
struct NotParsed(#[pcre(split = ",")] Vec<Opaque>);

#[derive(FromPcre)]
#[pcre(r"(.)")]
struct NotCollected(#[pcre(split = ",")] u8);

fn main() {}
