//! Messages under a frozen context model, as a finite-state machine.
//!
//! A state is a list of entries, the likeliest first. Each entry takes its share of the range that
//! the ones before it have left. The last is the escape, to the state of a shorter context.

use super::model::Coder;
use super::range::{Decoder, Encoder};
use crate::error::{DecodeError, DecodeErrorKind as Kind, EncodeError};
use core::convert::Infallible;

/// The share of 65536 that each level stands for. The odds rise evenly from 1 to 511 to 511 to 1.
pub const SHARES: [u16; 63] = [
    128, 156, 191, 234, 286, 349, 426, 520, 635, 775, 945, 1152, 1403, 1708, 2076, 2521, 3056, 3699, 4467,
    5381, 6462, 7732, 9212, 10923, 12879, 15088, 17550, 20252, 23170, 26263, 29483, 32768, 36053, 39273,
    42366, 45284, 47986, 50448, 52657, 54613, 56324, 57804, 59074, 60155, 61069, 61837, 62480, 63015, 63460,
    63828, 64133, 64384, 64591, 64761, 64901, 65016, 65110, 65187, 65250, 65302, 65345, 65380, 65408,
];
const HALF: u16 = 1 << 15;
/// The symbol after the bytes, which ends a message.
const END_SYMBOL: usize = 256;

/// An entry of the machine: a byte, its level in six bits, and the next state in the bits above.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transition(pub u64);

impl Transition {
    /// In place of a level: this is the escape.
    pub const ESCAPE: u8 = SHARES.len() as u8;
    /// The state of the empty context. Its escape leads to no state, but to eight plain bits.
    pub const ROOT: usize = 1;
    /// The next state after the end of a message, and after the escape of the root. No state starts at this entry.
    pub const END: usize = 0;
    /// The bits below those of the next state.
    pub const LOW_BITS: u32 = 14;

    /// The entry, whose next state is the index of that state's first entry.
    pub const fn new(byte: u8, level: u8, next: usize) -> Self {
        Self((next as u64) << Self::LOW_BITS | (level as u64) << 8 | byte as u64)
    }

    #[inline(always)]
    fn byte(self) -> u8 {
        self.0 as u8
    }

    #[inline(always)]
    fn symbol(self) -> usize {
        if self.next() == Self::END { END_SYMBOL } else { self.byte().into() }
    }

    /// `None` for the escape.
    #[inline(always)]
    fn share(self) -> Option<u16> {
        SHARES.get((self.0 >> 8) as usize % 64).copied()
    }

    #[inline(always)]
    fn next(self) -> usize {
        (self.0 >> Self::LOW_BITS) as usize
    }
}

/// A compiled context model.
#[derive(Clone, Copy, Debug)]
pub struct Machine<'a> {
    /// The width of an entry, in whole bytes.
    pub entry_bytes: usize,
    /// Spare bytes follow, so that eight can be read at any entry.
    pub entries: &'a [u8],
    /// The state at the start of a message.
    pub start: usize,
}

impl Machine<'_> {
    #[inline(always)]
    fn entry(&self, index: usize) -> Transition {
        let at = index * self.entry_bytes;
        let word = self.entries[at..at + 8].first_chunk().map_or(0, |word| u64::from_le_bytes(*word));
        Transition(word & !(u64::MAX << (8 * self.entry_bytes)))
    }

    /// Offers entries to `takes`, from the state `start` on through ever shorter contexts, and returns
    /// the one that it takes. No symbol is offered twice, which is PPM's exclusion.
    #[inline(always)]
    fn find<E>(
        &self,
        start: usize,
        mut takes: impl FnMut(usize, u16) -> Result<bool, E>,
    ) -> Result<Option<Transition>, E> {
        // Most symbols are in the first state, where nothing is excluded yet.
        let (mut at, mut entry) = (start, self.entry(start));
        while let Some(share) = entry.share() {
            if takes(entry.symbol(), share)? {
                return Ok(Some(entry));
            }
            at += 1;
            entry = self.entry(at);
        }
        let mut offered = [false; END_SYMBOL + 1];
        (start..at).for_each(|at| offered[self.entry(at).symbol()] = true);
        while entry.next() != Transition::END {
            at = entry.next();
            entry = self.entry(at);
            while let Some(share) = entry.share() {
                if !core::mem::replace(&mut offered[entry.symbol()], true) && takes(entry.symbol(), share)? {
                    return Ok(Some(entry));
                }
                at += 1;
                entry = self.entry(at);
            }
        }
        Ok(None)
    }

    /// Encodes a symbol, and returns the next state.
    #[inline(always)]
    fn encode_symbol(&self, encoder: &mut Encoder<'_>, state: usize, symbol: usize) -> usize {
        let Ok(found) = self.find(
            state,
            #[inline(always)]
            |offered, share| {
                encoder.encode(share, offered == symbol);
                Ok::<_, Infallible>(offered == symbol)
            },
        );
        if found.is_none() {
            (0..8).rev().for_each(|bit| encoder.encode(HALF, symbol >> bit & 1 == 0));
        }
        found.map_or(Transition::ROOT, Transition::next)
    }

    /// Decodes a symbol, and returns an entry that has it.
    #[inline(always)]
    fn decode_symbol(&self, decoder: &mut Decoder<'_>, state: usize) -> Result<Transition, DecodeError> {
        if let Some(entry) = self.find(
            state,
            #[inline(always)]
            |_, share| decoder.decode(share),
        )? {
            return Ok(entry);
        }
        let mut byte = 0;
        for _ in 0..8 {
            byte = byte << 1 | u8::from(!decoder.decode(HALF)?);
        }
        Ok(Transition::new(byte, 0, Transition::ROOT))
    }
}

impl Coder for Machine<'_> {
    #[inline(always)]
    fn encode_into(&self, message: &[u8], out: &mut [u8]) -> Result<usize, EncodeError> {
        let (mut encoder, mut state) = (Encoder::new(out), self.start);
        for (at, &byte) in message.iter().enumerate() {
            state = self.encode_symbol(&mut encoder, state, byte.into());
            if encoder.has_overflowed() {
                return Err(EncodeError::full(at));
            }
        }
        self.encode_symbol(&mut encoder, state, END_SYMBOL);
        encoder.finish().ok_or(EncodeError::full(message.len()))
    }

    #[inline(always)]
    fn decode_into(&self, input: &[u8], out: &mut [u8]) -> Result<usize, DecodeError> {
        let (mut decoder, mut state, mut written) = (Decoder::new(input), self.start, 0);
        loop {
            let entry = self.decode_symbol(&mut decoder, state)?;
            state = entry.next();
            if state == Transition::END {
                return decoder.finish().map(|()| written);
            }
            *out.get_mut(written).ok_or_else(|| decoder.error(Kind::OutputTooSmall))? = entry.byte();
            written += 1;
        }
    }
}
