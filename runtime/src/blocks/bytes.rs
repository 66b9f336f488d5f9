//! The layout of blocks of bytes, on the best back end.

use super::frame::{DecodeBlock, EncodeBlock, Layout};
use super::skeleton::Skeleton;
use super::{gather::Gather, scatter::Scatter};
use crate::error::{DecodeError, EncodeError};
use crate::simd::Backend;
use core::ops::Range;

impl Layout for Skeleton<'_> {
    type Symbol = u8;
    const BLANK: u8 = 0;
    const TAG: u8 = 0;
    const SCRATCH: bool = true;
}

impl DecodeBlock for Skeleton<'_> {
    fn decode_block(
        &self,
        input: &[u8],
        block: Range<usize>,
        out: &mut [u8],
        scratch: &mut [u8],
    ) -> Result<(), DecodeError> {
        Backend::current().run(Gather { skeleton: self, input, block, out, scratch })
    }
}

impl EncodeBlock for Skeleton<'_> {
    fn encode_block(&self, symbols: &[u8], out: &mut [u8], scratch: &mut [u8]) -> Result<usize, EncodeError> {
        Backend::current().run(Scatter { skeleton: self, symbols, out, scratch })
    }
}
