//! The serial port of a BBC micro:bit, and the end of a run under QEMU.

use cortex_m_rt::{ExceptionFrame, STACK_PAINT_VALUE, exception};
use cortex_m_semihosting::debug;

/// The registers of the nRF51's UART and pins that are in use, by address.
#[derive(Clone, Copy)]
#[repr(usize)]
enum Register {
    StartReceiving = 0x4000_2000,
    StartSending = 0x4000_2008,
    Received = 0x4000_2108,
    Sent = 0x4000_211C,
    Enable = 0x4000_2500,
    SendPin = 0x4000_250C,
    ReceivePin = 0x4000_2514,
    ReceivedByte = 0x4000_2518,
    SentByte = 0x4000_251C,
    BaudRate = 0x4000_2524,
}

impl Register {
    fn read(self) -> u32 {
        // SAFETY: the address is that of a register, and reading it touches no memory.
        unsafe { (self as usize as *const u32).read_volatile() }
    }

    fn write(self, value: u32) {
        // SAFETY: as in `read`; this UART has no DMA.
        unsafe { (self as usize as *mut u32).write_volatile(value) }
    }

    fn await_event(self) {
        while self.read() == 0 {}
        self.write(0);
    }
}

/// The serial port, at 9600 baud.
pub struct Serial(());

impl Serial {
    pub fn open() -> Self {
        Register::SendPin.write(24);
        Register::ReceivePin.write(25);
        Register::BaudRate.write(0x0027_5000);
        Register::Enable.write(4);
        Register::StartReceiving.write(1);
        Register::StartSending.write(1);
        Self(())
    }

    pub fn read(&mut self) -> u8 {
        Register::Received.await_event();
        Register::ReceivedByte.read() as u8
    }

    pub fn write(&mut self, bytes: &[u8]) -> &mut Self {
        for &byte in bytes {
            Register::SentByte.write(byte.into());
            Register::Sent.await_event();
        }
        self
    }

    /// Writes `number` in decimal, which `core::fmt` would do at a cost of kilobytes.
    pub fn write_number(&mut self, number: u32) -> &mut Self {
        if number >= 10 {
            self.write_number(number / 10);
        }
        self.write(&[b'0' + (number % 10) as u8])
    }
}

/// The bytes of RAM that have ever been used: the statics, and the stack at its deepest.
pub fn ram_used() -> u32 {
    unsafe extern "C" {
        static _ram_start: u32;
        static _stack_end: u32;
        static _stack_start: u32;
    }
    let (bottom, top) = (&raw const _stack_end, &raw const _stack_start);
    // SAFETY: the linker puts the stack between these symbols, and start-up has painted it.
    let is_untouched =
        |at: &usize| unsafe { (*at as *const u32).read_volatile() == STACK_PAINT_VALUE };
    let spare = (bottom as usize..top as usize).step_by(4).take_while(is_untouched).count();
    (top as usize - &raw const _ram_start as usize - 4 * spare) as u32
}

/// Ends the emulator, or halts under a debugger.
pub fn exit(succeeded: bool) -> ! {
    loop {
        debug::exit(if succeeded { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    exit(false)
}

#[exception]
unsafe fn HardFault(_: &ExceptionFrame) -> ! {
    exit(false)
}
