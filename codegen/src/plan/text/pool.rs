//! One string that holds every piece, with as much overlap as a greedy search finds.

use crate::plain::Texts;
use crate::train::trie::Trie;

/// The longest overlap of two pieces that is looked for.
const MAX_OVERLAP: usize = 7;

/// The pool for `pieces`, which ascend, and the offset of each in it.
pub(super) fn pack(pieces: &Texts) -> (Vec<u8>, Vec<u32>) {
    let trie = trie_of(pieces);
    // A piece inside another comes for free.
    let mut inside = vec![false; pieces.len()];
    for piece in pieces.iter() {
        for start in 0..piece.len() {
            trie.prefixes(&piece[start..], |id, len| inside[id as usize] |= len < piece.len());
        }
    }
    let outer: Vec<_> =
        pieces.iter().zip(inside).filter(|(_, inside)| !inside).map(|(piece, _)| piece).collect();

    // For each place in `outer`, a later place up to which all are in the pool already.
    let mut skips: Vec<_> = (0..=outer.len()).collect();
    let mut pool = Vec::new();
    for _ in 0..outer.len() {
        let continuation = |overlap: usize| {
            let tail: &[u8] = &pool[pool.len() - overlap..];
            let at = next_unused(&mut skips, outer.partition_point(|piece| *piece < tail));
            outer.get(at)?.starts_with(tail).then_some((at, overlap))
        };
        let (at, overlap) = (0..=MAX_OVERLAP.min(pool.len()))
            .rev()
            .find_map(continuation)
            .expect("any piece overlaps by nothing");
        pool.extend_from_slice(&outer[at][overlap..]);
        skips[at] = at + 1;
    }
    let mut offsets = vec![0; pieces.len()];
    for start in (0..pool.len()).rev() {
        trie.prefixes(&pool[start..], |id, _| offsets[id as usize] = start as u32);
    }
    (pool, offsets)
}

fn trie_of(pieces: &Texts) -> Trie {
    let common = |(a, b): (&[u8], &[u8])| a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let nodes = pieces.bytes() - pieces.iter().zip(pieces.iter().skip(1)).map(common).sum::<usize>();
    let mut trie = Trie::with_room(nodes, nodes / 2);
    for (id, piece) in (0..).zip(pieces.iter()) {
        trie.insert(piece, id);
    }
    trie
}

fn next_unused(skips: &mut [usize], mut at: usize) -> usize {
    while skips[at] != at {
        skips[at] = skips[skips[at]];
        at = skips[at];
    }
    at
}
