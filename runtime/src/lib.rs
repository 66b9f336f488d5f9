#![doc = include_str!("../README.md")]
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod bits;
mod blocks;
mod code;
mod error;
mod features;
#[cfg(feature = "std")]
pub mod io;
mod simd;
mod stream;
mod tables;
mod text;

pub use bits::{BitReader, BitWriter};
pub use error::{DecodeError, DecodeErrorKind, EncodeError, EncodeErrorKind};
pub use stream::iter::Symbols;
pub use stream::resume::{Decoder, Progress};
pub use text::records::RecordError;

/// What generated code calls. Not for people.
///
/// Users check generated modules in, so nothing here may change in a way that breaks one. An
/// incompatible interface gets a `__v2` beside this one.
#[doc(hidden)]
pub mod __v1 {
    pub use crate::features::{__if_alloc as if_alloc, __if_rayon as if_rayon, __if_std as if_std};
    #[cfg(feature = "std")]
    pub use crate::io;
    pub use crate::{BitReader, BitWriter, DecodeError, DecodeErrorKind, Decoder};
    pub use crate::{EncodeError, EncodeErrorKind, Progress, RecordError, Symbols};
    pub use crate::{code::*, simd::Backend, tables::*};
    #[cfg(feature = "alloc")]
    pub use alloc::{string::String, vec::Vec};

    /// The stream layout.
    pub mod stream {
        pub use crate::stream::{decode::*, encode::*};
    }

    /// Records and messages.
    pub mod text {
        pub use crate::text::{index::*, lexicon::*, messages::*, records::*};
    }

    /// The block layout.
    pub mod blocks {
        pub use crate::blocks::{frame::*, skeleton::*, streams::Streams};
    }
}
