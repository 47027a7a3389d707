use ctpcre::{FromPcre, pcre};

#[derive(FromPcre)]
#[pcre(r"(\d+)", encoding = utf16)]
struct Number(u32);

#[derive(FromPcre)]
#[pcre(r"(.+)", encoding = latin1)]
struct Name<'h>(&'h str);

#[derive(FromPcre)]
enum Mixed {
    #[pcre("a", encoding = utf16)]
    Wide,
    #[pcre("b")]
    Narrow,
}

fn main() {
    let _ = pcre!("a", encoding = cp1252);
    let _ = pcre!(b"a", encoding = latin1);
    let _ = pcre!("a", encoding = utf16, bytes);
    let _ = pcre!("(*UTF16)a");
    let _ = pcre!("(*UTF8)a", encoding = utf32);
    let _ = pcre!("(*UTF)a", encoding = latin1);
    let _ = pcre!(r"(?<=\C)a", encoding = utf16);
}
