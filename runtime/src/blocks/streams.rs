//! Blocks of symbols other than bytes: four plain streams, one for each quarter.
//!
//! A block is the lengths of the first three streams, 3 bytes each, and then the streams. Each is
//! padded with zeros to a byte. The first three hold a quarter of the symbols, rounded up.

use super::frame::{DecodeBlock, EncodeBlock, LENGTH_BYTES, Layout, read_length, write_length};
use crate::bits::{self, output::Output};
use crate::code::{Code, Decode, Encode, Pace};
use crate::error::{DecodeError, DecodeErrorKind as Kind, EncodeError};
use crate::stream::lanes::{self, LANES, Lane};
use crate::stream::sequential::{self, Cursor, Input};
use core::ops::Range;

const HEAD: usize = (LANES - 1) * LENGTH_BYTES;

/// The layout of four streams, for the code `C`.
#[derive(Clone, Copy, Debug)]
pub struct Streams<C>(pub C);

impl Streams<()> {
    /// The most bytes that a block takes beyond its symbols' bits.
    pub const MAX_PADDING: usize = HEAD + LANES;
}

impl<C: Code> Layout for Streams<C> {
    type Symbol = C::Symbol;
    const BLANK: C::Symbol = C::BLANK;
    const TAG: u8 = 1 + C::LSB as u8;
    const SCRATCH: bool = false;
}

impl<D: Decode> DecodeBlock for Streams<D> {
    fn decode_block(
        &self,
        input: &[u8],
        block: Range<usize>,
        out: &mut [D::Symbol],
        _: &mut [u8],
    ) -> Result<(), DecodeError> {
        let decoded = decode(self.0, &input[block.clone()], out);
        decoded.map_err(|error| error.after(block.start as u64 * 8))
    }
}

fn decode<D: Decode>(code: D, block: &[u8], out: &mut [D::Symbol]) -> Result<(), DecodeError> {
    let damaged = DecodeError::at_byte(Kind::Damaged, 0);
    let mut bounds = [HEAD; LANES + 1];
    for lane in 1..LANES {
        bounds[lane] = bounds[lane - 1] + read_length(block, (lane - 1) * LENGTH_BYTES).ok_or(damaged)?;
    }
    bounds[LANES] = block.len();
    if bounds[LANES - 1] > block.len() {
        return Err(damaged);
    }
    let quarter = out.len().div_ceil(LANES);
    let mut cursors: [_; LANES] =
        core::array::from_fn(|lane| Cursor { position: bounds[lane] * 8, written: 0 });
    if matches!(D::PACE, Pace::Lanes) {
        let mut lane = 0;
        let lanes = lanes::split(out, quarter).map(|out| {
            lane += 1;
            Lane { bytes: &block[..bounds[lane]], out, at: cursors[lane - 1] }
        });
        cursors = lanes::run(code, lanes);
    }
    for ((out, mut at), &end) in lanes::split(out, quarter).into_iter().zip(cursors).zip(&bounds[1..]) {
        let input = Input { bytes: &block[..end], limit: end * 8 };
        let stop = sequential::run(code, input, input.limit, &mut at, out);
        let clean_end = input.limit - at.position < 8 && bits::window(input.bytes, at.position, D::LSB) == 0;
        match stop {
            _ if at.written == out.len() && clean_end => {}
            Err(kind @ (Kind::Unassigned | Kind::BadEscape)) if at.written < out.len() => {
                return Err(DecodeError::at_bit(kind, at.position));
            }
            _ => return Err(DecodeError::at_bit(Kind::Damaged, at.position)),
        }
    }
    Ok(())
}

impl<E: Encode> EncodeBlock for Streams<E> {
    fn encode_block(
        &self,
        symbols: &[E::Symbol],
        out: &mut [u8],
        _: &mut [u8],
    ) -> Result<usize, EncodeError> {
        let (head, body) = out.split_at_mut_checked(HEAD).ok_or(EncodeError::full(0))?;
        let quarter = symbols.len().div_ceil(LANES);
        let mut at = 0;
        for lane in 0..LANES {
            let [start, end] = [lane, lane + 1].map(|lane| symbols.len().min(lane * quarter));
            let mut writer = Output::new(&mut body[at..]);
            crate::stream::encode::write_all(self.0, &symbols[start..end], &mut writer)
                .map_err(|error| error.after(start as u64))?;
            let len = writer.len();
            if lane + 1 < LANES {
                write_length(&mut head[lane * LENGTH_BYTES..], len);
            }
            at += len;
        }
        Ok(HEAD + at)
    }
}
