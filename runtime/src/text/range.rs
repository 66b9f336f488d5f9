//! A range coder for choices between two. docs/formats.md specifies it.
//!
//! The interval is 64 bits of a long fraction. When its range falls below 32 bits, the upper word
//! has settled, but for a carry, and the window moves on.

use crate::bits::{self, rarely};
use crate::error::{DecodeError, DecodeErrorKind as Kind};

/// The part of `range` that the first choice has, with a share of 65536.
#[inline(always)]
fn part(range: u64, share: u16) -> u64 {
    (range >> 16) * u64::from(share)
}

/// What takes `low` to the number within the range that ends in the most zero bytes.
fn ending(low: u64, range: u64) -> u64 {
    let up = low.wrapping_neg();
    (0..8).map(|bytes| up & u64::MAX >> (8 * bytes)).find(|&step| step < range).unwrap_or(0)
}

pub(super) struct Encoder<'a> {
    low: u64,
    range: u64,
    /// How many words have settled.
    words: usize,
    /// The last of them, which is held back because the message may end within it.
    held: u32,
    out: &'a mut [u8],
}

impl<'a> Encoder<'a> {
    #[inline]
    pub fn new(out: &'a mut [u8]) -> Self {
        Self { low: 0, range: u64::MAX, words: 0, held: 0, out }
    }

    /// The bytes that are in the output, or would be if it had the room.
    #[inline(always)]
    fn written(&self) -> usize {
        self.words.saturating_sub(1) * 4
    }

    #[inline(always)]
    pub fn has_overflowed(&self) -> bool {
        self.written() > self.out.len()
    }

    #[inline(always)]
    pub fn encode(&mut self, share: u16, is_first: bool) {
        let part = part(self.range, share);
        if is_first {
            self.range = part;
        } else {
            self.raise(part);
            self.range -= part;
        }
        if self.range >> 32 == 0 {
            rarely();
            let at = self.written();
            if let Some(slot) = self.out.get_mut(at..at + 4).filter(|_| self.words > 0) {
                slot.copy_from_slice(&self.held.to_be_bytes());
            }
            self.words += 1;
            self.held = (self.low >> 32) as u32;
            self.low <<= 32;
            self.range <<= 32;
        }
    }

    #[inline(always)]
    fn raise(&mut self, step: u64) {
        let (low, carries) = self.low.overflowing_add(step);
        let (held, carries_on) = self.held.overflowing_add(carries.into());
        self.low = low;
        self.held = held;
        if carries_on {
            rarely();
            let written = self.written();
            for byte in self.out.iter_mut().take(written).rev() {
                *byte = byte.wrapping_add(1);
                if *byte != 0 {
                    break;
                }
            }
        }
    }

    /// Ends the message, and returns its length, unless it does not fit.
    #[inline]
    pub fn finish(mut self) -> Option<usize> {
        self.raise(ending(self.low, self.range));
        // The ending leaves the lower word zero, since the range has 32 bits.
        let last = if self.words == 0 { self.low } else { u64::from(self.held) << 32 | self.low >> 32 };
        let (at, len) = (self.written(), 8 - last.trailing_zeros() as usize / 8);
        self.out.get_mut(at..at + len)?.copy_from_slice(&last.to_be_bytes()[..len]);
        Some(at + len)
    }
}

pub(super) struct Decoder<'a> {
    /// How far the input is above the low end of the interval.
    above: u64,
    range: u64,
    /// The bytes of the words that have settled.
    settled: usize,
    input: &'a [u8],
}

/// The four bytes from `at` on, with zeros past the end.
#[inline]
fn word(input: &[u8], at: usize) -> u64 {
    bits::window(input.get(at..).unwrap_or_default(), 0, false).into()
}

impl<'a> Decoder<'a> {
    #[inline]
    pub fn new(input: &'a [u8]) -> Self {
        Self { above: word(input, 0) << 32 | word(input, 4), range: u64::MAX, settled: 0, input }
    }

    /// Whether the next choice is the first of its two.
    ///
    /// # Errors
    /// If it needs more zeros past the end than an encoder leaves off. So decoding always ends.
    #[inline(always)]
    pub fn decode(&mut self, share: u16) -> Result<bool, DecodeError> {
        let part = part(self.range, share);
        if self.above < part {
            self.range = part;
            self.move_on().map(|()| true)
        } else {
            self.above -= part;
            self.range -= part;
            self.move_on().map(|()| false)
        }
    }

    #[inline(always)]
    fn move_on(&mut self) -> Result<(), DecodeError> {
        if self.range >> 32 == 0 {
            rarely();
            if self.settled > self.input.len() {
                return Err(self.error(Kind::Truncated));
            }
            self.settled += 4;
            self.above = self.above << 32 | word(self.input, self.settled + 4);
            self.range <<= 32;
        }
        Ok(())
    }

    #[inline]
    pub fn error(&self, kind: Kind) -> DecodeError {
        DecodeError::at_byte(kind, self.settled.min(self.input.len()))
    }

    /// Checks that the input ends just as an encoder would have ended it.
    #[inline]
    pub fn finish(self) -> Result<(), DecodeError> {
        let window = word(self.input, self.settled) << 32 | word(self.input, self.settled + 4);
        let last = self.input.get(self.settled.saturating_sub(4)..).unwrap_or_default();
        let is_shortest = self.input.len() <= self.settled + 4 && last.last() != Some(&0);
        let is_the_ending = self.above == ending(window.wrapping_sub(self.above), self.range);
        if is_shortest && is_the_ending { Ok(()) } else { Err(self.error(Kind::BadPadding)) }
    }
}

#[cfg(test)]
mod tests {
    use super::{Decoder, Encoder};

    /// Witten, Moffat and Bell code `bccb` with counts that start at 1 and adapt. Their interval
    /// ends as 0.6390 to 0.6501.
    #[test]
    fn the_example_of_managing_gigabytes() {
        // Each symbol is a choice against `a`, and then one between `b` and `c`.
        let choices = [
            (1, 3, false),
            (1, 2, true),
            (1, 4, false),
            (2, 3, false),
            (1, 5, false),
            (2, 4, false),
            (1, 6, false),
            (2, 5, true),
        ];
        let choices = choices.map(|(count, total, is_first)| ((65536 * count / total) as u16, is_first));
        let mut out = [0; 8];
        let mut encoder = Encoder::new(&mut out);
        choices.iter().for_each(|&(share, is_first)| encoder.encode(share, is_first));
        let [low, high] = [encoder.low, encoder.low + encoder.range].map(|end| end as f64 / u64::MAX as f64);
        assert!((low - 0.6390).abs() < 2e-4 && (high - 0.6501).abs() < 2e-4, "{low} to {high}");
        assert_eq!((encoder.finish(), out[0]), (Some(1), 164));

        let mut decoder = Decoder::new(&out[..1]);
        assert!(choices.iter().all(|&(share, is_first)| decoder.decode(share) == Ok(is_first)));
        assert_eq!(decoder.finish(), Ok(()));
    }

    /// The interval stays across one half until the last byte.
    #[test]
    fn a_carry_runs_through_settled_words() {
        let middle = [0x80, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1];
        let mut decoder = Decoder::new(&middle);
        let mut out = [0; 32];
        let mut encoder = Encoder::new(&mut out);
        (0..170).for_each(|_| encoder.encode(30_000, decoder.decode(30_000).unwrap()));
        let len = encoder.finish().unwrap();
        assert_eq!(out[..len], middle);
    }
}
