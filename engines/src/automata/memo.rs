//! The backtracker's memory: taken from the heap as it is needed, up to a cap.

use alloc::vec::Vec;

use crate::engine::protocol::Stop;

/// The words in one page of a [`Table`]. Larger pages make the directory shorter, and smaller ones
/// waste less where a row is seldom visited.
const PAGE: usize = 256;

/// The bytes that a search may still take.
pub struct Allowance(pub usize);

impl Allowance {
    #[inline]
    pub fn push<T>(&mut self, list: &mut Vec<T>, value: T) -> Result<(), Stop> {
        if list.len() == list.capacity() {
            self.reserve(list, 1)?;
        }
        list.push(value);
        Ok(())
    }

    /// Lengthens `list` to `len` with zeros.
    pub fn extend(&mut self, list: &mut Vec<u32>, len: usize) -> Result<(), Stop> {
        if len > list.capacity() {
            self.reserve(list, len - list.len())?;
        }
        list.resize(len, 0);
        Ok(())
    }

    /// Doubles the capacity, or near the cap takes half of what is left, but at least `extra`.
    #[cold]
    fn reserve<T>(&mut self, list: &mut Vec<T>, extra: usize) -> Result<(), Stop> {
        let (left, spare) = (self.0 / size_of::<T>(), list.capacity() - list.len());
        let more = list.capacity().max(16).min(left / 2).max(extra - spare);
        if more > left {
            return Err(Stop::Memory);
        }
        self.0 -= more * size_of::<T>();
        list.try_reserve_exact(spare + more).map_err(|_| Stop::Memory)
    }
}

/// Rows of words that start as 0, of which only the pages that are visited take memory.
#[derive(Default)]
pub struct Table {
    rows: usize,
    /// For each block of columns and then each row, where its page ends in `words`, or 0.
    directory: Vec<u32>,
    words: Vec<u32>,
    /// The entries of `directory` before this one have given their pages up.
    released: usize,
    /// Where the first page that was given up ends, or 0. Its last word links to the next.
    free: u32,
}

impl Table {
    pub fn new(rows: u32) -> Self {
        Self { rows: rows as usize, ..Self::default() }
    }

    #[inline]
    pub fn word(
        &mut self,
        row: u32,
        column: usize,
        allowance: &mut Allowance,
    ) -> Result<&mut u32, Stop> {
        let entry = (column / PAGE).saturating_mul(self.rows).saturating_add(row as usize);
        let end = match self.directory.get(entry) {
            Some(&end) if end != 0 => end,
            _ => self.add_page(entry, allowance)?,
        };
        Ok(&mut self.words[end as usize - PAGE + column % PAGE])
    }

    #[cold]
    fn add_page(&mut self, entry: usize, allowance: &mut Allowance) -> Result<u32, Stop> {
        if entry >= self.directory.len() {
            allowance.extend(&mut self.directory, entry.saturating_add(1))?;
        }
        let end = if self.free == 0 {
            let end = self.words.len() + PAGE;
            allowance.extend(&mut self.words, end)?;
            end
        } else {
            let end = self.free as usize;
            self.free = self.words[end - 1];
            self.words[end - PAGE..end].fill(0);
            end
        };
        self.directory[entry] = end as u32;
        Ok(end as u32)
    }

    /// Clears the bits of `mask` in each row's word at `column`.
    pub fn clear(&mut self, column: usize, mask: u32) {
        let entries = self.directory.iter().skip((column / PAGE).saturating_mul(self.rows));
        for &end in entries.take(self.rows).filter(|&&end| end != 0) {
            self.words[end as usize - PAGE + column % PAGE] &= !mask;
        }
    }

    /// Lets the pages wholly before `column` be used again.
    #[inline]
    pub fn release_before(&mut self, column: usize) {
        let first_kept = (column / PAGE).saturating_mul(self.rows).min(self.directory.len());
        while self.released < first_kept {
            let end = core::mem::take(&mut self.directory[self.released]);
            if end != 0 {
                self.words[end as usize - 1] = core::mem::replace(&mut self.free, end);
            }
            self.released += 1;
        }
    }
}
