//! A small vector abstraction, its back ends, and the choice between them.

/// Defines methods that only compute, each as one expression of intrinsics.
#[allow(unused_macros, reason = "some targets have no vector back end")]
macro_rules! arithmetic {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $result {
            // SAFETY: `self` proves the instructions, and any load is of one whole table entry.
            unsafe { $body }
        }
    )*};
}

pub(crate) mod kernels;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
mod portable;
mod shuffles;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86;

/// The lanes of the widest back end.
pub(crate) const MAX_LANES: usize = 32;

/// An instruction set. A value of the type proves that the processor has it.
///
/// A vector is one or two halves of 16 bytes, and shuffles stay within a half.
pub(crate) trait Vector: Copy {
    type Bytes: Copy;
    const LANES: usize;

    /// # Safety
    /// `LANES` bytes at `from` are readable.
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
    /// `LANES` bytes at `to` are writable.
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
    /// The indices that merge two children by `LANES` bits of a bitmap: see [`shuffles`].
    fn merge_indices(self, bitmap: [u8; 4]) -> Self::Bytes;
    /// Shuffles eight bytes to sixteen, and stores eight at `low` and eight at `high`.
    ///
    /// # Safety
    /// Eight bytes are readable at `from`, and writable at the other two.
    unsafe fn split(self, from: *const u8, indices: &[u8; 16], low: *mut u8, high: *mut u8);
    /// The ones in `bits`, of which only the lowest `LANES` are set.
    #[inline(always)]
    fn count(self, bits: u32) -> usize {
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
}

/// Work that is compiled once for each back end.
pub(crate) trait Job {
    type Output;
    fn run<V: Vector>(self, cpu: V) -> Self::Output;
}

/// A back end, from the slowest to the fastest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// Plain Rust, for any processor.
    Portable,
    /// 16 lanes on x86-64.
    Ssse3,
    /// 16 lanes on aarch64.
    Neon,
    /// 32 lanes on x86-64.
    Avx2,
}

#[cfg(feature = "std")]
std::thread_local! {
    static FORCED: core::cell::Cell<Option<Backend>> = const { core::cell::Cell::new(None) };
}

impl Backend {
    /// The back ends that this processor has, from the slowest to the fastest.
    pub fn available() -> impl DoubleEndedIterator<Item = Self> {
        [Self::Portable, Self::Ssse3, Self::Neon, Self::Avx2].into_iter().filter(|backend| match backend {
            Self::Portable => true,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Ssse3 => x86::Ssse3::detect().is_some(),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx2 => x86::Avx2::detect().is_some(),
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            Self::Neon => true,
            _ => false,
        })
    }

    /// The back end that this thread uses.
    pub fn current() -> Self {
        #[cfg(feature = "std")]
        if let Some(forced) = FORCED.get() {
            return forced;
        }
        Self::available().next_back().unwrap_or(Self::Portable)
    }

    /// Makes this thread use this back end during `work`, for tests and benchmarks.
    #[cfg(feature = "std")]
    pub fn force<T>(self, work: impl FnOnce() -> T) -> T {
        assert!(Self::available().any(|backend| backend == self), "this processor lacks {self:?}");
        let before = FORCED.replace(Some(self));
        let result = work();
        FORCED.set(before);
        result
    }

    pub(crate) fn run<J: Job>(self, job: J) -> J::Output {
        match self {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx2 | Self::Ssse3 => match (x86::Avx2::detect(), x86::Ssse3::detect()) {
                (Some(cpu), _) if self == Self::Avx2 => cpu.run(job),
                (_, Some(cpu)) => cpu.run(job),
                _ => job.run(portable::Portable),
            },
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            Self::Neon => job.run(neon::Neon),
            _ => job.run(portable::Portable),
        }
    }
}
