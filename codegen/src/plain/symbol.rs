//! One symbol of any type.

use super::error::quoted;
use std::fmt;

/// A symbol. The order breaks every tie, so it is part of the storage format.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Symbol {
    /// A byte or an integer.
    Number(u32),
    /// A character, a text or the name of a variant.
    Text(String),
    /// Stands for all symbols that are not listed.
    Escape,
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::Text(text) => f.write_str(&quoted(text)),
            Self::Escape => f.write_str("the escape"),
        }
    }
}

impl Symbol {
    /// The text of a symbol that is text.
    pub(crate) fn text(&self) -> &str {
        if let Self::Text(text) = self { text } else { "" }
    }
}
