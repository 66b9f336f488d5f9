//! The NEON back end. It is compiled only for targets that have NEON, so `Neon` proves it.

use super::indices::{FORWARD_FAR, FORWARD_NEAR};
use super::shuffle::Shuffle;
use core::arch::aarch64::*;

#[derive(Clone, Copy)]
pub(super) struct Neon;

impl Shuffle for Neon {
    type Bytes = uint8x16_t;
    const BYTES: usize = 16;

    #[inline(always)]
    unsafe fn load(self, from: *const u8) -> uint8x16_t {
        // SAFETY: the caller vouches for the memory.
        unsafe { vld1q_u8(from) }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u8, bytes: uint8x16_t) {
        // SAFETY: the caller vouches for the memory.
        unsafe { vst1q_u8(to, bytes) }
    }

    #[inline(always)]
    unsafe fn gather(self, from: *const u8, low: &[u8; 8], high: *const u8, to: *mut u8) {
        // SAFETY: the caller vouches for the memory.
        unsafe {
            let indices = self.or(vcombine_u8(vld1_u8(low.as_ptr()), vdup_n_u8(0)), self.load(high));
            self.store(to, self.shuffle(self.load(from), indices));
        }
    }

    arithmetic! {
        fn splat16(pair: u16) -> uint8x16_t = vreinterpretq_u8_u16(vdupq_n_u16(pair));
        fn and(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t = vandq_u8(a, b);
        fn or(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t = vorrq_u8(a, b);
        fn xor(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t = veorq_u8(a, b);
        fn mul16(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t =
            vreinterpretq_u8_u16(vmulq_u16(vreinterpretq_u16_u8(a), vreinterpretq_u16_u8(b)));
        fn shr16(a: uint8x16_t, by: usize) -> uint8x16_t =
            vreinterpretq_u8_u16(vshlq_u16(vreinterpretq_u16_u8(a), vdupq_n_s16(-(by as i16))));
        fn shuffle(table: uint8x16_t, indices: uint8x16_t) -> uint8x16_t = vqtbl1q_u8(table, indices);
        fn sub_signed(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t =
            vreinterpretq_u8_s8(vqsubq_s8(vreinterpretq_s8_u8(a), vreinterpretq_s8_u8(b)));
        fn above(bytes: uint8x16_t, last: u8) -> u32 = {
            let weights = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
            let bits = vandq_u8(vcgtq_u8(bytes, vdupq_n_u8(last)), weights);
            u32::from(vaddv_u8(vget_low_u8(bits))) | u32::from(vaddv_u8(vget_high_u8(bits))) << 8
        };
        fn merge_indices(bitmap: [u8; 4]) -> uint8x16_t = vaddq_u8(
            vld1q_u8(FORWARD_NEAR.0[usize::from(bitmap[0])].as_ptr()),
            vcombine_u8(vdup_n_u8(0), vld1_u8(FORWARD_FAR.0[usize::from(bitmap[1])].as_ptr())),
        );
    }
}
