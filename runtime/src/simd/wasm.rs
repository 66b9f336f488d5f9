//! The back end for WebAssembly. It is compiled only with `simd128`, so `Simd128` proves that.

#![allow(unused_unsafe, reason = "these intrinsics are safe, unlike those that `arithmetic!` is for")]

use super::indices::{FORWARD_FAR, FORWARD_NEAR};
use super::shuffle::Shuffle;
use core::arch::wasm32::*;

#[derive(Clone, Copy)]
pub(super) struct Simd128;

impl Shuffle for Simd128 {
    type Bytes = v128;
    const BYTES: usize = 16;

    #[inline(always)]
    unsafe fn load(self, from: *const u8) -> v128 {
        // SAFETY: the caller vouches for the memory.
        unsafe { v128_load(from.cast()) }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u8, bytes: v128) {
        // SAFETY: the caller vouches for the memory.
        unsafe { v128_store(to.cast(), bytes) }
    }

    #[inline(always)]
    unsafe fn gather(self, from: *const u8, low: &[u8; 8], high: *const u8, to: *mut u8) {
        // SAFETY: the caller vouches for the memory.
        unsafe {
            let indices = self.or(v128_load64_zero(low.as_ptr().cast()), self.load(high));
            self.store(to, self.shuffle(self.load(from), indices));
        }
    }

    /// Volatile, or the compiler turns shuffles and products by constants into work on each lane.
    #[inline(always)]
    fn constant(self, bytes: &[u8; 32]) -> v128 {
        #[repr(C, packed)]
        struct Unaligned(v128);
        // SAFETY: the reference covers the load, which needs no alignment.
        unsafe { bytes.as_ptr().cast::<Unaligned>().read_volatile().0 }
    }

    arithmetic! {
        fn splat16(pair: u16) -> v128 = u16x8_splat(pair);
        fn and(a: v128, b: v128) -> v128 = v128_and(a, b);
        fn or(a: v128, b: v128) -> v128 = v128_or(a, b);
        fn xor(a: v128, b: v128) -> v128 = v128_xor(a, b);
        fn mul16(a: v128, b: v128) -> v128 = u16x8_mul(a, b);
        fn shr16(a: v128, by: usize) -> v128 = u16x8_shr(a, by as u32);
        fn shuffle(table: v128, indices: v128) -> v128 = u8x16_swizzle(table, indices);
        fn sub_signed(a: v128, b: v128) -> v128 = i8x16_sub_sat(a, b);
        fn above(bytes: v128, last: u8) -> u32 = u8x16_bitmask(u8x16_gt(bytes, u8x16_splat(last))).into();
        fn merge_indices(bitmap: [u8; 4]) -> v128 = u8x16_add(
            v128_load(FORWARD_NEAR.0[usize::from(bitmap[0])].as_ptr().cast()),
            v128_load64_lane::<1>(u64x2_splat(0), FORWARD_FAR.0[usize::from(bitmap[1])].as_ptr().cast()),
        );
    }
}
