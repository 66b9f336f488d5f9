//! A reader and a writer of bits, which any number of generated modules can share.
//!
//! Their only state is a position. Each call brings its own bit order.

use crate::{DecodeError, DecodeErrorKind, EncodeError};

/// The 32 bits from bit `position` on, first bit highest, with zeros past the end of `bytes`.
#[inline]
pub(crate) fn window(bytes: &[u8], position: usize, lsb: bool) -> u32 {
    let rest = bytes.get(position / 8..).unwrap_or_default();
    let skip = position % 8;
    if cfg!(target_pointer_width = "64")
        && let Some(word) = rest.first_chunk()
    {
        return if lsb {
            ((u64::from_le_bytes(*word) >> skip) as u32).reverse_bits()
        } else {
            (u64::from_be_bytes(*word) << skip >> 32) as u32
        };
    }
    let byte = |index: usize| {
        let byte = rest.get(index).map_or(0, |&byte| byte);
        u32::from(if lsb { byte.reverse_bits() } else { byte })
    };
    let head = (0..4).fold(0, |head, index| head << 8 | byte(index));
    head << skip | byte(4) >> (8 - skip)
}

/// The highest `count` bits of `window`, for a `count` of 0 to 32.
#[inline]
pub(crate) fn top(window: u32, count: u32) -> u32 {
    window.checked_shr(32 - count).unwrap_or(0)
}

/// Reads codewords and raw bits from a byte slice.
///
/// The plain methods take each byte's highest bit first, as JPEG and HPACK do. Those that end in
/// `_lsb` take its lowest bit first, as DEFLATE does. A generated module reads in its own
/// `bit_order`. A read that fails leaves the position as it was.
#[derive(Clone, Debug)]
pub struct BitReader<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) position: usize,
}

impl<'a> BitReader<'a> {
    /// A reader at the first bit of `bytes`.
    #[inline]
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, position: 0 }
    }

    /// A reader at bit `position` of `bytes`.
    ///
    /// # Errors
    /// `Truncated`, if that is past the end.
    #[inline]
    pub fn at(bytes: &'a [u8], position: usize) -> Result<Self, DecodeError> {
        let mut reader = Self::new(bytes);
        reader.skip(position).map(|()| reader)
    }

    /// How many bits have been read.
    #[inline]
    pub fn position(&self) -> usize {
        self.position
    }

    /// How many bits are left.
    #[inline]
    pub fn remaining(&self) -> usize {
        self.limit() - self.position
    }

    #[inline]
    pub(crate) fn limit(&self) -> usize {
        self.bytes.len().saturating_mul(8)
    }

    /// Moves on to the next byte boundary, unless the reader is at one.
    #[inline]
    pub fn align(&mut self) {
        self.position = self.position.next_multiple_of(8);
    }

    /// Moves on by `count` bits.
    ///
    /// # Errors
    /// `Truncated`, if fewer are left.
    #[inline]
    pub fn skip(&mut self, count: usize) -> Result<(), DecodeError> {
        if count > self.remaining() {
            return Err(DecodeError::at_bit(DecodeErrorKind::Truncated, self.position));
        }
        self.position += count;
        Ok(())
    }

    /// The next `count` bits as a number, first bit highest, without moving.
    ///
    /// # Errors
    /// `Truncated`, if fewer are left.
    ///
    /// # Panics
    /// If `count` is above 32.
    #[inline]
    pub fn peek_bits(&self, count: u32) -> Result<u32, DecodeError> {
        self.clone().read_bits(count)
    }

    /// As [`peek_bits`](Self::peek_bits), with the first bit lowest.
    #[inline]
    pub fn peek_bits_lsb(&self, count: u32) -> Result<u32, DecodeError> {
        self.clone().read_bits_lsb(count)
    }

    /// Reads `count` bits as a number, first bit highest.
    ///
    /// # Errors
    /// `Truncated`, if fewer are left.
    ///
    /// # Panics
    /// If `count` is above 32.
    #[inline]
    pub fn read_bits(&mut self, count: u32) -> Result<u32, DecodeError> {
        self.take(count, false).map(|window| top(window, count))
    }

    /// As [`read_bits`](Self::read_bits), with the first bit lowest.
    #[inline]
    pub fn read_bits_lsb(&mut self, count: u32) -> Result<u32, DecodeError> {
        self.take(count, true).map(|window| window.reverse_bits() & top(u32::MAX, count))
    }

    #[inline]
    fn take(&mut self, count: u32, lsb: bool) -> Result<u32, DecodeError> {
        assert!(count <= 32, "at most 32 bits can be read at once");
        let window = window(self.bytes, self.position, lsb);
        self.skip(count as usize).map(|()| window)
    }
}

/// Writes codewords and raw bits to a byte slice, in the bit orders of [`BitReader`].
///
/// The unwritten bits of the last byte are zeros. A write that fails changes nothing.
#[derive(Debug)]
pub struct BitWriter<'a> {
    pub(crate) bytes: &'a mut [u8],
    pub(crate) position: usize,
}

impl<'a> BitWriter<'a> {
    /// A writer at the first bit of `bytes`.
    #[inline]
    pub fn new(bytes: &'a mut [u8]) -> Self {
        Self { bytes, position: 0 }
    }

    /// How many bits have been written.
    #[inline]
    pub fn position(&self) -> usize {
        self.position
    }

    /// Writes zeros up to the next byte boundary, unless the writer is at one.
    #[inline]
    pub fn align(&mut self) {
        self.position = self.position.next_multiple_of(8);
    }

    /// Ends the writing, and returns how many bytes hold it.
    #[inline]
    pub fn finish(self) -> usize {
        self.position.div_ceil(8)
    }

    /// Writes the lowest `count` bits of `value`, the highest of them first.
    ///
    /// # Errors
    /// `OutputTooSmall`, if they do not fit.
    ///
    /// # Panics
    /// If `count` is above 32.
    #[inline]
    pub fn write_bits(&mut self, value: u32, count: u32) -> Result<(), EncodeError> {
        assert!(count <= 32, "at most 32 bits can be written at once");
        self.put(value.into(), count, false)
    }

    /// As [`write_bits`](Self::write_bits), with the lowest bit first.
    #[inline]
    pub fn write_bits_lsb(&mut self, value: u32, count: u32) -> Result<(), EncodeError> {
        assert!(count <= 32, "at most 32 bits can be written at once");
        self.put(value.into(), count, true)
    }

    /// Writes up to 64 bits.
    #[inline]
    pub(crate) fn put(&mut self, value: u64, count: u32, lsb: bool) -> Result<(), EncodeError> {
        if count as usize > self.bytes.len().saturating_mul(8) - self.position {
            return Err(EncodeError::full(self.position));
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
        Ok(())
    }
}
