use super::super::probes::{Probe, Probes, ProbesLine};
use super::super::runs::Run;
use super::super::simd::{Kernel, dispatch, on_every_level};
use super::super::sweep::Hits;
use super::super::teddy::{Banks, Column, Teddy, TeddyLine};
use super::{for_each_haystack, set_of};

/// Checks that `kernel` lists exactly the positions whose remaining text passes `naive`, up to
/// the last that it lists, and that it lists none only if there is none.
fn assert_agrees(
    kernel: impl Kernel<Output = Hits>,
    (filler, needle): (&[u8], &[u8]),
    naive: &dyn Fn(&[u8]) -> bool,
) {
    for_each_haystack(filler, needle, &mut |haystack, from| {
        let expected: super::Vec<_> =
            (from..haystack.len()).filter(|&at| naive(&haystack[at..])).collect();
        on_every_level(kernel, haystack, from, &mut |level, Hits { base, bits }| {
            let found: super::Vec<_> =
                (0..64).filter(|bit| bits >> bit & 1 != 0).map(|bit| base + bit).collect();
            assert!(
                expected.starts_with(&found) && found.is_empty() == expected.is_empty(),
                "{level} from {from} found {found:?} of {expected:?} in {}",
                haystack.escape_ascii()
            );
        });
    });
}

fn padded(text: &[u8], offset: u8) -> u8 {
    text.get(usize::from(offset)).copied().unwrap_or(0)
}

#[test]
fn probes_pass_where_every_byte_agrees() {
    let probes = [(2, 0x20, b'q'), (0, 0, 0xD0), (19, 0x01, 0x01)]
        .map(|(offset, ignored, value)| Probe { offset, ignored, value });
    let naive = |probes: &[Probe], text: &[u8]| {
        probes.iter().all(|probe| padded(text, probe.offset) | probe.ignored == probe.value)
    };
    let text = (&b"\xD0q-Q"[..], &b"\xD0\xD0Qq---------------\x01\x00"[..]);
    let (three, two) = (&Probes::new(probes), &Probes::new([probes[0], probes[1]]));
    assert_agrees(three, text, &|text| naive(&probes, text));
    assert_agrees(ProbesLine(three), text, &|text| naive(&probes, text));
    assert_agrees(two, text, &|text| naive(&probes[..2], text));
    assert_agrees(ProbesLine(two), text, &|text| naive(&probes[..2], text));
}

const NEEDLES: [&[u8]; 3] = [b"Holmes", b"Watson", b"\xD0\xA8\xD0\xB5\xD1\0"];
const NEAR_MISSES: &[u8] = b"Wolmes Hatson Ho-mes Watsox ";
const EACH_NEEDLE: &[u8] = b"WatsonHolmes\xD0\xA8\xD0\xB5\xD1";

/// The column for `needles`, each in a bucket of its own.
fn column(needles: &[&[u8]], offset: u8) -> Column {
    let mut table = [0; 160];
    for (needle, bucket) in needles.iter().zip([1, 8, 128]) {
        let byte = usize::from(padded(needle, offset));
        for entry in [byte & 127, 128 + (byte & 15), 144 + (byte >> 4)] {
            table[entry] |= bucket;
        }
    }
    Column { offset, may_overhang: table[0] != 0, table }
}

fn some_needle_fits(columns: &[Column], text: &[u8]) -> bool {
    let agrees = |needle, offset| padded(text, offset) == padded(needle, offset);
    NEEDLES.iter().any(|needle| columns.iter().all(|column| agrees(needle, column.offset)))
}

#[test]
fn teddy_passes_where_one_bucket_survives_every_column() {
    let columns = [3, 0, 1, 5, 2].map(|offset| column(&NEEDLES, offset));
    let naive = |text: &[u8]| some_needle_fits(&columns, text);
    assert_agrees(Teddy::<2>(&columns), (NEAR_MISSES, EACH_NEEDLE), &naive);
    assert_agrees(Teddy::<4>(&columns), (NEAR_MISSES, EACH_NEEDLE), &naive);
    let thorough =
        |columns: &[Column], haystack: &[u8], from| dispatch(Teddy::<4>(columns), haystack, from);
    assert_agrees(TeddyLine::<2, _>(&columns, thorough), (NEAR_MISSES, EACH_NEEDLE), &naive);
    assert_agrees(TeddyLine::<4, _>(&columns, thorough), (NEAR_MISSES, EACH_NEEDLE), &naive);
    let unconfirmed = |text: &[u8]| some_needle_fits(&columns[..3], text);
    assert_agrees(Teddy::<3>(&columns[..3]), (b"Hats ", EACH_NEEDLE), &unconfirmed);
}

#[test]
fn teddy_passes_where_any_bank_does() {
    let bank = |needles| [3, 0, 1, 4, 5, 2, 2, 2].map(|offset| column(needles, offset));
    let banks = [bank(&NEEDLES[..1]), bank(&NEEDLES[1..])];
    let naive = |text: &[u8]| some_needle_fits(&banks[0], text);
    assert_agrees(Banks(&banks), (NEAR_MISSES, EACH_NEEDLE), &naive);
}

#[test]
fn a_run_is_found_at_its_full_length_only() {
    let member = |byte: u8| byte == 0 || byte >= 0x80 || byte.is_ascii_lowercase();
    for (byte, length, wide_length) in [(b'a', 1, 1), (0, 7, 7), (b'z', 32, 32), (0xD0, 12, 24)] {
        let needed = usize::from(wide_length);
        let mut filler = [byte].repeat(needed - 1);
        filler.push(b' ');
        let naive = |text: &[u8]| text.iter().take_while(|&&byte| member(byte)).count() >= needed;
        let run = Run::new(set_of(member), length, wide_length);
        assert_agrees(&run, (&filler, &[byte].repeat(needed + 1)), &naive);
    }
}
