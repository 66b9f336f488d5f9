//! What front ends show or run without compiling: the module, a summary, an export, an interpreter.

mod baked;
mod baked_text;
mod export;
mod interpret;
mod summary;

pub use baked::Baked;
pub use baked_text::BakedText;
pub use interpret::Interpreter;
pub use summary::{Comparison, Length, Node, Summary};
