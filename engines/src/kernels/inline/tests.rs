use core::marker::PhantomData;

use super::{RunEnds, Scanner, scan_units, sequence, units};
use crate::engine::forms::{Form, Utf16, Utf32};
use crate::kernels::byte_set::ByteSet;
use crate::kernels::simd::on_every_level;
use crate::kernels::units::Plain;

fn table(member: fn(u8) -> bool) -> ByteSet {
    let mut set = ByteSet([0; 32]);
    for byte in (0..=255).filter(|&byte| member(byte)) {
        set.0[usize::from((byte & 15) + 16 * (byte >> 7))] |= 1 << (byte >> 4 & 7);
    }
    set
}

fn check_scans<const RANGES: u128>(member: fn(u8) -> bool) {
    let set = table(member);
    let others = ByteSet(set.0.map(|bits| !bits));
    let (mut inside, mut outside) = (
        (0..=255).filter(|&byte| member(byte)).cycle(),
        (0..=255).filter(|&byte| !member(byte)).cycle(),
    );
    let mut buffer = [0; 90];
    for len in 0..buffer.len() {
        for stop in 0..=len {
            buffer.fill_with(|| inside.next().unwrap());
            buffer[stop] = outside.next().unwrap();
            let haystack = &buffer[..len];
            let (mut copy, mut other_copy) = ([0; 16], [0; 16]);
            let scanner = Scanner::new(haystack, &mut copy);
            let padded = Scanner::padded(haystack, &mut other_copy);
            let mut known = RunEnds::UNKNOWN;
            for at in (0..=len).step_by(3) {
                let end = if at <= stop { stop } else { len };
                assert_eq!(scanner.scan::<RANGES>(at, &set), end);
                // SAFETY: it is padded.
                assert_eq!(unsafe { padded.by_run_ends::<RANGES>(&mut known, at, &set) }, end);
                for low in [0, at / 2, stop, stop + 1] {
                    let last = Some(stop).filter(|stop| (low..at).contains(stop));
                    assert_eq!(scanner.last::<RANGES>(low, at, &others), last);
                    // SAFETY: it is padded.
                    assert_eq!(unsafe { padded.last_by_vectors::<RANGES>(low, at, &others) }, last);
                }
                for limit in [at, at + 5, at + 16, at + 60, usize::MAX] {
                    // SAFETY: it is padded.
                    let vector_end = unsafe { padded.by_vectors::<RANGES>(at, Some(limit), &set) };
                    assert_eq!(vector_end.min(limit), end.min(limit));
                    assert_eq!(scanner.scan_to::<RANGES>(at, limit, &set), end.min(limit));
                }
            }
        }
    }
}

#[test]
fn scans_stop_where_the_run_does_at_every_length() {
    check_scans::<0x0009_3001>(|byte| byte.is_ascii_digit());
    check_scans::<0x2209>(|byte| byte != b'"');
    check_scans::<0x5F09_3019_6113>(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    check_scans::<0x2004_090A>(|byte| !matches!(byte, 9..=13 | b' '));
}

fn check_sequence<const N: usize>() {
    let (fold, low, span) = ([0x20; N], [b'a'; N], [5; N]);
    for lane in 0..N {
        for byte in 0..=255u8 {
            let mut bytes = [b'C'; N];
            bytes[lane] = byte;
            let fits = matches!(byte, b'a'..=b'f' | b'A'..=b'F');
            assert_eq!(sequence::by_vector(&bytes, &fold, &low, &span), fits);
            assert_eq!(crate::engine::compact::has_ranges(&bytes, 0, &fold, &low, &span), fits);
        }
    }
    assert!(!sequence::has_ranges(&[b'a'; N], 1, &fold, &low, &span));
}

#[test]
fn a_sequence_tests_every_byte_at_every_width() {
    check_sequence::<4>();
    check_sequence::<7>();
    check_sequence::<8>();
    check_sequence::<11>();
    check_sequence::<16>();
}

fn check_units<F: Form, const RANGES: u128, const OPEN: bool>(member: fn(u8) -> bool) {
    let set = table(member);
    // Each of these shares a byte with a letter, a quote, a surrogate or ASCII's zeros.
    let units = [0x61, 0x22, 0, 0x7F, 0x80, 0xD8, 0x161, 0x122, 0x6100, 0x2200, 0xD7FF, 0xE000]
        .into_iter()
        .chain([0xD800, 0xDFFF, 0xD861, 0xFFFF, 0x1_0061, 0x100_0061, 0xD800_0061, 0x7A])
        .filter(|&unit: &u32| F::UNIT == 4 || unit < 0x1_0000);
    let is_plain = |unit: &u32| {
        char::from_u32(*unit)
            .is_some_and(|it| it.len_utf16() == 1 && member(*unit.min(&0x80) as u8))
    };
    let mut inside = units.clone().filter(is_plain).cycle();
    let mut outside = units.filter(|unit| !is_plain(unit)).cycle();
    let mut buffer = [0; 240];
    for len in (0..buffer.len()).step_by(F::UNIT) {
        for stop in (0..=len).step_by(F::UNIT) {
            for (index, bytes) in buffer.chunks_mut(F::UNIT).enumerate() {
                let unit = if index * F::UNIT == stop { outside.next() } else { inside.next() };
                match bytes.len() {
                    2 => bytes.copy_from_slice(&(unit.unwrap() as u16).to_ne_bytes()),
                    _ => bytes.copy_from_slice(&unit.unwrap().to_ne_bytes()),
                }
            }
            let haystack = &buffer[..len];
            for at in (0..=len).step_by(5 * F::UNIT) {
                let end = if at <= stop { stop } else { len };
                on_every_level(Plain::<F>(&set, PhantomData), haystack, at, &mut |level, found| {
                    assert_eq!(found, end, "{level}");
                });
                for limit in [at, at + 32, at + 100, usize::MAX] {
                    let end = end.min(limit);
                    assert_eq!(scan_units::<F, RANGES, OPEN>(haystack, at, limit, &set), end);
                    if len >= 32 {
                        let found = units::by_vectors::<F, RANGES, OPEN>(haystack, at, limit, &set);
                        assert_eq!(found.min(limit), end);
                    }
                }
            }
        }
    }
}

#[test]
fn scans_of_wide_units_judge_whole_units() {
    check_units::<Utf16, 0x0019_6101, false>(|byte| byte.is_ascii_lowercase());
    check_units::<Utf32, 0x0019_6101, false>(|byte| byte.is_ascii_lowercase());
    check_units::<Utf16, 0x2209, true>(|byte| byte != b'"');
    check_units::<Utf32, 0x2209, true>(|byte| byte != b'"');
}
