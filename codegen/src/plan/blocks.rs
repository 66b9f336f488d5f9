//! The size of blocks, and the bounds on their length.

use super::skeleton::Skeleton;
use crate::code::Code;
use huffbake_runtime::__v1::blocks::Streams;

/// The padding that a block may have, as a share of its bits, before blocks get larger.
const PADDING_SHARE: f64 = 0.005;

/// The fields of the runtime's `Blocks` that follow from the code.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Framing {
    pub block_log: u8,
    pub max_bits: usize,
    pub max_padding: usize,
}

impl Framing {
    pub fn new(code: &Code, skeleton: Option<&Skeleton>) -> Self {
        let max_padding = skeleton.map_or(Streams::MAX_PADDING, |skeleton| skeleton.nodes.len());
        // Smaller blocks of bytes stay in the first-level cache, but each node pads half a byte.
        let small = skeleton.is_some()
            && 4.0 * max_padding as f64 + 24.0 <= PADDING_SHARE * code.mean_len() * 16384.0;
        Self {
            block_log: if small { 14 } else { 15 },
            max_bits: code.max_symbol_bits() as usize,
            max_padding,
        }
    }
}
