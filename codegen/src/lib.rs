#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![allow(clippy::needless_doctest_main, reason = "the example is a whole build script")]

mod alphabet;
mod baked;
mod builder;
mod choices;
mod code;
mod emit;
mod input;
mod interpret;
mod options;
#[cfg(feature = "source")]
mod output;
mod plain;
mod plan;
mod summary;
mod text;

pub use builder::Builder;
pub use choices::{
    AllOnes, BitOrder, Decimal, Delimiter, End, Input, Model, Order, Split, Strategy, Symbols, Unit, Unseen,
    Zeros,
};
pub use input::memory::SymbolType;
pub use plain::{Error, ErrorKind};
pub use text::builder::TextBuilder;

/// What huffbake's other crates use. They depend on this exact version, and it is no public API.
#[doc(hidden)]
pub mod __private {
    pub use crate::baked::Baked;
    pub use crate::code::{huffman, package_merge};
    pub use crate::input::{count::Counter, read_all, read_file};
    pub use crate::interpret::Interpreter;
    pub use crate::options::{Options, Set, Spec, TextOptions, Value};
    pub use crate::plain::{Codeword, Symbol};
    pub use crate::plan::search::Tree;
    pub use crate::summary::{Comparison, Length, Node, Summary};
    pub use crate::text::{Purpose, builder::BakedText, saved::is_model};
}
