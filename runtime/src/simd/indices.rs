//! Shuffle indices for each byte of a bitmap, computed at compile time.
//!
//! A merge needs one vector of indices for both children. A lane with a 1 bit holds its index
//! `i` into the 1 side, and a lane with a 0 bit holds `!i` for the 0 side. Shuffles turn the
//! high values to zero, so the 1 side is shuffled by the vector, the 0 side by its complement,
//! and the two are or-ed. In this form the bits in a neighbouring byte add the same amount to
//! both kinds of lane, so 16 lanes are the sum of two table entries.
//!
//! With 32 lanes, each child is loaded once, around the point that it has reached in the middle
//! of the step: the upper half counts forward from there, and the lower half back.

use crate::tables::Aligned;

/// The indices for eight lanes, when the first 1 takes `one` and the first 0 takes `zero`.
const fn eight(bits: usize, mut one: u8, mut zero: u8) -> [u8; 8] {
    let mut indices = [0; 8];
    let mut lane = 0;
    while lane < 8 {
        if bits >> lane & 1 == 1 {
            (indices[lane], one) = (one, one + 1);
        } else {
            (indices[lane], zero) = (!zero, zero + 1);
        }
        lane += 1;
    }
    indices
}

const fn join(low: [u8; 8], high: [u8; 8]) -> [u8; 16] {
    (u64::from_le_bytes(low) as u128 | (u64::from_le_bytes(high) as u128) << 64).to_le_bytes()
}

macro_rules! table {
    ($(#[$attribute:meta])* $name:ident: [u8; $size:literal] = |$bits:ident, $ones:ident| $entry:expr) => {
        $(#[$attribute])*
        pub(super) static $name: Aligned<[[u8; $size]; 256]> = {
            let mut table = [[0; $size]; 256];
            let mut $bits: usize = 0;
            while $bits < 256 {
                let $ones = $bits.count_ones() as u8;
                table[$bits] = $entry;
                $bits += 1;
            }
            Aligned(table)
        };
    };
}

table! {
    /// The first eight lanes of a half that counts forward, and what they add to the next eight.
    FORWARD_NEAR: [u8; 16] = |bits, ones| join(eight(bits, 0, 0), [ones; 8])
}
table! {
    /// The last eight lanes of a half that counts forward.
    FORWARD_FAR: [u8; 8] = |bits, _ones| eight(bits, 0, 8)
}
table! {
    /// The same in their place, which spares AVX2 a shuffle.
    FORWARD_FAR_WIDE: [u8; 16] = |bits, _ones| join([0; 8], eight(bits, 0, 8))
}
table! {
    /// The last eight lanes of a half that counts back, after what they add to the first eight.
    BACK_NEAR: [u8; 16] = |bits, ones| join([ones.wrapping_neg(); 8], eight(bits, 16 - ones, 8 + ones))
}
table! {
    /// The first eight lanes of a half that counts back.
    BACK_FAR: [u8; 8] = |bits, ones| eight(bits, 16 - ones, ones)
}

/// The lanes whose bit is 1, counted from `first`, and then zeros.
const fn picked(bits: usize, first: u8) -> [u8; 8] {
    let (mut lanes, mut count, mut lane) = ([0; 8], 0, 0);
    while lane < 8 {
        if bits >> lane & 1 == 1 {
            lanes[count] = first + lane;
            count += 1;
        }
        lane += 1;
    }
    lanes
}

table! {
    /// What gathers the 0 side of a partition from the first eight of 16 lanes, and the 1 side.
    PICKS_LOW: [u8; 16] = |bits, _ones| join(picked(!bits, 0), picked(bits, 0))
}

/// The same for the last eight, each after eight zeros. A load that starts within those zeros puts
/// them behind the picks of the first eight.
pub(super) static PICKS_HIGH: Aligned<[[[u8; 16]; 2]; 257]> = {
    let (mut table, mut bits) = ([[[0; 16]; 2]; 257], 0);
    while bits < 256 {
        table[bits] = [join([0; 8], picked(!bits, 8)), join([0; 8], picked(bits, 8))];
        bits += 1;
    }
    Aligned(table)
};

/// How far the load for the second half of a vector is from that for the first, for indices of
/// `width` bits. Where 16 bytes hold those of both halves, one load serves.
pub(super) const fn stride(width: usize) -> usize {
    if width <= 4 { 0 } else { 2 * width }
}

/// For indices of `width` bits: the shuffle that brings each pair of them into a 16-bit lane,
/// and the factors that then move it to the top of the lane.
pub(super) const fn pairs(width: usize) -> [[u8; 32]; 2] {
    let (mut spread, mut factors) = ([0; 32], [0; 32]);
    let mut lane = 0;
    while lane < 32 {
        let bit = lane / 2 * 2 * width;
        spread[lane] = (bit / 8 + lane % 2 - lane / 16 * stride(width)) as u8;
        factors[lane] = (1u16 << (16 - 2 * width - bit % 8)).to_le_bytes()[lane % 2];
        lane += 1;
    }
    [spread, factors]
}
