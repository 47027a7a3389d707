use super::{RunEnds, Scanner, stretch};
use crate::kernels::byte_set::ByteSet;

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

fn check_stretch<const N: usize>() {
    let (fold, low, span) = ([0x20; N], [b'a'; N], [5; N]);
    for lane in 0..N {
        for byte in 0..=255u8 {
            let mut bytes = [b'C'; N];
            bytes[lane] = byte;
            let fits = matches!(byte, b'a'..=b'f' | b'A'..=b'F');
            assert_eq!(stretch::by_vector(&bytes, &fold, &low, &span), fits);
            assert_eq!(crate::engine::compact::has_ranges(&bytes, 0, &fold, &low, &span), fits);
        }
    }
    assert!(!stretch::has_ranges(&[b'a'; N], 1, &fold, &low, &span));
}

#[test]
fn a_stretch_tests_every_byte_at_every_width() {
    check_stretch::<4>();
    check_stretch::<7>();
    check_stretch::<8>();
    check_stretch::<11>();
    check_stretch::<16>();
}
