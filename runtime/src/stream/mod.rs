//! The stream layout: codewords one after another, and an end.

pub(crate) mod codebook;
pub(crate) mod decode;
pub(crate) mod encode;
pub(crate) mod iter;
#[cfg(not(target_pointer_width = "16"))]
pub(crate) mod lanes;
pub(crate) mod resume;
pub(crate) mod sequential;
pub(crate) mod single;
#[cfg(not(target_pointer_width = "16"))]
mod speculate;
