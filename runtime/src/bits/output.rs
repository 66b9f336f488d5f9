//! A slice that fills with bits, a byte at a time. Faster writers leave their hard cases to it.

use super::{is_too_long, reach};
use crate::error::{EncodeError, EncodeErrorKind as Kind};

/// The unwritten bits of its last byte are zeros.
#[derive(Debug)]
pub(crate) struct Output<'a> {
    pub bytes: &'a mut [u8],
    pub position: usize,
}

impl<'a> Output<'a> {
    #[inline]
    pub fn new(bytes: &'a mut [u8]) -> Self {
        let len = reach(bytes.len());
        Self { bytes: &mut bytes[..len], position: 0 }
    }

    /// How many bytes hold what has been written.
    #[inline]
    pub fn len(&self) -> usize {
        self.position.div_ceil(8)
    }

    /// The error for what has no room, and is at `position` by the caller's count.
    #[inline]
    pub fn full(&self, position: usize) -> EncodeError {
        Self::full_at(self.bytes.len(), position)
    }

    /// The same for an output of `capacity` bytes.
    #[inline]
    pub fn full_at(capacity: usize, position: usize) -> EncodeError {
        EncodeError::new(if is_too_long(capacity) { Kind::TooLong } else { Kind::OutputTooSmall }, position)
    }

    /// Writes the lowest `count` bits of `value`, or nothing if they do not fit.
    #[inline]
    pub fn put(&mut self, value: u64, count: u32, lsb: bool) -> Option<()> {
        if count as usize > self.bytes.len() * 8 - self.position {
            return None;
        }
        let mut left = count;
        while left > 0 {
            let used = (self.position % 8) as u32;
            let taken = left.min(8 - used);
            let (from, to) = if lsb { (count - left, used) } else { (left - taken, 8 - used - taken) };
            let piece = ((value >> from) as u8 & (0xff >> (8 - taken))) << to;
            let byte = &mut self.bytes[self.position / 8];
            *byte = if used == 0 { piece } else { *byte | piece };
            self.position += taken as usize;
            left -= taken;
        }
        Some(())
    }
}
