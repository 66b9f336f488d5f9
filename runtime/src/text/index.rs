//! Where each record starts and ends: Elias-Fano coding, in groups of 32 records.
//!
//! A group splits the ends of its records so that their high parts, in unary, fit one word. So
//! finding a record takes the same few steps whatever the records around it are like. The
//! directory has, for each group: that word, the group's offset in the data as 4 bytes, and the
//! width of the low parts. In the data, the low parts come before the group's records.

use super::lexicon::field;

/// The records in a group.
pub const GROUP: usize = 32;
/// The bytes of a group in the directory.
pub const GROUP_BYTES: usize = 13;

/// Appends a group to `directory` and `data`. `ends` count from the start of `records`.
#[cfg(feature = "alloc")]
pub fn push_group(
    directory: &mut alloc::vec::Vec<u8>,
    data: &mut alloc::vec::Vec<u8>,
    ends: &[usize],
    records: &[u8],
) {
    let total = ends.last().map_or(0, |&total| total);
    let width = (0..usize::BITS).find(|width| total >> width <= GROUP).unwrap_or(0);
    let highs = ends.iter().enumerate().fold(0u64, |word, (rank, end)| word | 1 << ((end >> width) + rank));
    directory.extend(highs.to_le_bytes());
    directory.extend(u32::try_from(data.len()).expect("the data is below 4 GiB").to_le_bytes());
    directory.push(width as u8);
    let start = data.len();
    data.resize(start + GROUP / 8 * width as usize, 0);
    let mut lows = crate::bits::output::Output::new(&mut data[start..]);
    for &end in ends {
        lows.put(end as u64, width, true).expect("there is room for a whole group");
    }
    data.extend_from_slice(records);
}

/// The position of the one that has `rank` ones below it.
#[inline(always)]
fn select(word: u64, rank: u64) -> u32 {
    const EACH: u64 = 0x0101_0101_0101_0101;
    // How many bytes of running counts are at most `rank`.
    let not_above = |counts: u64, rank: u64| {
        ((((((rank | 0x80) * EACH) - counts) >> 7) & EACH).wrapping_mul(EACH) >> 56) as u32
    };
    let pairs = word - (word >> 1 & (0x55 * EACH));
    let fours = (pairs & (0x33 * EACH)) + (pairs >> 2 & (0x33 * EACH));
    let counts = ((fours + (fours >> 4)) & (0x0f * EACH)).wrapping_mul(EACH);
    let shift = not_above(counts, rank) % 8 * 8;
    let spread = ((((word >> shift & 0xff) * EACH) & 0x8040_2010_0804_0201) + 0x7f * EACH) >> 7 & EACH;
    shift + not_above(spread.wrapping_mul(EACH), rank - (counts << 8 >> shift & 0xff))
}

/// The offset in `data` of the records of the group of `record`, and its start and end from there.
#[inline(always)]
pub fn locate(directory: &[u8], data: &[u8], record: usize) -> (usize, usize, usize) {
    let [highs @ .., a, b, c, d, width] = *crate::tables::entry::<GROUP_BYTES>(directory, record / GROUP);
    let (highs, offset, width) =
        (u64::from_le_bytes(highs), u32::from_le_bytes([a, b, c, d]) as usize, usize::from(width));
    let end_of = |rank: usize, position: u32| {
        (position as usize - rank) << width | field(&data[offset..], rank * width, width as u32)
    };
    let rank = record % GROUP;
    let position = select(highs, rank as u64);
    // For the first record this finds some end, which the mask drops without a branch.
    let before = end_of(rank.saturating_sub(1), (highs & !(u64::MAX << position) | 1).ilog2());
    (offset + GROUP / 8 * width, before & usize::from(rank > 0).wrapping_neg(), end_of(rank, position))
}
