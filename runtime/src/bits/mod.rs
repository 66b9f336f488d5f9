//! Bits in bytes, in either order. Any number of generated modules can share a reader or a writer,
//! because each call brings its own order.

pub(crate) mod output;
pub(crate) mod reader;
pub(crate) mod writer;

use crate::error::MAX_BYTES;

/// Whether `len` bytes are too many to count their bits. No memory of a 64-bit target is.
#[inline(always)]
pub(crate) fn is_too_long(len: usize) -> bool {
    usize::BITS < 64 && len >= MAX_BYTES
}

/// As much of a length of `len` bytes as positions can reach.
#[inline(always)]
pub(crate) fn reach(len: usize) -> usize {
    if is_too_long(len) { MAX_BYTES } else { len }
}

/// Tells the compiler that the branch that calls it is rarely taken.
#[cold]
#[inline(always)]
pub fn rarely() {}

/// The 32 bits from bit `position` on, first bit highest, with zeros past the end of `bytes`.
#[inline]
pub(crate) fn window(bytes: &[u8], position: usize, lsb: bool) -> u32 {
    let rest = bytes.get(position / 8..).unwrap_or_default();
    let skip = position % 8;
    if cfg!(target_pointer_width = "64")
        && let Some(word) = rest.first_chunk()
    {
        return if lsb {
            ((u64::from_le_bytes(*word) >> skip) as u32).reverse_bits()
        } else {
            (u64::from_be_bytes(*word) << skip >> 32) as u32
        };
    }
    let byte = |index: usize| {
        let byte = rest.get(index).map_or(0, |&byte| byte);
        u32::from(if lsb { byte.reverse_bits() } else { byte })
    };
    let head = (0..4).fold(0, |head, index| head << 8 | byte(index));
    head << skip | byte(4) >> (8 - skip)
}

/// The highest `count` bits of `window`, for a `count` of 0 to 32.
#[inline]
pub(crate) fn top(window: u32, count: u32) -> u32 {
    window.checked_shr(32 - count).unwrap_or(0)
}

/// The zeros that `byte` ends with.
#[inline(always)]
pub(crate) fn last_zeros(byte: u8, lsb: bool) -> usize {
    (if lsb { byte.leading_zeros() } else { byte.trailing_zeros() }) as usize
}

/// Whether all bits of `bytes` from `position` on are zeros.
pub(crate) fn only_zeros(bytes: &[u8], position: usize, lsb: bool) -> bool {
    window(bytes, position, lsb) == 0 && bytes.iter().skip(position / 8 + 1).all(|&byte| byte == 0)
}

/// The `count` bits from `position` on as a number, in the order `lsb`.
#[inline]
pub(crate) fn raw(bytes: &[u8], position: usize, count: u32, lsb: bool) -> u32 {
    let window = window(bytes, position, lsb);
    if lsb { window.reverse_bits() & top(u32::MAX, count) } else { top(window, count) }
}
