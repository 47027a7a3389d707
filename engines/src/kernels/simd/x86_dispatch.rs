//! Picks the widest instruction set that the processor and the system support, without `std`.

use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::x86::arch::{__cpuid_count, _xgetbv, CpuidResult};
use super::x86::{Avx512, Sse, with_avx2};
use super::{Kernel, word};

const UNKNOWN: u8 = 0;
const SSE2: u8 = 1;
const SSSE3: u8 = 2;
const AVX2: u8 = 3;
/// With VBMI, which also leaves out the first processors, whose clock 512-bit code slows.
const AVX512: u8 = 4;

static LEVEL: AtomicU8 = AtomicU8::new(UNKNOWN);

/// Runs `kernel` with the best instruction set.
#[inline(always)]
pub fn dispatch<K: Kernel>(kernel: K, haystack: &[u8], from: usize) -> K::Output {
    // SAFETY: `detect` found the level.
    unsafe {
        match LEVEL.load(Relaxed) {
            AVX512 => avx512(kernel, haystack, from),
            AVX2 => with_avx2(kernel, haystack, from),
            _ => undetected_or_narrow(kernel, haystack, from),
        }
    }
}

#[inline(never)]
fn undetected_or_narrow<K: Kernel>(kernel: K, haystack: &[u8], from: usize) -> K::Output {
    let level = LEVEL.load(Relaxed);
    // SAFETY: `detect` found the level.
    unsafe { run_at(if level == UNKNOWN { detect() } else { level }, kernel, haystack, from) }
}

/// # Safety
/// The processor must support `level`.
#[inline(always)]
unsafe fn run_at<K: Kernel>(level: u8, kernel: K, haystack: &[u8], from: usize) -> K::Output {
    // SAFETY: the caller promises the level. The target has SSE2, which is all that a kernel
    // without lookups uses.
    unsafe {
        match level {
            AVX512 => avx512(kernel, haystack, from),
            AVX2 => with_avx2(kernel, haystack, from),
            _ if const { !K::LOOKS_UP } => kernel.run(Sse::assume(), haystack, from),
            SSSE3 => ssse3(kernel, haystack, from),
            _ => word::dispatch(kernel, haystack, from),
        }
    }
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,bmi1,bmi2,lzcnt")]
fn avx512<K: Kernel>(kernel: K, haystack: &[u8], from: usize) -> K::Output {
    // SAFETY: this function has the features.
    kernel.run(unsafe { Avx512::assume() }, haystack, from)
}

#[target_feature(enable = "ssse3")]
fn ssse3<K: Kernel>(kernel: K, haystack: &[u8], from: usize) -> K::Output {
    // SAFETY: this function has the features.
    kernel.run(unsafe { Sse::assume() }, haystack, from)
}

#[cold]
fn detect() -> u8 {
    let level = supported_level();
    LEVEL.store(level, Relaxed);
    level
}

#[allow(unused_unsafe, reason = "the intrinsic is safe only in newer versions of Rust")]
fn cpuid(leaf: u32) -> CpuidResult {
    // SAFETY: every processor with SSE2 has the instruction.
    unsafe { __cpuid_count(leaf, 0) }
}

fn supported_level() -> u8 {
    let has = |register: u32, bits: &[u32]| bits.iter().all(|bit| register >> bit & 1 != 0);
    let basic = cpuid(1).ecx;
    let [ssse3, fma, osxsave, avx, f16c] = [9, 12, 27, 28, 29];
    if !has(basic, &[ssse3]) {
        return SSE2;
    }
    if !has(basic, &[osxsave, avx]) || cpuid(0).eax < 7 {
        return SSSE3;
    }
    // SAFETY: OSXSAVE says that the instruction is there and enabled.
    let saved_registers = unsafe { _xgetbv(0) } as u32;
    let [xmm, ymm, masks, zmm_upper, zmm_extra] = [1, 2, 5, 6, 7];
    let extended = cpuid(7);
    let [bmi1, avx2, bmi2, avx512f, avx512bw] = [3, 5, 8, 16, 30];
    let [vbmi, lzcnt] = [1, 5];
    if !has(saved_registers, &[xmm, ymm])
        || !has(extended.ebx, &[bmi1, avx2, bmi2])
        || !has(cpuid(0x8000_0001).ecx, &[lzcnt])
    {
        return SSSE3;
    }
    let wide = has(saved_registers, &[masks, zmm_upper, zmm_extra])
        && has(basic, &[fma, f16c])
        && has(extended.ebx, &[avx512f, avx512bw])
        && has(extended.ecx, &[vbmi]);
    if wide { AVX512 } else { AVX2 }
}

/// What `kernel` finds at each level that this processor has.
#[cfg(test)]
pub fn on_every_level<K: Kernel>(
    kernel: K,
    haystack: &[u8],
    from: usize,
    check: &mut dyn FnMut(&str, K::Output),
) {
    check("dispatched", dispatch(kernel, haystack, from));
    for (level, name) in (SSE2..=LEVEL.load(Relaxed)).zip(["SSE2", "SSSE3", "AVX2", "AVX-512"]) {
        // SAFETY: each level implies those below it.
        check(name, unsafe { run_at(level, kernel, haystack, from) });
    }
}

#[test]
fn detection_agrees_with_std() {
    extern crate std;
    use std::is_x86_feature_detected as detected;
    let level = supported_level();
    assert_eq!(level >= SSSE3, detected!("ssse3"));
    assert_eq!(level >= AVX2, detected!("avx2") && detected!("bmi2"));
    assert_eq!(level >= AVX512, detected!("avx512bw") && detected!("avx512vbmi"));
}
