//! The public way in. It runs the stages, talks to cargo and writes files.

mod codec;
#[cfg(feature = "source")]
pub(crate) mod file;
mod methods;
#[cfg(feature = "source")]
mod output;
mod source;
mod text;

pub use codec::Builder;
pub use text::TextBuilder;
