//! The writer of bits.

#[cfg(feature = "alloc")]
use super::is_too_long;
use super::output::Output;
use super::{rarely, reach};
use crate::error::{EncodeError, EncodeErrorKind as Kind};
#[cfg(feature = "alloc")]
use alloc::vec::Vec;

/// The most bits that are written with one store, beside the seven that may follow in their byte.
const STORE_BITS: u32 = 56;

/// Writes codewords and raw bits to a byte slice or a vector, in the bit orders of
/// [`BitReader`](crate::BitReader). To change the order, [`align`](Self::align) first.
///
/// The unwritten bits of the last byte are zeros. A write that fails changes nothing. A loop is
/// fastest with a writer that is a local variable, which can stay in registers.
#[derive(Debug)]
pub struct BitWriter<'a> {
    target: Target<'a>,
    position: usize,
    /// The order of the last write.
    lsb: bool,
    /// The bits before the position, in that order. A write stores the eight bytes that end with
    /// its own last one, so it reads nothing back and touches nothing further on.
    recent: u64,
}

#[derive(Debug)]
enum Target<'a> {
    Slice(&'a mut [u8]),
    /// A vector, and the length that it had at first.
    #[cfg(feature = "alloc")]
    Vector(&'a mut Vec<u8>, usize),
}

impl Target<'_> {
    /// Stores `word` as the eight bytes up to the one that has the bit before `end`, if it can.
    #[inline(always)]
    fn store(&mut self, end: usize, word: [u8; 8]) -> bool {
        // Before the eighth byte, this wraps to more than any length.
        let start = end.wrapping_sub(57) / 8;
        match self {
            Self::Slice(bytes) if start < bytes.len().saturating_sub(7) => {
                // SAFETY: the eight bytes are within the slice.
                unsafe { bytes.as_mut_ptr().add(start).cast::<[u8; 8]>().write(word) };
            }
            #[cfg(feature = "alloc")]
            Self::Vector(bytes, before) if end >= 57 && !is_too_long(start + 8) => {
                bytes.truncate(*before + start);
                bytes.extend_from_slice(&word);
            }
            _ => return false,
        }
        true
    }

    #[inline(always)]
    fn reborrow(&mut self) -> Target<'_> {
        match self {
            Self::Slice(bytes) => Target::Slice(bytes),
            #[cfg(feature = "alloc")]
            Self::Vector(bytes, before) => Target::Vector(bytes, *before),
        }
    }

    /// Writes any bits, and returns the recent ones after them. It takes nothing by reference,
    /// which would force a writer out of its registers.
    #[inline(never)]
    fn put(self, position: usize, value: u64, count: u32, lsb: bool) -> Result<u64, EncodeError> {
        let end = position + count as usize;
        let bytes = match self {
            Self::Slice(bytes) => bytes,
            #[cfg(feature = "alloc")]
            Self::Vector(_, _) if is_too_long(end.div_ceil(8)) => {
                return Err(EncodeError::new(Kind::TooLong, position));
            }
            #[cfg(feature = "alloc")]
            Self::Vector(bytes, before) => {
                bytes.resize(before + end.div_ceil(8), 0);
                &mut bytes[before..]
            }
        };
        let mut output = Output { bytes, position };
        output.put(value, count, lsb).ok_or_else(|| output.full(position))?;
        let (last, spare) =
            (&output.bytes[output.len().saturating_sub(8)..output.len()], end.wrapping_neg() % 8);
        Ok(if lsb {
            last.iter().fold(0, |word, &byte| word >> 8 | u64::from(byte) << 56) << spare
        } else {
            last.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)) >> spare
        })
    }
}

impl<'a> BitWriter<'a> {
    /// A writer at the first bit of `bytes`. It cannot grow: for that, use `appending`.
    #[inline]
    pub fn new(bytes: &'a mut [u8]) -> Self {
        let len = reach(bytes.len());
        Self { target: Target::Slice(&mut bytes[..len]), position: 0, lsb: false, recent: 0 }
    }

    /// A writer that adds to the end of `bytes`, which grows as needed. Positions count from there.
    ///
    /// ```
    /// use huffbake_runtime::{BitReader, BitWriter};
    ///
    /// let mut bytes = Vec::new();
    /// let mut writer = BitWriter::appending(&mut bytes);
    /// writer.write_bits(5, 3)?;
    /// writer.finish_marked()?;
    /// assert_eq!(BitReader::marked(&bytes)?.remaining(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn appending(bytes: &'a mut Vec<u8>) -> Self {
        let before = bytes.len();
        Self { target: Target::Vector(bytes, before), position: 0, lsb: false, recent: 0 }
    }

    /// How many bits have been written.
    #[inline]
    pub fn position(&self) -> usize {
        self.position
    }

    /// Writes zeros up to the next byte boundary, unless the writer is at one.
    #[inline]
    pub fn align(&mut self) {
        let spare = self.position.wrapping_neg() % 8;
        self.recent = if self.lsb { self.recent >> spare } else { self.recent << spare };
        self.position += spare;
    }

    /// Ends the writing, and returns how many bytes hold it.
    #[inline]
    pub fn finish(self) -> usize {
        self.position.div_ceil(8)
    }

    /// As [`finish`](Self::finish), after a one bit by which
    /// [`BitReader::marked`](crate::BitReader::marked) finds the end again. Streams end the same
    /// way by default, so a module's `decode` reads what only its `encode_symbol` wrote.
    ///
    /// # Errors
    /// As [`write_bits`](Self::write_bits).
    #[inline]
    pub fn finish_marked(mut self) -> Result<usize, EncodeError> {
        self.write_bits(1, 1).map(|()| self.finish())
    }

    /// As [`finish_marked`](Self::finish_marked), for bytes that fill from their lowest bit.
    #[inline]
    pub fn finish_marked_lsb(mut self) -> Result<usize, EncodeError> {
        self.write_bits_lsb(1, 1).map(|()| self.finish())
    }

    /// Writes the lowest `count` bits of `value`, the highest of them first.
    ///
    /// # Errors
    /// `OutputTooSmall` if they do not fit, and `MixedBitOrder` if the current byte was begun in the
    /// other order.
    ///
    /// # Panics
    /// If `count` is above 32.
    #[inline(always)]
    pub fn write_bits(&mut self, value: u32, count: u32) -> Result<(), EncodeError> {
        self.write(value, count, false)
    }

    /// As [`write_bits`](Self::write_bits), with the lowest bit first.
    #[inline(always)]
    pub fn write_bits_lsb(&mut self, value: u32, count: u32) -> Result<(), EncodeError> {
        self.write(value, count, true)
    }

    #[inline(always)]
    fn write(&mut self, value: u32, count: u32, lsb: bool) -> Result<(), EncodeError> {
        assert!(count <= 32, "at most 32 bits can be written at once");
        self.put(u64::from(value) & !(u64::MAX << count), count, lsb)
    }

    /// Writes `value` in `count` bits, which are at most 64 and hold all of it.
    #[inline(always)]
    pub(crate) fn put(&mut self, value: u64, count: u32, lsb: bool) -> Result<(), EncodeError> {
        self.put_at_once(value, count, lsb).map_or_else(
            #[inline(always)]
            || self.put_with_care(value, count, lsb),
            Ok,
        )
    }

    /// As [`put`](Self::put) for any `count`, if one store can do it.
    #[inline(always)]
    pub(crate) fn put_at_once(&mut self, value: u64, count: u32, lsb: bool) -> Option<()> {
        if count > STORE_BITS || self.lsb != lsb {
            rarely();
            return None;
        }
        let end = self.position + count as usize;
        let spare = end.wrapping_neg() % 8;
        let recent =
            if lsb { self.recent >> count | value.rotate_right(count) } else { self.recent << count | value };
        let word = if lsb { (recent >> spare).to_le_bytes() } else { (recent << spare).to_be_bytes() };
        if !self.target.store(end, word) {
            rarely();
            return None;
        }
        self.position = end;
        self.recent = recent;
        Some(())
    }

    #[inline(always)]
    pub(crate) fn put_with_care(&mut self, value: u64, count: u32, lsb: bool) -> Result<(), EncodeError> {
        rarely();
        if self.lsb != lsb && !self.position.is_multiple_of(8) {
            return if count == 0 {
                Ok(())
            } else {
                Err(EncodeError::new(Kind::MixedBitOrder, self.position))
            };
        }
        self.recent = self.target.reborrow().put(self.position, value, count, lsb)?;
        self.position += count as usize;
        self.lsb = lsb;
        Ok(())
    }
}
