//! Turpin and Moffat's compact package-merge, for the optimal length-limited code.
//!
//! List 1 is the leaves, and each later list is the leaves merged with the pairs ("packages") of
//! the list before. The code uses the first `2n - 2` items of the last list, and of each earlier
//! list the items that make up the packages used. So it is enough to know how many of the items
//! at the heavy end of each list are packages:
//!
//! - Only one bit is kept for an item, and only one array of weights for the packages. Merging
//!   from the heavy end lets the new packages overwrite the old ones.
//! - At most `2^(i+1)` items go unused in the `i`-th list from the last, so no more are developed.

use super::lengths::Word;

/// Which items of one list are packages, from the heaviest on.
struct List {
    bits: Vec<u64>,
    len: usize,
}

impl List {
    /// How many of the `count` heaviest items are packages.
    fn packages_among(&self, count: usize) -> usize {
        let whole: u32 = self.bits[..count / 64].iter().map(|word| word.count_ones()).sum();
        let rest =
            self.bits.get(count / 64).map_or(0, |word| (word & !(u64::MAX << (count % 64))).count_ones());
        (whole + rest) as usize
    }
}

/// For ascending `weights`, from 2 to `2^limit` of them, returns how many codewords have each
/// length in the optimal code that has none above `limit`.
pub fn length_counts<W: Word>(weights: &[W], limit: u32) -> Vec<usize> {
    let n = weights.len();
    // The packages of the current list are `packages[n - held..]`, ascending.
    let mut packages = vec![W::ZERO; n];
    let (mut held, mut len) = (0, n);
    let mut lists = Vec::new();
    for from_last in (0..limit).rev() {
        let wanted = len.min(1usize.checked_shl(from_last + 2).unwrap_or(usize::MAX));
        let (bits, made) = develop(weights, &mut packages, held, wanted, len % 2 == 1);
        lists.push(List { bits, len });
        (held, len) = (made, n + len / 2);
    }
    // The leaves used in the `depth`-th list from the last have codewords longer than `depth`.
    let mut counts = vec![0; limit as usize + 1];
    let mut used = 2 * n - 2;
    for (depth, list) in lists.iter().rev().enumerate() {
        let packages = (list.len - n) - list.packages_among(list.len - used);
        counts[depth + 1] = used - packages;
        counts[depth] -= if depth > 0 { used - packages } else { 0 };
        used = 2 * packages;
    }
    counts
}

/// Merges the `wanted` heaviest items of a list, and pairs them up as the next list's packages.
/// Returns which of the items were packages, and how many new ones there are.
fn develop<W: Word>(
    weights: &[W],
    packages: &mut [W],
    held: usize,
    wanted: usize,
    odd: bool,
) -> (Vec<u64>, usize) {
    let n = weights.len();
    // The old packages move to the front, and the new ones fill the array from the back. The
    // heaviest items are packages, so the new ones never catch up with those still to be read.
    packages.copy_within(n - held.., 0);
    let (mut leaf, mut package, mut next) = (n, held, n);
    let mut bits = vec![0u64; wanted.div_ceil(64)];
    let mut heavier = W::ZERO;
    for (word, start) in bits.iter_mut().zip((0..wanted).step_by(64)) {
        let mut item = start;
        let end = wanted.min(start + 64);
        while item < end {
            let weight = if package > 0 && (leaf == 0 || packages[package - 1] >= weights[leaf - 1]) {
                *word |= 1 << (item % 64);
                package -= 1;
                packages[package]
            } else {
                leaf -= 1;
                weights[leaf]
            };
            // In a list of odd length, the heaviest item has no partner.
            if (item % 2 == 1) != odd && item > 0 {
                next -= 1;
                packages[next] = heavier + weight;
            }
            heavier = weight;
            item += 1;
        }
    }
    (bits, n - next)
}
