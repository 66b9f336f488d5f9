//! The stream layout: codewords one after another, and an end.

pub(crate) mod decode;
pub(crate) mod encode;
pub(crate) mod iter;
pub(crate) mod lanes;
pub(crate) mod resume;
pub(crate) mod sequential;
mod speculate;
