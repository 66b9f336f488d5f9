//! The block layout: the same codeword lengths, regrouped for bulk decoding.

pub(crate) mod frame;
mod gather;
mod scatter;
pub(crate) mod skeleton;
pub(crate) mod streams;
