#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![allow(clippy::needless_doctest_main, reason = "the example is a whole build script")]

mod baked;
mod builder;
mod choices;
mod code;
mod emit;
mod error;
mod input;
mod interpret;
mod limits;
mod model;
mod options;
#[cfg(feature = "source")]
mod output;
mod plan;
mod summary;
mod text;

pub use builder::Builder;
pub use choices::{
    AllOnes, BitOrder, Decimal, Delimiter, End, Input, Model, Order, Split, Strategy, Symbols, Unit, Unseen,
    Zeros,
};
pub use error::{Error, ErrorKind};
pub use input::memory::SymbolType;
pub use text::builder::TextBuilder;

/// What huffbake's other crates use. They depend on this exact version, and it is no public API.
#[doc(hidden)]
pub mod __private {
    pub use crate::baked::Baked;
    pub use crate::code::{Codeword, huffman, package_merge};
    pub use crate::input::{count::Counter, read_all, read_file};
    pub use crate::interpret::Interpreter;
    pub use crate::model::Symbol;
    pub use crate::options::{Options, Set, Spec, TextOptions, Value};
    pub use crate::plan::search::Tree;
    pub use crate::summary::{Comparison, Length, Node, Summary};
    pub use crate::text::{Purpose, builder::BakedText, saved::is_model};
}
