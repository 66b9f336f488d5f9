//! The framing of blocks, which is the same for every alphabet.
//!
//! | bytes | field |
//! |---|---|
//! | 1 | the format version, 1 |
//! | 1 | the layout's tag times 16, plus the base-2 logarithm of the symbols in a block |
//! | 8 | the code's fingerprint, little-endian |
//! | 1 to 10 | the number of symbols, as LEB128 |
//! | | each block: its length in 3 bytes, little-endian, then its bytes |

use super::scratch::{MAX_BLOCK, on_stack, scratch_len};
use crate::error::{DecodeError, DecodeErrorKind as Kind, EncodeError, EncodeErrorKind};
use core::ops::Range;

const VERSION: u8 = 1;
/// The base-2 logarithms of the block sizes that the format allows.
const BLOCK_LOGS: Range<u8> = 8..MAX_BLOCK.ilog2() as u8 + 1;
const MAX_HEADER: usize = 20;
pub(super) const LENGTH_BYTES: usize = 3;
/// A way to store one block of symbols.
pub trait Layout {
    /// What the blocks hold.
    type Symbol: Copy;
    /// Any symbol, to fill buffers with.
    const BLANK: Self::Symbol;
    /// The layout's number in the header.
    const TAG: u8;
    /// Whether it needs [`scratch_len`] bytes of scratch space.
    const SCRATCH: bool;
}

/// The decoder of a layout.
pub trait DecodeBlock: Layout {
    /// Fills `out` from the bytes `block` of `input`.
    fn decode_block(
        &self,
        input: &[u8],
        block: Range<usize>,
        out: &mut [Self::Symbol],
        scratch: &mut [u8],
    ) -> Result<(), DecodeError>;
}

/// The encoder of a layout.
pub trait EncodeBlock: Layout {
    /// Writes one block to the start of `out`, and returns its length.
    fn encode_block(
        &self,
        symbols: &[Self::Symbol],
        out: &mut [u8],
        scratch: &mut [u8],
    ) -> Result<usize, EncodeError>;
}

/// The block layout of one code.
#[derive(Clone, Copy, Debug)]
pub struct Blocks<L> {
    /// How each block is stored.
    pub layout: L,
    /// The code's fingerprint.
    pub fingerprint: u64,
    /// The base-2 logarithm of the symbols in a block that the encoder writes.
    pub block_log: u8,
    /// The most bits that a symbol takes.
    pub max_bits: usize,
    /// The most bytes that a block takes beyond its symbols' bits and its length.
    pub max_padding: usize,
}

struct Header {
    symbols: usize,
    block: usize,
    len: usize,
}

pub(super) fn read_length(input: &[u8], at: usize) -> Option<usize> {
    let &[a, b, c] = input.get(at..)?.first_chunk()?;
    Some(u32::from_le_bytes([a, b, c, 0]) as usize)
}

pub(super) fn write_length(slot: &mut [u8], len: usize) {
    slot[..LENGTH_BYTES].copy_from_slice(&len.to_le_bytes()[..LENGTH_BYTES]);
}

/// The bytes of the block whose length is at `*at`, which then moves past it.
fn next_block(input: &[u8], at: &mut usize) -> Result<Range<usize>, DecodeError> {
    let start = *at + LENGTH_BYTES;
    match read_length(input, *at) {
        Some(len) if len <= input.len() - start => {
            *at = start + len;
            Ok(start..*at)
        }
        _ => Err(DecodeError::at_byte(Kind::Truncated, input.len())),
    }
}

fn expect_end(input: &[u8], at: usize) -> Result<(), DecodeError> {
    if at == input.len() { Ok(()) } else { Err(DecodeError::at_byte(Kind::Damaged, at)) }
}

impl<L: Layout> Blocks<L> {
    fn with_scratch<T>(symbols: usize, work: impl FnOnce(&mut [u8]) -> T) -> T {
        if L::SCRATCH { on_stack(symbols, work) } else { work(&mut []) }
    }

    fn header(&self, input: &[u8]) -> Result<Header, DecodeError> {
        let truncated = DecodeError::at_byte(Kind::Truncated, input.len());
        if *input.first().ok_or(truncated)? != VERSION {
            return Err(DecodeError::at_byte(Kind::UnsupportedVersion, 0));
        }
        let [_, shape, fingerprint @ ..] = *input.first_chunk::<10>().ok_or(truncated)?;
        if u64::from_le_bytes(fingerprint) != self.fingerprint {
            return Err(DecodeError::at_byte(Kind::WrongCode, 2));
        } else if shape >> 4 != L::TAG {
            return Err(DecodeError::at_byte(Kind::WrongCode, 1));
        } else if !BLOCK_LOGS.contains(&(shape & 15)) {
            return Err(DecodeError::at_byte(Kind::Damaged, 1));
        }
        let mut symbols = 0u128;
        for at in 10..MAX_HEADER {
            let byte = *input.get(at).ok_or(truncated)?;
            symbols |= u128::from(byte & 0x7f) << (7 * (at - 10));
            if byte < 0x80 {
                // No codeword has zero bits, so the input's length bounds any allocation.
                let possible = symbols <= (input.len() - at) as u128 * 8;
                let symbols = usize::try_from(symbols).ok().filter(|_| possible).ok_or(truncated)?;
                return Ok(Header { symbols, block: 1 << (shape & 15), len: at + 1 });
            }
        }
        Err(DecodeError::at_byte(Kind::Damaged, 10))
    }

    /// The header, and the part of `out` that the symbols will fill.
    fn open<'a, S>(&self, input: &[u8], out: &'a mut [S]) -> Result<(Header, &'a mut [S]), DecodeError> {
        let header = self.header(input)?;
        let out = out.get_mut(..header.symbols).ok_or(DecodeError::at_byte(Kind::OutputTooSmall, 10))?;
        Ok((header, out))
    }

    /// The number of symbols that the header states.
    pub fn decoded_len(&self, input: &[u8]) -> Result<usize, DecodeError> {
        self.header(input).map(|header| header.symbols)
    }

    /// The most bytes that `symbols` symbols take.
    pub const fn max_encoded_len(&self, symbols: usize) -> usize {
        let framing = symbols.div_ceil(1 << self.block_log).saturating_mul(LENGTH_BYTES + self.max_padding);
        crate::stream::encode::max_encoded_len(symbols, self.max_bits)
            .saturating_add(framing)
            .saturating_add(MAX_HEADER)
    }
}

impl<L: DecodeBlock> Blocks<L> {
    /// Decodes with the caller's scratch space, and returns the symbols written.
    pub fn decode_into_with(
        &self,
        input: &[u8],
        out: &mut [L::Symbol],
        scratch: &mut [u8],
    ) -> Result<usize, DecodeError> {
        let (header, out) = self.open(input, out)?;
        self.decode_blocks(input, &header, out, scratch)
    }

    /// Decodes with scratch space on the stack, and returns the symbols written.
    pub fn decode_into(&self, input: &[u8], out: &mut [L::Symbol]) -> Result<usize, DecodeError> {
        let (header, out) = self.open(input, out)?;
        Self::with_scratch(header.symbols.min(header.block), |scratch| {
            self.decode_blocks(input, &header, out, scratch)
        })
    }

    fn decode_blocks(
        &self,
        input: &[u8],
        header: &Header,
        out: &mut [L::Symbol],
        scratch: &mut [u8],
    ) -> Result<usize, DecodeError> {
        let mut at = header.len;
        for part in out.chunks_mut(header.block) {
            self.layout.decode_block(input, next_block(input, &mut at)?, part, scratch)?;
        }
        expect_end(input, at).map(|()| header.symbols)
    }

    /// Decodes to a new vector.
    #[cfg(feature = "alloc")]
    pub fn decode(&self, input: &[u8]) -> Result<alloc::vec::Vec<L::Symbol>, DecodeError> {
        let mut out = alloc::vec![L::BLANK; self.decoded_len(input)?];
        self.decode_into(input, &mut out).map(|_| out)
    }

    /// As `decode_into`, with the same result, on rayon's threads.
    #[cfg(feature = "rayon")]
    pub fn par_decode_into(&self, input: &[u8], out: &mut [L::Symbol]) -> Result<usize, DecodeError>
    where
        L: Sync,
        L::Symbol: Send,
    {
        use alloc::{vec, vec::Vec};
        use rayon::prelude::*;
        let (header, out) = self.open(input, out)?;
        let mut at = header.len;
        let jobs: Vec<_> =
            out.chunks_mut(header.block).map(|part| (next_block(input, &mut at), part)).collect();
        let scratch = || vec![0; if L::SCRATCH { scratch_len(header.block) } else { 0 }];
        let first_error = jobs
            .into_par_iter()
            .with_min_len(4)
            .map_init(scratch, |scratch, (block, part)| {
                self.layout.decode_block(input, block?, part, scratch)
            })
            .find_first(Result::is_err);
        first_error.unwrap_or_else(|| expect_end(input, at)).map(|()| header.symbols)
    }
}

impl<L: EncodeBlock> Blocks<L> {
    /// Encodes with the caller's scratch space, and returns the bytes written.
    pub fn encode_into_with(
        &self,
        symbols: &[L::Symbol],
        out: &mut [u8],
        scratch: &mut [u8],
    ) -> Result<usize, EncodeError> {
        let block = 1 << self.block_log;
        if L::SCRATCH && scratch.len() < scratch_len(symbols.len().min(block)) {
            return Err(EncodeError::new(EncodeErrorKind::ScratchTooSmall, 0));
        }
        let mut header = [VERSION; MAX_HEADER];
        header[1] = L::TAG << 4 | self.block_log;
        header[2..10].copy_from_slice(&self.fingerprint.to_le_bytes());
        let (mut at, mut count) = (10, symbols.len());
        while count >= 0x80 {
            header[at] = count as u8 | 0x80;
            (at, count) = (at + 1, count >> 7);
        }
        header[at] = count as u8;
        at += 1;
        out.get_mut(..at).ok_or(EncodeError::full(0))?.copy_from_slice(&header[..at]);

        for (index, part) in symbols.chunks(block).enumerate() {
            let before = index * block;
            let (length, body) =
                out[at..].split_at_mut_checked(LENGTH_BYTES).ok_or(EncodeError::full(before))?;
            let len =
                self.layout.encode_block(part, body, scratch).map_err(|error| error.after(before as u64))?;
            write_length(length, len);
            at += LENGTH_BYTES + len;
        }
        Ok(at)
    }

    /// Encodes with scratch space on the stack, and returns the bytes written.
    pub fn encode_into(&self, symbols: &[L::Symbol], out: &mut [u8]) -> Result<usize, EncodeError> {
        Self::with_scratch(symbols.len().min(1 << self.block_log), |scratch| {
            self.encode_into_with(symbols, out, scratch)
        })
    }

    /// Encodes to a new vector.
    #[cfg(feature = "alloc")]
    pub fn encode(&self, symbols: &[L::Symbol]) -> Result<alloc::vec::Vec<u8>, EncodeError> {
        let mut out = alloc::vec![0; self.max_encoded_len(symbols.len())];
        let len = self.encode_into(symbols, &mut out)?;
        out.truncate(len);
        out.shrink_to_fit();
        Ok(out)
    }
}
