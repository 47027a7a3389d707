//! The single-byte encodings, one a line: a name, a space, and for each of the 256 bytes its
//! character in four hexadecimal digits, or `FFFF` if it has none.

use std::io::{self, Write};
use std::process::{Command, Stdio};

use encoding_rs::Encoding;

const WHATWG: &str = "IBM866 ISO-8859-2 ISO-8859-3 ISO-8859-4 ISO-8859-5 ISO-8859-6 ISO-8859-7 \
    ISO-8859-8 ISO-8859-8-I ISO-8859-10 ISO-8859-13 ISO-8859-14 ISO-8859-15 ISO-8859-16 KOI8-R \
    KOI8-U macintosh windows-874 windows-1250 windows-1251 windows-1252 windows-1253 windows-1254 \
    windows-1255 windows-1256 windows-1257 windows-1258 x-mac-cyrillic";

/// ISO 8859-1, and the single-byte encodings of the WHATWG Encoding Standard.
pub fn ascii_based() -> String {
    let mut table = line("latin1", (0..=255).map(|byte: u8| Some(byte.into())));
    for name in WHATWG.split(' ') {
        let encoding = Encoding::for_label(name.as_bytes()).filter(|found| found.name() == name);
        let encoding = encoding.expect("each name is the standard's own");
        let decode = |byte: u8| {
            encoding.decode_without_bom_handling_and_without_replacement(&[byte])?.chars().next()
        };
        table += &line(&name.to_ascii_lowercase().replace('-', "_"), (0..=255).map(decode));
    }
    table
}

/// IBM's pages, as the GNU C Library's `iconv` has them.
pub fn ebcdic() -> io::Result<String> {
    let mut table = String::new();
    for number in ["037", "500", "1047"] {
        let mut iconv = Command::new("iconv")
            .args(["-f", &format!("IBM{number}"), "-t", "UTF-8"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        iconv.stdin.take().expect("it is piped").write_all(&Vec::from_iter(0..=255))?;
        let text = String::from_utf8(iconv.wait_with_output()?.stdout).map_err(io::Error::other)?;
        if text.chars().count() != 256 {
            return Err(io::Error::other(format!("`iconv` cannot decode all of IBM{number}")));
        }
        table += &line(&format!("ebcdic_{number}"), text.chars().map(Some));
    }
    Ok(table)
}

fn line(name: &str, characters: impl Iterator<Item = Option<char>>) -> String {
    let digits = characters.map(|character| format!("{:04X}", character.map_or(0xFFFF, u32::from)));
    format!("{name} {}\n", digits.collect::<String>())
}
