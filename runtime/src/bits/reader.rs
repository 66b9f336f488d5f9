//! The reader of bits.

use super::{is_too_long, last_zeros, rarely, raw, reach};
use crate::error::{DecodeError, DecodeErrorKind as Kind};

/// The bits that are sure to be left where eight bytes are: a position may be seven bits into the
/// first, and an end marker may take all of the last.
pub const SURE_BITS: u32 = 64 - 7 - 8;

/// Reads codewords and raw bits from a byte slice.
///
/// The plain methods take each byte's highest bit first, as JPEG and HPACK do. Those that end in
/// `_lsb` take its lowest bit first, as DEFLATE does. A generated module reads in its own
/// `bit_order`. To change the order, [`align`](Self::align) first. A read that fails leaves the
/// position as it was.
///
/// A loop is fastest with a reader that is a local variable, which can stay in registers.
#[derive(Clone, Debug)]
pub struct BitReader<'a> {
    pub(crate) bytes: &'a [u8],
    /// The bits that can be read.
    pub(crate) limit: usize,
    /// The position is `past` bits after the start of this byte.
    byte: usize,
    past: usize,
    /// The eight bytes from `byte` on as a little-endian number, if there are so many.
    word: u64,
}

/// The bits of `word` after the first `past`. The first is the lowest with `lsb`, else the highest.
#[inline(always)]
fn ordered(word: u64, past: usize, lsb: bool) -> u64 {
    if lsb { word.wrapping_shr(past as u32) } else { word.swap_bytes().wrapping_shl(past as u32) }
}

#[inline(always)]
fn load(bytes: &[u8], byte: usize) -> Option<u64> {
    // SAFETY: the eight bytes are within the slice. A position is far from overflowing the sum.
    (byte + 8 <= bytes.len())
        .then(|| u64::from_le_bytes(unsafe { bytes.as_ptr().add(byte).cast::<[u8; 8]>().read() }))
}

impl<'a> BitReader<'a> {
    /// A reader at the first bit of `bytes`.
    #[inline]
    pub fn new(bytes: &'a [u8]) -> Self {
        let bytes = &bytes[..reach(bytes.len())];
        Self { bytes, limit: bytes.len() * 8, byte: 0, past: 0, word: load(bytes, 0).unwrap_or(0) }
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

    /// A reader of what [`finish_marked`](crate::BitWriter::finish_marked) ended. It stops before
    /// the marker, so [`remaining`](Self::remaining) is zero after the last bit that was written.
    ///
    /// # Errors
    /// `Truncated` if there are no bytes, and `BadEndMarker` if the last is zero.
    #[inline]
    pub fn marked(bytes: &'a [u8]) -> Result<Self, DecodeError> {
        Self::before_marker(bytes, false)
    }

    /// As [`marked`](Self::marked), after [`finish_marked_lsb`](crate::BitWriter::finish_marked_lsb).
    #[inline]
    pub fn marked_lsb(bytes: &'a [u8]) -> Result<Self, DecodeError> {
        Self::before_marker(bytes, true)
    }

    #[inline]
    fn before_marker(bytes: &'a [u8], lsb: bool) -> Result<Self, DecodeError> {
        match bytes.last() {
            _ if is_too_long(bytes.len()) => Err(DecodeError::at_bit(Kind::TooLong, 0)),
            None => Err(DecodeError::at_bit(Kind::Truncated, 0)),
            Some(0) => Err(DecodeError::at_byte(Kind::BadEndMarker, bytes.len() - 1)),
            Some(&last) => {
                Ok(Self { limit: bytes.len() * 8 - 1 - last_zeros(last, lsb), ..Self::new(bytes) })
            }
        }
    }

    /// How many bits have been read.
    #[inline]
    pub fn position(&self) -> usize {
        self.byte * 8 + self.past
    }

    /// How many bits are left.
    #[inline]
    pub fn remaining(&self) -> usize {
        self.limit - self.position()
    }

    /// Moves on to the next byte boundary, unless the reader is at one.
    #[inline]
    pub fn align(&mut self) {
        self.past += (self.past.wrapping_neg() % 8).min(self.remaining());
    }

    /// Moves on by `count` bits.
    ///
    /// # Errors
    /// `Truncated`, if fewer are left.
    #[inline]
    pub fn skip(&mut self, count: usize) -> Result<(), DecodeError> {
        if count > self.remaining() {
            rarely();
            return Err(self.error(Kind::Truncated, self.position()));
        }
        self.past += count;
        Ok(())
    }

    /// The next `count` bits as a number, first bit highest, without moving.
    ///
    /// # Errors
    /// `Truncated`, if fewer are left.
    ///
    /// # Panics
    /// If `count` is above 32.
    #[inline(always)]
    pub fn peek_bits(&self, count: u32) -> Result<u32, DecodeError> {
        self.peek(count, false)
    }

    /// As [`peek_bits`](Self::peek_bits), with the first bit lowest.
    #[inline(always)]
    pub fn peek_bits_lsb(&self, count: u32) -> Result<u32, DecodeError> {
        self.peek(count, true)
    }

    /// Reads `count` bits as a number, first bit highest.
    ///
    /// # Errors
    /// `Truncated`, if fewer are left.
    ///
    /// # Panics
    /// If `count` is above 32.
    #[inline(always)]
    pub fn read_bits(&mut self, count: u32) -> Result<u32, DecodeError> {
        self.read(count, false)
    }

    /// As [`read_bits`](Self::read_bits), with the first bit lowest.
    #[inline(always)]
    pub fn read_bits_lsb(&mut self, count: u32) -> Result<u32, DecodeError> {
        self.read(count, true)
    }

    /// Raw bits leave `word` alone. A new one would have to be loaded from a position that has only
    /// just become known, and the next codeword would wait for that.
    #[inline(always)]
    pub(crate) fn read(&mut self, count: u32, lsb: bool) -> Result<u32, DecodeError> {
        let bits = self.peek(count, lsb)?;
        self.past += count as usize;
        Ok(bits)
    }

    #[inline(always)]
    fn peek(&self, count: u32, lsb: bool) -> Result<u32, DecodeError> {
        assert!(count <= 32, "at most 32 bits can be read at once");
        let Some(word) = load(self.bytes, self.byte + self.past / 8).filter(|_| usize::BITS > 16) else {
            rarely();
            if count as usize > self.remaining() {
                return Err(self.error(Kind::Truncated, self.position()));
            }
            return Ok(raw(self.bytes, self.position(), count, lsb));
        };
        let bits = ordered(word, self.past % 8, lsb);
        Ok((if lsb { bits & !(u64::MAX << count) } else { bits >> 1 >> (63 - count) }) as u32)
    }

    /// What is truncated only by the reach of positions is too long.
    #[inline(always)]
    pub(crate) fn error(&self, kind: Kind, position: usize) -> DecodeError {
        let is_cut = kind == Kind::Truncated && is_too_long(self.bytes.len());
        DecodeError::at_bit(if is_cut { Kind::TooLong } else { kind }, position)
    }

    /// Moves to a position that is not past the limit.
    #[inline(always)]
    pub(crate) fn seek(&mut self, position: usize) {
        self.byte = position / 8;
        self.past = position % 8;
        self.word = load(self.bytes, self.byte).unwrap_or(0);
    }

    /// Reads what `find` finds, unless the end is near. It gets two windows in the order `lsb`, and
    /// says how many bits to move on, which are at most [`SURE_BITS`].
    ///
    /// The first window has at least `bits` valid bits. It comes from the word that the call before
    /// loaded, so that a look-up by it waits for no load of input. The second has all that are sure.
    #[inline(always)]
    pub(crate) fn look_up<T>(
        &mut self,
        lsb: bool,
        bits: u32,
        find: impl FnOnce(u64, u64) -> Option<(T, u32)>,
    ) -> Option<T> {
        if self.past > (64 - bits) as usize {
            return None;
        }
        let (byte, past) = (self.byte + self.past / 8, self.past % 8);
        let word = load(self.bytes, byte)?;
        let (found, len) = find(ordered(self.word, self.past, lsb), ordered(word, past, lsb))?;
        self.byte = byte;
        self.past = past + len as usize;
        self.word = word;
        Some(found)
    }
}
