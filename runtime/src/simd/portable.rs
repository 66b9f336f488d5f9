//! The back end for any processor: a vector is an array.

use super::Vector;
use super::shuffles::{FORWARD_FAR, FORWARD_NEAR};
use core::array::from_fn;

#[derive(Clone, Copy)]
pub(super) struct Portable;

type Bytes = [u8; 16];

/// Applies `operation` to each pair of 16-bit lanes.
#[inline(always)]
fn each16(a: Bytes, b: Bytes, operation: impl Fn(u16, u16) -> u16) -> Bytes {
    let pair = |bytes: &Bytes, lane: usize| u16::from_le_bytes([bytes[lane & !1], bytes[lane | 1]]);
    from_fn(|lane| operation(pair(&a, lane), pair(&b, lane)).to_le_bytes()[lane % 2])
}

impl Vector for Portable {
    type Bytes = Bytes;
    const LANES: usize = 16;

    #[inline(always)]
    unsafe fn load(self, from: *const u8) -> Bytes {
        // SAFETY: the caller vouches for the memory.
        unsafe { from.cast::<Bytes>().read() }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u8, bytes: Bytes) {
        // SAFETY: the caller vouches for the memory.
        unsafe { to.cast::<Bytes>().write(bytes) }
    }

    #[inline(always)]
    unsafe fn split(self, from: *const u8, indices: &Bytes, low: *mut u8, high: *mut u8) {
        // SAFETY: the caller vouches for the memory.
        unsafe {
            let eight = from.cast::<[u8; 8]>().read();
            low.cast::<[u8; 8]>().write(from_fn(|lane| eight[usize::from(indices[lane] % 8)]));
            high.cast::<[u8; 8]>().write(from_fn(|lane| eight[usize::from(indices[lane + 8] % 8)]));
        }
    }

    #[inline(always)]
    fn splat16(self, pair: u16) -> Bytes {
        from_fn(|lane| pair.to_le_bytes()[lane % 2])
    }

    #[inline(always)]
    fn and(self, a: Bytes, b: Bytes) -> Bytes {
        from_fn(|lane| a[lane] & b[lane])
    }

    #[inline(always)]
    fn or(self, a: Bytes, b: Bytes) -> Bytes {
        from_fn(|lane| a[lane] | b[lane])
    }

    #[inline(always)]
    fn xor(self, a: Bytes, b: Bytes) -> Bytes {
        from_fn(|lane| a[lane] ^ b[lane])
    }

    #[inline(always)]
    fn mul16(self, a: Bytes, b: Bytes) -> Bytes {
        each16(a, b, u16::wrapping_mul)
    }

    #[inline(always)]
    fn shr16(self, a: Bytes, by: usize) -> Bytes {
        each16(a, a, |pair, _| pair >> by)
    }

    #[inline(always)]
    fn shuffle(self, table: Bytes, indices: Bytes) -> Bytes {
        // A mask, because a branch here would be as hard to predict as the data.
        from_fn(|lane| table[usize::from(indices[lane] % 16)] & u8::from(indices[lane] < 16).wrapping_neg())
    }

    #[inline(always)]
    fn above(self, bytes: Bytes, last: u8) -> u32 {
        (0..16).fold(0, |bits, lane| bits | u32::from(bytes[lane] > last) << lane)
    }

    #[inline(always)]
    fn merge_indices(self, bitmap: [u8; 4]) -> Bytes {
        let (near, far) = (&FORWARD_NEAR.0[usize::from(bitmap[0])], &FORWARD_FAR.0[usize::from(bitmap[1])]);
        from_fn(|lane| if lane < 8 { near[lane] } else { near[lane].wrapping_add(far[lane - 8]) })
    }
}
