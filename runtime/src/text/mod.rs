//! Embedded records, and messages under a trained model.

pub(crate) mod index;
pub(crate) mod lexicon;
pub(crate) mod machine;
pub(crate) mod messages;
pub(crate) mod model;
pub(crate) mod pieces;
mod range;
pub(crate) mod records;
