//! The skeleton of byte blocks. It is a storage format, and follows from the codeword lengths
//! alone, so that codes with the same fingerprint read each other's blocks.
//!
//! The bytes of each length are cut into [`groups`]. One of `2^k` bytes of length `l` is a leaf at
//! depth `l - k`, and each of its bytes costs that many merges, so the largest groups give the fewest
//! merges. Leaves go from left to right by depth, then by width, then in the order in which they
//! were cut. The escape counts as the widest at its depth.

use crate::code::{Code, groups};
use huffbake_runtime::__v1::blocks::Node;

#[derive(Clone, Debug)]
pub(crate) struct Skeleton {
    pub nodes: Vec<Node>,
    pub bytes: [u8; 256 + 64],
    pub ranks: [u8; 256],
    pub last: u8,
}

/// What a leaf stores for each of its bytes, from the narrowest to the widest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Stored {
    /// An index of this many bits.
    Index(u8),
    /// The byte itself, which has no codeword.
    Escaped,
}

struct Leaf {
    depth: u32,
    stored: Stored,
    bytes: Vec<u8>,
}

impl Skeleton {
    pub fn new(code: &Code) -> Self {
        let listed =
            || code.alphabet.distinct().map(|place| (code.number(place) as u8, code.codewords[place].len));
        let mut leaves = Vec::new();
        for len in 1..=code.max_len() {
            let mut bytes: Vec<_> =
                listed().filter(|&(_, other)| other == len).map(|(byte, _)| byte).collect();
            for bits in groups::cut(bytes.len()) {
                leaves.push(Leaf {
                    depth: len - bits,
                    stored: Stored::Index(bits as u8),
                    bytes: bytes.drain(..1 << bits).collect(),
                });
            }
        }
        let mut unseen: Vec<_> = (0..=255).filter(|&byte| listed().all(|(other, _)| other != byte)).collect();
        if let Some(place) = code.alphabet.escape().filter(|_| !unseen.is_empty()) {
            leaves.push(Leaf {
                depth: code.codewords[place].len,
                stored: Stored::Escaped,
                bytes: std::mem::take(&mut unseen),
            });
        }
        leaves.sort_by_key(|leaf| (leaf.depth, leaf.stored));

        let (mut bytes, mut ranks) = ([0; 256 + 64], [0; 256]);
        for (rank, &byte) in leaves.iter().flat_map(|leaf| &leaf.bytes).chain(&unseen).enumerate() {
            (bytes[rank], ranks[usize::from(byte)]) = (byte, rank as u8);
        }
        let mut nodes = Vec::new();
        grow(&mut nodes, &mut &leaves[..], &mut 0, 0);
        Self { nodes, bytes, ranks, last: (255 - unseen.len()) as u8 }
    }
}

/// Appends the subtree at `depth` that starts with the first of `leaves`, and with `rank`.
fn grow(nodes: &mut Vec<Node>, leaves: &mut &[Leaf], rank: &mut usize, depth: u32) {
    match leaves.split_first() {
        None => nodes.push(Node::Unassigned),
        Some((leaf, rest)) if leaf.depth == depth => {
            nodes.push(match leaf.stored {
                Stored::Index(bits) => Node::Group { first: *rank as u8, bits },
                Stored::Escaped => Node::Escape,
            });
            *leaves = rest;
            *rank += leaf.bytes.len();
        }
        Some(_) => {
            let at = nodes.len();
            nodes.push(Node::Unassigned);
            grow(nodes, leaves, rank, depth + 1);
            nodes[at] = Node::Branch { last: (*rank - 1) as u8, one: nodes.len() as u16 };
            grow(nodes, leaves, rank, depth + 1);
        }
    }
}
