//! What front ends show or run without compiling: the module, a summary, an export, an interpreter.

mod baked;
#[cfg(feature = "full")]
mod baked_text;
#[cfg(feature = "full")]
mod export;
#[cfg(feature = "full")]
mod interpret;
#[cfg(feature = "full")]
mod summary;

pub use baked::Baked;
#[cfg(feature = "full")]
pub use baked_text::BakedText;
#[cfg(feature = "full")]
pub use interpret::Interpreter;
#[cfg(feature = "full")]
pub use summary::{Comparison, Length, Node, Summary};
