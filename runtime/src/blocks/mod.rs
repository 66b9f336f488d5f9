//! The block layout: the same codeword lengths, regrouped for bulk decoding.

mod bytes;
pub(crate) mod frame;
mod gather;
mod runs;
mod scatter;
pub(crate) mod scratch;
pub(crate) mod skeleton;
pub(crate) mod streams;
