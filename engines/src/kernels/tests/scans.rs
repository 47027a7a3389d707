use super::super::scans::*;
use super::super::simd::{Kernel, on_every_level};
use super::{for_each_haystack, set_of};

fn assert_finds<K: Kernel>(kernel: K, haystack: &[u8], from: usize, expected: K::Output)
where
    K::Output: PartialEq + core::fmt::Debug,
{
    on_every_level(kernel, haystack, from, &mut |level, found| {
        assert_eq!(found, expected, "{level} from {from} in {}", haystack.escape_ascii());
    });
}

#[test]
fn a_byte_is_found_from_either_end() {
    // Zero is what pads a short load.
    for byte in [0, 0xE9] {
        for_each_haystack(b"\x01\x80i\xE8", &[byte, b'-', byte], &mut |haystack, from| {
            let test = |other| other == byte;
            assert_finds(First(Equal(byte)), haystack, from, first_plainly(haystack, from, test));
            assert_finds(Last(Equal(byte)), haystack, from, last_plainly(haystack, from, test));
        });
    }
}

#[test]
fn a_set_is_found_from_either_end() {
    let sought = |byte| matches!(byte, 0 | b'"' | 0xC3);
    let (set, others) = (set_of(sought), set_of(|byte| !sought(byte)));
    for_each_haystack(b"a\xA2C\x80 ", b"\"-\xC3", &mut |haystack, from| {
        let (first, last) = (First(Membership::<false>(&others)), Last(Membership::<true>(&set)));
        assert_finds(first, haystack, from, first_plainly(haystack, from, sought));
        assert_finds(last, haystack, from, last_plainly(haystack, from, sought));
    });
}

#[test]
fn a_set_tells_every_byte_from_every_other() {
    let bytes: [u8; 256] = core::array::from_fn(|index| index as u8);
    for byte in bytes {
        let (set, others) = (set_of(|other| other == byte), set_of(|other| other != byte));
        assert_finds(First(Membership::<false>(&others)), &bytes, 0, byte.into());
        assert_finds(Last(Membership::<true>(&set)), &bytes, 0, Some(byte.into()));
    }
}

#[test]
fn bounds_are_kept_and_may_be_anything() {
    let letters = set_of(|byte| byte.is_ascii_alphabetic());
    assert_eq!(skip_in(b"ab cd", 0, &letters), 2);
    assert_eq!(skip_in(b"ab cd", 9, &letters), 5);
    assert_eq!(skip_to_byte(b"a-b-", 2, b'-'), 3);
    assert_eq!(last_in(b"ab cd", 1, 3, &letters), Some(1));
    assert_eq!(last_in(b"ab cd", 2, 3, &letters), None);
    assert_eq!(last_nearby(b"ab cd", 0, 5, &letters), Some(4));
    assert_eq!(last_nearby(b"ab cd", 1, 3, &letters), Some(1));
    assert_eq!(last_nearby(b"ab cd", 2, 3, &letters), None);
    assert_eq!(last_nearby(b"ab cd", 0, 9, &letters), None);
    assert_eq!(last_byte(b"a-b-", 0, usize::MAX, b'-'), Some(3));
    assert_eq!(last_byte(b"a-b-", 3, 2, b'-'), None);
}
