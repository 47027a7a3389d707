//! A user's first program, which `.ci/outside/run` builds away from the checkout.

use ctpcre::{FromPcre, pcre};

#[derive(Debug, PartialEq, FromPcre)]
#[pcre(r"(\d+)x(\d+)")]
struct Size(u32, u32);

fn main() {
    let m = pcre!(r"(?<y>\d{4})-(?<mo>\d\d)").captures("due 2026-12").expect("a date");
    assert_eq!((m.y, m.mo), ("2026", "12"));
    assert_eq!(pcre!(r"\p{Greek}+", caseless).replace_all("a Ωμέγα", "_"), "a _");
    assert_eq!("640x480".parse(), Ok(Size(640, 480)));
    println!("the program works");
}
