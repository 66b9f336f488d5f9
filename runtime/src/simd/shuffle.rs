//! The steps of the kernels, written once for every instruction set that has a byte shuffle.

use super::{Side, Sides, Vector, indices};

/// An instruction set whose vectors are one or two halves of 16 bytes, with shuffles that stay
/// within a half. A value of the type proves that the processor has it.
pub(crate) trait Shuffle: Copy {
    type Bytes: Copy;
    const BYTES: usize;
    /// Whether a shuffle takes an index from 16 to 127 modulo 16, or yields zero for it.
    const WRAPS: bool = false;

    /// # Safety
    /// `BYTES` bytes at `from` are readable.
    unsafe fn load(self, from: *const u8) -> Self::Bytes;
    /// Loads each half from `stride` bytes after the one before.
    ///
    /// # Safety
    /// 16 bytes are readable at each of those places.
    #[inline(always)]
    unsafe fn load_halves(self, from: *const u8, _stride: usize) -> Self::Bytes {
        // SAFETY: this default is for vectors of one half, which the caller vouches for.
        unsafe { self.load(from) }
    }
    /// # Safety
    /// `BYTES` bytes at `to` are writable.
    unsafe fn store(self, to: *mut u8, bytes: Self::Bytes);
    fn splat16(self, pair: u16) -> Self::Bytes;
    fn and(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    fn or(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    fn xor(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    /// Multiplies 16-bit lanes, and keeps the low halves.
    fn mul16(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    /// Shifts 16-bit lanes right.
    fn shr16(self, a: Self::Bytes, by: usize) -> Self::Bytes;
    /// Picks from `table` by indices below 16. An index of 128 or more yields zero, and one between
    /// does as [`WRAPS`](Self::WRAPS) says.
    fn shuffle(self, table: Self::Bytes, indices: Self::Bytes) -> Self::Bytes;
    /// A bit for each lane that is above `last`, the first lane lowest.
    fn above(self, bytes: Self::Bytes, last: u8) -> u32;
    /// The first `BYTES` bits of a bitmap.
    ///
    /// # Safety
    /// Four bytes at `from` are readable.
    #[inline(always)]
    unsafe fn load_bitmap(self, from: *const u8) -> [u8; 4] {
        // SAFETY: the caller vouches for the memory. The loads are volatile, or the compiler loads
        // one word and spends more on taking it apart.
        unsafe { [from.read_volatile(), from.add(1).read_volatile(), 0, 0] }
    }
    /// The indices that merge two children by `BYTES` bits of a bitmap: see [`indices`].
    fn merge_indices(self, bitmap: [u8; 4]) -> Self::Bytes;
    /// Shuffles the 16 bytes at `from` by the sum of two sets of indices, and stores them.
    ///
    /// # Safety
    /// 16 bytes are readable at `from` and at `high`, and writable at `to`.
    unsafe fn gather(self, from: *const u8, low: &[u8; 8], high: *const u8, to: *mut u8);
    /// Subtracts signed bytes, with saturation.
    fn sub_signed(self, a: Self::Bytes, b: Self::Bytes) -> Self::Bytes;
    /// The ones in `bits`, of which only the lowest `BYTES` are set.
    #[inline(always)]
    fn ones(self, bits: u32) -> usize {
        bits.count_ones() as usize
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> Self::Bytes {
        self.splat16(u16::from(byte) * 0x101)
    }

    /// The same 16 bytes in each half.
    #[inline(always)]
    fn repeat(self, bytes: &[u8; 16]) -> Self::Bytes {
        // SAFETY: with no stride, every half is these 16 bytes.
        unsafe { self.load_halves(bytes.as_ptr(), 0) }
    }

    /// The first `BYTES` of bytes that are known at compile time.
    #[inline(always)]
    fn constant(self, bytes: &[u8; 32]) -> Self::Bytes {
        // SAFETY: no vector has more bytes.
        unsafe { self.load(bytes.as_ptr()) }
    }

    /// Picks from the first `rows` rows of 16 bytes of a table that [`Vector::arrange`] has
    /// arranged. An index of 128 or more yields zero.
    #[inline(always)]
    fn pick(self, table: &[u8], rows: usize, mut picks: Self::Bytes) -> Self::Bytes {
        let mut picked = self.splat(0);
        for bytes in &table.as_chunks().0[..rows] {
            picked = self.xor(picked, self.shuffle(self.repeat(bytes), picks));
            picks = self.sub_signed(picks, self.splat(16));
        }
        picked
    }

    /// The lanes of `ones` where `indices` is below 128, and else `constant`. The others are zero.
    #[inline(always)]
    fn fill(self, ones: Self::Bytes, constant: Self::Bytes, indices: Self::Bytes) -> Self::Bytes {
        self.or(ones, self.shuffle(constant, self.xor(indices, self.splat(0xff))))
    }
}

impl<S: Shuffle> Vector for S {
    const LANES: usize = S::BYTES;
    const BACK: usize = S::BYTES - 16;

    #[inline(always)]
    fn count(self, bits: u64) -> usize {
        self.ones(bits as u32)
    }

    #[inline(always)]
    unsafe fn merge(self, bitmap: *const u8, zero: Side<*const u8>, one: *const u8, to: *mut u8) {
        // SAFETY: the caller vouches for the memory.
        unsafe {
            let indices = self.merge_indices(self.load_bitmap(bitmap));
            let ones = self.shuffle(self.load(one), indices);
            let merged = match zero {
                Side::At(from) => {
                    self.or(ones, self.shuffle(self.load(from), self.xor(indices, self.splat(0xff))))
                }
                Side::Constant(constant) => self.fill(ones, self.splat(constant), indices),
            };
            self.store(to, merged);
        }
    }

    /// Where shuffles wrap, an index picks from every row up to its own, so each row becomes its
    /// difference from the one before. The two halves of a table of 256 are picked apart.
    #[inline(always)]
    fn arrange<const LEN: usize>(self, table: &[u8; LEN]) -> [u8; LEN] {
        let mut arranged = *table;
        for at in 16..LEN {
            if S::WRAPS && at % 128 >= 16 {
                arranged[at] ^= table[at - 16];
            }
        }
        arranged
    }

    #[inline(always)]
    unsafe fn unpack<const WIDTH: usize>(self, from: *const u8, table: &[u8; 64], to: *mut u8) {
        let ([spread, factors], mask) = (const { &indices::pairs(WIDTH) }, (1 << WIDTH) - 1);
        // SAFETY: the second half starts within the indices, and the caller vouches for the rest.
        unsafe {
            let pairs = self.mul16(
                self.shuffle(self.load_halves(from, indices::stride(WIDTH)), self.constant(spread)),
                self.constant(factors),
            );
            let first = self.and(self.shr16(pairs, 16 - 2 * WIDTH), self.splat16(mask));
            let second = self.and(self.shr16(pairs, 8 - WIDTH), self.splat16(mask << 8));
            self.store(to, self.pick(table, (1usize << WIDTH).div_ceil(16), self.or(first, second)));
        }
    }

    #[inline(always)]
    unsafe fn translate(self, from: *const u8, table: &[u8; 256], to: *mut u8) {
        // SAFETY: the caller vouches for the memory.
        unsafe {
            let bytes = self.load(from);
            let mut picked = self.pick(table, 8, bytes);
            // Text mostly needs only the first half of the table.
            if self.above(bytes, 127) != 0 {
                picked = self.or(picked, self.pick(&table[128..], 8, self.xor(bytes, self.splat(0x80))));
            }
            self.store(to, picked);
        }
    }

    #[inline(always)]
    unsafe fn compare(self, from: *const u8, last: u8) -> u64 {
        // SAFETY: the caller vouches for the memory.
        self.above(unsafe { self.load(from) }, last).into()
    }

    #[inline(always)]
    unsafe fn partition(self, from: *const u8, bitmap: *const u8, sides: &mut Sides) {
        // SAFETY: neither side gets ahead of the 16 lanes being read, so the stores stay within
        // `LANES` bytes, and the one in place comes last. A count of picks is at most eight, so the
        // indices are read from within their table.
        unsafe {
            for half in 0..S::BYTES / 16 {
                // Volatile, or the compiler loads one word and spends more on taking it apart.
                let [low, high] = [0, 1].map(|at| bitmap.add(2 * half + at).read_volatile());
                let (first, second) = (self.ones(low.into()), self.ones(high.into()));
                let (low, from) = (indices::PICKS_LOW.0[usize::from(low)].as_chunks().0, from.add(half * 16));
                let high = indices::PICKS_HIGH.0.as_ptr().add(high.into()).cast::<u8>();
                if let Some(to) = sides.zeros {
                    self.gather(from, &low[0], high.add(first), to);
                }
                self.gather(from, &low[1], high.add(24).sub(first), sides.ones);
                sides.advance(16, first + second);
            }
        }
    }
}
