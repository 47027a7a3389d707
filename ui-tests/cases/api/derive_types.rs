use ctpcre::FromPcre;

struct Opaque;

#[derive(FromPcre)]
#[pcre(r"(.)")]
struct NotParsed(Opaque);

#[derive(FromPcre)]
#[pcre(r"(.)")]
struct NotBorrowed<'h>(&'h u8);

#[derive(FromPcre)]
#[pcre(r"(.)")]
struct NotConverted(#[pcre(with = str::len)] bool);

fn main() {}
