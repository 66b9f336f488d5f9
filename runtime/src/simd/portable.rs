//! The back end for any processor, a byte at a time. It has no tables.

use super::{Side, Vector};

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Vector for Portable {
    const LANES: usize = 8;

    #[inline(always)]
    unsafe fn merge(self, bitmap: *const u8, zero: Side<*const u8>, one: *const u8, to: *mut u8) {
        // SAFETY: neither side gives more than eight bytes, which the caller vouches for.
        unsafe {
            let (bits, mut ones) = (usize::from(*bitmap), 0);
            for lane in 0..8 {
                let bit = bits >> lane & 1;
                let zero = match zero {
                    Side::At(from) => *from.add(lane - ones),
                    Side::Constant(byte) => byte,
                };
                // A branch here would be as hard to predict as the data.
                *to.add(lane) = core::hint::select_unpredictable(bit == 1, *one.add(ones), zero);
                ones += bit;
            }
        }
    }

    #[inline(always)]
    unsafe fn unpack<const WIDTH: usize>(self, from: *const u8, table: &[u8; 64], to: *mut u8) {
        // SAFETY: the caller vouches for the memory.
        unsafe {
            let indices = u64::from_le_bytes(from.cast::<[u8; 8]>().read());
            (0..8)
                .for_each(|lane| *to.add(lane) = table[(indices >> (lane * WIDTH)) as usize % (1 << WIDTH)]);
        }
    }

    #[inline(always)]
    unsafe fn translate(self, from: *const u8, table: &[u8; 256], to: *mut u8) {
        // SAFETY: the caller vouches for the memory.
        (0..8).for_each(|lane| unsafe { *to.add(lane) = table[usize::from(*from.add(lane))] });
    }

    #[inline(always)]
    unsafe fn partition(self, from: *const u8, last: u8, valid: u64, zeros: *mut u8, ones: *mut u8) -> u64 {
        let (mut bits, mut count) = (0, 0);
        for lane in 0..8 {
            // SAFETY: neither side gets ahead of the lane being read.
            let byte = unsafe {
                let byte = *from.add(lane);
                (*zeros.add(lane - count), *ones.add(count)) = (byte, byte);
                byte
            };
            bits |= u64::from(byte > last) << lane;
            count += usize::from(byte > last);
        }
        bits & valid
    }
}
