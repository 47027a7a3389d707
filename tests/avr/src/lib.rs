//! What the test programs share: an ATmega1284P's serial port and heap, and a way to report.
//!
//! There is a program for each engine, since its 16 KiB of RAM also hold every table.

#![no_std]
#![feature(asm_experimental_arch)]

use core::panic::PanicInfo;

use ctpcre::MatchError;

const SERIAL_STATUS: *mut u8 = 0xC0 as _;
const SERIAL_CONTROL: *mut u8 = 0xC1 as _;
const SERIAL_DATA: *mut u8 = 0xC6 as _;
const READY: u8 = 1 << 5;
const TRANSMIT: u8 = 1 << 3;

/// Defines `main`, which prints a line for each `name: regex, haystack;` and then stops.
#[macro_export]
macro_rules! searches {
    ($($name:literal: $regex:expr, $haystack:expr;)*) => {
        #[unsafe(no_mangle)]
        extern "C" fn main() -> ! {
            $($crate::report($name, &mut |span| {
                let haystack = $haystack;
                let found = $regex.try_captures(core::hint::black_box(&haystack[..]))?;
                Ok(found.map(|found| (0..found.len()).for_each(|group| {
                    span(found.get(group).map(|it| [it.start(), it.end()]));
                })))
            });)*
            $crate::halt()
        }
    };
}

/// Gives each group of a match to a function, or finds nothing.
type Search<'a> = dyn FnMut(&dyn Fn(Option<[usize; 2]>)) -> Result<Option<()>, MatchError> + 'a;

/// Prints `name` and what `search` comes to.
#[inline(never)]
pub fn report(name: &str, search: &mut Search<'_>) {
    print(name);
    print(":");
    let span = |span: Option<[usize; 2]>| match span {
        Some([start, end]) => {
            print(" ");
            print_number(start);
            print("-");
            print_number(end);
        }
        None => print(" unset"),
    };
    print(match search(&span) {
        Ok(Some(())) => "\n",
        Ok(None) => " no match\n",
        Err(MatchError::MemoryLimit) => " memory limit\n",
        Err(_) => " another error\n",
    });
}

/// `N` bytes: `start`, then `unit` over and over, and then `end`.
pub fn text<const N: usize>(start: &str, unit: &str, end: &str) -> [u8; N] {
    let mut text = [0; N];
    let middle = unit.bytes().cycle().take(N - start.len() - end.len());
    for (place, byte) in text.iter_mut().zip(start.bytes().chain(middle).chain(end.bytes())) {
        *place = byte;
    }
    text
}

/// Ends the simulation, which stops at a sleep that nothing can interrupt.
pub fn halt() -> ! {
    loop {
        // SAFETY: neither instruction touches memory or a general register.
        unsafe { core::arch::asm!("cli", "sleep") }
    }
}

fn print(text: &str) {
    text.bytes().for_each(send);
}

fn print_number(number: usize) {
    if number >= 10 {
        print_number(number / 10);
    }
    send(b'0' + (number % 10) as u8);
}

fn send(byte: u8) {
    // SAFETY: these are the registers of the first serial port, which nothing else uses.
    unsafe {
        SERIAL_CONTROL.write_volatile(TRANSMIT);
        while SERIAL_STATUS.read_volatile() & READY == 0 {}
        SERIAL_DATA.write_volatile(byte);
    }
}

#[panic_handler]
fn panic(_: &PanicInfo<'_>) -> ! {
    print(" panic\n");
    halt()
}

#[cfg(feature = "alloc")]
mod heap {
    use core::alloc::{GlobalAlloc, Layout};

    #[link(name = "c")]
    unsafe extern "C" {
        fn malloc(size: usize) -> *mut u8;
        fn free(block: *mut u8);
    }

    struct Libc;

    #[global_allocator]
    static HEAP: Libc = Libc;

    // SAFETY: avr-libc's allocator keeps the contract, since nothing on AVR needs alignment.
    unsafe impl GlobalAlloc for Libc {
        unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
            // SAFETY: any size may be asked for.
            unsafe { malloc(layout.size()) }
        }

        unsafe fn dealloc(&self, block: *mut u8, _: Layout) {
            // SAFETY: the caller had the block from `alloc`.
            unsafe { free(block) }
        }
    }
}
