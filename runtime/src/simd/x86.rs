//! The SSSE3 and AVX2 back ends.

use super::indices::{BACK_FAR, BACK_NEAR, FORWARD_FAR, FORWARD_FAR_WIDE, FORWARD_NEAR};
use super::shuffle::Shuffle;
use core::arch::x86_64::*;

proof!(Bmi2, "bmi1", "bmi2", "movbe");
proof!(Ssse3, "ssse3");
proof!(Avx2, "avx2", "popcnt");

#[inline(always)]
fn entry16(entry: &[u8; 16]) -> __m128i {
    // SAFETY: SSE2 is part of the target, and the reference covers the load.
    unsafe { _mm_loadu_si128(entry.as_ptr().cast()) }
}

#[inline(always)]
fn entry8(entry: &[u8; 8]) -> __m128i {
    // SAFETY: SSE2 is part of the target, and the reference covers the load.
    unsafe { _mm_loadl_epi64(entry.as_ptr().cast()) }
}

impl Shuffle for Ssse3 {
    type Bytes = __m128i;
    const BYTES: usize = 16;
    const WRAPS: bool = true;

    #[inline(always)]
    unsafe fn load(self, from: *const u8) -> __m128i {
        // SAFETY: the caller vouches for the memory.
        unsafe { _mm_loadu_si128(from.cast()) }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u8, bytes: __m128i) {
        // SAFETY: the caller vouches for the memory.
        unsafe { _mm_storeu_si128(to.cast(), bytes) }
    }

    #[inline(always)]
    unsafe fn gather(self, from: *const u8, low: &[u8; 8], high: *const u8, to: *mut u8) {
        // SAFETY: the caller vouches for the memory.
        unsafe { self.store(to, self.shuffle(self.load(from), self.or(entry8(low), self.load(high)))) }
    }

    /// SSSE3 has no instruction for this, and the merge's table holds the counts already.
    #[inline(always)]
    fn ones(self, bits: u32) -> usize {
        let ones = |byte: u32| usize::from(FORWARD_NEAR.0[byte as usize & 0xff][15]);
        ones(bits) + ones(bits >> 8)
    }

    arithmetic! {
        fn splat16(pair: u16) -> __m128i = _mm_set1_epi16(pair as i16);
        fn and(a: __m128i, b: __m128i) -> __m128i = _mm_and_si128(a, b);
        fn or(a: __m128i, b: __m128i) -> __m128i = _mm_or_si128(a, b);
        fn xor(a: __m128i, b: __m128i) -> __m128i = _mm_xor_si128(a, b);
        fn mul16(a: __m128i, b: __m128i) -> __m128i = _mm_mullo_epi16(a, b);
        fn shr16(a: __m128i, by: usize) -> __m128i = _mm_srl_epi16(a, _mm_cvtsi32_si128(by as i32));
        fn shuffle(table: __m128i, indices: __m128i) -> __m128i = _mm_shuffle_epi8(table, indices);
        fn sub_signed(a: __m128i, b: __m128i) -> __m128i = _mm_subs_epi8(a, b);
        fn above(bytes: __m128i, last: u8) -> u32 =
            _mm_movemask_epi8(_mm_cmpeq_epi8(_mm_min_epu8(bytes, _mm_set1_epi8(last as i8)), bytes)) as u32 ^ 0xffff;
        fn merge_indices(bitmap: [u8; 4]) -> __m128i = _mm_add_epi8(
            entry16(&FORWARD_NEAR.0[usize::from(bitmap[0])]),
            _mm_slli_si128::<8>(entry8(&FORWARD_FAR.0[usize::from(bitmap[1])])),
        );
    }
}

impl Shuffle for Avx2 {
    type Bytes = __m256i;
    const BYTES: usize = 32;
    const WRAPS: bool = true;

    #[inline(always)]
    unsafe fn load(self, from: *const u8) -> __m256i {
        // SAFETY: `self` proves AVX2, and the caller vouches for the memory.
        unsafe { _mm256_loadu_si256(from.cast()) }
    }

    #[inline(always)]
    unsafe fn load_halves(self, from: *const u8, stride: usize) -> __m256i {
        // SAFETY: `self` proves AVX2, and the caller vouches for the memory.
        unsafe { _mm256_loadu2_m128i(from.add(stride).cast(), from.cast()) }
    }

    /// In one load: a merge of 32 lanes is short of loads, and has arithmetic to spare.
    #[inline(always)]
    unsafe fn load_bitmap(self, from: *const u8) -> [u8; 4] {
        // SAFETY: the caller vouches for the memory.
        unsafe { from.cast::<u32>().read_unaligned() }.to_le_bytes()
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u8, bytes: __m256i) {
        // SAFETY: `self` proves AVX2, and the caller vouches for the memory.
        unsafe { _mm256_storeu_si256(to.cast(), bytes) }
    }

    #[inline(always)]
    unsafe fn gather(self, from: *const u8, low: &[u8; 8], high: *const u8, to: *mut u8) {
        // SAFETY: AVX2 implies SSSE3, and the caller vouches for the memory.
        unsafe { Ssse3(()).gather(from, low, high, to) }
    }

    arithmetic! {
            fn splat16(pair: u16) -> __m256i = _mm256_set1_epi16(pair as i16);
            fn and(a: __m256i, b: __m256i) -> __m256i = _mm256_and_si256(a, b);
            fn or(a: __m256i, b: __m256i) -> __m256i = _mm256_or_si256(a, b);
            fn xor(a: __m256i, b: __m256i) -> __m256i = _mm256_xor_si256(a, b);
            fn mul16(a: __m256i, b: __m256i) -> __m256i = _mm256_mullo_epi16(a, b);
            fn shr16(a: __m256i, by: usize) -> __m256i = _mm256_srl_epi16(a, _mm_cvtsi32_si128(by as i32));
            fn shuffle(table: __m256i, indices: __m256i) -> __m256i = _mm256_shuffle_epi8(table, indices);
            fn sub_signed(a: __m256i, b: __m256i) -> __m256i = _mm256_subs_epi8(a, b);
            fn fill(ones: __m256i, constant: __m256i, indices: __m256i) -> __m256i = _mm256_blendv_epi8(ones, constant, indices);
            fn above(bytes: __m256i, last: u8) -> u32 =
                !_mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_min_epu8(bytes, _mm256_set1_epi8(last as i8)), bytes)) as u32;
            fn merge_indices(bitmap: [u8; 4]) -> __m256i = _mm256_add_epi8(
                _mm256_set_m128i(
                    entry16(&FORWARD_NEAR.0[usize::from(bitmap[2])]),
                    entry16(&BACK_NEAR.0[usize::from(bitmap[1])]),
                ),
                _mm256_set_m128i(
    entry16(&FORWARD_FAR_WIDE.0[usize::from(bitmap[3])]),
                    entry8(&BACK_FAR.0[usize::from(bitmap[0])]),
                ),
            );
        }
}
