//! Why decoding or encoding failed, and where.

use core::fmt;

/// What is wrong with the input of a decoder.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DecodeErrorKind {
    /// The input ends inside a codeword, a header or a block.
    Truncated,
    /// The last byte is zero, so it holds no end marker.
    BadEndMarker,
    /// With `end = ones`: the bits after the last symbol are not all ones.
    BadPadding,
    /// With `end = ones`: eight or more ones follow the last symbol.
    PaddingTooLong,
    /// The bits are no symbol's codeword. HPACK's EOS is such a pattern.
    Unassigned,
    /// What follows an escape codeword is not a symbol.
    BadEscape,
    /// The output has no room for the next symbol.
    OutputTooSmall,
    /// The scratch space that the caller supplied is too small.
    ScratchTooSmall,
    /// The blocks were written with another code.
    WrongCode,
    /// The blocks have a format version that this release does not know.
    UnsupportedVersion,
    /// The parts of a block contradict each other.
    Damaged,
}

impl fmt::Display for DecodeErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Truncated => "the input is truncated",
            Self::BadEndMarker => "the end marker is missing",
            Self::BadPadding => "the padding is not all ones",
            Self::PaddingTooLong => "the padding is longer than seven bits",
            Self::Unassigned => "no symbol has this codeword",
            Self::BadEscape => "the escaped value is not a symbol",
            Self::OutputTooSmall => "the output is too small",
            Self::ScratchTooSmall => "the scratch space is too small",
            Self::WrongCode => "the blocks were written with another code",
            Self::UnsupportedVersion => "the format version is unknown",
            Self::Damaged => "the block is damaged",
        })
    }
}

/// Why and where a decoder stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DecodeError {
    kind: DecodeErrorKind,
    bit_position: u64,
}

impl DecodeError {
    #[inline]
    pub(crate) fn at_bit(kind: DecodeErrorKind, bit: usize) -> Self {
        Self { kind, bit_position: bit as u64 }
    }

    #[inline]
    pub(crate) fn at_byte(kind: DecodeErrorKind, byte: usize) -> Self {
        Self { kind, bit_position: byte as u64 * 8 }
    }

    /// The same error in an input that has `bits` more in front.
    #[inline]
    pub(crate) fn after(mut self, bits: u64) -> Self {
        self.bit_position += bits;
        self
    }

    /// What went wrong.
    pub fn kind(&self) -> DecodeErrorKind {
        self.kind
    }

    /// Where the codeword or field at fault starts, in bits from the start of the input.
    pub fn bit_position(&self) -> u64 {
        self.bit_position
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at bit {} (byte {})", self.kind, self.bit_position, self.bit_position / 8)
    }
}

impl core::error::Error for DecodeError {}

/// Why an encoder stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EncodeErrorKind {
    /// A symbol has no codeword, and the code has no escape.
    NoCodeword,
    /// The output has no room left.
    OutputTooSmall,
    /// The scratch space that the caller supplied is too small.
    ScratchTooSmall,
}

/// Why and where an encoder stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EncodeError {
    kind: EncodeErrorKind,
    position: u64,
    symbol: Option<u32>,
}

impl EncodeError {
    #[inline]
    pub(crate) fn new(kind: EncodeErrorKind, position: usize) -> Self {
        Self { kind, position: position as u64, symbol: None }
    }

    #[inline]
    pub(crate) fn full(position: usize) -> Self {
        Self::new(EncodeErrorKind::OutputTooSmall, position)
    }

    #[inline]
    pub(crate) fn no_codeword(symbol: Option<u32>, position: usize) -> Self {
        Self { symbol, ..Self::new(EncodeErrorKind::NoCodeword, position) }
    }

    /// The same error in an input that has `symbols` more in front.
    #[inline]
    pub(crate) fn after(mut self, symbols: u64) -> Self {
        self.position += symbols;
        self
    }

    /// What went wrong.
    pub fn kind(&self) -> EncodeErrorKind {
        self.kind
    }

    /// The index of the symbol at fault, or of the first symbol of a block that did not fit.
    /// For a single write to a [`BitWriter`](crate::BitWriter), the writer's position in bits.
    pub fn position(&self) -> u64 {
        self.position
    }

    /// The symbol that has no codeword: its number, or its code point for a `char`. A negative one
    /// is in two's complement. A tuple has no number.
    pub fn symbol(&self) -> Option<u32> {
        self.symbol
    }
}

impl fmt::Display for EncodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let position = self.position;
        match (self.symbol, self.kind) {
            (Some(symbol), _) => {
                write!(f, "symbol {symbol} ({symbol:#04x}) at position {position} has no codeword")
            }
            (None, EncodeErrorKind::NoCodeword) => {
                write!(f, "the symbol at position {position} has no codeword")
            }
            (None, EncodeErrorKind::ScratchTooSmall) => f.write_str("the scratch space is too small"),
            (None, _) => write!(f, "the output is too small at position {position}"),
        }
    }
}

impl core::error::Error for EncodeError {}
