//! A decoder for a small device: no standard library, no allocator and no tables.

#![no_std]
#![forbid(unsafe_code)]

huffbake::codec!(pub mod english = "english.freq", table_budget = 0, encoder = false, blocks = false);

/// A message that was encoded with the same frequency file.
pub const GREETING: &[u8] = &[0xba, 0x69, 0xa3, 0xf2, 0x31, 0xad, 0x34, 0xd0, 0xec, 0xf1, 0xa5, 0xa0];
