//! Blocks of bytes: a wavelet tree over the code's skeleton.
//!
//! The symbols of each codeword length form groups whose sizes are powers of two, and the groups
//! are the leaves of the skeleton. A block holds one run for each node that a symbol reaches, in
//! pre-order: a bitmap for a branch, and fixed-width indices for a group. Runs fill bytes from
//! the lowest bit, and are padded with zeros to a byte. The idea is Marcin Zukowski's
//! PivCo-Huffman.

/// The widest index of a group. Two neighbours must fit in 16 bits at any even bit offset.
pub const MAX_GROUP_BITS: u8 = 6;

/// A node of the skeleton. A byte's rank is its place among the leaves, from the left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    /// Ranks up to `last` take a 0 bit and go to the next node, the others to the node `one`.
    Branch {
        /// The highest rank on the 0 side.
        last: u8,
        /// The index of the child on the 1 side.
        one: u16,
    },
    /// The `1 << bits` ranks from `first` on.
    Group {
        /// The lowest rank.
        first: u8,
        /// The width of an index.
        bits: u8,
    },
    /// The bytes without a codeword, stored as they are.
    Escape,
    /// What an incomplete code leaves unused.
    Unassigned,
}

/// The layout of byte blocks for one code.
#[derive(Clone, Copy, Debug)]
pub struct Skeleton<'a> {
    /// The nodes in pre-order.
    pub nodes: &'a [Node],
    /// The byte of each rank, with spare bytes so that any group can be loaded as a vector.
    pub bytes: &'a [u8; 256 + 64],
    /// The rank of each byte.
    pub ranks: &'a [u8; 256],
    /// The highest rank that can be encoded.
    pub last: u8,
}
