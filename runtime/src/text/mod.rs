//! Text as codewords for pieces of up to 16 bytes: embedded records, and trained messages.

pub(crate) mod index;
pub(crate) mod lexicon;
pub(crate) mod messages;
pub(crate) mod records;
