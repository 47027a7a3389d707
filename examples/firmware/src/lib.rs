//! Parses what a GPS receiver and a modem send over a serial line, with no allocator.

#![no_std]

pub mod board;
pub mod protocol;
