//! The contract between a generated code and the loops that drive it.

use crate::bits;
use crate::extra::Extra;
use crate::step::{BURST_SLOTS, Step};
use crate::tables::Joinable;

/// How a stream fills its last byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// A one, then zeros.
    Marker,
    /// Up to seven ones.
    Ones,
    /// A codeword, as its bits to write and its length, then zeros.
    Symbol(u32, u32),
}

/// What the decoder and the encoder of a code agree on.
pub trait Code: Copy {
    /// What a codeword stands for.
    type Symbol: Copy;
    /// Any symbol, to fill buffers with.
    const BLANK: Self::Symbol;
    /// Whether bytes fill from their lowest bit.
    const LSB: bool = false;
    /// How a stream ends.
    const END: End = End::Marker;

    /// The raw bits that follow the codeword of a symbol where it has a value.
    #[inline(always)]
    fn extra(self, _symbol: Self::Symbol) -> Extra {
        Extra::NONE
    }
}

/// The loop that suits a decoder. Each leaves what it cannot decode to [`Decode::step`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    /// One chain of bursts. They branch, so a second chain would only add to the misses.
    Branching,
    /// Bursts without branches, which gain from several chains at once.
    Lanes,
    /// [`Decode::walk`] in place of bursts.
    Walk,
}

/// A decoder. Only `step` defines the code; the rest are faster ways to the same symbols.
pub trait Decode: Code {
    /// The loop to run.
    const PACE: Pace = Pace::Branching;
    /// The most bits that a burst looks at.
    const BURST_BITS: u32;
    /// Whether `burst` takes its window with the first bit lowest.
    const BURST_LSB: bool = false;
    /// Whether a burst should see ones past the end of the input, or zeros. The generator picks
    /// the run that yields no symbol, so that bursts come to rest at the end by themselves.
    const FILL_ONES: bool = true;
    /// A common divisor of all codeword lengths.
    const STRIDE: usize = 1;

    /// Decodes the codeword that starts at the highest bit of `window`.
    fn step(self, window: u32) -> Step<Self::Symbol>;

    /// The symbol that the raw bits after an escape spell.
    #[inline]
    fn unescape(self, _value: u32) -> Option<Self::Symbol> {
        None
    }

    /// Decodes up to seven symbols. Returns the bits used, in the lowest six bits of the first
    /// number, and the symbols written. Both are zero where `step` must take over.
    #[inline(always)]
    fn burst(self, window: u64, out: &mut [Self::Symbol; BURST_SLOTS]) -> (u32, usize) {
        match self.step((window >> 32) as u32) {
            Step::Symbol(symbol, len) => {
                out[0] = symbol;
                (len, 1)
            }
            _ => (0, 0),
        }
    }

    /// Decodes as many symbols as it likes, and leaves `blocks` at the start of a codeword.
    #[inline]
    fn walk(self, _blocks: &mut BitBlocks<'_>, _out: &mut [Self::Symbol]) -> usize {
        0
    }
}

/// An encoder.
pub trait Encode: Code {
    /// How many codewords nearly always fit in 56 bits together.
    const GROUP: usize = 2;
    /// Whether a symbol without a codeword has a number that means something to the user.
    const NUMBERED: bool = true;

    /// The bits to write for `symbol` as a number, and how many they are: at most 64, or
    /// `NO_CODEWORD`. With `LSB` the first bit is the lowest.
    fn codeword(self, symbol: Self::Symbol) -> (u64, u32);

    /// The same, for a loop that writes one at a time.
    #[inline(always)]
    fn single(self, symbol: Self::Symbol) -> (u64, u32) {
        self.codeword(symbol)
    }

    /// The codeword in the form in which groups are joined.
    #[inline(always)]
    fn joinable(self, symbol: Self::Symbol) -> Joinable {
        Joinable::new(self.codeword(symbol))
    }

    /// The number by which an error names `symbol`.
    fn number(self, symbol: Self::Symbol) -> u32;
}

/// The input of [`Decode::walk`].
#[derive(Debug)]
pub struct BitBlocks<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) position: usize,
    pub(crate) limit: usize,
    pub(crate) lsb: bool,
}

impl BitBlocks<'_> {
    /// The next `count` bits, first bit highest, if that many are left and they are not none.
    #[inline(always)]
    pub fn peek(&self, count: u8) -> Option<usize> {
        (count > 0 && self.position + usize::from(count) <= self.limit)
            .then(|| bits::top(bits::window(self.bytes, self.position, self.lsb), count.into()) as usize)
    }

    /// Moves on by `count` bits.
    #[inline(always)]
    pub fn advance(&mut self, count: u8) {
        self.position += usize::from(count);
    }

    /// Moves back by `count` bits.
    #[inline(always)]
    pub fn rewind(&mut self, count: u8) {
        self.position -= usize::from(count);
    }
}
