//! Moffat and Katajainen's in-place calculation of a minimum-redundancy code.

use super::lengths::Word;

/// For ascending `weights`, at least two, returns how many codewords have each length.
///
/// The array holds in turn the weights of inner nodes, their parents and their depths. A leaf
/// wins a tie with an inner node, which gives the shortest longest codeword.
pub fn length_counts<W: Word>(weights: &mut [W]) -> Vec<usize> {
    let (n, a) = (weights.len(), weights);
    let (mut leaf, mut inner) = (0, 0);
    for next in 0..n - 1 {
        let mut sum = W::ZERO;
        for _ in 0..2 {
            if leaf < n && (inner == next || a[leaf] <= a[inner]) {
                sum = sum + a[leaf];
                leaf += 1;
            } else {
                sum = sum + a[inner];
                a[inner] = W::from_index(next);
                inner += 1;
            }
        }
        a[next] = sum;
    }
    a[n - 2] = W::ZERO;
    for node in (0..n - 2).rev() {
        a[node] = a[a[node].index()] + W::from_index(1);
    }
    // Each level has two places for each inner node above it, and leaves take the rest.
    let mut counts = Vec::new();
    let (mut places, mut nodes) = (1, n - 1);
    while places > 0 {
        let mut inner = 0;
        while nodes > 0 && a[nodes - 1].index() == counts.len() {
            (inner, nodes) = (inner + 1, nodes - 1);
        }
        counts.push(places - inner);
        places = 2 * inner;
    }
    counts
}
