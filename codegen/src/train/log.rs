//! Logarithms in integers, which are the same on every machine.

/// The base-2 logarithm of a positive number, in 65536ths.
pub(crate) fn log2(number: i64) -> i64 {
    let whole = number.ilog2();
    let (mut mantissa, mut log) = ((number as u64) << (63 - whole) >> 32, i64::from(whole));
    for _ in 0..16 {
        mantissa = (mantissa * mantissa) >> 31;
        let bit = mantissa >> 32;
        (log, mantissa) = (log * 2 + bit as i64, mantissa >> bit);
    }
    log
}

/// Logarithms of less precision, from a table.
pub(super) struct Logs(Box<[i64]>);

impl Logs {
    /// The leading bits of a number that count.
    const BITS: u32 = 11;

    pub fn new() -> Self {
        Self((0..1 << Self::BITS).map(|number| log2(number.max(1))).collect())
    }

    /// As [`log2`], and 0 for 0.
    #[inline(always)]
    pub fn of(&self, number: u64) -> i64 {
        let dropped = u64::BITS - (number >> Self::BITS).leading_zeros();
        self.0[(number >> dropped) as usize] + ((dropped as i64) << 16)
    }
}
