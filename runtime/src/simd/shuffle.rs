//! The steps of the kernels, written once for every instruction set that has a byte shuffle.

use super::{Side, Vector, indices};

/// An instruction set whose vectors are one or two halves of 16 bytes, with shuffles that stay
/// within a half. A value of the type proves that the processor has it.
pub(crate) trait Shuffle: Copy {
    type Bytes: Copy;
    const BYTES: usize;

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
    /// Picks from `table` by indices below 16. An index of 128 or more yields zero.
    fn shuffle(self, table: Self::Bytes, indices: Self::Bytes) -> Self::Bytes;
    /// As `shuffle`, and any index of 16 or more yields zero.
    #[inline(always)]
    fn lookup(self, table: Self::Bytes, indices: Self::Bytes) -> Self::Bytes {
        self.shuffle(table, indices)
    }
    /// A bit for each lane that is above `last`, the first lane lowest.
    fn above(self, bytes: Self::Bytes, last: u8) -> u32;
    /// The indices that merge two children by `BYTES` bits of a bitmap: see [`indices`].
    fn merge_indices(self, bitmap: [u8; 4]) -> Self::Bytes;
    /// Shuffles eight bytes to sixteen, and stores eight at `low` and eight at `high`.
    ///
    /// # Safety
    /// Eight bytes are readable at `from`, and writable at the other two.
    unsafe fn split(self, from: *const u8, indices: &[u8; 16], low: *mut u8, high: *mut u8);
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

    /// Picks from the first `rows` rows of 16 bytes of `table`.
    #[inline(always)]
    fn pick(self, table: &[u8], rows: usize, picks: Self::Bytes) -> Self::Bytes {
        let mut picked = self.splat(0);
        for (row, bytes) in (0..).zip(&table.as_chunks().0[..rows]) {
            let (bytes, picks) = (self.repeat(bytes), self.xor(picks, self.splat(row * 16)));
            picked = self
                .or(picked, if rows == 1 { self.shuffle(bytes, picks) } else { self.lookup(bytes, picks) });
        }
        picked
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
            // Volatile, or the compiler loads one word and spends more on taking it apart.
            let byte = |at: usize| if at < S::BYTES / 8 { bitmap.add(at).read_volatile() } else { 0 };
            let indices = self.merge_indices([byte(0), byte(1), byte(2), byte(3)]);
            let zeros = match zero {
                Side::At(from) => self.load(from),
                Side::Constant(constant) => self.splat(constant),
            };
            let zeros = self.shuffle(zeros, self.xor(indices, self.splat(0xff)));
            self.store(to, self.or(self.shuffle(self.load(one), indices), zeros));
        }
    }

    #[inline(always)]
    unsafe fn unpack<const WIDTH: usize>(self, from: *const u8, table: &[u8; 64], to: *mut u8) {
        let ([spread, factors], mask) = (const { &indices::pairs(WIDTH) }, (1 << WIDTH) - 1);
        // SAFETY: the second half starts within the indices, and the caller vouches for the rest.
        unsafe {
            let pairs = self.mul16(
                self.shuffle(self.load_halves(from, 2 * WIDTH), self.repeat(spread)),
                self.repeat(factors),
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
            // Text mostly needs only the first half of the table.
            self.store(
                to,
                if self.above(bytes, 127) == 0 {
                    self.pick(table, 8, bytes)
                } else {
                    self.pick(table, 16, bytes)
                },
            );
        }
    }

    #[inline(always)]
    unsafe fn partition(
        self,
        from: *const u8,
        last: u8,
        valid: u64,
        mut zeros: *mut u8,
        mut ones: *mut u8,
    ) -> u64 {
        // SAFETY: neither side gets ahead of the eight lanes being read, so the stores stay within
        // `LANES` bytes, and one in place overwrites only lanes that have been read.
        unsafe {
            let bits = self.above(self.load(from), last) & valid as u32;
            for eighth in 0..S::BYTES / 8 {
                let byte = bits >> (eighth * 8) & 0xff;
                self.split(from.add(eighth * 8), &indices::SPLIT.0[byte as usize], zeros, ones);
                (zeros, ones) = (zeros.add(8 - self.ones(byte)), ones.add(self.ones(byte)));
            }
            bits.into()
        }
    }
}
