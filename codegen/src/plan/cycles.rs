//! The rough costs, in processor cycles, by which `auto` compares strategies. They were fitted to
//! the benchmark. Only their ratios matter, and they change no stored byte.

/// A branch that the processor guessed wrong.
pub(super) const MISS: f64 = 24.0;
/// Loading a new window and checking the bounds, in one of four chains.
pub(super) const REFILL: f64 = 4.0;
/// One look-up in a `multi` table.
pub(super) const MULTI: f64 = 2.0;
/// Writing one slot of a `multi` entry whose symbols are not bytes.
pub(super) const SLOT: f64 = 0.5;
/// A codeword that the `multi` table does not hold.
pub(super) const STALL: f64 = 70.0;
/// One symbol from a `start-table` that has its exact length.
pub(super) const START_TABLE: f64 = 3.0;
/// One symbol from a `lookup` table.
pub(super) const LOOKUP: f64 = 4.5;
/// One symbol from the cascade, before its comparisons.
pub(super) const CASCADE: f64 = 6.0;

/// How many look-ups of `bits` bits one window feeds.
pub(super) fn bursts(bits: u32) -> f64 {
    f64::from((57 / bits).min(5))
}

/// What a look-up loses when its table crowds a first-level cache of 32 KiB.
pub(super) fn cache(table_bytes: u64) -> f64 {
    match table_bytes {
        ..=0x4000 => table_bytes as f64 / f64::from(1 << 18),
        _ => 1.0 - 1.4 * 16384.0 / table_bytes as f64,
    }
}
