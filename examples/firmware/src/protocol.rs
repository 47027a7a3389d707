//! The lines of NMEA 0183 and of a modem, as types.
//!
//! `linear` and `heapless` make the build fail if a search could ever hang or run out of memory.

use ctpcre::FromPcre;

/// One line from the serial port.
#[derive(FromPcre)]
#[pcre(linear, heapless)]
pub enum Line<'h> {
    #[pcre(br"\$(?<body>[^*]*)\*(?<checksum>[0-9A-F]{2})")]
    Nmea {
        body: &'h [u8],
        #[pcre(radix = 16)]
        checksum: u8,
    },
    #[pcre(b"OK")]
    Ok,
    #[pcre(br"ERROR|\+CM[ES] ERROR: (\d+)")]
    Error(Option<u16>),
    #[pcre(br"\+CSQ: (\d+),\d+")]
    Signal(u8),
    #[pcre(br#"\+CREG: \d,(?<status>\d)(?:,"[0-9A-F]{4}","(?<cell>[0-9A-F]+)")?"#, caseless)]
    Network {
        status: u8,
        #[pcre(radix = 16)]
        cell: Option<u32>,
    },
}

/// What stands between the `$` and the `*` of an NMEA line.
#[derive(FromPcre)]
#[pcre(linear, heapless, extended)]
pub enum Sentence<'h> {
    #[pcre(
        br"G[A-Z]GGA, (?<time>\d{6}) [.\d]*, (?<latitude>[\d.]+,[NS]), (?<longitude>[\d.]+,[EW]),
           [1-9], (?<satellites>\d\d?), .*"
    )]
    Fix { time: &'h [u8], latitude: &'h [u8], longitude: &'h [u8], satellites: u8 },
    #[pcre(
        br"G[A-Z]RMC, [.\d]*, A, (?:[^,]*,){4} (?<knots>\d++) [.\d]*, [^,]*, (?<date>\d{6}), .*"
    )]
    Course { knots: u16, date: &'h [u8] },
    #[pcre(br"G[A-Z] (?: GGA, (?:[^,]*,){5} 0 | RMC, [^,]*, V ), .*")]
    NoFix,
}
