//! Decoding whole streams, and the rules for their ends.

use super::sequential::{self, Cursor, Input};
use crate::bits;
use crate::code::{Decode, End};
use crate::error::{DecodeError, DecodeErrorKind as Kind};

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
        let bits = bytes.len().wrapping_mul(8);
        let run_of_zeros = |byte: u8| bits::last_zeros(byte, lsb);
        let (limit, padding, flaw) = match (end, bytes.last()) {
            _ if bits::is_too_long(bytes.len()) => (0, 0, Some(Kind::TooLong)),
            (End::Symbol(..), _) => (bits, 0, None),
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
        if let (End::Symbol(_, len), None) = (self.end, self.flaw) {
            return match (stop, position + len as usize) {
                (Err(Kind::EndSymbol), end) if bits::only_zeros(self.input.bytes, end, self.lsb) => Ok(()),
                (Err(Kind::EndSymbol), end) => Err(DecodeError::at_bit(Kind::BadPadding, end)),
                (stop, _) => Err(DecodeError::at_bit(stop.err().unwrap_or(Kind::Truncated), position)),
            };
        }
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
    } else if bits::window(input.bytes, position, lsb).leading_ones() as usize >= left {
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
    #[cfg(not(target_pointer_width = "16"))]
    if matches!(D::PACE, crate::code::Pace::Lanes)
        && goal.saturating_sub(at.position) >= super::speculate::MIN_BITS
    {
        *at = super::speculate::run(code, input, goal, *at, out);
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
    let mut out = alloc::vec![D::BLANK; stream.input.limit / 4 + 2 + sequential::ROUND_SLOTS];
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
