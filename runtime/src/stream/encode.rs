//! Encoding streams: groups of codewords in a fast loop, and single ones with care.

use crate::bits::output::Output;
use crate::code::{Encode, End};
use crate::error::{EncodeError, EncodeErrorKind};
use crate::simd::with_fast_shifts;
use crate::step::NO_CODEWORD;
use crate::tables::Joinable;

/// The bits that fit in a word beside the seven that may wait there.
const GROUP_BITS: u16 = 56;

/// Bits on their way to the output, eight bytes a store.
#[derive(Clone, Copy)]
struct Sink {
    /// The bits that do not fill a byte yet, and then zeros.
    word: u64,
    /// How many they are.
    waiting: u32,
    /// The byte that they belong to.
    byte: usize,
}

impl Sink {
    #[inline(always)]
    fn resume<E: Encode>(writer: &Output<'_>) -> Self {
        let (byte, waiting) = (writer.position / 8, (writer.position % 8) as u32);
        let partial = if waiting == 0 { 0 } else { u64::from(writer.bytes[byte]) };
        Self { word: if E::LSB { partial } else { partial << 56 }, waiting, byte }
    }

    #[inline(always)]
    fn position(&self) -> usize {
        self.byte * 8 + self.waiting as usize
    }

    /// Appends what [`join`] made, and moves on by at most seven bytes. `slot` is the output from
    /// `byte` on. False, with nothing done, if the bits are too many.
    #[inline(always)]
    fn push<E: Encode>(&mut self, (bits, len): (u64, u32), slot: &mut [u8; 8]) -> bool {
        let total = self.waiting.wrapping_add(len);
        // The store comes before the check. Otherwise the compiler works out all the lengths
        // first, and runs out of registers.
        let word = self.word | bits.wrapping_shr(if E::LSB { total.wrapping_neg() } else { self.waiting });
        *slot = if E::LSB { word.to_le_bytes() } else { word.to_be_bytes() };
        if len as u16 > GROUP_BITS {
            slot[0] = if E::LSB { self.word as u8 } else { (self.word >> 56) as u8 };
            return false;
        }
        let whole = total & u32::from(GROUP_BITS);
        self.word = if E::LSB { word >> whole } else { word << whole };
        (self.byte, self.waiting) = (self.byte + whole as usize / 8, total % 8);
        true
    }

    #[inline(always)]
    fn try_push<E: Encode>(&mut self, group: (u64, u32), out: &mut [u8]) -> bool {
        out.get_mut(self.byte..)
            .and_then(<[_]>::first_chunk_mut)
            .is_some_and(|slot| self.push::<E>(group, slot))
    }

    /// Appends the groups of `symbols` up to one that is too long, and returns how many symbols that is.
    /// It is a function of its own, so that the loop has all registers to itself.
    #[inline(always)]
    fn push_easy_groups<E: Encode>(&mut self, code: E, symbols: &[E::Symbol], out: &mut [u8]) -> usize {
        let (mut sink, room) = (Self { byte: 0, ..*self }, out.get_mut(self.byte..).unwrap_or_default());
        // The output is checked once for as many groups as it must have room for.
        let symbols = &symbols[..(symbols.len() / E::GROUP).min(room.len() / 8) * E::GROUP];
        let (left, len) = with_fast_shifts(
            #[inline(always)]
            || {
                let (mut rest, start) = (symbols, room.as_mut_ptr());
                let (mut local, mut slot) = (sink, start);
                while let Some((group, after)) = rest.split_at_checked(E::GROUP) {
                    // SAFETY: there are eight bytes for each group, and one moves on by fewer.
                    if !local.push::<E>(join::<E>(E::GROUP, |index| code.joinable(group[index])), unsafe {
                        &mut *slot.cast()
                    }) {
                        break;
                    }
                    slot = slot.wrapping_add(core::mem::take(&mut local.byte));
                    rest = after;
                }
                sink = local;
                (rest.len(), slot.addr() - start.addr())
            },
        );
        *self = Self { byte: self.byte + len, ..sink };
        symbols.len() - left
    }

    /// Appends whole groups while it can, and returns the symbols that are left.
    #[inline(never)]
    fn push_groups<'a, E: Encode>(
        mut self,
        code: E,
        mut rest: &'a [E::Symbol],
        out: &mut [u8],
    ) -> (Self, &'a [E::Symbol]) {
        loop {
            rest = &rest[self.push_easy_groups(code, rest, out)..];
            // Rare symbols have come together, or the room was unsure, so these go one at a time.
            let Some(group) = rest.get(..E::GROUP) else { return (self, rest) };
            for &symbol in group {
                if !self.try_push::<E>(join::<E>(1, |_| code.joinable(symbol)), out) {
                    return (self, rest);
                }
                rest = &rest[1..];
            }
        }
    }
}

/// From this many symbols on, the loop over groups is worth a call to its best form.
const LONG: usize = 256;

/// `count` codewords as one, at the top of a word, and their length in the low 16 bits of a number. The bits are valid if that
/// is at most 56, which leaves the lowest byte to the lengths that were added in with them.
#[inline(always)]
fn join<E: Encode>(count: usize, codeword: impl Fn(usize) -> Joinable) -> (u64, u32) {
    let chain = |indices: core::ops::Range<usize>| {
        indices.fold((0u64, 0u32), |(bits, len), index| {
            let Joinable(next) = codeword(if E::LSB { index } else { count - 1 - index });
            (bits.wrapping_shr(next as u32) | next, len.wrapping_add(next as u32))
        })
    };
    // Two short chains overlap, where one long one would wait on itself.
    let ((low, low_len), (high, high_len)) = (chain(0..count / 2), chain(count / 2..count));
    ((low.wrapping_shr(high_len) | high) & !0xff, low_len.wrapping_add(high_len))
}

/// Writes the codewords of `symbols`. The bytes after them may be overwritten.
#[inline(always)]
pub(crate) fn write_all<E: Encode>(
    code: E,
    symbols: &[E::Symbol],
    writer: &mut Output<'_>,
) -> Result<(), EncodeError> {
    let mut rest = symbols;
    while !rest.is_empty() {
        let mut sink = Sink::resume::<E>(writer);
        if rest.len() >= LONG {
            (sink, rest) = sink.push_groups(code, rest, writer.bytes);
        } else {
            while let Some((group, after)) = rest.split_at_checked(E::GROUP)
                && sink.try_push::<E>(join::<E>(E::GROUP, |index| code.joinable(group[index])), writer.bytes)
            {
                rest = after;
            }
        }
        // The last few symbols are a group too, filled up with empty codewords: a loop over them
        // would end in a branch miss, which a short message cannot afford.
        if rest.len() < E::GROUP {
            let from = symbols.len() - rest.len();
            let tail = join::<E>(E::GROUP - 1, |index| {
                let Joinable(next) = code.joinable(symbols[(from + index).min(symbols.len() - 1)]);
                Joinable(next & u64::from(index < rest.len()).wrapping_neg())
            });
            if sink.try_push::<E>(tail, writer.bytes) {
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
    let mut writer = Output { bytes, position };
    for (index, &symbol) in symbols.iter().enumerate() {
        match code.codeword(symbol) {
            (_, NO_CODEWORD) => return Err(no_codeword(code, symbol, index)),
            (bits, len) => writer.put(bits, len, E::LSB).ok_or_else(|| writer.full(index))?,
        }
    }
    Ok(writer.position)
}

#[inline]
pub(crate) fn no_codeword<E: Encode>(code: E, symbol: E::Symbol, position: usize) -> EncodeError {
    EncodeError::no_codeword(E::NUMBERED.then(|| code.number(symbol)), position)
}

/// Ends a stream, and returns its length in bytes, unless the end does not fit.
#[inline(always)]
pub(crate) fn write_end(writer: &mut Output<'_>, end: End, lsb: bool) -> Option<usize> {
    let used = writer.position % 8;
    let (free, first_free) = if lsb { (0xff << used, 1 << used) } else { (0xff >> used, 0x80 >> used) };
    let (padding, len) = match end {
        End::Marker => (first_free, writer.position / 8 + 1),
        End::Ones => (free, writer.len()),
        End::Symbol(bits, len) => return writer.put(bits.into(), len, lsb).map(|()| writer.len()),
    };
    if let Some(last) = writer.bytes.get_mut(writer.position / 8) {
        *last = *last & !free | padding;
    }
    (len <= writer.bytes.len()).then_some(len)
}

/// Encodes a whole stream, and returns the bytes written.
#[inline]
pub fn encode_into<E: Encode>(code: E, symbols: &[E::Symbol], out: &mut [u8]) -> Result<usize, EncodeError> {
    let mut writer = Output::new(out);
    write_all(code, symbols, &mut writer)?;
    write_end(&mut writer, E::END, E::LSB).ok_or_else(|| writer.full(symbols.len()))
}

/// The exact length in bytes of the stream for `symbols`.
pub fn encoded_len<E: Encode>(code: E, symbols: &[E::Symbol]) -> Result<usize, EncodeError> {
    let mut bits: u64 = match E::END {
        End::Marker => 1,
        End::Ones => 0,
        End::Symbol(_, len) => len.into(),
    };
    for (position, &symbol) in symbols.iter().enumerate() {
        match code.codeword(symbol) {
            (_, NO_CODEWORD) => return Err(no_codeword(code, symbol, position)),
            (_, len) => bits += u64::from(len),
        }
    }
    usize::try_from(bits.div_ceil(8)).map_err(|_| EncodeError::new(EncodeErrorKind::TooLong, symbols.len()))
}

/// Encodes a whole stream to a new vector.
#[cfg(feature = "alloc")]
pub fn encode<E: Encode>(code: E, symbols: &[E::Symbol]) -> Result<alloc::vec::Vec<u8>, EncodeError> {
    // Eight spare bytes keep the fast loop going to the last symbol.
    let mut out = alloc::vec![0; crate::bits::reach(encoded_len(code, symbols)?) + 8];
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
