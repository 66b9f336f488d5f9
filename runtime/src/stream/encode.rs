//! Encoding streams: groups of codewords in a fast loop, and single ones with care.

use crate::code::{Encode, End, NO_CODEWORD};
use crate::{BitWriter, EncodeError};

/// The bits that fit in a word beside the seven that may wait there.
const GROUP_BITS: u32 = 56;

/// Bits on their way to the output, eight bytes a store.
#[derive(Clone, Copy)]
struct Sink {
    word: u64,
    /// The bits in `word` that do not fill a byte yet.
    waiting: u32,
    /// The byte that they belong to.
    byte: usize,
}

impl Sink {
    #[inline(always)]
    fn resume<E: Encode>(writer: &BitWriter<'_>) -> Self {
        let (byte, waiting) = (writer.position / 8, (writer.position % 8) as u32);
        let partial = if waiting == 0 { 0 } else { u64::from(writer.bytes[byte]) };
        Self { word: if E::LSB { partial } else { partial >> (8 - waiting) }, waiting, byte }
    }

    #[inline(always)]
    fn position(&self) -> usize {
        self.byte * 8 + self.waiting as usize
    }

    /// Appends `len` bits. False, with nothing done, if they are too many or the output is short.
    #[inline(always)]
    fn push<E: Encode>(&mut self, (bits, len): (u64, u32), out: &mut [u8]) -> bool {
        let Some(slot) = out.get_mut(self.byte..self.byte + 8) else { return false };
        if len > GROUP_BITS {
            return false;
        }
        let total = self.waiting + len;
        if E::LSB {
            self.word |= bits << self.waiting;
            slot.copy_from_slice(&self.word.to_le_bytes());
            self.word >>= total & GROUP_BITS;
        } else {
            self.word = self.word << len | bits;
            slot.copy_from_slice(&self.word.wrapping_shl(total.wrapping_neg()).to_be_bytes());
        }
        self.byte += total as usize / 8;
        self.waiting = total % 8;
        true
    }
}

/// `count` codewords as one. The bits are valid if the length is at most 64.
#[inline(always)]
fn join<E: Encode>(count: usize, codeword: impl Fn(usize) -> (u64, u32)) -> (u64, u32) {
    (0..count).fold((0u64, 0), |(bits, len), index| {
        let (next, next_len) = codeword(if E::LSB { count - 1 - index } else { index });
        (bits.wrapping_shl(next_len) | next, len + next_len)
    })
}

/// Writes the codewords of `symbols`. The bytes after them may be overwritten.
#[inline(always)]
pub(crate) fn write_all<E: Encode>(
    code: E,
    symbols: &[E::Symbol],
    writer: &mut BitWriter<'_>,
) -> Result<(), EncodeError> {
    let mut rest = symbols;
    while !rest.is_empty() {
        let mut sink = Sink::resume::<E>(writer);
        while let Some((group, after)) = rest.split_at_checked(E::GROUP)
            && sink.push::<E>(join::<E>(E::GROUP, |index| code.codeword(group[index])), writer.bytes)
        {
            rest = after;
        }
        // The last few symbols are a group too, filled up with empty codewords: a loop over them
        // would end in a branch miss, which a short message cannot afford.
        if rest.len() < E::GROUP {
            let from = symbols.len() - rest.len();
            let tail = join::<E>(E::GROUP - 1, |index| {
                let (bits, len) = code.codeword(symbols[(from + index).min(symbols.len() - 1)]);
                let keep = u64::from(index < rest.len()).wrapping_neg();
                (bits & keep, len & keep as u32)
            });
            if sink.push::<E>(tail, writer.bytes) {
                writer.position = sink.position();
                break;
            }
        }
        writer.position = sink.position();
        let (group, after) = rest.split_at(E::GROUP.min(rest.len()));
        writer.position = write_singly(code, group, writer.bytes, writer.position)
            .map_err(|error| error.after((symbols.len() - rest.len()) as u64))?;
        rest = after;
    }
    Ok(())
}

/// Writes from bit `position` of `bytes` one symbol at a time, and returns the position after.
#[inline(never)]
fn write_singly<E: Encode>(
    code: E,
    symbols: &[E::Symbol],
    bytes: &mut [u8],
    position: usize,
) -> Result<usize, EncodeError> {
    let mut writer = BitWriter { bytes, position };
    for (index, &symbol) in symbols.iter().enumerate() {
        write_one(code, symbol, index, &mut writer)?;
    }
    Ok(writer.position)
}

#[inline]
fn write_one<E: Encode>(
    code: E,
    symbol: E::Symbol,
    position: usize,
    writer: &mut BitWriter<'_>,
) -> Result<(), EncodeError> {
    match code.codeword(symbol) {
        (_, NO_CODEWORD) => Err(EncodeError::no_codeword(code.number(symbol), position)),
        (bits, len) => writer.put(bits, len, E::LSB).map_err(|_| EncodeError::full(position)),
    }
}

/// Ends a stream, and returns its length in bytes, unless the end does not fit.
#[inline(always)]
pub(crate) fn write_end(writer: BitWriter<'_>, end: End, lsb: bool) -> Option<usize> {
    let used = writer.position % 8;
    let (free, first_free) = if lsb { (0xff << used, 1 << used) } else { (0xff >> used, 0x80 >> used) };
    let (padding, len) = match end {
        End::Marker => (first_free, writer.position / 8 + 1),
        End::Ones => (free, writer.position.div_ceil(8)),
    };
    if let Some(last) = writer.bytes.get_mut(writer.position / 8) {
        *last = *last & !free | padding;
    }
    (len <= writer.bytes.len()).then_some(len)
}

/// Writes one symbol at the writer's position.
#[inline]
pub fn encode_symbol<E: Encode>(
    code: E,
    symbol: E::Symbol,
    writer: &mut BitWriter<'_>,
) -> Result<(), EncodeError> {
    write_one(code, symbol, writer.position, writer)
}

/// Encodes a whole stream, and returns the bytes written.
#[inline]
pub fn encode_into<E: Encode>(code: E, symbols: &[E::Symbol], out: &mut [u8]) -> Result<usize, EncodeError> {
    let mut writer = BitWriter::new(out);
    write_all(code, symbols, &mut writer)?;
    write_end(writer, E::END, E::LSB).ok_or(EncodeError::full(symbols.len()))
}

/// The exact length in bytes of the stream for `symbols`.
pub fn encoded_len<E: Encode>(code: E, symbols: &[E::Symbol]) -> Result<usize, EncodeError> {
    let mut bits = u64::from(matches!(E::END, End::Marker));
    for (position, &symbol) in symbols.iter().enumerate() {
        match code.codeword(symbol) {
            (_, NO_CODEWORD) => return Err(EncodeError::no_codeword(code.number(symbol), position)),
            (_, len) => bits += u64::from(len),
        }
    }
    usize::try_from(bits.div_ceil(8)).map_err(|_| EncodeError::full(symbols.len()))
}

/// Encodes a whole stream to a new vector.
#[cfg(feature = "alloc")]
pub fn encode<E: Encode>(code: E, symbols: &[E::Symbol]) -> Result<alloc::vec::Vec<u8>, EncodeError> {
    // Eight spare bytes keep the fast loop going to the last symbol.
    let mut out = alloc::vec![0; encoded_len(code, symbols)? + 8];
    let len = encode_into(code, symbols, &mut out)?;
    out.truncate(len);
    Ok(out)
}

/// The most bytes that a stream of `symbols` symbols takes, at `bits` bits each.
pub const fn max_encoded_len(symbols: usize, bits: usize) -> usize {
    (symbols / 8).saturating_mul(bits).saturating_add(symbols % 8 * bits / 8 + 1)
}

/// The most symbols that a stream of `bytes` bytes holds, at `bits` bits each.
pub const fn max_decoded_len(bytes: usize, bits: usize) -> usize {
    (bytes / bits).saturating_mul(8).saturating_add(bytes % bits * 8 / bits)
}
