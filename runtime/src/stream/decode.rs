//! Decoding whole streams, and the rules for their ends.

use super::sequential::{self, Cursor, Input};
use super::speculate;
use crate::code::{Decode, End, Pace};
use crate::{BitReader, DecodeError, DecodeErrorKind as Kind};

/// A whole stream, with its end worked out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stream<'a> {
    pub input: Input<'a>,
    /// The bit from which the rest is valid padding.
    pub goal: usize,
    /// What is wrong with the end, even if all before it decodes.
    flaw: Option<Kind>,
    end: End,
    lsb: bool,
}

impl<'a> Stream<'a> {
    #[inline(always)]
    pub(crate) fn new<D: Decode>(bytes: &'a [u8]) -> Self {
        Self::with_end(bytes, D::END, D::LSB)
    }

    #[inline(always)]
    pub(crate) fn with_end(bytes: &'a [u8], end: End, lsb: bool) -> Self {
        let bits = bytes.len().saturating_mul(8);
        let run_of_zeros =
            |byte: u8| (if lsb { byte.leading_zeros() } else { byte.trailing_zeros() }) as usize;
        let (limit, padding, flaw) = match (end, bytes.last()) {
            (End::Ones, None) => (0, 0, None),
            (End::Ones, Some(&last)) => (bits, run_of_zeros(!last).min(7), None),
            (End::Marker, None) => (0, 0, Some(Kind::Truncated)),
            (End::Marker, Some(0)) => (bits - 8, 0, Some(Kind::BadEndMarker)),
            (End::Marker, Some(&last)) => (bits - 1 - run_of_zeros(last), 0, None),
        };
        Self { input: Input { bytes, limit }, goal: limit - padding, flaw, end, lsb }
    }

    /// The verdict on the stream, given how decoding stopped at `position`.
    #[inline(always)]
    pub(crate) fn verdict(&self, stop: Result<(), Kind>, position: usize) -> Result<(), DecodeError> {
        match (stop, self.flaw) {
            (Ok(()), None) => Ok(()),
            (Ok(()) | Err(Kind::Truncated), Some(flaw)) => Err(DecodeError::at_bit(flaw, self.input.limit)),
            (Err(Kind::Truncated), None) if self.end == End::Ones => {
                Err(DecodeError::at_bit(unfinished(self.input, position, self.lsb), position))
            }
            (Err(kind), _) => Err(DecodeError::at_bit(kind, position)),
        }
    }
}

/// Why the bits from `position` on, which are no codeword, are no padding of ones either.
#[cold]
fn unfinished(input: Input<'_>, position: usize, lsb: bool) -> Kind {
    let left = input.limit - position;
    if left < 8 {
        Kind::BadPadding
    } else if crate::bits::window(input.bytes, position, lsb).leading_ones() as usize >= left {
        Kind::PaddingTooLong
    } else {
        Kind::Truncated
    }
}

/// Decodes until `at` reaches `goal`, by the fastest way that suits the length.
#[inline(always)]
pub(crate) fn run<D: Decode>(
    code: D,
    input: Input<'_>,
    goal: usize,
    at: &mut Cursor,
    out: &mut [D::Symbol],
) -> Result<(), Kind> {
    if matches!(D::PACE, Pace::Lanes) && goal.saturating_sub(at.position) >= speculate::MIN_BITS {
        *at = speculate::run(code, input, goal, *at, out);
    }
    sequential::run(code, input, goal, at, out)
}

/// Decodes a whole stream, and returns the symbols written.
#[inline]
pub fn decode_into<D: Decode>(code: D, input: &[u8], out: &mut [D::Symbol]) -> Result<usize, DecodeError> {
    let stream = Stream::new::<D>(input);
    let mut at = Cursor::default();
    let stop = run(code, stream.input, stream.goal, &mut at, out);
    stream.verdict(stop, at.position).map(|()| at.written)
}

/// Decodes a whole stream to a new vector.
#[cfg(feature = "alloc")]
pub fn decode<D: Decode>(code: D, input: &[u8]) -> Result<alloc::vec::Vec<D::Symbol>, DecodeError> {
    let stream = Stream::new::<D>(input);
    let mut out = alloc::vec![D::BLANK; input.len() * 2 + sequential::ROUND_SLOTS];
    let mut at = Cursor::default();
    loop {
        match run(code, stream.input, stream.goal, &mut at, &mut out) {
            Err(Kind::OutputTooSmall) => out.resize(out.len() * 2, D::BLANK),
            stop => {
                out.truncate(at.written);
                return stream.verdict(stop, at.position).map(|()| out);
            }
        }
    }
}

/// Decodes the symbol at the reader's position.
#[inline]
pub fn decode_symbol<D: Decode>(code: D, reader: &mut BitReader<'_>) -> Result<D::Symbol, DecodeError> {
    let input = Input { bytes: reader.bytes, limit: reader.limit() };
    let (symbol, end) = sequential::read(code, input, reader.position)
        .map_err(|kind| DecodeError::at_bit(kind, reader.position))?;
    reader.position = end;
    Ok(symbol)
}

/// Fills `out` with the symbols from the reader's position on.
pub fn decode_exact<D: Decode>(
    code: D,
    reader: &mut BitReader<'_>,
    out: &mut [D::Symbol],
) -> Result<(), DecodeError> {
    let input = Input { bytes: reader.bytes, limit: reader.limit() };
    let mut at = Cursor { position: reader.position, written: 0 };
    let stop = run(code, input, input.limit, &mut at, out);
    if at.written < out.len() {
        return Err(DecodeError::at_bit(stop.err().unwrap_or(Kind::Truncated), at.position));
    }
    reader.position = at.position;
    Ok(())
}
