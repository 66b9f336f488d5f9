//! One symbol at a time from a table of prefixes, for a code that may be chosen at run time.

use super::sequential::{self, Input};
use super::single::{Found, read_with};
use crate::bits::reader::BitReader;
use crate::bits::{self, rarely};
use crate::code::Decode;
use crate::error::{DecodeError, DecodeErrorKind as Kind};
use crate::extra::Extra;
use core::fmt;

/// A module's decoder as a value, which is its `CODEBOOK`. Codes with the same `Symbol` have the
/// same type, so an array can hold them, and the data can choose among them.
pub struct Codebook<S: 'static> {
    lsb: bool,
    // Each field of an entry has an array of its own. A symbol waits only for the length before it,
    // and a byte at an unscaled index is the quickest load.
    /// The length of the codeword that each prefix starts with, or 0 if it does not hold that.
    lengths: Lengths,
    symbols: &'static [S],
    /// The same with the extra bits, or 0 if the prefix does not settle how they give the value.
    value_lengths: Lengths,
    /// What to add to the bits for the value. With `lsb` those are the extra bits, and else they
    /// start at the codeword.
    offsets: &'static [[u8; 4]],
    read: fn(Input<'_>, usize) -> Found<S>,
    extra: fn(S) -> Extra,
}

/// A length for each prefix of `bits` bits.
#[derive(Clone, Copy)]
struct Lengths {
    bits: u32,
    table: &'static [u8],
}

impl Lengths {
    const NONE: Self = Self { bits: 1, table: &[0; 2] };

    const fn new(table: &'static [u8]) -> Self {
        assert!(table.len().is_power_of_two() && table.len() > 1 && table.len().ilog2() <= 16);
        Self { bits: table.len().ilog2(), table }
    }

    /// The prefix of `window` and its length, unless that is 0.
    #[inline(always)]
    fn of(self, window: u64, lsb: bool) -> Option<(usize, u32)> {
        let prefix = if lsb {
            window as usize & (self.table.len() - 1)
        } else {
            (window >> (64 - self.bits)) as usize
        };
        // SAFETY: the table has an entry for each number of `bits` bits.
        let len = u32::from(unsafe { *self.table.get_unchecked(prefix) });
        (len != 0).then_some((prefix, len))
    }
}

impl<S: Copy> Codebook<S> {
    #[doc(hidden)]
    pub const fn new<D: Decode<Symbol = S> + Default>() -> Self {
        Self {
            lsb: D::LSB,
            lengths: Lengths::NONE,
            symbols: &[],
            value_lengths: Lengths::NONE,
            offsets: &[],
            read: |input, position| sequential::read(D::default(), input, position),
            extra: |symbol| D::default().extra(symbol),
        }
    }

    #[doc(hidden)]
    #[must_use]
    pub const fn with_symbols(self, lengths: &'static [u8], symbols: &'static [S]) -> Self {
        assert!(lengths.len() == symbols.len() && self.offsets.is_empty());
        Self { lengths: Lengths::new(lengths), symbols, ..self }
    }

    #[doc(hidden)]
    #[must_use]
    pub const fn with_values(self, lengths: &'static [u8], offsets: &'static [u8]) -> Self {
        assert!(lengths.len() == self.symbols.len() && offsets.len() == 4 * lengths.len());
        Self { value_lengths: Lengths::new(lengths), offsets: offsets.as_chunks().0, ..self }
    }

    /// Decodes the symbol at the reader's position.
    ///
    /// # Errors
    /// If the input ends within it, or holds no codeword there. The reader then stays where it was.
    #[inline(always)]
    pub fn decode_symbol(&self, reader: &mut BitReader<'_>) -> Result<S, DecodeError> {
        // Two copies, so that the order costs one branch and not a choice in every step.
        let found = if self.lsb { self.quick_symbol(reader, true) } else { self.quick_symbol(reader, false) };
        found.map_or_else(
            #[inline(always)]
            || {
                rarely();
                read_with(reader, |input, position| self.careful_symbol(input, position))
            },
            Ok,
        )
    }

    /// Decodes the symbol at the reader's position with its extra bits, and returns it with the
    /// value that they give. In a code without any, that is 0, and `decode_symbol` is faster.
    ///
    /// # Errors
    /// As [`decode_symbol`](Self::decode_symbol), and if the input ends within the extra bits.
    #[inline(always)]
    pub fn decode_value(&self, reader: &mut BitReader<'_>) -> Result<(S, i32), DecodeError> {
        let found = if self.lsb { self.quick_value(reader, true) } else { self.quick_value(reader, false) };
        found.map_or_else(
            #[inline(always)]
            || {
                rarely();
                read_with(reader, |input, position| self.careful_value(input, position))
            },
            Ok,
        )
    }

    #[inline(always)]
    fn symbol_in(&self, window: u64, lsb: bool) -> Option<(S, u32)> {
        let (prefix, len) = self.lengths.of(window, lsb)?;
        // SAFETY: lengths other than 0 come with as many symbols.
        Some((unsafe { *self.symbols.get_unchecked(prefix) }, len))
    }

    #[inline(always)]
    fn quick_symbol(&self, reader: &mut BitReader<'_>, lsb: bool) -> Option<S> {
        reader.look_up(
            lsb,
            self.lengths.bits,
            #[inline(always)]
            |window, _| self.symbol_in(window, lsb),
        )
    }

    #[inline(always)]
    fn quick_value(&self, reader: &mut BitReader<'_>, lsb: bool) -> Option<(S, i32)> {
        reader.look_up(
            lsb,
            self.value_lengths.bits,
            #[inline(always)]
            |start, window| {
                let (prefix, len) = self.value_lengths.of(start, lsb)?;
                // SAFETY: lengths of values other than 0 come with as many entries in each other table.
                let (symbol, offset, codeword_len) = unsafe {
                    (
                        *self.symbols.get_unchecked(prefix),
                        *self.offsets.get_unchecked(prefix),
                        *self.lengths.table.get_unchecked(prefix),
                    )
                };
                let bits = if lsb {
                    (window & !(u64::MAX << len)).wrapping_shr(codeword_len.into())
                } else {
                    window >> (64 - len)
                };
                Some(((symbol, (bits as i32).wrapping_add(i32::from_le_bytes(offset))), len))
            },
        )
    }

    #[inline(never)]
    fn careful_symbol(&self, input: Input<'_>, position: usize) -> Found<S> {
        // The table still serves near the end, where all of a short input is.
        let window = bits::window(input.bytes, position, self.lsb);
        let window = if self.lsb { window.reverse_bits().into() } else { u64::from(window) << 32 };
        match self.symbol_in(window, self.lsb) {
            Some((symbol, len)) if position + len as usize <= input.limit => {
                Ok((symbol, position + len as usize))
            }
            _ => (self.read)(input, position),
        }
    }

    #[inline(never)]
    fn careful_value(&self, input: Input<'_>, position: usize) -> Found<(S, i32)> {
        let (symbol, position) = self.careful_symbol(input, position)?;
        let extra = (self.extra)(symbol);
        let end = Some(position + extra.count() as usize)
            .filter(|&end| end <= input.limit)
            .ok_or(Kind::Truncated)?;
        let raw = bits::raw(input.bytes, position, extra.count(), self.lsb);
        Ok(((symbol, extra.value(raw, self.lsb)), end))
    }
}

impl<S> fmt::Debug for Codebook<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Codebook").finish_non_exhaustive()
    }
}
