//! A small vector abstraction, its back ends, and the choice between them.

#[macro_use]
mod macros;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx512;
#[allow(dead_code, reason = "each target uses some of the tables, or none")]
mod indices;
pub(crate) mod kernels;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
mod portable;
#[allow(dead_code, reason = "some targets have no vector back end")]
mod shuffle;
mod vector;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod wasm;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86;

pub(crate) use vector::{MAX_LANES, Side, Sides, Vector};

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
    /// 16 lanes in WebAssembly.
    Simd128,
    /// 32 lanes on x86-64.
    Avx2,
    /// 64 lanes on x86-64 with VBMI2: Ice Lake, Zen 4 and later.
    Avx512,
}

#[cfg(feature = "std")]
std::thread_local! {
    static FORCED: core::cell::Cell<Option<Backend>> = const { core::cell::Cell::new(None) };
}

impl Backend {
    /// The back ends that this processor has, from the slowest to the fastest.
    pub fn available() -> impl DoubleEndedIterator<Item = Self> {
        [Self::Portable, Self::Ssse3, Self::Neon, Self::Simd128, Self::Avx2, Self::Avx512].into_iter().filter(
            |backend| match backend {
                Self::Portable => true,
                #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
                Self::Ssse3 => x86::Ssse3::detect().is_some(),
                #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
                Self::Avx2 => x86::Avx2::detect().is_some(),
                #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
                Self::Avx512 => avx512::Avx512::detect().is_some(),
                #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
                Self::Neon => true,
                #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
                Self::Simd128 => true,
                _ => false,
            },
        )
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
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if let Some(cpu) = avx512::Avx512::detect().filter(|_| self == Self::Avx512) {
            return cpu.call(
                #[inline(always)]
                || job.run(cpu),
            );
        } else if let Some(cpu) = x86::Avx2::detect().filter(|_| self == Self::Avx2) {
            return cpu.call(
                #[inline(always)]
                || job.run(cpu),
            );
        } else if let Some(cpu) = x86::Ssse3::detect().filter(|_| self == Self::Ssse3) {
            return cpu.call(
                #[inline(always)]
                || job.run(cpu),
            );
        }
        #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
        if self == Self::Neon {
            return job.run(neon::Neon);
        }
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        if self == Self::Simd128 {
            return job.run(wasm::Simd128);
        }
        job.run(portable::Portable)
    }
}

/// Calls `work`, compiled with BMI2's shifts if the processor has them. They take their count from
/// any register, which spares a move for each.
#[inline(never)]
pub(crate) fn with_fast_shifts<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(cpu) = x86::Bmi2::detect() {
        return cpu.call(work);
    }
    work()
}
