//! The back end for AVX-512 with VBMI2, whose shuffles span all 64 lanes.

use super::{Side, Sides, Vector};
use core::arch::x86_64::*;

proof!(
    Avx512,
    "avx512f",
    "avx512bw",
    "avx512vbmi",
    "avx512vbmi2",
    "avx512vpopcntdq",
    "avx512bitalg",
    "popcnt"
);

/// For indices of `width` bits: the bytes that each eight of them lie in, and each one's first bit
/// within those.
const fn fields(width: usize) -> [[u8; 64]; 2] {
    let (mut spread, mut shifts) = ([0; 64], [0; 64]);
    let mut lane = 0;
    while lane < 64 {
        (spread[lane], shifts[lane]) = ((lane / 8 * width + lane % 8) as u8, (lane % 8 * width) as u8);
        lane += 1;
    }
    [spread, shifts]
}

/// For each lane of a merge: its index into the second of two vectors, the byte of the bitmap that
/// has its bit, and masks of the bytes before that one and of the bits before its own.
const RANKS: [[u8; 64]; 4] = {
    let mut ranks = [[0; 64]; 4];
    let mut lane = 0;
    while lane < 64 {
        ranks[0][lane] = 64 + lane as u8;
        ranks[1][lane] = lane as u8 / 8;
        ranks[2][lane] = if lane % 8 < lane / 8 { 0xff } else { 0 };
        ranks[3][lane] = (1 << (lane % 8)) - 1;
        lane += 1;
    }
    ranks
};

impl Avx512 {
    /// # Safety
    /// 64 bytes at `from` are readable.
    #[inline(always)]
    unsafe fn load(self, from: *const u8) -> __m512i {
        // SAFETY: `self` proves the instruction, and the caller vouches for the memory.
        unsafe { _mm512_loadu_si512(from.cast()) }
    }
}

impl Vector for Avx512 {
    const LANES: usize = 64;

    #[inline(always)]
    unsafe fn merge(self, bitmap: *const u8, zero: Side<*const u8>, one: *const u8, to: *mut u8) {
        // SAFETY: `self` proves the instructions, and the caller vouches for the memory.
        unsafe {
            let bits = bitmap.cast::<u64>().read_unaligned();
            let merged = match zero {
                Side::Constant(constant) => {
                    _mm512_mask_expand_epi8(_mm512_set1_epi8(constant as i8), bits, self.load(one))
                }
                // Two expansions are slower than counting the ones before each lane: those in
                // earlier bytes of the bitmap, and those in its own.
                Side::At(zero) => {
                    let [lanes, eighths, bytes_below, bits_below] = &RANKS;
                    let word = _mm512_set1_epi64(bits as i64);
                    let earlier =
                        _mm512_popcnt_epi64(_mm512_and_si512(word, self.load(bytes_below.as_ptr())));
                    let own = _mm512_and_si512(
                        _mm512_shuffle_epi8(word, self.load(eighths.as_ptr())),
                        self.load(bits_below.as_ptr()),
                    );
                    let firsts = _mm512_and_si512(self.load(lanes.as_ptr()), _mm512_set1_epi8(8));
                    let ones = _mm512_add_epi8(_mm512_shuffle_epi8(earlier, firsts), _mm512_popcnt_epi8(own));
                    let picks = _mm512_mask_sub_epi8(ones, !bits, self.load(lanes.as_ptr()), ones);
                    _mm512_permutex2var_epi8(self.load(one), picks, self.load(zero))
                }
            };
            _mm512_storeu_si512(to.cast(), merged);
        }
    }

    #[inline(always)]
    unsafe fn unpack<const WIDTH: usize>(self, from: *const u8, table: &[u8; 64], to: *mut u8) {
        let [spread, shifts] = const { &fields(WIDTH) };
        // SAFETY: `self` proves the instructions, and the caller vouches for the memory.
        unsafe {
            let words = _mm512_permutexvar_epi8(self.load(spread.as_ptr()), self.load(from));
            let picks = _mm512_and_si512(
                _mm512_multishift_epi64_epi8(self.load(shifts.as_ptr()), words),
                _mm512_set1_epi8((1 << WIDTH) - 1),
            );
            _mm512_storeu_si512(to.cast(), _mm512_permutexvar_epi8(picks, self.load(table.as_ptr())));
        }
    }

    #[inline(always)]
    unsafe fn translate(self, from: *const u8, table: &[u8; 256], to: *mut u8) {
        // SAFETY: `self` proves the instructions, and the caller vouches for the memory.
        unsafe {
            let (bytes, table) = (self.load(from), table.as_ptr());
            let low = _mm512_permutex2var_epi8(self.load(table), bytes, self.load(table.add(64)));
            let high = _mm512_permutex2var_epi8(self.load(table.add(128)), bytes, self.load(table.add(192)));
            _mm512_storeu_si512(to.cast(), _mm512_mask_blend_epi8(_mm512_movepi8_mask(bytes), low, high));
        }
    }

    #[inline(always)]
    unsafe fn compare(self, from: *const u8, last: u8) -> u64 {
        // SAFETY: `self` proves the instructions, and the caller vouches for the memory.
        unsafe { _mm512_cmpgt_epu8_mask(self.load(from), _mm512_set1_epi8(last as i8)) }
    }

    #[inline(always)]
    unsafe fn partition(self, from: *const u8, bitmap: *const u8, sides: &mut Sides) {
        // SAFETY: `self` proves the instructions, and the caller vouches for the memory.
        unsafe {
            let bytes = self.load(from);
            let bits = bitmap.cast::<u64>().read_unaligned();
            if let Some(zeros) = sides.zeros {
                _mm512_storeu_si512(zeros.cast(), _mm512_mask_compress_epi8(bytes, !bits, bytes));
            }
            _mm512_storeu_si512(sides.ones.cast(), _mm512_mask_compress_epi8(bytes, bits, bytes));
            sides.advance(Self::LANES, self.count(bits));
        }
    }
}
