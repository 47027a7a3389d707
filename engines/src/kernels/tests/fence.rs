//! Memory between two pages that fault when they are read.

use super::std::boxed::Box;

/// A multiple of every usual page size.
const PAGE: usize = 1 << 16;

#[repr(align(65536))]
struct Page([u8; PAGE]);

/// A usable page with a guard on each side. Where there is no `mprotect`, the guards are open.
pub struct Fenced(Box<[Page]>);

impl Fenced {
    pub fn new() -> Self {
        let mut fenced = Self((0..3).map(|_| Page([0; PAGE])).collect());
        fenced.set_guards_usable(false);
        fenced
    }

    /// A copy of `text` just after a guard.
    pub fn at_start(&mut self, text: &[u8]) -> &[u8] {
        self.place(0, text)
    }

    /// A copy of `text` just before a guard.
    pub fn at_end(&mut self, text: &[u8]) -> &[u8] {
        self.place(PAGE - text.len(), text)
    }

    fn place(&mut self, at: usize, text: &[u8]) -> &[u8] {
        let copy = &mut self.0[1].0[at..at + text.len()];
        copy.copy_from_slice(text);
        copy
    }

    #[cfg(not(unix))]
    fn set_guards_usable(&mut self, _: bool) {}

    #[cfg(unix)]
    fn set_guards_usable(&mut self, usable: bool) {
        unsafe extern "C" {
            fn mprotect(address: *mut u8, length: usize, protection: i32) -> i32;
        }
        const READ_AND_WRITE: i32 = 3;
        let protection = if usable { READ_AND_WRITE } else { 0 };
        for guard in [0, 2] {
            // SAFETY: the page is ours and aligned, and nothing uses it until it is usable again.
            let status =
                unsafe { mprotect(self.0.as_mut_ptr().add(guard).cast(), PAGE, protection) };
            assert_eq!(status, 0);
        }
    }
}

impl Drop for Fenced {
    fn drop(&mut self) {
        self.set_guards_usable(true);
    }
}
