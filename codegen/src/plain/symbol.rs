//! One symbol of any type.

use super::error::quoted;
use std::fmt;

/// A symbol, as reports and messages have it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Symbol {
    /// A byte or an integer.
    Number(i64),
    /// The numbers of several columns.
    Tuple(Vec<i64>),
    /// A character, a text or the name of a variant.
    Text(String),
    /// Stands for all symbols that are not listed.
    Escape,
    /// Ends a stream.
    End,
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::Tuple(numbers) => {
                write!(f, "({})", numbers.iter().map(i64::to_string).collect::<Vec<_>>().join(", "))
            }
            Self::Text(text) => f.write_str(&quoted(text)),
            Self::Escape => f.write_str("the escape"),
            Self::End => f.write_str("the end symbol"),
        }
    }
}
