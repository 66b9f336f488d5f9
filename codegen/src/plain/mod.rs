//! The plain types that every layer uses.

mod codeword;
mod error;
mod fnv;
pub(crate) mod limits;
mod symbol;
mod weight;

pub use codeword::Codeword;
pub use error::{Error, ErrorKind};
pub(crate) use error::{Result, quoted};
pub(crate) use fnv::Fnv;
pub use symbol::Symbol;
pub(crate) use weight::{Weight, format_scaled};
