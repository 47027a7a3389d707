use ctpcre::FromPcre;

#[derive(FromPcre)]
struct NoPattern;

#[derive(FromPcre)]
#[pcre("a")]
enum PatternOnEnum {}

#[derive(FromPcre)]
#[pcre(caseles)]
enum SharedOption {
    #[pcre("a")]
    A,
    #[pcre("b")]
    B,
}

#[derive(FromPcre)]
enum Variants {
    #[pcre("a")]
    Sound,
    Missing,
    #[pcre(b"b")]
    OtherHaystack,
    #[pcre("c")]
    #[pcre("d")]
    Twice,
    #[pcre("e", crate = ctpcre)]
    Misplaced,
}

#[derive(FromPcre)]
#[pcre("a")]
union Union {
    byte: u8,
}

fn main() {}
