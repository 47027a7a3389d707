//! Reads lines from the serial port, and reports what each says. An EOT byte ends the run.

#![no_std]
#![no_main]

use ctpcre::{ParseError, pcre};
use ctpcre_firmware::board::{self, Serial};
use ctpcre_firmware::protocol::{Line, Sentence};

/// NMEA allows 82 bytes to a line.
const LONGEST_LINE: usize = 96;
const END_OF_TRANSMISSION: u8 = 4;

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut serial = Serial::open();
    // Without the lookbehind, the tail of a line that is too long would pass for a line.
    let mut lines = pcre!(br"(?<![^\r\n])(?<line>[^\r\n]+)[\r\n]").stream([0; LONGEST_LINE]);
    assert!(size_of_val(&lines) <= LONGEST_LINE + 64, "a stream is little more than its buffer");
    loop {
        let byte = serial.read();
        if byte == END_OF_TRANSMISSION {
            break;
        }
        if lines.feed([byte], |m, _| _ = report(&mut serial, m.line).write(b"\n")).is_err() {
            serial.write(b"line too long\n");
        }
    }
    serial.write(b"RAM used: ").write_number(board::ram_used()).write(b"\n");
    board::exit(true)
}

fn report<'s>(out: &'s mut Serial, line: &[u8]) -> &'s mut Serial {
    match Line::from_pcre(line) {
        Ok(Line::Nmea { body, checksum }) => match body.iter().fold(0, |sum, byte| sum ^ byte) {
            sum if sum == checksum => report_sentence(out, body),
            _ => out.write(b"bad checksum"),
        },
        Ok(Line::Ok) => out.write(b"modem ready"),
        Ok(Line::Error(None)) => out.write(b"modem error"),
        Ok(Line::Error(Some(code))) => out.write(b"modem error ").write_number(code.into()),
        Ok(Line::Signal(level)) => out.write(b"signal level ").write_number(level.into()),
        Ok(Line::Network { status, cell }) => {
            out.write(b"network status ").write_number(status.into());
            match cell {
                Some(cell) => out.write(b", cell ").write_number(cell),
                None => out,
            }
        }
        Err(error) => report_error(out, &error),
    }
}

fn report_sentence<'s>(out: &'s mut Serial, body: &[u8]) -> &'s mut Serial {
    match Sentence::from_pcre(body) {
        Ok(Sentence::Fix { time, latitude, longitude, satellites }) => {
            out.write(b"fix at ").write(time).write(b": ").write(latitude).write(b" ");
            out.write(longitude).write(b", satellites ").write_number(satellites.into())
        }
        Ok(Sentence::Course { knots, date }) => out
            .write(b"speed on ")
            .write(date)
            .write(b": ")
            .write_number(knots.into())
            .write(b" kn"),
        Ok(Sentence::NoFix) => out.write(b"no fix"),
        Err(error) => report_error(out, &error),
    }
}

fn report_error<'s>(out: &'s mut Serial, error: &ParseError) -> &'s mut Serial {
    match error {
        ParseError::BadField { owner, field, .. } => {
            out.write(b"bad field ").write(field.as_bytes()).write(b" of ").write(owner.as_bytes())
        }
        _ => out.write(b"not understood"),
    }
}
